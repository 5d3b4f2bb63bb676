# Looks up what the libraries link. The build reads this file, and so does an installed package's configuration.

macro(peakwait_find_core_dependencies)
  find_package(PkgConfig REQUIRED)
  find_package(fmt REQUIRED)
  find_package(Threads REQUIRED)
  pkg_check_modules(peakwait_gmp REQUIRED QUIET IMPORTED_TARGET GLOBAL gmp)
endmacro()

# The full library's are looked for quietly, so that the core can do without them. Sets peakwait_lacks.
macro(peakwait_find_other_dependencies)
  set(peakwait_lacks "")
  foreach(peakwait_package nlohmann_json Iconv)
    find_package(${peakwait_package} QUIET)
    if(NOT ${peakwait_package}_FOUND)
      list(APPEND peakwait_lacks ${peakwait_package})
    endif()
  endforeach()
  foreach(peakwait_module clp coinutils libarchive zlib pugixml libutf8proc uchardet)
    pkg_check_modules(peakwait_${peakwait_module} QUIET IMPORTED_TARGET GLOBAL ${peakwait_module})
    if(NOT peakwait_${peakwait_module}_FOUND)
      list(APPEND peakwait_lacks ${peakwait_module})
    endif()
  endforeach()
  find_library(PEAKWAIT_CSV_LIBRARY csv)  # It has no pkg-config file.
  find_path(PEAKWAIT_CSV_INCLUDE_DIR csv.h)
  if(NOT PEAKWAIT_CSV_LIBRARY OR NOT PEAKWAIT_CSV_INCLUDE_DIR)
    list(APPEND peakwait_lacks libcsv)
  elseif(NOT TARGET peakwait_found::csv)
    add_library(peakwait_found::csv UNKNOWN IMPORTED GLOBAL)
    set_target_properties(peakwait_found::csv PROPERTIES IMPORTED_LOCATION ${PEAKWAIT_CSV_LIBRARY}
                          INTERFACE_INCLUDE_DIRECTORIES ${PEAKWAIT_CSV_INCLUDE_DIR})
  endif()
endmacro()
