include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/peakwait)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/peakwait)
set(made ${CMAKE_CURRENT_BINARY_DIR})

install(TARGETS peakwait_program)
install(TARGETS peakwait_core EXPORT peakwait-core INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS peakwait EXPORT peakwait INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${header_dir})
install(DIRECTORY ../spec DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN __pycache__ EXCLUDE)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

# What is installed is released, so a new header is installed only if it is listed here.
foreach(header IN LISTS released_headers ITEMS
        allocation/comparison.hpp allocation/two_thirds.hpp audit/average.hpp audit/findings.hpp audit/move.hpp
        audit/rules.hpp audit/varied_auction.hpp exact/polygon.hpp io/witness_file.hpp io/write/conformance_report.hpp)
  cmake_path(GET header PARENT_PATH folder)
  if(header STREQUAL moved_header)
    install(FILES ${made}/released/peakwait/${header} DESTINATION ${header_dir}/${folder})
  else()
    install(FILES peakwait/${header} DESTINATION ${header_dir}/${folder})
  endif()
  # With only -I include/peakwait, as release 1.0 allowed, "peakwait/…" leads here and must lead back.
  file(RELATIVE_PATH back /peakwait/${folder} /${header})
  peakwait_forward(nested/${header} ${back})
endforeach()
install(DIRECTORY ${made}/nested/ DESTINATION ${header_dir}/peakwait)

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

if(NOT PEAKWAIT_INSTRUMENT AND NOT PEAKWAIT_FUZZ)
  find_program(HELP2MAN help2man REQUIRED)
  add_custom_command(TARGET peakwait_program POST_BUILD VERBATIM
                     COMMAND ${HELP2MAN} --no-info --locale=C.UTF-8 --help-option=--help-all --name ${PROJECT_DESCRIPTION}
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
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pkgconf, libgmp-dev, libfmt-dev, nlohmann-json3-dev, libcsv-dev, coinor-libclp-dev, \
libarchive-dev, zlib1g-dev, libpugixml-dev, libutf8proc-dev, libuchardet-dev")
include(CPack)
