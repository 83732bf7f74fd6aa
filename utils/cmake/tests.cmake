# SPDX-License-Identifier: GPL-2.0-only

# What ctest runs in the stand-alone build, and the fuzzers.

enable_testing()

add_library(test-support STATIC utils/test-runner.cc ${test_support})
target_link_libraries(test-support ns3-indoor-channel)
indoor_channel_add_each(SOURCES ${test_suites} LIBRARIES test-support OPTIONS ${suite_options})
foreach(suite ${added})
  add_test(NAME ${suite} COMMAND ${suite} --verbose)
endforeach()

# The examples and studies run with the arguments that test.py gives them.
if(INDOOR_CHANNEL_PROGRAMS)
  set(examples_to_run ${PROJECT_SOURCE_DIR}/test/examples-to-run.py)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${examples_to_run})
  file(READ ${examples_to_run} text)
  string(REGEX MATCHALL "\"indoor-[^\"]*\"" commands "${text}")
  foreach(command ${commands})
    string(REGEX MATCHALL "[^ \"]+" words "${command}")
    list(JOIN words " " name)
    # A folder each, since two runs of one example would write the same files.
    string(MAKE_C_IDENTIFIER "${name}" folder)
    set(folder ${PROJECT_BINARY_DIR}/example-output/${folder})
    file(MAKE_DIRECTORY ${folder})
    add_test(NAME "${name}" COMMAND ${words} WORKING_DIRECTORY ${folder})
  endforeach()
endif()

if(INDOOR_CHANNEL_SANITIZE MATCHES "fuzzer-no-link")
  indoor_channel_add_each(
    EXCLUDE_FROM_ALL SOURCES ${fuzzers} LIBRARIES ns3-indoor-channel -fsanitize=fuzzer)
elseif(fuzzers)
  # Compiled all the same, so that they cannot rot.
  add_library(fuzzer-objects OBJECT ${fuzzers})
  target_link_libraries(fuzzer-objects ns3-indoor-channel)
endif()
