# The ways in which projects reach their copy of a library.
cmake_minimum_required(VERSION 3.16)
project(copies C CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

# Among a library's own folders, whatever comes after the call.
add_library(own_folders STATIC "${sources}/writes.cpp" "${sources}/plain.c")
jsonpress_overlay(own_folders rapidjson)
target_include_directories(own_folders BEFORE PUBLIC "$<BUILD_INTERFACE:${VENDOR}/clean>")
target_link_libraries(own_folders m)
add_executable(uses_own_folders "${sources}/main.cpp")
target_link_libraries(uses_own_folders own_folders)

# By bare names, through the folder of a linked target.
add_library(vendored INTERFACE)
target_include_directories(vendored SYSTEM INTERFACE "${VENDOR}/clean/rapidjson")
add_printer(bare_names writes.cpp)
target_compile_definitions(bare_names PRIVATE BY_BARE_NAMES)
target_link_libraries(bare_names PRIVATE vendored)
jsonpress_overlay(bare_names rapidjson)

add_printer(own_writer own_writer.cpp "${VENDOR}/own" "${VENDOR}/clean/rapidjson")
jsonpress_overlay(own_writer rapidjson)

add_printer(old_version no_json.cpp "${VENDOR}/old")
jsonpress_overlay(old_version nlohmann EVEN_IF_PATCHED)

# The line also lets a target call the library itself.
add_printer(calls_api calls_api.cpp "${VENDOR}/clean")
target_compile_features(calls_api PRIVATE cxx_std_17)
jsonpress_overlay(calls_api rapidjson)
