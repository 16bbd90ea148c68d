# SPDX-License-Identifier: GPL-2.0-or-later
# The build inside an ns-3 tree, 3.36 or later.

# The target's name carries a prefix in older releases.
foreach(target ospf-te libospf-te libospf-te-obj)
  if(TARGET ${target})
    target_include_directories(${target} SYSTEM PRIVATE ${ospf_te_include_dirs})
    target_include_directories(${target} PRIVATE "${ospf_te_assets}")
    set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES ${ospf_te_libraries})
    # Results must not depend on whether the processor fuses multiply and add.
    target_compile_options(${target} PRIVATE -ffp-contract=off)
  endif()
endforeach()

add_subdirectory(utils)
