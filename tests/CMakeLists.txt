if(NOT TARGET GTest::gtest)
  find_package(GTest QUIET)
endif()
if(NOT TARGET GTest::gtest OR NOT TARGET simdjson::simdjson OR NOT TARGET jsonpress_rapidjson)
  message(STATUS "jsonpress: no tests, since they need GoogleTest, simdjson and RapidJSON")
  return()
endif()

set(kernels portable)
if(JSONPRESS_HAS_X86_KERNELS)
  list(APPEND kernels avx2 avx512)
elseif(JSONPRESS_HAS_NEON_KERNEL)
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
target_link_libraries(jsonpress_test_main PUBLIC GTest::gtest Threads::Threads jsonpress_model
                                                 jsonpress_rapidjson)
jsonpress_own_target(jsonpress_test_main)

function(add_suite name label)
  jsonpress_program(${name} SOURCES ${ARGN} LIBRARIES jsonpress_test_main)
  test_on_each_kernel(${name} ${label})
endfunction()

add_suite(unit_tests unit
  floats_test.cpp flushing_sinks_test.cpp integers_test.cpp memory_sinks_test.cpp prepass_test.cpp
  strings_test.cpp types_test.cpp writer_test.cpp compat_simdjson_test.cpp properties_test.cpp
  rapidjson_test.cpp simdjson_test.cpp fuzz/calls.cpp fuzz/round_trip.cpp)
# Most of the time to compile or lint a test goes to the same few large headers.
set_target_properties(unit_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
target_compile_definitions(unit_tests PRIVATE
  JSONPRESS_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/inputs")
if(NOT BUILD_SHARED_LIBS)  # These reach into the library.
  target_sources(unit_tests PRIVATE dispatch_test.cpp fuzz/kernels.cpp)
  target_include_directories(unit_tests PRIVATE "${PROJECT_SOURCE_DIR}/src")
endif()

# Each of these configures a library for its whole program.
add_suite(public_api_tests unit simdjson_test.cpp)
target_compile_definitions(public_api_tests PRIVATE JSONPRESS_SIMDJSON_PUBLIC_API)
if(NOT CMAKE_CXX_FLAGS MATCHES "-fno-exceptions")
  add_suite(differential_tests unit compat_differential_test.cpp)
  if(NOT BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_suite(allocation_tests unit allocation_test.cpp)
    target_link_options(allocation_tests PRIVATE -Wl,--wrap=malloc,--wrap=realloc)
  endif()
endif()

add_suite(large_tests large large_test.cpp)

jsonpress_program(first_call SOURCES first_call.cpp LIBRARIES Threads::Threads)
add_test(NAME first_call COMMAND first_call)
set_tests_properties(first_call PROPERTIES LABELS unit)

jsonpress_program(verify SOURCES verify.cpp LIBRARIES jsonpress_model Threads::Threads)

function(add_script_test name script)
  add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/scripts/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS scripts)
endfunction()

add_script_test(unsupported_types unsupported_types.sh "${CMAKE_CXX_COMPILER}"
                "${PROJECT_SOURCE_DIR}/include")
add_script_test(docs_code docs_code.py)
if(JSONPRESS_INSTALL)
  add_script_test(package package.sh "${CMAKE_CXX_COMPILER}" "${PROJECT_SOURCE_DIR}"
                  "${PROJECT_BINARY_DIR}")
endif()
if(TARGET rewrite)
  add_script_test(example.rewrite example.sh $<TARGET_FILE:rewrite>)
endif()
