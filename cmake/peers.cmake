# The libraries that the tests, examples and benchmarks use. The library itself needs none.

find_package(Threads QUIET)
if(NOT TARGET simdjson::simdjson)
  find_package(simdjson CONFIG QUIET)
endif()

# RapidJSON's own CMake package defines no target.
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h)
if(RAPIDJSON_INCLUDE_DIR)
  add_library(peer_rapidjson INTERFACE IMPORTED)
  target_include_directories(peer_rapidjson INTERFACE "${RAPIDJSON_INCLUDE_DIR}")
endif()

add_library(jsonpress_test_support INTERFACE)
target_include_directories(jsonpress_test_support INTERFACE "${PROJECT_SOURCE_DIR}/tests")
target_compile_definitions(jsonpress_test_support INTERFACE
  JSONPRESS_DEFAULT_TEST_DATA="${PROJECT_SOURCE_DIR}/../shared")
