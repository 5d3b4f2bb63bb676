find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

if(PEAKWAIT_INSTRUMENT)
  add_compile_options(--coverage)
endif()

# `verify` compares its verdicts with the manual's, so the manual's page is compiled in.
file(READ ../spec/claims.md CLAIMS_PAGE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../spec/claims.md)
configure_file(claims/claims_page.cpp.in claims_page.cpp @ONLY)

add_library(peakwait STATIC ${CMAKE_CURRENT_BINARY_DIR}/claims_page.cpp)
add_library(peakwait::peakwait ALIAS peakwait)
peakwait_add_folders(peakwait exact allocation auction audit claims io)
target_compile_features(peakwait PUBLIC cxx_std_20)
target_include_directories(peakwait PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(peakwait PUBLIC nlohmann_json::nlohmann_json
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads gmp csv)

add_library(peakwait_commands STATIC)
peakwait_add_folders(peakwait_commands cli)
target_compile_definitions(peakwait_commands PRIVATE PEAKWAIT_VERSION="${PROJECT_VERSION}")
target_link_libraries(peakwait_commands PUBLIC peakwait PRIVATE CLI11::CLI11 fmt::fmt)

add_executable(peakwait_program cli/main.cpp)
set_target_properties(peakwait_program PROPERTIES OUTPUT_NAME peakwait)
target_link_libraries(peakwait_program PRIVATE peakwait_commands)
