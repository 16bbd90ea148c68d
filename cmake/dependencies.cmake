# SPDX-License-Identifier: GPL-2.0-or-later
# Finds the libraries other than ns-3, and names all that are missing at once.

set(ospf_te_missing)
set(ospf_te_include_dirs)
set(ospf_te_libraries)

macro(ospf_te_require name header library package)
  find_path(OSPF_TE_${name}_INCLUDE_DIR ${header})
  set(ospf_te_found "${OSPF_TE_${name}_INCLUDE_DIR}")
  if(NOT "${library}" STREQUAL "")
    find_library(OSPF_TE_${name}_LIBRARY ${library})
    list(APPEND ospf_te_libraries ${OSPF_TE_${name}_LIBRARY})
    list(APPEND ospf_te_found ${OSPF_TE_${name}_LIBRARY})
  endif()
  list(APPEND ospf_te_include_dirs ${OSPF_TE_${name}_INCLUDE_DIR})
  if(ospf_te_found MATCHES "-NOTFOUND")
    string(APPEND ospf_te_missing " ${package}")
  endif()
endmacro()

ospf_te_require(GLPK glpk.h glpk libglpk-dev)
ospf_te_require(PUGIXML pugixml.hpp pugixml libpugixml-dev)
ospf_te_require(BOOST boost/graph/strong_components.hpp boost_graph libboost-graph-dev)
ospf_te_require(UTF8PROC utf8proc.h utf8proc libutf8proc-dev)
ospf_te_require(JSON nlohmann/json.hpp "" nlohmann-json3-dev)
if(ospf_te_missing)
  message(FATAL_ERROR "ospf-te lacks libraries. On Debian or Ubuntu: apt install${ospf_te_missing}")
endif()

find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
list(APPEND ospf_te_libraries ${CMAKE_THREAD_LIBS_INIT} ${Iconv_LIBRARIES} ${CMAKE_DL_LIBS})
