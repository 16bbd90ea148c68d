# SPDX-License-Identifier: GPL-2.0-or-later

find_path(OSPF_TE_CLI11_INCLUDE_DIR CLI/CLI.hpp)
if(NOT OSPF_TE_CLI11_INCLUDE_DIR)
  message(FATAL_ERROR "The ospf-te command needs CLI11. On Debian or Ubuntu: apt install libcli11-dev")
endif()

file(GLOB command_sources CONFIGURE_DEPENDS *.cc)
add_executable(ospf-te-command ${command_sources})
set_target_properties(ospf-te-command PROPERTIES OUTPUT_NAME ospf-te)
# The command only parses and prints, and the optimiser takes long over JSON and CLI11.
target_compile_options(ospf-te-command PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(ospf-te-command SYSTEM PRIVATE ${OSPF_TE_CLI11_INCLUDE_DIR})
target_link_libraries(ospf-te-command PRIVATE ospf-te::ospf-te)
