# A project that knows nothing of jsonpress, for overlay-all.cmake.
cmake_minimum_required(VERSION 3.16)
project(whole C CXX)
include(../common.cmake)

add_library(writes STATIC "${sources}/writes.cpp")
target_include_directories(writes PRIVATE "${VENDOR}/clean")
add_executable(uses_writes "${sources}/main.cpp")
target_link_libraries(uses_writes PRIVATE writes)

add_printer(dumps dumps.cpp "${VENDOR}/clean")
add_printer(patched writes.cpp "${VENDOR}/patched")
add_printer(declines writes.cpp "${VENDOR}/clean")
target_compile_definitions(declines PRIVATE JSONPRESS_RAPIDJSON_ORIGINAL)

add_library(unrelated STATIC "${sources}/no_json.cpp" "${sources}/plain.c")
target_include_directories(unrelated PRIVATE "${VENDOR}/clean")

add_printer(on_request writes.cpp "${VENDOR}/clean")
set_target_properties(on_request PROPERTIES EXCLUDE_FROM_ALL ON)
