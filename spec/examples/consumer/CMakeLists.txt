cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(PEAKWAIT_URL)
  include(FetchContent)
  FetchContent_Declare(peakwait GIT_REPOSITORY ${PEAKWAIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(peakwait)
else()
  find_package(peakwait 1.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE peakwait::peakwait)
