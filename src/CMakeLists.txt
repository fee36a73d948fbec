include(CheckCXXCompilerFlag)
include(GNUInstallDirs)

# A kernel for another CPU compiles to nothing, so one build can serve several architectures.
add_library(jsonpress
  canonical/ecmascript.cpp
  canonical/key_sorter.cpp
  canonical/member_index.cpp
  canonical/sorted.cpp
  core/compressing_sink.cpp
  core/context.cpp
  core/general_calls.cpp
  core/indent.cpp
  core/json_writer.cpp
  core/nesting.cpp
  core/quick_calls.cpp
  core/serialized_keys.cpp
  core/strings.cpp
  core/to_json.cpp
  core/walk_steps.cpp
  decimal/reading.cpp
  decimal/rounding.cpp
  decimal/scales.cpp
  decimal/schubfach.cpp
  errors/error.cpp
  errors/error_path.cpp
  errors/failure_path.cpp
  errors/tracing.cpp
  kernels/current_kernel.cpp
  kernels/dispatch.cpp
  kernels/prepass.cpp
  kernels/styled_numbers.cpp
  parallel/slice_writer.cpp
  parallel/slices.cpp
  parallel/sources.cpp
  reader/open_containers.cpp
  sinks/buffer.cpp
  sinks/counting_sink.cpp
  sinks/flushing_sink.cpp
  sinks/grow_string.cpp
  sinks/sink.cpp
  sinks/span_sink.cpp
  sinks/string_sink.cpp
  sinks/system_posix.cpp
  sinks/system_sinks.cpp
  sinks/system_windows.cpp
  sources/columns/arrow/array.cpp
  sources/columns/arrow/extensions.cpp
  sources/columns/arrow/formats.cpp
  sources/columns/arrow/schema.cpp
  sources/columns/arrow/sources.cpp
  sources/columns/field_tree.cpp
  sources/columns/number_blocks.cpp
  sources/columns/ranges.cpp
  sources/columns/rows.cpp
  sources/columns/scalars.cpp
  sources/columns/slots.cpp
  sources/tape/population.cpp
  sources/tree/bridge.cpp
  sources/types/dump.cpp
  sources/types/entry.cpp
  sources/types/tables.cpp
  targets/avx2.cpp
  targets/avx512.cpp
  targets/neon.cpp
  targets/portable.cpp
  threads/threads.cpp
  values/bytes.cpp
  values/json_text.cpp
  values/raw_values.cpp
  values/time.cpp
  values/wide_integers.cpp
  values/wide_text.cpp)
add_library(jsonpress::jsonpress ALIAS jsonpress)
jsonpress_own_target(jsonpress)

# For parallel(), and the signal mask of a write. Before 2.34, glibc has these functions in a library of their own.
if(NOT WIN32 AND NOT CMAKE_SYSTEM_NAME STREQUAL "WASI")
  find_package(Threads REQUIRED)
  target_link_libraries(jsonpress PRIVATE ${CMAKE_THREAD_LIBS_INIT})
  set(thread_libraries "${CMAKE_THREAD_LIBS_INIT}" PARENT_SCOPE)
endif()

target_compile_features(jsonpress PUBLIC cxx_std_17)
target_include_directories(jsonpress
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
         "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")

# An overlay asks for no more than C++11, so it takes the library without its requirements.
add_library(jsonpress_bridge INTERFACE)
add_library(jsonpress::bridge ALIAS jsonpress_bridge)
set_target_properties(jsonpress_bridge PROPERTIES EXPORT_NAME bridge)
target_link_libraries(jsonpress_bridge INTERFACE $<LINK_ONLY:jsonpress>)
target_compile_features(jsonpress_bridge INTERFACE cxx_std_11)
target_compile_definitions(jsonpress_bridge INTERFACE $<$<BOOL:${BUILD_SHARED_LIBS}>:JSONPRESS_SHARED>)
target_include_directories(jsonpress_bridge INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

# As a system folder, an overlay would be searched after a library that is not in one.
function(jsonpress_add_overlay target library folder)
  add_library(${target} INTERFACE)
  add_library(jsonpress::${library} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${library})
  if(NOT CMAKE_VERSION VERSION_LESS 3.25)
    set_target_properties(${target} PROPERTIES SYSTEM OFF)
  endif()
  target_link_libraries(${target} INTERFACE jsonpress_bridge)
  target_include_directories(${target} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/jsonpress/${folder}>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/jsonpress/${folder}>")
endfunction()
jsonpress_add_overlay(jsonpress_overlay rapidjson overlay)
jsonpress_add_overlay(jsonpress_nlohmann_overlay nlohmann nlohmann_overlay)

# Each takes the user's own target for its library if there is one, and else the system's library.
function(jsonpress_add_compressor name library)
  foreach(candidate IN LISTS ARGN)
    set(library "$<IF:$<TARGET_EXISTS:${candidate}>,${candidate},${library}>")
  endforeach()
  add_library(jsonpress_${name} INTERFACE)
  add_library(jsonpress::${name} ALIAS jsonpress_${name})
  set_target_properties(jsonpress_${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(jsonpress_${name} INTERFACE jsonpress "${library}")
endfunction()
jsonpress_add_compressor(gzip -lz ZLIB::ZLIB)
jsonpress_add_compressor(zstd -lzstd zstd::libzstd_static zstd::libzstd_shared zstd::libzstd)

# The inline paths know the writer's layout, so a shared library is tied to its minor version.
set_target_properties(jsonpress PROPERTIES
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  POSITION_INDEPENDENT_CODE ON
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(BUILD_SHARED_LIBS)
  target_compile_definitions(jsonpress PUBLIC JSONPRESS_SHARED PRIVATE JSONPRESS_BUILDING)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")  # Hidden visibility does not reach templates of std.
    target_link_options(jsonpress PRIVATE
      "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
  endif()
endif()

# A project without a build type may optimize its own targets alone. Unoptimized, the kernels are
# slower than the code that they replace. The options of the project's folders come later, and win.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if(NOT CMAKE_CONFIGURATION_TYPES AND NOT build_type STREQUAL "DEBUG" AND NOT MSVC
   AND NOT " ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" MATCHES " -O")
  target_compile_options(jsonpress BEFORE PRIVATE -O3)
endif()

# Left to itself, the compiler packs the kernels' scalar loads and stores into vectors, at a loss.
check_cxx_compiler_flag(-fno-tree-slp-vectorize JSONPRESS_HAS_NO_SLP)
if(JSONPRESS_HAS_NO_SLP)
  set_source_files_properties(targets/avx2.cpp targets/neon.cpp
    PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
endif()

# Only C++23 can lengthen a std::string without filling it.
check_cxx_compiler_flag(-std=c++2b JSONPRESS_HAS_CXX23)
if(JSONPRESS_HAS_CXX23)
  set_source_files_properties(sinks/grow_string.cpp PROPERTIES COMPILE_OPTIONS -std=c++2b)
endif()

# Otherwise the speed of the short loops varies by a tenth with the place that the linker gives them.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_property(SOURCE targets/avx2.cpp targets/avx512.cpp APPEND PROPERTY
    COMPILE_OPTIONS -falign-functions=64 -falign-loops=32 -falign-jumps=32)
endif()

# See kernels/dispatch.hpp.
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_compile_options(jsonpress PRIVATE -Wa,-muse-unaligned-vector-move)
  target_compile_definitions(jsonpress PUBLIC $<BUILD_INTERFACE:JSONPRESS_UNALIGNED_MOVES>)
endif()

foreach(kernel IN LISTS JSONPRESS_KERNELS)
  if(NOT kernel IN_LIST all_kernels)
    message(FATAL_ERROR "JSONPRESS_KERNELS names \"${kernel}\", which is none of ${all_kernels}")
  endif()
endforeach()
foreach(kernel avx512 avx2 neon)
  if(NOT kernel IN_LIST JSONPRESS_KERNELS)
    string(TOUPPER JSONPRESS_WITHOUT_${kernel} macro)
    target_compile_definitions(jsonpress PUBLIC $<BUILD_INTERFACE:${macro}>)
  endif()
endforeach()

if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  return()
endif()

# One "unique" symbol, as GCC makes of a static in an inline function, keeps a plug-in from unloading.
target_compile_options(jsonpress PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)

# A linker drops whole sections, and only if it is asked to. Each target can decline.
target_compile_options(jsonpress PRIVATE -ffunction-sections -fdata-sections)
if(JSONPRESS_GC_SECTIONS AND NOT BUILD_SHARED_LIBS)
  target_link_options(jsonpress INTERFACE
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:JSONPRESS_KEEP_SECTIONS>>>:-Wl,--gc-sections>")
endif()

set(prelinked "${PROJECT_BINARY_DIR}/prelinked")
set(prelinked "${prelinked}" PARENT_SCOPE)
separate_arguments(compiler_arguments UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1}")
if(CMAKE_CXX_COMPILER_TARGET AND CMAKE_CXX_COMPILE_OPTIONS_TARGET)
  list(APPEND compiler_arguments ${CMAKE_CXX_COMPILE_OPTIONS_TARGET}${CMAKE_CXX_COMPILER_TARGET})
endif()
set(flags "${CMAKE_CXX_FLAGS} $<JOIN:$<TARGET_PROPERTY:jsonpress,COMPILE_OPTIONS>, >")
set(archiver "${CMAKE_AR}")
foreach(configuration IN LISTS CMAKE_BUILD_TYPE CMAKE_CONFIGURATION_TYPES)
  string(TOUPPER ${configuration} suffix)
  set(own_flags "${CMAKE_CXX_FLAGS_${suffix}}")
  if(CMAKE_INTERPROCEDURAL_OPTIMIZATION_${suffix})
    string(APPEND own_flags " -flto")
  endif()
  string(APPEND flags " $<$<CONFIG:${configuration}>:${own_flags}>")
endforeach()
string(APPEND flags " $<$<BOOL:$<TARGET_PROPERTY:jsonpress,INTERPROCEDURAL_OPTIMIZATION>>:-flto>")
if(CMAKE_CXX_COMPILER_AR)  # It can index the objects of link-time optimization.
  set(archiver "${CMAKE_CXX_COMPILER_AR}")
endif()
file(GENERATE OUTPUT "${prelinked}/request$<CONFIG>.cmake" CONTENT "
set(folder [==[${prelinked}]==])
set(objects [==[$<TARGET_OBJECTS:jsonpress>]==])
set(compiler [==[${CMAKE_CXX_COMPILER};${compiler_arguments}]==])
set(flags [==[${flags}]==])
set(compiler_id ${CMAKE_CXX_COMPILER_ID})
set(objcopy [==[${CMAKE_OBJCOPY}]==])
set(archiver [==[${archiver}]==])
" CONDITION $<COMPILE_LANGUAGE:CXX>)
add_custom_command(TARGET jsonpress POST_BUILD VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-Drequest=${prelinked}/request$<CONFIG>.cmake"
          -P "${PROJECT_SOURCE_DIR}/cmake/prelink.cmake"
  BYPRODUCTS "${prelinked}/jsonpress_bridge.o" "${prelinked}/libjsonpress_overlay.a")
