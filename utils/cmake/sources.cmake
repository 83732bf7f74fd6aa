# SPDX-License-Identifier: GPL-2.0-only

# Sorts the files of utils/sources.txt by role. wscript does the same for waf.

set(source_list ${CMAKE_CURRENT_SOURCE_DIR}/utils/sources.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source_list})
file(STRINGS ${source_list} lines REGEX "^[^#]")

set(listed_files "")
foreach(line ${lines})
  string(REGEX MATCHALL "[^ ]+" modules "${line}")
  list(GET modules 0 file)
  list(REMOVE_AT modules 0)
  set(absent "")
  set(extra_libraries_${file} "")
  foreach(module ${modules})
    if(module MATCHES "^3\\.([0-9]+)$")
      if(ns3_minor LESS CMAKE_MATCH_1)
        set(absent "release ${module}")
      endif()
    elseif(NOT module IN_LIST ns3-all-enabled-modules)
      set(absent "${module} module")
    endif()
    list(APPEND extra_libraries_${file} ${lib${module}})
  endforeach()
  if(NOT absent)
    list(APPEND listed_files ${file})
  elseif(ENABLE_TESTS OR ENABLE_EXAMPLES OR NOT COMMAND build_lib)
    message(STATUS "indoor-channel: leaving out ${file}, which needs ns-3's ${absent}")
  endif()
endforeach()

macro(indoor_channel_select role pattern)
  set(${role} ${listed_files})
  list(FILTER ${role} INCLUDE REGEX "${pattern}")
endmacro()

indoor_channel_select(module_sources "^(model|helper)/.*\\.cc$")
indoor_channel_select(public_headers "\\.h$")
indoor_channel_select(test_suites "^test/[^/]*$")
indoor_channel_select(test_support "^test/support/")
indoor_channel_select(examples "^examples/[^/]*$")
indoor_channel_select(studies "^utils/studies/[^/]*$")
indoor_channel_select(study_support "^utils/studies/.*/")
indoor_channel_select(program_sources "^utils/cli/")
indoor_channel_select(benchmarks "^utils/bench/")
indoor_channel_select(fuzzers "^utils/fuzz/")

# The inner loops are optimised in every build profile: a debug build could hardly be used otherwise.
# Without contraction into fused multiply-adds, the SIMD and portable paths agree to the bit.
indoor_channel_select(hot_sources "^model/(raytracing|cache|kernels|paths|fading|people|propagation|link)/")
indoor_channel_select(hot_study_sources "^utils/studies/link-level/")
set(hot_options -O2 -fno-math-errno -ffp-contract=off)

# The library calls its own copies of Eigen's functions. A user's program that is built for another
# instruction set has copies of the same names, which align memory differently.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(module_link_options LINKER:-Bsymbolic-functions)
endif()

set_source_files_properties(
  model/floor-plan/find-plan.cc test/support/indoor-test.cc
  PROPERTIES COMPILE_DEFINITIONS INDOOR_CHANNEL_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
set_source_files_properties(
  utils/cli/main.cc PROPERTIES COMPILE_DEFINITIONS INDOOR_CHANNEL_VERSION="${module_version}")
