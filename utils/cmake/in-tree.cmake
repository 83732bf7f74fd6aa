# SPDX-License-Identifier: GPL-2.0-only

# The build as contrib/indoor-channel.

if(missing_dependencies)
  message(${HIGHLIGHTED_STATUS} "Skipping indoor-channel, which lacks:${missing_dependencies}")
  return()
endif()

# Set on the directory, since the target that compiles the sources differs between releases.
include_directories(SYSTEM ${third_party_includes})
add_definitions(-DINDOOR_CHANNEL_NS3_MINOR=${ns3_minor})
set_source_files_properties(
  ${hot_sources} PROPERTIES COMPILE_OPTIONS "${hot_options}" SKIP_PRECOMPILE_HEADERS ON)

build_lib(
  LIBNAME indoor-channel
  SOURCE_FILES ${module_sources}
  HEADER_FILES ${public_headers}
  LIBRARIES_TO_LINK ${ns3_libraries} ${system_libraries}
  TEST_SOURCES ${test_support} ${test_suites})

if(TARGET "${libindoor-channel}")
  target_link_options(${libindoor-channel} PRIVATE ${module_link_options})
endif()

if(TARGET "${testindoor-channel}" AND NOT NS3_MONOLIB)
  foreach(source ${test_suites})
    target_link_libraries(${testindoor-channel} ${extra_libraries_${source}})
  endforeach()
endif()

# From 3.43 the library's target has taken the program's own name.
if(COMMAND build_exec)
  build_exec(
    EXECNAME indoor-channel-cli
    SOURCE_FILES ${program_sources}
    LIBRARIES_TO_LINK ${libindoor-channel} ${ns3_libraries}
    EXECUTABLE_DIRECTORY_PATH ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/contrib/indoor-channel/)
endif()
