set(JSONPRESS_GTEST_SOURCE "" CACHE PATH "GoogleTest's sources, for a target that has no package")
if(JSONPRESS_GTEST_SOURCE)
  add_subdirectory("${JSONPRESS_GTEST_SOURCE}" googletest EXCLUDE_FROM_ALL)
  target_include_directories(gtest SYSTEM INTERFACE "${JSONPRESS_GTEST_SOURCE}/googletest/include")
elseif(NOT TARGET GTest::gtest)
  find_package(GTest QUIET)
endif()
if(NOT TARGET GTest::gtest)
  message(STATUS "jsonpress: no tests, since they need GoogleTest")
  return()
endif()

set(kernels portable)
if(is_x86_64)
  list(APPEND kernels avx2 avx512)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  list(APPEND kernels neon)
endif()

# Runs a program once on each kernel. One that the CPU lacks is reported as skipped.
function(test_on_each_kernel name label)
  foreach(kernel ${kernels})
    add_test(NAME ${name}.${kernel} COMMAND ${name})
    set_tests_properties(${name}.${kernel} PROPERTIES
      ENVIRONMENT JSONPRESS_KERNEL=${kernel} SKIP_RETURN_CODE 77 LABELS ${label})
  endforeach()
endfunction()

add_library(jsonpress_test_main OBJECT main.cpp)
target_link_libraries(jsonpress_test_main PUBLIC GTest::gtest Threads::Threads jsonpress_reference)
jsonpress_own_target(jsonpress_test_main)
# At any level of optimization, a suite has the compact walk unless it has the property SMALL_CODE.
target_compile_definitions(jsonpress_test_main PUBLIC
  JSONPRESS_HAS_COMPACT_WALK=$<NOT:$<BOOL:$<TARGET_PROPERTY:SMALL_CODE>>>
  JSONPRESS_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/inputs")

set(JSONPRESS_TEST_OPTIONS "" CACHE STRING "Compiler options for the tests alone, such as -O0")

# The unit cases keep the build's own level of optimization. These suites would take minutes to
# compile at that level, and run for a second at any.
function(add_suite name label)
  jsonpress_program(${name} SOURCES ${ARGN} LIBRARIES jsonpress_test_main)
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE $<IF:$<STREQUAL:${label},large>,-O1,-O0>)
  endif()
  target_compile_options(${name} PRIVATE ${JSONPRESS_TEST_OPTIONS})
  test_on_each_kernel(${name} ${label})
endfunction()

# Most of the time to compile or lint a test goes to the same few large headers.
set(type_cases
  types/descriptions_test.cpp types/formats_test.cpp types/layouts_test.cpp types/shapes_test.cpp
  types/standard_types_test.cpp types/tables_test.cpp types/types_test.cpp fuzz/types.cpp
  writer/failures_test.cpp writer/keys_test.cpp writer/serializers_test.cpp)
add_library(unit_cases OBJECT ${type_cases}
  numbers/batches_test.cpp numbers/floats_test.cpp numbers/integers_test.cpp
  numbers/prepass_test.cpp numbers/registers_test.cpp
  sinks/flushing_sinks_test.cpp sinks/memory_sinks_test.cpp sinks/shared_sinks_test.cpp
  writer/strings_test.cpp writer/writer_test.cpp
  $<IF:$<PLATFORM_ID:Windows>,sinks/windows_sinks_test.cpp,sinks/posix_sinks_test.cpp>)
jsonpress_own_target(unit_cases)
target_compile_options(unit_cases PRIVATE ${JSONPRESS_TEST_OPTIONS})
set_target_properties(unit_cases PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
target_link_libraries(unit_cases PUBLIC jsonpress_test_main)
target_include_directories(unit_cases PRIVATE "${PROJECT_SOURCE_DIR}/src")
if(NOT BUILD_SHARED_LIBS)  # It reaches into the library.
  target_sources(unit_cases PRIVATE numbers/dispatch_test.cpp)
endif()
if(TARGET peer_rapidjson)
  target_link_libraries(jsonpress_test_main PUBLIC peer_rapidjson)
endif()
if(TARGET simdjson::simdjson AND TARGET peer_rapidjson)
  set(has_peers ON)
  target_sources(unit_cases PRIVATE
    trees/compat_simdjson_test.cpp trees/ondemand_test.cpp trees/rapidjson_test.cpp
    trees/simdjson_test.cpp trees/streams_test.cpp trees/trees_test.cpp
    writer/canonical_test.cpp writer/properties_test.cpp
    fuzz/arrow.cpp fuzz/calls.cpp fuzz/raw_text.cpp fuzz/round_trip.cpp)
  if(NOT BUILD_SHARED_LIBS)
    target_sources(unit_cases PRIVATE fuzz/kernels.cpp)
  endif()
else()
  message(STATUS "jsonpress: leaving out the tests that need simdjson or RapidJSON")
endif()
jsonpress_program(unit_tests LIBRARIES unit_cases jsonpress_test_main)
test_on_each_kernel(unit_tests unit)

if(TARGET avx512_model)
  target_link_libraries(unit_cases PUBLIC avx512_model)
  jsonpress_program(model_tests
    SOURCES avx512_model/current_kernel.cpp avx512_model/intrinsics_test.cpp avx512_model/pages_test.cpp
    LIBRARIES unit_cases jsonpress_test_main)
  add_test(NAME unit_tests.avx512_model COMMAND model_tests)
  set_tests_properties(unit_tests.avx512_model PROPERTIES
    ENVIRONMENT JSONPRESS_KERNEL=avx512 SKIP_RETURN_CODE 77 LABELS unit)
endif()

set(api_cases types/rules_test.cpp writer/items_test.cpp writer/paths_test.cpp)
add_suite(api_tests unit ${api_cases} writer/checked_raw_test.cpp)
set_target_properties(api_tests PROPERTIES UNITY_BUILD ON)
if(has_peers)
  target_sources(api_tests PRIVATE trees/parsed_paths_test.cpp)
endif()

# The same types, by the compiled walk alone.
add_suite(small_code_tests unit ${type_cases} ${api_cases})
set_target_properties(small_code_tests PROPERTIES SMALL_CODE ON UNITY_BUILD ON)

add_suite(column_tests unit
  columns/arrow_test.cpp columns/arrow_faults_test.cpp columns/columns_test.cpp)
set_target_properties(column_tests PROPERTIES UNITY_BUILD ON)

add_suite(parallel_tests unit parallel/parallel_test.cpp)
if(has_compressors)
  target_sources(parallel_tests PRIVATE sinks/compressing_sinks_test.cpp)
  target_link_libraries(parallel_tests PRIVATE jsonpress::gzip jsonpress::zstd)
  set_target_properties(parallel_tests PROPERTIES UNITY_BUILD ON)
else()
  message(STATUS "jsonpress: leaving out the tests that need zlib and libzstd")
endif()

# For the scripts that hand it the tables of pyarrow, Polars and DuckDB.
if(has_compressors)
  add_library(arrow_bridge MODULE EXCLUDE_FROM_ALL columns/pyarrow/bridge.cpp)
  target_link_libraries(arrow_bridge PRIVATE jsonpress::zstd)
  jsonpress_own_target(arrow_bridge)
endif()

find_package(Boost 1.78 CONFIG QUIET)
find_package(fmt CONFIG QUIET)
if(TARGET Boost::headers AND TARGET fmt::fmt AND NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
  add_suite(adapter_tests unit types/adapters_test.cpp)
  target_link_libraries(adapter_tests PRIVATE Boost::headers fmt::fmt)
  if(cxx_std_20 IN_LIST CMAKE_CXX_COMPILE_FEATURES)
    target_compile_features(adapter_tests PRIVATE cxx_std_20)
  endif()
else()
  message(STATUS "jsonpress: leaving out the tests that need Boost.Describe and {fmt}")
endif()

find_package(Eigen3 CONFIG QUIET)
if(TARGET Eigen3::Eigen)
  add_suite(eigen_tests unit types/eigen_test.cpp)
  target_link_libraries(eigen_tests PRIVATE Eigen3::Eigen)
endif()

if(cxx_std_20 IN_LIST CMAKE_CXX_COMPILE_FEATURES AND NOT MSVC)
  add_suite(cxx20_tests unit types/cxx20_test.cpp)
  target_compile_features(cxx20_tests PRIVATE cxx_std_20)
  # The compiled walk again, as it reads the types of any standard library but libstdc++.
  add_suite(any_library_tests unit types/cxx20_test.cpp types/layouts_test.cpp fuzz/types.cpp)
  set_target_properties(any_library_tests PROPERTIES SMALL_CODE ON UNITY_BUILD ON)
  target_compile_features(any_library_tests PRIVATE cxx_std_20)
  target_compile_definitions(any_library_tests PRIVATE JSONPRESS_WITHOUT_STD_LAYOUTS)
endif()

find_package(nlohmann_json CONFIG QUIET)
if(TARGET nlohmann_json::nlohmann_json AND NOT MSVC AND NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
  add_suite(nlohmann_tests unit trees/nlohmann_test.cpp)
  target_link_libraries(nlohmann_tests PRIVATE jsonpress::nlohmann nlohmann_json::nlohmann_json)
  add_suite(nlohmann_types_tests unit types/nlohmann_types_test.cpp fuzz/nlohmann_types.cpp)
  target_link_libraries(nlohmann_types_tests PRIVATE nlohmann_json::nlohmann_json)
  if(cxx_std_20 IN_LIST CMAKE_CXX_COMPILE_FEATURES)  # To compete with reflection
    target_compile_features(nlohmann_types_tests PRIVATE cxx_std_20)
  endif()
endif()

find_package(jsoncpp CONFIG QUIET)
if(TARGET JsonCpp::JsonCpp AND TARGET adapter_tests AND has_peers)
  add_suite(other_tree_tests unit trees/other_trees_test.cpp)
  target_link_libraries(other_tree_tests PRIVATE Boost::headers JsonCpp::JsonCpp)
else()
  message(STATUS "jsonpress: leaving out the tests that need Boost.JSON and JsonCpp")
endif()

# Each of these configures a library for its whole program.
if(TARGET peer_rapidjson AND NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
  add_suite(differential_tests unit overlays/compat_differential_test.cpp)
endif()
if(TARGET peer_rapidjson AND NOT MSVC)
  add_suite(overlay_tests unit overlays/overlay_test.cpp)
  target_link_libraries(overlay_tests PRIVATE jsonpress::rapidjson)
endif()
if(has_peers)
  add_suite(public_api_tests unit trees/simdjson_test.cpp)
  target_compile_definitions(public_api_tests PRIVATE JSONPRESS_SIMDJSON_PUBLIC_API)
  if(NOT BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux"
     AND NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
    add_suite(allocation_tests unit writer/allocation_test.cpp)
    target_link_options(allocation_tests PRIVATE -Wl,--wrap=malloc,--wrap=realloc)
  endif()
  add_suite(large_tests large writer/large_test.cpp)
  if(TARGET nlohmann_tests AND TARGET overlay_tests)
    jsonpress_program(stack_tests SOURCES writer/stack_test.cpp
      LIBRARIES jsonpress::rapidjson jsonpress::nlohmann jsonpress_test_main nlohmann_json::nlohmann_json)
    test_on_each_kernel(stack_tests unit)
  endif()
endif()

jsonpress_program(first_call SOURCES numbers/first_call.cpp LIBRARIES Threads::Threads)
add_test(NAME first_call COMMAND first_call)
set_tests_properties(first_call PROPERTIES LABELS unit)

if(TARGET peer_rapidjson)
  jsonpress_program(verify SOURCES numbers/verify.cpp
                    LIBRARIES jsonpress_reference peer_rapidjson Threads::Threads)
endif()

# The scripts that run the compiler need what leads it to the system's headers and to the peers.
set(script_flags "${CMAKE_CXX_FLAGS}")
if(mended)
  string(APPEND script_flags " -isystem ${mended}")
endif()

function(add_script_test name script)
  add_test(NAME ${name} COMMAND "${PROJECT_SOURCE_DIR}/tests/scripts/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS scripts ENVIRONMENT "CXXFLAGS=${script_flags}")
endfunction()

add_script_test(unsupported_types unsupported_types.sh "${CMAKE_CXX_COMPILER}"
                "${PROJECT_SOURCE_DIR}/include")
if(has_peers)
  add_script_test(headers headers.sh "${CMAKE_CXX_COMPILER}" "${PROJECT_SOURCE_DIR}/include")
endif()
if(TARGET overlay_tests AND TARGET nlohmann_tests AND NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(overlays/programs)
  add_script_test(overlay.protected_members protected_members.sh "${CMAKE_CXX_COMPILER}"
                  "${PROJECT_SOURCE_DIR}/include" "${RAPIDJSON_INCLUDE_DIR}")
endif()
if(TARGET overlay_tests AND TARGET nlohmann_tests AND NOT BUILD_SHARED_LIBS
   AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
  add_script_test(linking linking.sh "${CMAKE_CXX_COMPILER}" "${PROJECT_SOURCE_DIR}" $<TARGET_FILE:jsonpress>
                  "${RAPIDJSON_INCLUDE_DIR}")
endif()
add_script_test(docs_code docs_code.py)
add_script_test(layers layers.py)
if(JSONPRESS_INSTALL AND has_compressors AND TARGET overlay_tests AND TARGET nlohmann_tests)
  get_target_property(nlohmann_folders nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
  list(GET nlohmann_folders 0 nlohmann_folder)
  add_script_test(package package.sh "${CMAKE_CXX_COMPILER}" "${PROJECT_SOURCE_DIR}"
                  "${PROJECT_BINARY_DIR}")
  if(prelinked)
    add_script_test(overlay.builds overlay_builds.py "${CMAKE_CXX_COMPILER}" "${PROJECT_BINARY_DIR}"
                    "${RAPIDJSON_INCLUDE_DIR}" "${nlohmann_folder}")
  endif()
endif()
if(TARGET otlp AND NOT CMAKE_CROSSCOMPILING)
  add_script_test(example.otlp_trace otlp_trace.py $<TARGET_FILE:otlp>)
  set_tests_properties(example.otlp_trace PROPERTIES SKIP_RETURN_CODE 77)
endif()
if(TARGET reference AND NOT CMAKE_CROSSCOMPILING)
  add_script_test(example.reference example_output.py "${PROJECT_SOURCE_DIR}/examples/reference.cpp"
                  $<TARGET_FILE:reference>)
endif()
if(TARGET rewrite)
  add_script_test(example.rewrite example.sh $<TARGET_FILE:rewrite>)
endif()
