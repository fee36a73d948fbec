include("${CMAKE_CURRENT_LIST_DIR}/jsonpress-targets.cmake")
