# Settings for the project's own targets. None of them reaches a user's code.

function(jsonpress_own_target target)
  # Each kernel compiles the same headers for another CPU, so no two can share a file.
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD OFF)
  if(JSONPRESS_STRICT)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast
      -Wcast-qual -Wundef -Wnon-virtual-dtor -Woverloaded-virtual -Werror)
  endif()
endfunction()

# jsonpress_program(name SOURCES ... [LIBRARIES ...])
function(jsonpress_program name)
  cmake_parse_arguments(PARSE_ARGV 1 program "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${program_SOURCES})
  target_link_libraries(${name} PRIVATE jsonpress::jsonpress ${program_LIBRARIES})
  jsonpress_own_target(${name})
endfunction()
