# SPDX-License-Identifier: GPL-2.0-only

# The command-line program, the examples and the benchmarks of the stand-alone build.

add_executable(indoor-channel ${program_sources})
target_link_libraries(indoor-channel ns3-indoor-channel)
file(MAKE_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/utils/importer/indoor-channel-import
     ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/indoor-channel-import SYMBOLIC)

add_library(example-support STATIC ${example_support})
target_link_libraries(example-support ns3-indoor-channel)
foreach(source ${example_support})
  target_link_libraries(example-support ${extra_libraries_${source}})
endforeach()
indoor_channel_add_each(SOURCES ${examples} LIBRARIES example-support)

add_custom_target(programs)
add_dependencies(programs indoor-channel ${added})

find_package(benchmark QUIET)
if(benchmark_FOUND AND benchmarks)
  indoor_channel_add_each(
    EXCLUDE_FROM_ALL SOURCES ${benchmarks} LIBRARIES example-support benchmark::benchmark)
  add_custom_target(benchmarks)
  add_dependencies(benchmarks ${added})
endif()
