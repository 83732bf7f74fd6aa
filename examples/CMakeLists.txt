# SPDX-License-Identifier: GPL-2.0-only

# The examples and studies in an ns-3 tree. They are listed in utils/sources.txt. The studies are
# built from here because test.py looks for a module's programs in its examples folder alone.

list(TRANSFORM study_support PREPEND ../)
list(TRANSFORM hot_study_sources PREPEND ../)
add_library(indoor-channel-study-support STATIC EXCLUDE_FROM_ALL ${study_support})
target_include_directories(indoor-channel-study-support PRIVATE ${CMAKE_OUTPUT_DIRECTORY}/include)
set_source_files_properties(${hot_study_sources} PROPERTIES COMPILE_OPTIONS "${hot_options}")

foreach(source ${examples} ${studies})
  get_filename_component(name ${source} NAME_WE)
  build_lib_example(
    NAME ${name}
    SOURCE_FILES ../${source}
    LIBRARIES_TO_LINK ${libindoor-channel} ${ns3_libraries} ${extra_libraries_${source}})
  if(TARGET ${name} AND source IN_LIST studies)
    target_link_libraries(${name} indoor-channel-study-support ${system_libraries})
  endif()
endforeach()
