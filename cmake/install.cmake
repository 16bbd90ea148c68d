# SPDX-License-Identifier: GPL-2.0-or-later
# cmake --install, find_package(ospf-te), pkg-config, and a .deb.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ospf-te)

install(TARGETS ospf-te-library EXPORT ospf-te-targets)
install(FILES ${ospf_te_headers} "${ospf_te_stubs}/ns3/ospf-te-module.h"
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3)
install(EXPORT ospf-te-targets NAMESPACE ospf-te:: DESTINATION ${package_dir})
install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY doc DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/ospf-te
        REGEX "CMakeLists.txt|wscript" EXCLUDE)
if(TARGET ospf-te-command)
  install(TARGETS ospf-te-command)
endif()

file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/ospf-te-config.cmake" @ONLY CONTENT [[
include("${CMAKE_CURRENT_LIST_DIR}/find-ns3.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ospf-te-targets.cmake")
]])
write_basic_package_version_file("${PROJECT_BINARY_DIR}/ospf-te-config-version.cmake"
                                 COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/ospf-te-config.cmake" cmake/find-ns3.cmake
        "${PROJECT_BINARY_DIR}/ospf-te-config-version.cmake" DESTINATION ${package_dir})

get_target_property(linked ospf-te::ns3 INTERFACE_LINK_LIBRARIES)
list(APPEND linked ${ospf_te_libraries})
list(TRANSFORM linked REPLACE "^([^-/].*)" "-l\\1")
list(JOIN linked " " linked)
# The paths are relative to the file, so that the prefix can be chosen at install time.
file(RELATIVE_PATH to_include "/${CMAKE_INSTALL_LIBDIR}/pkgconfig" "/${CMAKE_INSTALL_INCLUDEDIR}")
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/ospf-te.pc" @ONLY CONTENT [[
Name: ospf-te
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Cflags: -I${pcfiledir}/@to_include@ -I@NS3_INCLUDE_DIR@
Libs: -L${pcfiledir}/.. -lospf-te @linked@ -pthread
]])
install(FILES "${PROJECT_BINARY_DIR}/ospf-te.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ospf-te maintainers")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libns3-dev, liblpsolve55-dev, libpugixml-dev, libboost-graph-dev, libutf8proc-dev")
if(OSPF_TE_HTTP_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libmicrohttpd12")
endif()
if(ospf_te_has_mpi)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", mpi-default-dev")
endif()
if(OSPF_TE_LP STREQUAL "glpk")
  set(CPACK_PROJECT_CONFIG_FILE "${PROJECT_BINARY_DIR}/no-package.cmake")
  file(WRITE "${CPACK_PROJECT_CONFIG_FILE}" [[
message(FATAL_ERROR "A package with GLPK could not be passed on. Use ./run package, or -DOSPF_TE_LP=lp_solve.")
]])
else()
  # The notices of the libraries whose code is inside the binaries.
  foreach(package liblpsolve55-dev libcli11-dev nlohmann-json3-dev)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences
            RENAME ${package} OPTIONAL)
  endforeach()
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox, graphviz")
include(CPack)
