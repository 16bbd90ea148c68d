# SPDX-License-Identifier: GPL-2.0-or-later
# The build against an installed ns-3.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" ospf_te_is_top)
option(OSPF_TE_COMMAND "Build the ospf-te command" ${ospf_te_is_top})
option(OSPF_TE_TESTS "Build the tests" OFF)
option(OSPF_TE_BENCH "Build the benchmarks, which need CLP" OFF)
option(OSPF_TE_FUZZ "Build the fuzz targets, which need clang" OFF)

if(ospf_te_is_top)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
# Results must not depend on whether the processor fuses multiply and add.
add_compile_options(-ffp-contract=off)
# -O3 builds more slowly and runs no faster.
add_compile_options(-Wall -Wextra -Wpedantic $<$<CONFIG:Release>:-O2>)

include(GNUInstallDirs)
include("${CMAKE_CURRENT_LIST_DIR}/find-ns3.cmake")

# ns-3 flattens public headers into ns3/. Do as its own build does, with one-line stubs.
set(ospf_te_stubs "${PROJECT_BINARY_DIR}/include")
set(ospf_te_includes)
foreach(header ${ospf_te_headers})
  get_filename_component(name ${header} NAME)
  file(CONFIGURE OUTPUT "${ospf_te_stubs}/ns3/${name}"
       CONTENT "#include \"${PROJECT_SOURCE_DIR}/${header}\"\n")
  string(APPEND ospf_te_includes "#include \"ns3/${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT "${ospf_te_stubs}/ns3/ospf-te-module.h" CONTENT "${ospf_te_includes}")

add_library(ospf-te-library STATIC ${ospf_te_sources})
add_library(ospf-te::ospf-te ALIAS ospf-te-library)
set_target_properties(ospf-te-library PROPERTIES OUTPUT_NAME ospf-te EXPORT_NAME ospf-te
                      POSITION_INDEPENDENT_CODE ON)
target_compile_features(ospf-te-library PUBLIC cxx_std_17)
target_compile_options(ospf-te-library PRIVATE -fno-semantic-interposition)
# In a tree, the profile decides this.
target_compile_definitions(ospf-te-library PRIVATE NS3_LOG_ENABLE)
target_include_directories(ospf-te-library PUBLIC "$<BUILD_INTERFACE:${ospf_te_stubs}>"
                           "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>" PRIVATE "${ospf_te_assets}")
target_include_directories(ospf-te-library SYSTEM PUBLIC "$<BUILD_INTERFACE:${ospf_te_include_dirs}>")
target_link_libraries(ospf-te-library PUBLIC ospf-te::ns3 PRIVATE ${ospf_te_libraries})

if(OSPF_TE_COMMAND OR OSPF_TE_TESTS)
  add_subdirectory(utils)
endif()
if(OSPF_TE_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(test)
elseif(ospf_te_is_top)
  add_subdirectory(examples EXCLUDE_FROM_ALL)
endif()
if(OSPF_TE_BENCH)
  add_subdirectory(utils/bench)
endif()
if(OSPF_TE_FUZZ)
  add_subdirectory(test/fuzz)
endif()
if(ospf_te_is_top)
  include("${CMAKE_CURRENT_LIST_DIR}/install.cmake")
endif()
