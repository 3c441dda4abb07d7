# `cmake --install`, and the two Debian packages that `cpack` makes of its components.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(THRONG_DATA_DIR ${CMAKE_INSTALL_DATADIR}/throng)
set(THRONG_CMAKE_DIR ${CMAKE_INSTALL_LIBDIR}/cmake/throng)

install(TARGETS throng COMPONENT program)
install(DIRECTORY assets models DESTINATION ${THRONG_DATA_DIR} COMPONENT program)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)

# The library is the modules from core to results: all that it takes to run a scenario and write it down.
list(FIND THRONG_MODULES results last)
math(EXPR count "${last} + 1")
list(SUBLIST THRONG_MODULES 0 ${count} modules)
foreach(module IN LISTS modules)
    set_target_properties(throng_${module} PROPERTIES EXPORT_NAME ${module})
    install(TARGETS throng_${module} EXPORT throng COMPONENT library
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/throng INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(DIRECTORY include/throng/${module} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/throng COMPONENT library)
endforeach()
install(EXPORT throng NAMESPACE throng:: FILE throngTargets.cmake DESTINATION ${THRONG_CMAKE_DIR} COMPONENT library)

configure_package_config_file(cmake/package/throngConfig.cmake.in throngConfig.cmake
    INSTALL_DESTINATION ${THRONG_CMAKE_DIR} PATH_VARS THRONG_DATA_DIR)
write_basic_package_version_file(throngConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/throngConfig.cmake ${PROJECT_BINARY_DIR}/throngConfigVersion.cmake
    cmake/Bullet.cmake cmake/Torch.cmake cmake/package/shipped_folder.cpp
    DESTINATION ${THRONG_CMAKE_DIR} COMPONENT library)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_CONTACT "The throng project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "evacuation simulator in which people have bodies")
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME throng)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The program, with its examples, weights and manual.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# These are loaded or started at run time, so the linker knows nothing of them.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS
    "ffmpeg, fonts-dejavu-core, libegl-mesa0, libgl1, libgl1-mesa-dri, libglx-mesa0")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libthrong-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The C++ library, for find_package(throng).")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "throng (= ${PROJECT_VERSION}), libassimp-dev, libbullet-dev, libgeos-dev, \
libglm-dev, libopenblas-dev, librecast-dev, libspdlog-dev, libsqlite3-dev, libtbb-dev, libtomlplusplus-dev, \
libtorch-dev, libzstd-dev, nlohmann-json3-dev")
include(CPack)
