# Switches a whole project to the overlays, with no edit:
#
#   cmake -DCMAKE_PROJECT_INCLUDE=<prefix>/lib/cmake/jsonpress/overlay-all.cmake ...
include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/jsonpress-config.cmake")
jsonpress_overlay_all(rapidjson)
jsonpress_overlay_all(nlohmann)
