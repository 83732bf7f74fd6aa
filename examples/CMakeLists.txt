# SPDX-License-Identifier: GPL-2.0-only

# The examples in an ns-3 tree. They are listed in utils/sources.txt.

list(TRANSFORM example_support PREPEND ../)
add_library(indoor-channel-example-support STATIC EXCLUDE_FROM_ALL ${example_support})
target_include_directories(indoor-channel-example-support PRIVATE ${CMAKE_OUTPUT_DIRECTORY}/include)

foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  build_lib_example(
    NAME ${name}
    SOURCE_FILES ${name}.cc
    LIBRARIES_TO_LINK ${libindoor-channel} ${ns3_libraries} ${extra_libraries_${source}})
  if(TARGET ${name})
    target_link_libraries(${name} indoor-channel-example-support)
  endif()
endforeach()
