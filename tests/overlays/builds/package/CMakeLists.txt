# A static library with a package of its own.
cmake_minimum_required(VERSION 3.16)
project(package CXX)
include(../common.cmake)

if(JSONPRESS_SOURCE)
  add_subdirectory("${JSONPRESS_SOURCE}" jsonpress)
else()
  find_package(jsonpress REQUIRED)
endif()

add_library(sample STATIC "${sources}/writes.cpp")
target_include_directories(sample PRIVATE "${VENDOR}/clean")
jsonpress_overlay(sample rapidjson)

install(TARGETS sample EXPORT sample)
install(EXPORT sample FILE sample-config.cmake DESTINATION lib/cmake/sample)
export(EXPORT sample FILE sample-config.cmake)
