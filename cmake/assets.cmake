# SPDX-License-Identifier: GPL-2.0-or-later
# Wraps each of the report's assets in a C++ string literal, as NAME.inc. wscript does the same.

set(ospf_te_assets "${CMAKE_CURRENT_BINARY_DIR}/assets")
file(GLOB assets CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/helper/report/assets/*")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
foreach(asset ${assets})
  get_filename_component(asset_name "${asset}" NAME)
  file(READ "${asset}" asset_text)
  file(CONFIGURE OUTPUT "${ospf_te_assets}/${asset_name}.inc" @ONLY
       CONTENT "R\"asset(@asset_text@)asset\"\n")
endforeach()
