find_package(fmt REQUIRED)

# paper/ as it stands, compiled against the traced number.
add_executable(peakwait_source_proof main.cpp ${PROJECT_SOURCE_DIR}/src/peakwait/exact/chance.cpp)
file(GLOB paper CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/peakwait/paper/*.cpp)
target_sources(peakwait_source_proof PRIVATE ${paper})
set_target_properties(peakwait_source_proof PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(peakwait_source_proof PRIVATE -O1 -include ${CMAKE_CURRENT_SOURCE_DIR}/traced.hpp)
target_link_libraries(peakwait_source_proof PRIVATE peakwait fmt::fmt Boost::headers)
