add_library(jsonpress_model STATIC generators.cpp model_writer.cpp reference.cpp)
target_link_libraries(jsonpress_model PUBLIC jsonpress::jsonpress jsonpress_test_support
                                             simdjson::simdjson)
jsonpress_own_target(jsonpress_model)
