find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(readers REQUIRED libarchive zlib pugixml libutf8proc uchardet)

if(PEAKWAIT_INSTRUMENT)
  add_compile_options(--coverage)
endif()

add_library(peakwait STATIC)
add_library(peakwait::peakwait ALIAS peakwait)
peakwait_add_folders(peakwait exact allocation optimal auction audit claims io oracle)
set_target_properties(peakwait PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(peakwait PRIVATE -fno-semantic-interposition)
target_compile_features(peakwait PUBLIC cxx_std_20)
target_include_directories(peakwait PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_include_directories(peakwait SYSTEM PRIVATE ${readers_INCLUDE_DIRS})
target_link_libraries(peakwait PUBLIC nlohmann_json::nlohmann_json
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads ${readers_LIBRARIES} gmp csv Clp CoinUtils)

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

# A project that only fetches the library needs neither the command nor its packaging.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

find_package(CLI11 REQUIRED)
add_library(peakwait_commands STATIC)
peakwait_add_folders(peakwait_commands cli)
target_compile_definitions(peakwait_commands PRIVATE PEAKWAIT_VERSION="${PROJECT_VERSION}")
target_link_libraries(peakwait_commands PUBLIC peakwait PRIVATE CLI11::CLI11 fmt::fmt)

add_executable(peakwait_program cli/main.cpp)
set_target_properties(peakwait_program PROPERTIES OUTPUT_NAME peakwait)
target_link_libraries(peakwait_program PRIVATE peakwait_commands)

include(packaging.cmake)
