# SPDX-License-Identifier: GPL-2.0-or-later
#
# Installs the library as a CMake package, for find_package(wiretap), and describes the .deb.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/wiretap)
install(TARGETS wiretap EXPORT wiretapTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT wiretapTargets NAMESPACE wiretap:: DESTINATION ${package_dir})
# A script shares Eigen's templates with the library, so it needs the series that built the library.
file(CONFIGURE OUTPUT wiretapConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(ns3)
find_dependency(Eigen3 @Eigen3_VERSION_MAJOR@.@Eigen3_VERSION_MINOR@ NO_MODULE)
include(${CMAKE_CURRENT_LIST_DIR}/wiretapTargets.cmake)
]])
write_basic_package_version_file(wiretapConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_BINARY_DIR}/wiretapConfig.cmake ${CMAKE_BINARY_DIR}/wiretapConfigVersion.cmake
        DESTINATION ${package_dir}
)
install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ns3-wiretap)
set(CPACK_PACKAGE_CONTACT "The wiretap maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "MIMO wiretap PHY and secrecy-capacity solver for ns-3")
set(CPACK_PACKAGE_DESCRIPTION "The library, its headers, its CMake package and its programs.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libns3-dev, ns3, libpython3-dev, libxml2-dev, libsqlite3-dev, libeigen3-dev, libgsl-dev"
)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gnuplot-nox)
include(CPack)
