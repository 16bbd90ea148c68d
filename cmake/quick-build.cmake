# SPDX-License-Identifier: GPL-2.0-or-later
# Most of a build's time goes into the same headers and templates, file after file. A unity build
# compiles them once for each part of the source. Precompiled headers gain less, but keep the
# rebuild after an edit short.

option(OSPF_TE_UNITY "Compile each part of the source as one file; turn it off to work on the code" ON)

# ospf_te_unite(TARGET NAME REGEX [OPTION...]) compiles the target's sources that match as one file,
# with these options. CMake's own unity build cannot give a part options of its own.
function(ospf_te_unite target name regex)
  if(NOT OSPF_TE_UNITY)
    return()
  endif()
  # Boost's disjoint sets do not compile after some other Boost headers, so they come first.
  set(text "#include <boost/pending/disjoint_sets.hpp>\n")
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    get_source_file_property(options ${source} COMPILE_OPTIONS)
    get_source_file_property(definitions ${source} COMPILE_DEFINITIONS)
    get_filename_component(path ${source} ABSOLUTE)
    file(RELATIVE_PATH relative "${PROJECT_SOURCE_DIR}" "${path}")
    if(relative MATCHES "${regex}" AND NOT options AND NOT definitions)
      # NS_LOG_COMPONENT_DEFINE makes a g_log in each file that uses it.
      string(MAKE_C_IDENTIFIER "g_log_${relative}" log)
      string(APPEND text "#define g_log ${log}\n#include \"${path}\"\n#undef g_log\n")
      list(REMOVE_ITEM sources ${source})
    endif()
  endforeach()
  set(united "${PROJECT_BINARY_DIR}/unity/${name}.cxx")
  file(CONFIGURE OUTPUT "${united}" CONTENT "${text}" @ONLY)
  set_source_files_properties("${united}" PROPERTIES COMPILE_OPTIONS "${ARGN}")
  set_target_properties(${target} PROPERTIES SOURCES "${sources};${united}")
endfunction()

# ospf_te_precompile(TARGET [HEADER...]) precompiles the usual headers and these.
function(ospf_te_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <functional> <map> <memory> <optional> <random>
                            <set> <sstream> <unordered_map> <ns3/ipv4.h> <ns3/node.h> <ns3/simulator.h> ${ARGN})
endfunction()
