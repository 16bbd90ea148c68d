# SPDX-License-Identifier: GPL-2.0-or-later

find_path(OSPF_TE_CLI11_INCLUDE_DIR CLI/CLI.hpp)
set(lack "The ospf-te command needs CLI11. On Debian or Ubuntu: apt install libcli11-dev")
if(NOT OSPF_TE_CLI11_INCLUDE_DIR AND COMMAND build_lib)
  message(WARNING "${lack}") # The module is of use without it.
  return()
elseif(NOT OSPF_TE_CLI11_INCLUDE_DIR)
  message(FATAL_ERROR "${lack}")
endif()

file(GLOB command_sources CONFIGURE_DEPENDS *.cc)
if(COMMAND build_exec)
  # ns-3 runs a program by the name of its target, and "ospf-te" is the library's.
  build_exec(EXECNAME ospf-te-command SOURCE_FILES ${command_sources} LIBRARIES_TO_LINK ${libospf-te}
             EXECUTABLE_DIRECTORY_PATH "${CMAKE_OUTPUT_DIRECTORY}/contrib/ospf-te/" IGNORE_PCH)
  add_custom_command(TARGET ospf-te-command POST_BUILD COMMAND ${CMAKE_COMMAND} -E create_symlink
                     $<TARGET_FILE:ospf-te-command> "${CMAKE_OUTPUT_DIRECTORY}/ospf-te")
elseif(COMMAND build_lib)
  message(WARNING "The ospf-te command is left out: this ns-3 is too old to have build_exec()")
  return()
else()
  add_executable(ospf-te-command ${command_sources})
  set_target_properties(ospf-te-command PROPERTIES OUTPUT_NAME ospf-te)
  target_link_libraries(ospf-te-command PRIVATE ospf-te::ospf-te)
  ospf_te_unite(ospf-te-command command "^utils/.*cc$")
  if(NOT OSPF_TE_UNITY)
    ospf_te_precompile(ospf-te-command <nlohmann/json.hpp>)
  endif()
endif()
# The command only parses and prints, and the optimiser takes long over JSON and CLI11.
target_compile_options(ospf-te-command PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(ospf-te-command SYSTEM PRIVATE ${OSPF_TE_CLI11_INCLUDE_DIR} ${ospf_te_include_dirs})

# Only `serve` needs this library, and says so if it is missing.
find_path(OSPF_TE_HTTP_INCLUDE_DIR microhttpd.h)
find_library(OSPF_TE_HTTP_LIBRARY microhttpd)
if(OSPF_TE_HTTP_INCLUDE_DIR AND OSPF_TE_HTTP_LIBRARY)
  target_compile_definitions(ospf-te-command PRIVATE OSPF_TE_SERVER)
  target_include_directories(ospf-te-command SYSTEM PRIVATE ${OSPF_TE_HTTP_INCLUDE_DIR})
  set_property(TARGET ospf-te-command APPEND PROPERTY LINK_LIBRARIES ${OSPF_TE_HTTP_LIBRARY})
endif()
