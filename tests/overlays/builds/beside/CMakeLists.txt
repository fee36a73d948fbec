# A json.hpp that lies beside the source, before and after the warning's advice is taken.
cmake_minimum_required(VERSION 3.16)
project(beside CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

file(COPY "${sources}/dumps.cpp" "${VENDOR}/clean/nlohmann/" DESTINATION src)
foreach(name beside advised)
  add_executable(${name} "${sources}/main.cpp" "${CMAKE_BINARY_DIR}/src/dumps.cpp")
  target_include_directories(${name} PRIVATE "${VENDOR}/clean")  # For the headers of a split copy
  jsonpress_overlay(${name} nlohmann)
endforeach()
target_compile_definitions(beside PRIVATE JSON_HEADER="json.hpp")
target_compile_definitions(advised PRIVATE JSON_HEADER=<json.hpp>)
target_include_directories(advised PRIVATE "${CMAKE_BINARY_DIR}/src")
