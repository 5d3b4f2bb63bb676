include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/peakwait)

install(TARGETS peakwait_program)
install(TARGETS peakwait EXPORT peakwait INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/peakwait)
install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/peakwait FILES_MATCHING PATTERN *.hpp PATTERN cli EXCLUDE)
install(DIRECTORY ../spec DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN __pycache__ EXCLUDE)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

install(EXPORT peakwait NAMESPACE peakwait:: FILE peakwait-targets.cmake DESTINATION ${config_dir})
file(CONFIGURE OUTPUT peakwait-config.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(nlohmann_json)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/peakwait-targets.cmake)
]])
write_basic_package_version_file(peakwait-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/peakwait-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/peakwait-config-version.cmake
        DESTINATION ${config_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The peakwait maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The command needs only the shared libraries; these are for building against libpeakwait.a.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgmp-dev, libfmt-dev, nlohmann-json3-dev, libcsv-dev, coinor-libclp-dev")
include(CPack)
