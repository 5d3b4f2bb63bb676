include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/peakwait)
set(made ${CMAKE_CURRENT_BINARY_DIR})

install(TARGETS peakwait_program)
install(TARGETS peakwait_core EXPORT peakwait-core INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS peakwait EXPORT peakwait INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY peakwait TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
install(DIRECTORY ../spec DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN __pycache__ EXCLUDE)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

foreach(export peakwait-core peakwait)
  install(EXPORT ${export} NAMESPACE peakwait:: FILE ${export}-targets.cmake DESTINATION ${config_dir})
endforeach()
file(CONFIGURE OUTPUT peakwait-config.cmake @ONLY CONTENT [[
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
peakwait_find_core_dependencies()
include(${CMAKE_CURRENT_LIST_DIR}/peakwait-core-targets.cmake)
if(NOT peakwait_FIND_COMPONENTS STREQUAL "core")
  peakwait_find_other_dependencies()
  if(peakwait_lacks)
    message(STATUS "peakwait: only peakwait::core is available, since these were not found: ${peakwait_lacks}")
  else()
    include(${CMAKE_CURRENT_LIST_DIR}/peakwait-targets.cmake)
  endif()
endif()
]])
write_basic_package_version_file(peakwait-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES dependencies.cmake ${made}/peakwait-config.cmake ${made}/peakwait-config-version.cmake DESTINATION ${config_dir})

# It finds its prefix from where it stands, so that an installed tree can be moved.
file(RELATIVE_PATH up_to_prefix /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
file(CONFIGURE OUTPUT peakwait-core.pc @ONLY CONTENT [[
prefix=${pcfiledir}/@up_to_prefix@

Name: peakwait-core
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Requires: gmp fmt
Cflags: -I${prefix}/@CMAKE_INSTALL_INCLUDEDIR@
Libs: -L${prefix}/@CMAKE_INSTALL_LIBDIR@ -lpeakwait-core -pthread
]])
install(FILES ${made}/peakwait-core.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# Some builds of help2man cannot read UTF-8.
execute_process(COMMAND help2man --locale=C.UTF-8 ${CMAKE_COMMAND} RESULT_VARIABLE no_help2man OUTPUT_QUIET ERROR_QUIET)
if(NOT no_help2man AND NOT PEAKWAIT_INSTRUMENT AND NOT PEAKWAIT_FUZZ)
  add_custom_command(TARGET peakwait_program POST_BUILD VERBATIM
                     COMMAND help2man --no-info --locale=C.UTF-8 --help-option=--help-all --name ${PROJECT_DESCRIPTION}
                             --output ${made}/peakwait.1 $<TARGET_FILE:peakwait_program>
                     COMMAND peakwait_program --bash-completion > ${made}/peakwait.bash)
  install(FILES ${made}/peakwait.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${made}/peakwait.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME peakwait)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The peakwait maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The command needs only the shared libraries; these are for building against the static ones.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pkgconf, libgmp-dev, libfmt-dev, nlohmann-json3-dev, libcsv-dev, \
libarchive-dev, zlib1g-dev, libpugixml-dev, libutf8proc-dev, libmagic-dev, libz3-dev")
include(CPack)
