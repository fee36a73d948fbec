# The AVX-512 kernel's own sources, compiled against intrinsics in software.
find_path(SIMDE_INCLUDE_DIR simde/x86/avx512.h)
if(NOT SIMDE_INCLUDE_DIR OR NOT is_x86_64 OR BUILD_SHARED_LIBS OR MSVC OR WIN32
   OR NOT "avx512" IN_LIST JSONPRESS_KERNELS)
  message(STATUS "jsonpress: no model of AVX-512, since it needs SIMDe and a static x86-64 build of that kernel")
  return()
endif()

add_library(avx512_model STATIC "${PROJECT_SOURCE_DIR}/src/targets/avx512.cpp")
target_include_directories(avx512_model PRIVATE . PUBLIC .. "${PROJECT_SOURCE_DIR}/src")
target_include_directories(avx512_model SYSTEM PUBLIC "${SIMDE_INCLUDE_DIR}")
target_compile_definitions(avx512_model INTERFACE JSONPRESS_HAS_AVX512_MODEL)
target_compile_options(avx512_model PUBLIC -Wno-psabi PRIVATE -O1)
target_link_libraries(avx512_model PUBLIC jsonpress::jsonpress)
jsonpress_own_target(avx512_model)
