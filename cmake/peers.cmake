# The libraries that the tests, examples and benchmarks use. The library itself needs none.

find_package(Threads QUIET)
if(NOT TARGET simdjson::simdjson)
  find_package(simdjson CONFIG QUIET)
endif()

# RapidJSON's own CMake package defines no target.
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h)
if(RAPIDJSON_INCLUDE_DIR)
  # The document.h of 1.1.0 assigns to a constant, in a function that nothing calls. Recent compilers
  # refuse that, so the project's own programs get a copy without it.
  file(READ "${RAPIDJSON_INCLUDE_DIR}/rapidjson/document.h" document)
  set(assignment "{ s = rhs.s; length = rhs.length; }")
  string(FIND "${document}" "${assignment}" found_at)
  if(NOT found_at EQUAL -1)
    set(mended "${PROJECT_BINARY_DIR}/mended")
    file(COPY "${RAPIDJSON_INCLUDE_DIR}/rapidjson/" DESTINATION "${mended}/rapidjson"
         PATTERN document.h EXCLUDE)
    string(REPLACE "${assignment}" ";" document "${document}")
    file(WRITE "${mended}/document.h.new" "${document}")
    configure_file("${mended}/document.h.new" "${mended}/rapidjson/document.h" COPYONLY)
    set(RAPIDJSON_INCLUDE_DIR "${mended}")
  endif()
  add_library(peer_rapidjson INTERFACE IMPORTED)
  target_include_directories(peer_rapidjson INTERFACE "${RAPIDJSON_INCLUDE_DIR}")
endif()

if(UNIX AND NOT CMAKE_CROSSCOMPILING)
  find_path(ZLIB_INCLUDE_DIR zlib.h)
  find_path(ZSTD_INCLUDE_DIR zstd.h)
  if(ZLIB_INCLUDE_DIR AND ZSTD_INCLUDE_DIR)
    set(has_compressors ON)
  endif()
endif()

add_library(jsonpress_test_support INTERFACE)
target_include_directories(jsonpress_test_support INTERFACE "${PROJECT_SOURCE_DIR}/tests")
target_compile_definitions(jsonpress_test_support INTERFACE
  JSONPRESS_DEFAULT_TEST_DATA="${PROJECT_SOURCE_DIR}/../shared")
