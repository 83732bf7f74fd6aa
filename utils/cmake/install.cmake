# SPDX-License-Identifier: GPL-2.0-only

# `cmake --install`, and the Debian package that `cpack` makes of the same files.

include(CMakePackageConfigHelpers)
set(data_dir ${CMAKE_INSTALL_DATADIR}/indoor-channel)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/indoor-channel)

install(TARGETS ns3-indoor-channel EXPORT indoor-channel-targets)
install(FILES ${public_headers} ${flat_headers}/indoor-channel-module.h
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3)
install(DIRECTORY examples/floors DESTINATION ${data_dir})
install(FILES utils/floor-plan.schema.json DESTINATION ${data_dir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

if(SKBUILD)
  # pip puts its ns3 beside our package.
  set_target_properties(ns3-indoor-channel indoor-channel
                        PROPERTIES INSTALL_RPATH "$ORIGIN/../lib;$ORIGIN/../../ns3/lib64")
  install(TARGETS indoor-channel)
  return()
endif()

install(EXPORT indoor-channel-targets NAMESPACE ns3:: DESTINATION ${package_dir})
configure_file(${CMAKE_CURRENT_LIST_DIR}/indoor-channel-config.cmake.in
               package/indoor-channel-config.cmake @ONLY)
write_basic_package_version_file(package/indoor-channel-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_dir})

# Every path is relative, so that an installed tree can be moved.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM ns3_libraries REPLACE "^ns3::(lib)?" "ns3-" OUTPUT_VARIABLE required_packages)
list(JOIN required_packages " " required_packages)
configure_file(${CMAKE_CURRENT_LIST_DIR}/ns3-indoor-channel.pc.in ns3-indoor-channel.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ns3-indoor-channel.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
set_target_properties(ns3-indoor-channel PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

if(TARGET indoor-channel)
  set_target_properties(
    indoor-channel PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}" INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS indoor-channel)
  install(PROGRAMS utils/importer/indoor-channel-import TYPE BIN)
  install(DIRECTORY utils/importer/indoor_channel_import DESTINATION ${data_dir}/importer
          PATTERN __pycache__ EXCLUDE)
endif()

if(top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME ns3-indoor-channel)
  set(CPACK_PACKAGE_CONTACT "The indoor-channel maintainers")
  set(CPACK_PACKAGE_DESCRIPTION
      "The library, its headers, the indoor-channel program, the importer and sample floor plans.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # ns-3's CMake package names files from all of these, and its Debian package asks for none.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libns3-dev, ns3, libgsl-dev, libsqlite3-dev, libxml2-dev, libpython3-dev")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "librsvg2-bin, python3-ezdxf, python3-openpyxl, python3-shapely, python3-venv")
  set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
      OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  include(CPack)
endif()
