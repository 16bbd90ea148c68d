# SPDX-License-Identifier: GPL-2.0-or-later
# Makes the target ospf-te::ns3 for an installed ns-3. Debian's own package file is not used,
# because it needs packages that libns3-dev does not pull in.

if(TARGET ospf-te::ns3)
  return()
endif()

find_path(NS3_INCLUDE_DIR ns3/core-config.h)
if(NOT NS3_INCLUDE_DIR)
  message(FATAL_ERROR "ospf-te needs ns-3. On Debian or Ubuntu: apt install libns3-dev. "
                      "For another install, set CMAKE_PREFIX_PATH.")
endif()

function(ospf_te_find_ns3_modules result)
  set(libraries)
  foreach(module ${ARGN})
    # Libraries built from source carry the version and the profile in their names.
    file(GLOB built "${NS3_INCLUDE_DIR}/../lib*/libns3*-${module}.*"
         "${NS3_INCLUDE_DIR}/../lib*/libns3*-${module}-de*"
         "${NS3_INCLUDE_DIR}/../lib*/libns3*-${module}-optimized.*")
    list(TRANSFORM built REPLACE ".*/" "")
    find_library(NS3_${module}_LIBRARY NAMES ${built} ns3-${module}
                 HINTS "${NS3_INCLUDE_DIR}/../lib" "${NS3_INCLUDE_DIR}/../lib64" REQUIRED)
    list(APPEND libraries ${NS3_${module}_LIBRARY})
  endforeach()
  set(${result} ${libraries} PARENT_SCOPE)
endfunction()

ospf_te_find_ns3_modules(ospf_te_ns3_libraries applications flow-monitor topology-read csma bridge
                         point-to-point internet traffic-control stats network core)

add_library(ospf-te::ns3 INTERFACE IMPORTED GLOBAL)
set_target_properties(ospf-te::ns3 PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${NS3_INCLUDE_DIR}"
                      INTERFACE_LINK_LIBRARIES "${ospf_te_ns3_libraries}")
