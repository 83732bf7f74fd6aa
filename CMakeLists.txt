# SPDX-License-Identifier: GPL-2.0-only

# Builds as contrib/indoor-channel in an ns-3 tree, or alone against an installed ns-3.

file(STRINGS utils/version.txt module_version)

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.20)
  project(
    indoor-channel
    VERSION ${module_version}
    DESCRIPTION "Ray-traced indoor radio channel and antenna diversity for ns-3"
    LANGUAGES CXX)
  if(SKBUILD)
    include(utils/cmake/wheel.cmake)
  endif()
  include(utils/cmake/installed-ns3.cmake)
endif()

# ns-3 learns what a module depends on by searching this file's text, so the list must stay here.
set(ns3_libraries
    ${libwifi}
    ${libinternet}
    ${libspectrum}
    ${libbuildings}
    ${libpropagation}
    ${libantenna}
    ${libmobility}
    ${libnetwork}
    ${libstats}
    ${libcore})

include(utils/cmake/dependencies.cmake)
include(utils/cmake/sources.cmake)

if(COMMAND build_lib)
  include(utils/cmake/in-tree.cmake)
else()
  include(utils/cmake/stand-alone.cmake)
endif()
