# One C++11 program in the patterns of real projects, built with the overlay and without it.
set(patterns main.cpp callers.cpp configured.cpp flags.cpp forward.cpp nlohmann.cpp opted_out.cpp
             specialized.cpp subclasses.cpp unused.cpp)
add_library(with_overlay OBJECT ${patterns})
target_link_libraries(with_overlay PUBLIC jsonpress::rapidjson jsonpress::nlohmann)
target_compile_definitions(with_overlay PRIVATE EXPECTS_OVERLAY)
add_library(without_overlay OBJECT ${patterns})
add_library(bystander OBJECT bystander.cpp nlohmann.cpp)
target_compile_definitions(bystander PRIVATE IS_BYSTANDER)
# Unoptimized, each inline function has a body for the linker to choose.
foreach(objects with_overlay without_overlay bystander)
  jsonpress_own_target(${objects})
  set_target_properties(${objects} PROPERTIES CXX_STANDARD 11)
  target_compile_options(${objects} PRIVATE -O0)
  target_link_libraries(${objects} PUBLIC peer_rapidjson nlohmann_json::nlohmann_json)
endforeach()
set_source_files_properties(callers.cpp PROPERTIES COMPILE_OPTIONS -Og)

# The linker keeps the first copy of an inline function, so both orders are tried.
add_executable(patterns $<TARGET_OBJECTS:without_overlay> $<TARGET_OBJECTS:bystander>)
add_executable(patterns_overlay_first $<TARGET_OBJECTS:with_overlay> $<TARGET_OBJECTS:bystander>)
add_executable(patterns_overlay_last $<TARGET_OBJECTS:bystander> $<TARGET_OBJECTS:with_overlay>)
foreach(order first last)
  target_link_libraries(patterns_overlay_${order} PRIVATE jsonpress::rapidjson)
  add_script_test(overlay.patterns_${order} same_output.sh $<TARGET_FILE:patterns>
                  $<TARGET_FILE:patterns_overlay_${order}> ${kernels})
endforeach()
