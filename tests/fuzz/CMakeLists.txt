# The whole build must have -fsanitize=fuzzer-no-link; `./dev fuzz` sees to that.
foreach(property calls kernels round_trip)
  jsonpress_program(fuzz_${property} SOURCES fuzzer.cpp ${property}.cpp LIBRARIES jsonpress_model)
  target_include_directories(fuzz_${property} PRIVATE "${PROJECT_SOURCE_DIR}/src")
  target_compile_definitions(fuzz_${property} PRIVATE JSONPRESS_PROPERTY=${property})
  target_link_options(fuzz_${property} PRIVATE -fsanitize=fuzzer)
endforeach()
