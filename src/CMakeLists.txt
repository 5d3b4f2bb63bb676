include(dependencies.cmake)
find_package(Boost 1.74 REQUIRED)
peakwait_find_core_dependencies()

if(PEAKWAIT_INSTRUMENT)
  add_compile_options(--coverage)
endif()

function(peakwait_add_library target)
  add_library(${target} STATIC)
  list(TRANSFORM ARGN PREPEND peakwait/ OUTPUT_VARIABLE folders)
  peakwait_add_folders(${target} ${folders})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads PkgConfig::peakwait_gmp)
endfunction()

peakwait_add_library(peakwait_core exact paper engine support fast examples beyond)
set_target_properties(peakwait_core PROPERTIES OUTPUT_NAME peakwait-core EXPORT_NAME core)
add_library(peakwait::core ALIAS peakwait_core)

peakwait_find_other_dependencies()
if(peakwait_lacks AND PROJECT_IS_TOP_LEVEL)
  message(FATAL_ERROR "These libraries were not found: ${peakwait_lacks}")
elseif(peakwait_lacks)
  message(STATUS "peakwait: only peakwait::core is available, since these were not found: ${peakwait_lacks}")
  return()
endif()

# It holds the core's objects too, so that libpeakwait.a is whole.
peakwait_add_library(peakwait text optimal program prove audit general claims bidfile oracle report)
add_library(peakwait::peakwait ALIAS peakwait)
target_sources(peakwait PRIVATE $<TARGET_OBJECTS:peakwait_core>)
target_link_libraries(peakwait PUBLIC nlohmann_json::nlohmann_json PRIVATE ${peakwait_links})

# Compiles a file of the project in, as the text that `peakwait::NAME()` returns.
function(embed name file)
  file(READ ${file} text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(CONFIGURE OUTPUT ${name}.cpp @ONLY CONTENT [[
#include <string_view>
namespace peakwait { std::string_view @name@() { return R"text(@text@)text"; } }
]])
  target_sources(peakwait PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
endfunction()
embed(claims_page ../spec/claims.md)
embed(vectors_schema ../spec/vectors/schema.json)

# A project that fetches the libraries builds only what it links, and needs neither the command nor packaging.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(peakwait PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

find_package(CLI11 REQUIRED)
add_library(peakwait_commands STATIC)
peakwait_add_folders(peakwait_commands cli)
target_compile_definitions(peakwait_commands PRIVATE PEAKWAIT_VERSION="${PROJECT_VERSION}")
target_link_libraries(peakwait_commands PUBLIC peakwait PRIVATE CLI11::CLI11 fmt::fmt)

add_executable(peakwait_program cli/main.cpp)
set_target_properties(peakwait_program PROPERTIES OUTPUT_NAME peakwait)
target_link_libraries(peakwait_program PRIVATE peakwait_commands PkgConfig::peakwait_gmp)

include(packaging.cmake)
