# One folder finds the package, and another uses the line.
cmake_minimum_required(VERSION 3.16)
project(sibling CXX)
include(../common.cmake)

add_subdirectory(finds)
add_subdirectory(uses)
