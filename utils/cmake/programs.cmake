# SPDX-License-Identifier: GPL-2.0-only

# The command-line program, the examples, studies and benchmarks of the stand-alone build.

add_executable(indoor-channel ${program_sources})
target_link_libraries(indoor-channel ns3-indoor-channel)
file(MAKE_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/utils/importer/indoor-channel-import
     ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/indoor-channel-import SYMBOLIC)

add_custom_target(programs)
indoor_channel_add_each(SOURCES ${examples} LIBRARIES ns3-indoor-channel)
add_dependencies(programs indoor-channel ${added})

add_library(study-support STATIC ${study_support})
target_link_libraries(study-support ns3-indoor-channel ${system_libraries})
set_source_files_properties(${hot_study_sources} PROPERTIES COMPILE_OPTIONS "${hot_options}")
foreach(source ${study_support})
  target_link_libraries(study-support ${extra_libraries_${source}})
endforeach()
indoor_channel_add_each(SOURCES ${studies} LIBRARIES study-support)
add_dependencies(programs ${added})

find_package(benchmark QUIET)
if(benchmark_FOUND AND benchmarks)
  indoor_channel_add_each(
    EXCLUDE_FROM_ALL SOURCES ${benchmarks} LIBRARIES study-support benchmark::benchmark)
  add_custom_target(benchmarks)
  add_dependencies(benchmarks ${added})
endif()
