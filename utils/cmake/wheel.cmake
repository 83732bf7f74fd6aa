# SPDX-License-Identifier: GPL-2.0-only

# The build that pip starts from utils/python, against PyPI's ns-3 as `utils/run --ns3=pypi` has it.

file(STRINGS utils/python/pyproject.toml ns3_wheel REGEX "\"ns3==")
string(REGEX REPLACE ".*\"ns3==([^\"]*)\".*" "\\1" ns3_wheel "${ns3_wheel}")
set(cache $ENV{XDG_CACHE_HOME})
if(NOT cache)
  set(cache $ENV{HOME}/.cache)
endif()
set(ns3_prefix ${cache}/indoor-channel/ns3-pypi-${ns3_wheel})
if(NOT EXISTS ${ns3_prefix})
  unset(ENV{PYTHONPATH}) # pip's, which would hide the pip that fetches
  execute_process(
    COMMAND ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/utils/fetch-ns3 ${ns3_wheel} ${ns3_prefix}
    COMMAND_ERROR_IS_FATAL ANY)
endif()

set(ns3_DIR ${ns3_prefix}/lib64/cmake/ns3)
set(CMAKE_INSTALL_LIBDIR lib)
set(INDOOR_CHANNEL_TESTS OFF CACHE BOOL "")
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "")
endif()
