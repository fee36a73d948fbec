# Builds an example, and tests that its output matches a regular expression.
function(add_example name output)
  jsonpress_program(${name} SOURCES ${name}.cpp LIBRARIES ${ARGN})
  add_test(NAME example.${name} COMMAND ${name})
  set_tests_properties(example.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${output}" LABELS unit)
endfunction()

add_example(first_program "^{\"name\":\"Bergen\",\"rain\":.9.5,12.25.}")
add_example(minimal "^{\"id\":42,\"tags\":.\"a\",null.,\"samples\":.3,-14,159.}")
add_example(structs "\"id\":2,\"access\":\"read-only\"}.},3.5.\n{\"access\":\"admin\"")
add_example(logger "\"GET\",\"ms\":1.23}\n{\"request\":3")
add_example(orders_api "\"id\":\"9007199254740993\".*\"next\":null}\n{\"status\":500,.*\"/orders/1/price\"}")
if(NOT WIN32)
  find_package(Threads REQUIRED)
  add_example(paged_pipe "^200000 readings arrived. at most 2[0-9] KiB" Threads::Threads)
  add_example(small_stack "^{\"id\":0,\"replies\":.{\"id\":0,\"replies\":..}.}\n.*max_depth" Threads::Threads)
  jsonpress_program(reference SOURCES reference.cpp LIBRARIES Threads::Threads)
endif()
add_example(columns "\"price\":null,\"shop\":\"Troms[^\"]*\"}\n.\"1970-01-01\",\"2026-03-01\"")
add_example(geojson "Point\",\"coordinates\":.18.956012,69.649209.*\"place\":\"city\".*19.283333,69.65.*:0.3333333333333333}")
add_example(otlp "\"traceId\":\"5b8efff798038103d269b633813fc60c\"")
add_example(own_sinks "^.1,2,3. has 2 commas")

if(TARGET peer_rapidjson AND NOT MSVC)
  add_example(overlay "^.1,2.5.\n" jsonpress::rapidjson peer_rapidjson)
endif()

if(has_compressors AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  jsonpress_program(compressed_export SOURCES compressed_export.cpp LIBRARIES jsonpress::zstd)
  add_test(NAME example.compressed_export COMMAND sh -c "\"$0\" | zstd -d | uniq -c" $<TARGET_FILE:compressed_export>)
  set_tests_properties(example.compressed_export PROPERTIES
    PASS_REGULAR_EXPRESSION "^ *1000000 {\"sensor\":7,\"value\":21.5}\n$" LABELS unit)

  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
  endif()
  if(TARGET PkgConfig::httplib AND NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
    add_example(http_reply "^/one: 200, 20 bytes\n/bad: 500, .*/all: 200, 2100001 bytes\n/torn: broken off\n/gzip: 200, 2100000 "
                jsonpress::gzip PkgConfig::httplib Threads::Threads)
  endif()
endif()

# parquet_export.cpp needs Arrow C++, which Debian lacks. `.ci/run pyarrow` builds and tests it.

find_package(spdlog CONFIG QUIET)
if(TARGET spdlog::spdlog AND NOT CMAKE_CROSSCOMPILING)
  add_example(spdlog_json "port 8080\",\"service\":\"shop\",\"pid\":4242}\n.*caf[^.]+.txt\",.*4242,\"status\":404,\"ms\":1.5}"
              spdlog::spdlog)
endif()

find_package(nlohmann_json 3.9.1 CONFIG QUIET)
if(TARGET nlohmann_json::nlohmann_json)
  add_example(nlohmann_models "^.{\"customer\":\"Kim\",\"id\":7,.*\n.{\"id\":7,\"state\":\"paid\""
              nlohmann_json::nlohmann_json)
endif()

if(TARGET simdjson::simdjson)
  jsonpress_program(rewrite
    SOURCES rewrite/main.cpp rewrite/decode.cpp rewrite/diagnose.cpp rewrite/files.cpp
    LIBRARIES simdjson::simdjson)
  if(TARGET peer_rapidjson AND NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
    add_example(drop_in "^{\"pi\":3.14}\n.1e.15.\n.1000000000000000.0." simdjson::simdjson
                peer_rapidjson)
  endif()
endif()
