# SPDX-License-Identifier: GPL-2.0-or-later
# Builds as a contrib module inside an ns-3 tree, or standalone against an installed ns-3.

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.18)
  file(STRINGS model/support/ospf-te-base.h ospf_te_version REGEX " VERSION = ")
  string(REGEX MATCH "[0-9.]+" ospf_te_version "${ospf_te_version}")
  project(ospf-te VERSION ${ospf_te_version} LANGUAGES CXX
          DESCRIPTION "OSPF traffic engineering for ns-3 by Lagrangian relaxation")
endif()

file(GLOB_RECURSE ospf_te_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
     model/*.cc helper/*.cc)
file(GLOB ospf_te_suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test/suites/*.cc)
file(STRINGS public-headers.txt ospf_te_headers REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS public-headers.txt)

include(cmake/dependencies.cmake)
include(cmake/assets.cmake)
if(COMMAND build_lib)
  get_filename_component(ospf_te_folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  if(NOT ospf_te_folder STREQUAL "ospf-te")
    message(FATAL_ERROR "ns-3 finds a module by its folder: rename ${ospf_te_folder} to ospf-te")
  endif()
  # ns-3 keeps the stub of a header that has moved since the last build.
  file(GLOB stubs "${CMAKE_HEADER_OUTPUT_DIRECTORY}/ospf-te-*.h")
  foreach(stub ${stubs})
    file(STRINGS "${stub}" target REGEX "^#include \"/.*\"$")
    string(REGEX REPLACE "#include \"(.*)\"" "\\1" target "${target}")
    if(target AND NOT EXISTS "${target}")
      file(REMOVE "${stub}")
    endif()
  endforeach()
  # ns-3 reads the ${lib...} names from this file's text to learn which modules to enable.
  build_lib(
    LIBNAME ospf-te
    SOURCE_FILES ${ospf_te_sources}
    HEADER_FILES ${ospf_te_headers}
    LIBRARIES_TO_LINK ${libinternet} ${libpoint-to-point} ${libapplications} ${libflow-monitor}
                      ${libtopology-read} ${libcsma} ${libbridge}
    TEST_SOURCES ${ospf_te_suites}
  )
  include(cmake/in-tree.cmake)
else()
  include(cmake/standalone.cmake)
endif()
