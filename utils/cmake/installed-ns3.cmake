# SPDX-License-Identifier: GPL-2.0-only

# Finds an installed ns-3, and describes it in the variables that an ns-3 tree would have set.

find_package(ns3 CONFIG)
if(NOT ns3_FOUND)
  message(FATAL_ERROR "ns-3 is not installed. On Debian, `utils/run build` installs it. Elsewhere, "
                      "use `utils/run --ns3=pypi build`, set CMAKE_PREFIX_PATH, or put this folder "
                      "in an ns-3 tree's contrib/.")
endif()
set(NS3_VER ${ns3_VERSION})

set(ns3-all-enabled-modules "")
foreach(module antenna buildings config-store core internet lr-wpan mobility network propagation
               spectrum stats wifi)
  # The targets lost their "lib" in 3.43.
  foreach(target ns3::lib${module} ns3::${module})
    if(TARGET ${target})
      set(lib${module} ${target})
      list(APPEND ns3-all-enabled-modules ${module})
    endif()
  endforeach()
endforeach()
if(NOT libwifi OR NOT libbuildings OR NOT libinternet)
  message(FATAL_ERROR "The ns-3 in ${ns3_DIR} was built without its wifi, buildings or internet module.")
endif()
