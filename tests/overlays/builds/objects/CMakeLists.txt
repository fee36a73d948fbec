# Object libraries, and several copies of the bridge in one link.
cmake_minimum_required(VERSION 3.16)
project(objects C CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

add_library(objects OBJECT "${sources}/writes.cpp")
target_include_directories(objects PRIVATE "${VENDOR}/clean")
jsonpress_overlay(objects rapidjson)

add_executable(by_expression "${sources}/main.cpp" $<TARGET_OBJECTS:objects>)
add_executable(by_link "${sources}/main.cpp")
target_link_libraries(by_link PRIVATE objects)

add_library(first STATIC $<TARGET_OBJECTS:objects>)
add_library(second STATIC "${sources}/main.cpp")
target_include_directories(second PRIVATE "${VENDOR}/clean")
target_compile_options(second PRIVATE -include rapidjson/writer.h)
jsonpress_overlay(second rapidjson)
add_executable(whole_archives "${sources}/plain.c")
target_link_libraries(whole_archives PRIVATE -Wl,--whole-archive first second -Wl,--no-whole-archive
                      jsonpress::jsonpress)
