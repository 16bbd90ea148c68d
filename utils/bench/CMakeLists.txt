# SPDX-License-Identifier: GPL-2.0-or-later

find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)

file(GLOB bench_sources CONFIGURE_DEPENDS *.cc)
add_executable(ospf-te-bench ${bench_sources})
target_link_libraries(ospf-te-bench PRIVATE ospf-te::ospf-te PkgConfig::CLP)
