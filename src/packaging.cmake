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

# What is installed is released. So a header goes in under today's path only if spec/library.md lists it, and
# any other released one keeps the path that it had.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../spec/library.md)
file(READ ../spec/library.md manual)
string(REGEX MATCHALL "\\(\\.\\./src/peakwait/[a-z_/]+\\.hpp" listed "${manual}")
list(TRANSFORM listed REPLACE ".*/src/peakwait/" "")

function(peakwait_stage source header)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} text)
  foreach(row IN LISTS released_headers)
    separate_arguments(row)
    list(POP_FRONT row released moved_to)
    if(moved_to AND NOT moved_to IN_LIST listed)
      string(REPLACE "peakwait/${moved_to}" "peakwait/${released}" text "${text}")
    endif()
  endforeach()
  file(WRITE ${made}/headers/${header} "${text}")
  # With only -I include/peakwait, as release 1.0 allowed, "peakwait/…" leads here and must lead back.
  cmake_path(GET header PARENT_PATH folder)
  file(RELATIVE_PATH back /peakwait/${folder} /${header})
  file(WRITE ${made}/headers/peakwait/${header} "#include \"${back}\"\n")
endfunction()

file(REMOVE_RECURSE ${made}/headers)
foreach(header IN LISTS listed)
  peakwait_stage(peakwait/${header} ${header})
endforeach()
foreach(row IN LISTS released_headers)
  separate_arguments(row)
  list(GET row 0 released)
  list(GET row -1 today)
  if(today STREQUAL released OR NOT today IN_LIST listed)
    peakwait_stage(peakwait/${today} ${released})
  else()
    peakwait_stage(${made}/moved/peakwait/${released} ${released})
  endif()
endforeach()
install(DIRECTORY ${made}/headers/ DESTINATION ${header_dir})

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

# Some builds of help2man cannot read UTF-8, and are passed over.
function(peakwait_reads_utf8 accepted help2man)
  execute_process(COMMAND ${help2man} --locale=C.UTF-8 ${CMAKE_COMMAND} RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(failed)
    set(${accepted} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(HELP2MAN help2man VALIDATOR peakwait_reads_utf8)
if(HELP2MAN AND NOT PEAKWAIT_INSTRUMENT AND NOT PEAKWAIT_FUZZ)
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
