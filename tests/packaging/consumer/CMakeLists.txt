cmake_minimum_required(VERSION 3.16)
project(consumer CXX)

if(JSONPRESS_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(jsonpress GIT_REPOSITORY "${JSONPRESS_GIT_URL}" GIT_TAG snapshot)
  FetchContent_MakeAvailable(jsonpress)
else()
  find_package(jsonpress 1.0 REQUIRED)
endif()

get_target_property(imposed jsonpress::jsonpress INTERFACE_COMPILE_OPTIONS)
if(imposed)
  message(FATAL_ERROR "jsonpress imposes flags: ${imposed}")
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE jsonpress::jsonpress)
target_compile_options(consumer PRIVATE -fno-exceptions -fno-rtti -Wall -Wextra -Wconversion -Werror)

add_executable(packed packed.cpp)
target_link_libraries(packed PRIVATE jsonpress::gzip jsonpress::zstd)

add_executable(one_line overlay.cpp)
set_target_properties(one_line PROPERTIES CXX_STANDARD 11)
jsonpress_overlay(one_line rapidjson)

add_executable(overlay overlay.cpp)
set_target_properties(overlay PROPERTIES CXX_STANDARD 11)
target_link_libraries(overlay PRIVATE jsonpress::rapidjson)
target_compile_options(overlay PRIVATE -fno-exceptions -fno-rtti -Wall -Wextra -Wconversion -Werror)
