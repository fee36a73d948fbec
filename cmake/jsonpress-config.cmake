include("${CMAKE_CURRENT_LIST_DIR}/jsonpress-targets.cmake")

# As a system folder, the overlay would be searched after a RapidJSON that is not one.
set_target_properties(jsonpress::rapidjson PROPERTIES IMPORTED_NO_SYSTEM ON SYSTEM OFF)
