# It knows nothing of jsonpress.
cmake_minimum_required(VERSION 3.16)
project(user CXX)
include(../../common.cmake)

find_package(sample REQUIRED)
add_executable(user "${sources}/main.cpp")
target_link_libraries(user PRIVATE sample)
