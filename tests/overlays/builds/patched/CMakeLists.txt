# A patch to the code that writes is never lost, unless the project says that it may be.
cmake_minimum_required(VERSION 3.16)
project(patched CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

add_printer(options_later writes.cpp "${VENDOR}/patched")
jsonpress_overlay(options_later rapidjson)
set_target_properties(options_later PROPERTIES COMPILE_OPTIONS -Wall)

add_printer(anyway writes.cpp "${VENDOR}/patched")
jsonpress_overlay(anyway rapidjson EVEN_IF_PATCHED)

add_printer(nlohmann dumps.cpp "${VENDOR}/patched")
jsonpress_overlay(nlohmann nlohmann)
