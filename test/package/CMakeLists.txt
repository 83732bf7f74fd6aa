# SPDX-License-Identifier: GPL-2.0-only

# A project of its own that uses the module. Copy examples/indoor-tutorial.cc beside this file.

cmake_minimum_required(VERSION 3.20)
project(my-study LANGUAGES CXX)

set(INDOOR_CHANNEL_URL "" CACHE STRING "A git URL to build from, in place of the installed package")
if(INDOOR_CHANNEL_URL)
  # [fetch]
  include(FetchContent)
  FetchContent_Declare(indoor-channel GIT_REPOSITORY ${INDOOR_CHANNEL_URL} GIT_TAG main)
  FetchContent_MakeAvailable(indoor-channel)
  # [end fetch]
else()
  # [find]
  find_package(indoor-channel 1.0 REQUIRED)
  # [end find]
endif()

# [link]
add_executable(indoor-tutorial indoor-tutorial.cc)
target_link_libraries(indoor-tutorial ns3::indoor-channel)
