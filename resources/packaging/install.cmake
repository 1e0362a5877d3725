include(CMakePackageConfigHelpers)

# The component "core" is the library as a CMake package, and "program" is what the .deb holds.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Parasol)
install(TARGETS parasol_core EXPORT ParasolTargets ARCHIVE COMPONENT core
        FILE_SET HEADERS DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/parasol COMPONENT core)
install(EXPORT ParasolTargets NAMESPACE Parasol:: DESTINATION ${package_folder} COMPONENT core)
write_basic_package_version_file(ParasolConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/ParasolConfig.cmake ${PROJECT_BINARY_DIR}/ParasolConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT core)

if(NOT PARASOL_PROGRAM)
    return()
endif()

install(TARGETS parasol RUNTIME COMPONENT program)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/parasol.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT program)
install(FILES resources/icons/parasol.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT program)
install(DIRECTORY resources/manual resources/lessons DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/parasol COMPONENT program)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/parasol COMPONENT program)

set(CPACK_PACKAGE_NAME parasol)
set(CPACK_PACKAGE_CONTACT "The Parasol project")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};Parasol;program;/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Plots the discrete solution of the midpoint or trapezoidal rule against the exact
and modified solutions, and shows where parasitic oscillations grow.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plugins and fonts are loaded at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core, fonts-lmodern")
# Debian 12 ships the plugins for SVG icons with the library.
if(Qt6_VERSION VERSION_GREATER_EQUAL 6.6)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS ffmpeg)
include(CPack)
