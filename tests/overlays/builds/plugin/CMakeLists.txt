# A plug-in that unloads, and stays small under old policies and with no linker option.
cmake_minimum_required(VERSION 3.16)
project(plugin CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

set(CMAKE_CXX_VISIBILITY_PRESET hidden)
add_library(plugin SHARED "${sources}/writes.cpp")
target_include_directories(plugin PRIVATE "${VENDOR}/clean")
jsonpress_overlay(plugin rapidjson)

add_library(api_plugin MODULE "${sources}/calls_api.cpp")
target_link_libraries(api_plugin PRIVATE jsonpress::jsonpress)
set_target_properties(api_plugin PROPERTIES JSONPRESS_KEEP_SECTIONS ON)

add_executable(loads "${sources}/loads.cpp")
target_link_libraries(loads PRIVATE ${CMAKE_DL_LIBS})
