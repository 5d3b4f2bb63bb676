cmake_minimum_required(VERSION 3.25)
project(peakwait VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "Chakraborty and Devanur's online multi-unit auction, in exact arithmetic")
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost is found by its own configuration.
endif()

option(PEAKWAIT_TESTS "Build the tests, which need GoogleTest and RapidCheck" OFF)
option(PEAKWAIT_WERROR "Treat warnings as errors, as our own checks do" OFF)
option(PEAKWAIT_INSTRUMENT "Build with ASan, UBSan and coverage counters" OFF)

option(PEAKWAIT_FUZZ "Build the fuzzer, which needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_compile_options(-Wno-overlength-strings -Wall -Wextra -Wpedantic -Wshadow -Wconversion $<$<BOOL:${PEAKWAIT_WERROR}>:-Werror>)
if(PEAKWAIT_INSTRUMENT)
  # Without frame pointers ASan stores a new stack trace for almost every allocation.
  add_compile_options(-Og -g1 -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined --coverage)
endif()

if(PEAKWAIT_FUZZ)
  add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
endif()

# Adds the .cpp files of each folder to a target, and compiles each folder as one unit. The files are
# small and their headers are not, so this is several times quicker than one unit a file.
function(peakwait_add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER files EXCLUDE REGEX "/main\\.cpp$")
    target_sources(${target} PRIVATE ${files})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_property(SOURCE ${files} PROPERTY UNITY_GROUP ${group})
  endforeach()
endfunction()

add_subdirectory(src)
if(PEAKWAIT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PEAKWAIT_FUZZ)
  add_executable(peakwait_fuzzer tests/fuzz/main.cpp)
  target_include_directories(peakwait_fuzzer PRIVATE tests)
  target_link_libraries(peakwait_fuzzer PRIVATE peakwait -fsanitize=fuzzer,address,undefined)
endif()
