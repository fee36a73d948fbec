add_library(local_headers INTERFACE IMPORTED)
target_include_directories(local_headers INTERFACE "${VENDOR}/clean")
add_printer(sibling writes.cpp $<TARGET_PROPERTY:local_headers,INTERFACE_INCLUDE_DIRECTORIES>)
jsonpress_overlay(sibling rapidjson)
