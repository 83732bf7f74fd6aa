# SPDX-License-Identifier: GPL-2.0-only

# Sets third_party_includes, system_libraries, ns3_minor, and missing_dependencies if there are any.

set(third_party_includes "")
set(missing_dependencies "")

# All three are headers only, and not every distribution ships their CMake packages.
macro(indoor_channel_find_header name header package)
  find_path(INDOOR_CHANNEL_${name}_DIR ${header} PATH_SUFFIXES ${ARGN})
  if(INDOOR_CHANNEL_${name}_DIR)
    list(APPEND third_party_includes ${INDOOR_CHANNEL_${name}_DIR})
  else()
    string(APPEND missing_dependencies
           "\n  <${header}>: install ${package} or set INDOOR_CHANNEL_${name}_DIR")
  endif()
endmacro()

indoor_channel_find_header(EIGEN Eigen/Core libeigen3-dev eigen3)
indoor_channel_find_header(BOOST boost/geometry.hpp libboost-dev)
indoor_channel_find_header(JSON nlohmann/json.hpp nlohmann-json3-dev)

# Parts of the C library on Linux, and libraries of their own elsewhere.
find_package(Threads REQUIRED)
find_package(Iconv QUIET)
set(system_libraries ${CMAKE_THREAD_LIBS_INIT} ${CMAKE_DL_LIBS} ${Iconv_LIBRARIES})

set(INDOOR_CHANNEL_NS3_MINOR "" CACHE STRING "The NN of ns-3.NN; found out if left empty")
set(release "${NS3_VER}")
if(NOT release MATCHES "^3\\.[0-9]+" AND EXISTS ${CMAKE_SOURCE_DIR}/RELEASE_NOTES.md)
  # ns-3-dev counts as the last release that it contains.
  file(STRINGS ${CMAKE_SOURCE_DIR}/RELEASE_NOTES.md release REGEX "Release 3\\.[0-9]+" LIMIT_COUNT 1)
endif()
if(INDOOR_CHANNEL_NS3_MINOR)
  set(ns3_minor ${INDOOR_CHANNEL_NS3_MINOR})
elseif(release MATCHES "3\\.([0-9]+)")
  set(ns3_minor ${CMAKE_MATCH_1})
else()
  string(APPEND missing_dependencies
         "\n  the number of ns-3's release \"${NS3_VER}\": set INDOOR_CHANNEL_NS3_MINOR")
endif()
