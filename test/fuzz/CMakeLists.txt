# SPDX-License-Identifier: GPL-2.0-or-later
# One libFuzzer program for each reader. doc/contributing.md has the commands.

add_compile_options(-g -O1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)

file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/model/io/*.cc"
     "${PROJECT_SOURCE_DIR}/model/network/*.cc" "${PROJECT_SOURCE_DIR}/model/support/*.cc"
     "${PROJECT_SOURCE_DIR}/model/lsdb/*.cc" "${PROJECT_SOURCE_DIR}/model/weights/ospf-te-baselines.cc")
add_library(fuzzed-readers STATIC ${reader_sources})
target_include_directories(fuzzed-readers PUBLIC "${ospf_te_stubs}")
target_link_libraries(fuzzed-readers PUBLIC ${ospf_te_libraries})

add_custom_target(fuzzers)
foreach(reader csv repetita mcf sndlib sndlib-xml graphml gml json rocketfuel inet orbis
               lsdb capacities exits adjacency annotated brite dot pyntm
               detected demands weights paths)
  add_executable(fuzz-${reader} fuzz-reader.cc)
  target_compile_definitions(fuzz-${reader} PRIVATE READER="${reader}")
  target_link_libraries(fuzz-${reader} PRIVATE fuzzed-readers)
  add_dependencies(fuzzers fuzz-${reader})
endforeach()

file(GLOB wire_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/model/protocol/wire/*.cc")
add_executable(fuzz-packet fuzz-packet.cc ${wire_sources})
target_include_directories(fuzz-packet PRIVATE "${ospf_te_stubs}")
add_dependencies(fuzzers fuzz-packet)
