# SPDX-License-Identifier: GPL-2.0-only

# The build against an installed ns-3.

if(missing_dependencies)
  message(FATAL_ERROR "indoor-channel lacks:${missing_dependencies}")
endif()

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(INDOOR_CHANNEL_PROGRAMS "Build the indoor-channel program and the examples" ${top_level})
option(INDOOR_CHANNEL_TESTS "Build the tests" ${top_level})
option(INDOOR_CHANNEL_WERROR "Treat compiler warnings as errors" ON)
set(INDOOR_CHANNEL_SANITIZE "" CACHE STRING "The value of -fsanitize=, such as address,undefined")

if(ns3_minor GREATER_EQUAL 46)
  set(CMAKE_CXX_STANDARD 23)
elseif(ns3_minor GREATER_EQUAL 41)
  set(CMAKE_CXX_STANDARD 20)
else()
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# Without a build type, only the library is worth the time that full optimisation takes.
if(CMAKE_BUILD_TYPE)
  set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS "${hot_options}")
else()
  add_compile_options(-O1)
  set(module_options ${hot_options})
  set(suite_options -O0)
endif()
add_compile_options(-Wall -Wextra -Wno-unused-parameter)
if(INDOOR_CHANNEL_WERROR)
  add_compile_options(-Werror)
endif()
if(INDOOR_CHANNEL_SANITIZE)
  add_compile_options(-fsanitize=${INDOOR_CHANNEL_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${INDOOR_CHANNEL_SANITIZE})
endif()
add_compile_definitions(NS3_ASSERT_ENABLE NS3_LOG_ENABLE INDOOR_CHANNEL_NS3_MINOR=${ns3_minor})
include_directories(SYSTEM ${third_party_includes})

# Public headers are included as "ns3/name.h", as an ns-3 tree would have it.
set(flat_headers ${PROJECT_BINARY_DIR}/include/ns3)
set(module_header "")
foreach(header ${public_headers})
  get_filename_component(name ${header} NAME)
  file(RELATIVE_PATH path ${flat_headers} ${PROJECT_SOURCE_DIR}/${header})
  file(CONFIGURE OUTPUT ${flat_headers}/${name} CONTENT "#include \"${path}\"\n")
  string(APPEND module_header "#include \"${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${flat_headers}/indoor-channel-module.h CONTENT "${module_header}")

include(GNUInstallDirs)
add_library(ns3-indoor-channel SHARED ${module_sources})
add_library(ns3::indoor-channel ALIAS ns3-indoor-channel)
set_target_properties(
  ns3-indoor-channel PROPERTIES EXPORT_NAME indoor-channel SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(ns3-indoor-channel PUBLIC cxx_std_${CMAKE_CXX_STANDARD})
target_compile_options(ns3-indoor-channel PRIVATE ${module_options} -fno-semantic-interposition)
target_include_directories(
  ns3-indoor-channel PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(
  ns3-indoor-channel PUBLIC ${ns3_libraries} PRIVATE Threads::Threads ${CMAKE_DL_LIBS})

# Adds an executable for each source, named after it, and sets `added` to their names.
function(indoor_channel_add_each)
  cmake_parse_arguments(each "EXCLUDE_FROM_ALL" "" "SOURCES;LIBRARIES;OPTIONS" ${ARGN})
  set(names "")
  foreach(source ${each_SOURCES})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ${each_EXCLUDE_FROM_ALL})
    target_compile_options(${name} PRIVATE ${each_OPTIONS})
    target_link_libraries(${name} ${each_LIBRARIES} ${extra_libraries_${source}})
    list(APPEND names ${name})
  endforeach()
  set(added ${names} PARENT_SCOPE)
endfunction()

if(INDOOR_CHANNEL_PROGRAMS)
  include(${CMAKE_CURRENT_LIST_DIR}/programs.cmake)
endif()
if(INDOOR_CHANNEL_TESTS)
  include(${CMAKE_CURRENT_LIST_DIR}/tests.cmake)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/install.cmake)
