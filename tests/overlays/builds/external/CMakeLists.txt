# Copies that arrive during the build.
cmake_minimum_required(VERSION 3.16)
project(external CXX)
include(../common.cmake)
find_package(jsonpress REQUIRED)

include(ExternalProject)
foreach(copy clean patched)
  set(folder "${CMAKE_BINARY_DIR}/brought/${copy}")
  ExternalProject_Add(bring_${copy} SOURCE_DIR "${VENDOR}/${copy}" CONFIGURE_COMMAND ""
    BUILD_COMMAND "${CMAKE_COMMAND}" -E sleep 0.3
    INSTALL_COMMAND "${CMAKE_COMMAND}" -E copy_directory <SOURCE_DIR> "${folder}")
  add_library(${copy}_headers INTERFACE)
  target_include_directories(${copy}_headers INTERFACE "${folder}")
  add_dependencies(${copy}_headers bring_${copy})

  add_printer(from_${copy} writes.cpp)
  jsonpress_overlay(from_${copy} rapidjson)
  target_link_libraries(from_${copy} PRIVATE ${copy}_headers)
endforeach()

# This one comes by a step of the target itself, which is after the inspection.
set(folder "${CMAKE_BINARY_DIR}/brought/late")
add_custom_command(OUTPUT "${folder}/rapidjson/writer.h"
  COMMAND "${CMAKE_COMMAND}" -E copy_directory "${VENDOR}/patched" "${folder}")
add_printer(late writes.cpp "${folder}" "${VENDOR}/clean")
target_sources(late PRIVATE "${folder}/rapidjson/writer.h")
jsonpress_overlay(late rapidjson)
