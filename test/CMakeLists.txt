# SPDX-License-Identifier: GPL-2.0-or-later

find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)
# An independent answer, whichever solver the library has.
find_library(OSPF_TE_GLPK_LIBRARY glpk REQUIRED)

# Debian's ns-3 has its assertions off; these turn on the ones in its headers.
add_compile_definitions(NS3_ASSERT_ENABLE NS3_LOG_ENABLE OSPF_TE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_compile_options(-O0)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *-test.cc)
add_executable(ospf-te-test ${test_sources})
# Not core-module.h, which in ns-3.37 does not compile as C++20 or later.
ospf_te_precompile(ospf-te-test <gtest/gtest.h> <ns3/internet-stack-helper.h> <ns3/ipv4-address-helper.h>)
ospf_te_find_ns3_modules(more_modules virtual-net-device wifi olsr mobility propagation)
target_link_libraries(ospf-te-test PRIVATE ospf-te::ospf-te GTest::gtest_main ${more_modules}
                      ${OSPF_TE_GLPK_LIBRARY})
gtest_discover_tests(ospf-te-test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT 900 LABELS library)

list(TRANSFORM ospf_te_suites PREPEND "${PROJECT_SOURCE_DIR}/")
add_executable(ospf-te-suites suite-runner.cc ${ospf_te_suites})
target_link_libraries(ospf-te-suites PRIVATE ospf-te::ospf-te)
add_test(NAME ns3-suite COMMAND ospf-te-suites --suite=ospf-te --verbose)
set_tests_properties(ns3-suite PROPERTIES LABELS library)

ospf_te_find_ns3_modules(tap_modules fd-net-device)
add_executable(ospf-te-tap-router tap-router.cc)
target_link_libraries(ospf-te-tap-router PRIVATE ospf-te::ospf-te ${tap_modules})

file(GLOB released_programs CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" released/*/*.cc)
foreach(source ${released_programs})
  string(REGEX REPLACE "released/(.*)/(.*)\\.cc" "released-\\1-\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ospf-te::ospf-te)
endforeach()

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE "test_" "" name ${name})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script} -v)
  set_tests_properties(${name} PROPERTIES LABELS ${name} SKIP_RETURN_CODE 77 TIMEOUT 900
                       ENVIRONMENT "OSPF_TE_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}")
endforeach()
