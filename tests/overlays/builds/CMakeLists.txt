# The ways in which real projects reach RapidJSON and nlohmann/json. The script that builds this
# makes the copies in VENDOR.
cmake_minimum_required(VERSION 3.16)
project(overlay_builds C CXX)
set(CMAKE_CXX_STANDARD 11)
# The C compiler may be older than that for C++, whose programs must not find its libstdc++.
set(CMAKE_C_IMPLICIT_LINK_DIRECTORIES "")
add_compile_options(-Wall -Wextra)
find_package(jsonpress REQUIRED)

# add_reader(name MACRO HEADER FOLDER...): it prints whether MACRO is defined after HEADER.
function(add_reader name macro header)
  add_executable(${name} reader.cpp)
  target_compile_definitions(${name} PRIVATE MACRO=${macro} "HEADER=\"${header}\"")
  target_include_directories(${name} PRIVATE ${ARGN})
endfunction()

# A library with the copy among its own folders, whatever comes after the call.
add_library(own_folders STATIC writes.cpp plain.c)
jsonpress_overlay(own_folders rapidjson)
target_include_directories(own_folders BEFORE PUBLIC "$<BUILD_INTERFACE:${VENDOR}/clean>")
target_link_libraries(own_folders m)
target_compile_options(own_folders PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Werror=invalid-pch>)
target_precompile_headers(own_folders PRIVATE $<$<COMPILE_LANGUAGE:CXX>:<rapidjson/writer.h$<ANGLE-R>>)
add_executable(uses_own_folders main.cpp)
target_link_libraries(uses_own_folders own_folders)

# Bare names, through the folder of a linked target.
add_library(vendored INTERFACE)
target_include_directories(vendored SYSTEM INTERFACE "${VENDOR}/clean/rapidjson")
add_executable(bare_names main.cpp writes.cpp)
target_compile_definitions(bare_names PRIVATE BY_BARE_NAMES)
target_link_libraries(bare_names PRIVATE vendored)
jsonpress_overlay(bare_names rapidjson)

add_reader(unrelated_header PROJECTS_OWN_WRITER writer.h "${VENDOR}/own" "${VENDOR}/clean/rapidjson")
add_reader(patched JSONPRESS_RAPIDJSON_OVERLAY rapidjson/writer.h "${VENDOR}/patched")
add_reader(other_path JSONPRESS_RAPIDJSON_OVERLAY clean/rapidjson/writer.h "${VENDOR}")
foreach(target unrelated_header patched other_path)
  jsonpress_overlay(${target} rapidjson)
endforeach()
add_reader(patched_anyway JSONPRESS_RAPIDJSON_OVERLAY rapidjson/writer.h "${VENDOR}/patched")
jsonpress_overlay(patched_anyway rapidjson EVEN_IF_PATCHED)

add_reader(nlohmann_bare JSONPRESS_NLOHMANN_OVERLAY json.hpp "${VENDOR}/clean" "${VENDOR}/clean/nlohmann")
add_reader(nlohmann_patched JSONPRESS_NLOHMANN_OVERLAY nlohmann/json.hpp "${VENDOR}/patched")
add_reader(nlohmann_other_path JSONPRESS_NLOHMANN_OVERLAY clean/nlohmann/json.hpp "${VENDOR}"
           "${VENDOR}/clean")
foreach(target nlohmann_bare nlohmann_patched nlohmann_other_path)
  jsonpress_overlay(${target} nlohmann)
endforeach()
