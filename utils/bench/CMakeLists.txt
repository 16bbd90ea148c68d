# SPDX-License-Identifier: GPL-2.0-or-later

if(NOT OSPF_TE_LP STREQUAL "glpk")
  message(STATUS "The benchmarks are left out: they race GLPK, and need OSPF_TE_LP=glpk")
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)

file(GLOB bench_sources CONFIGURE_DEPENDS *.cc)
add_executable(ospf-te-bench ${bench_sources})
target_link_libraries(ospf-te-bench PRIVATE ospf-te::ospf-te PkgConfig::CLP)
