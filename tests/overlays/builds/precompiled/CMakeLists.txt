# Precompiled headers, also where only one of the two targets that share one has the line.
cmake_minimum_required(VERSION 3.16)
project(precompiled CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

include_directories("${VENDOR}/clean")
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-H>)  # It names the precompiled header that it uses.
foreach(provider with_line without_line)
  add_printer(${provider} writes.cpp)
  target_precompile_headers(${provider} PRIVATE <rapidjson/document.h> <rapidjson/prettywriter.h>)
  add_printer(reuses_${provider} writes.cpp)
  target_precompile_headers(reuses_${provider} REUSE_FROM ${provider})
endforeach()
jsonpress_overlay(with_line rapidjson)
jsonpress_overlay(reuses_without_line rapidjson)
