find_package(benchmark CONFIG REQUIRED)
find_package(Boost 1.78 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(absl CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(jsoncpp CONFIG REQUIRED)
find_path(YYJSON_INCLUDE_DIR yyjson.h)
find_library(YYJSON_LIBRARY yyjson)

include_directories(.)

jsonpress_program(jsonpress_bench
  SOURCES main.cpp harness.cpp rival.cpp data/inputs.cpp data/model_data.cpp data/table_rows.cpp
          suites/cliffs.cpp suites/columns.cpp suites/documents.cpp suites/features.cpp
          suites/messages.cpp suites/numbers.cpp suites/orders.cpp suites/other_trees.cpp
          suites/overlays.cpp suites/records.cpp suites/rules.cpp suites/strings.cpp
  LIBRARIES benchmark::benchmark simdjson::simdjson peer_rapidjson nlohmann_json::nlohmann_json
            Boost::headers JsonCpp::JsonCpp jsonpress_test_support)
target_compile_definitions(jsonpress_bench PRIVATE
  JSONPRESS_BENCH_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
# Before C++20, Boost.Describe's macro for a struct without bases is an extension.
set_source_files_properties(suites/features.cpp PROPERTIES COMPILE_OPTIONS -std=c++2a)
if(is_x86_64)
  target_sources(jsonpress_bench PRIVATE suites/ifma_loop.cpp)
  target_include_directories(jsonpress_bench PRIVATE "${PROJECT_SOURCE_DIR}/src")
endif()

jsonpress_program(export_bench SOURCES export.cpp data/inputs.cpp data/table_rows.cpp
                  LIBRARIES simdjson::simdjson jsonpress_test_support)

# The peers run at their best.
function(add_peer name)
  add_library(${name} OBJECT ${ARGN})
  target_compile_features(${name} PRIVATE cxx_std_17)
  target_compile_options(${name} PRIVATE -O3 -march=native)
  target_compile_definitions(${name} PRIVATE NDEBUG)
  target_link_libraries(${name} PRIVATE peer_rapidjson jsonpress_test_support)
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/include")  # For the models
  target_link_libraries(jsonpress_bench PRIVATE ${name})
  jsonpress_own_target(${name})
endfunction()

# This is compiled as a user's program would be.
function(add_overlaid name library)
  add_library(${name} OBJECT ${ARGN})
  target_compile_features(${name} PRIVATE cxx_std_17)
  target_link_libraries(${name} PRIVATE jsonpress::${library} peer_rapidjson jsonpress_test_support)
  target_link_libraries(jsonpress_bench PRIVATE ${name})
  jsonpress_own_target(${name})
endfunction()

# Each build of a library has a namespace of its own.
add_peer(rapidjson_plain peers/rapidjson.cpp peers/forms.cpp)
add_peer(rapidjson_sse42 peers/rapidjson.cpp peers/forms.cpp)
add_overlaid(rapidjson_overlay rapidjson peers/rapidjson.cpp peers/forms.cpp)
foreach(build plain sse42 overlay)
  string(REPLACE rapidjson-overlay overlay shown_as rapidjson-${build})
  target_compile_definitions(rapidjson_${build} PRIVATE
    RAPIDJSON_NAMESPACE=rapidjson_${build}_code JSONPRESS_BENCH_PEER="${shown_as}"
    JSONPRESS_BENCH_BUILD=rapidjson_${build} JSONPRESS_BENCH_FORMS=rapidjson_${build}_forms)
endforeach()
if(is_x86_64)
  target_compile_definitions(rapidjson_sse42 PRIVATE RAPIDJSON_SSE42)
endif()

add_peer(nlohmann_plain peers/nlohmann.cpp)
add_overlaid(nlohmann_overlay nlohmann peers/nlohmann.cpp)
foreach(build plain overlay)
  target_compile_definitions(nlohmann_${build} PRIVATE
    nlohmann=nlohmann_${build}_code JSONPRESS_BENCH_FORMS=nlohmann_${build}_forms
    JSONPRESS_BENCH_ORDERS=nlohmann_${build}_orders)
  target_link_libraries(nlohmann_${build} PRIVATE nlohmann_json::nlohmann_json)
endforeach()

add_peer(peer_others peers/documents.cpp peers/numbers.cpp peers/other_trees.cpp)
target_link_libraries(peer_others PUBLIC simdjson::simdjson fmt::fmt absl::strings Boost::headers
                      JsonCpp::JsonCpp)
if(YYJSON_INCLUDE_DIR AND YYJSON_LIBRARY)
  target_compile_definitions(peer_others PUBLIC JSONPRESS_BENCH_YYJSON)
  target_include_directories(peer_others SYSTEM PRIVATE "${YYJSON_INCLUDE_DIR}")
  target_link_libraries(peer_others PUBLIC "${YYJSON_LIBRARY}")
  file(STRINGS "${YYJSON_INCLUDE_DIR}/yyjson.h" write_buf REGEX "yyjson_write_buf")
  if(write_buf)
    target_compile_definitions(peer_others PRIVATE JSONPRESS_BENCH_YYJSON_WRITE_BUF)
  endif()
endif()
