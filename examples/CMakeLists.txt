# SPDX-License-Identifier: GPL-2.0-or-later

file(GLOB examples CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cc)
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  if(COMMAND build_lib_example)
    build_lib_example(NAME ${name} SOURCE_FILES ${source} LIBRARIES_TO_LINK ${libospf-te})
  else()
    add_executable(${name} ${source})
    target_compile_options(${name} PRIVATE -O0)
    target_link_libraries(${name} PRIVATE ospf-te::ospf-te)
  endif()
endforeach()
