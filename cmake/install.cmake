include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/jsonpress")
set(pkgconfig_dir "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(TARGETS jsonpress jsonpress_bridge jsonpress_overlay jsonpress_nlohmann_overlay
                jsonpress_gzip jsonpress_zstd
        EXPORT jsonpress)
install(DIRECTORY include/jsonpress TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(EXPORT jsonpress NAMESPACE jsonpress:: FILE jsonpress-targets.cmake
        DESTINATION "${config_dir}")

write_basic_package_version_file(jsonpress-config-version.cmake COMPATIBILITY AnyNewerVersion)
file(RELATIVE_PATH config_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/cmake/jsonpress"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
if(prelinked)
  set(installed_prelinked "\${CMAKE_CURRENT_LIST_DIR}/overlay")
  install(FILES "${prelinked}/jsonpress_bridge.o" "${prelinked}/libjsonpress_overlay.a"
          DESTINATION "${config_dir}/overlay")
endif()
configure_file(cmake/jsonpress-config.cmake.in package/jsonpress-config.cmake @ONLY)
install(FILES cmake/overlay-all.cmake "${PROJECT_BINARY_DIR}/package/jsonpress-config.cmake"
              "${PROJECT_BINARY_DIR}/jsonpress-config-version.cmake"
        DESTINATION "${config_dir}")
install(DIRECTORY cmake/overlay DESTINATION "${config_dir}")

# Paths start from the file's own folder, so that the prefix can be moved.
file(RELATIVE_PATH pkgconfig_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
if(BUILD_SHARED_LIBS)
  set(pkgconfig_definitions " -DJSONPRESS_SHARED")
elseif(NOT WIN32)
  set(pkgconfig_libraries " -pthread")
  if(prelinked AND JSONPRESS_GC_SECTIONS)
    string(APPEND pkgconfig_libraries " -Wl,--gc-sections")
  endif()
endif()
configure_file(cmake/jsonpress.pc.in jsonpress.pc @ONLY)

# A linker drops a library that comes before the objects, unless it is told to look for a name. This
# one is `bridge::entries`, whose file has all that an overlay calls.
set(version_tag jsonpress_${PROJECT_VERSION_MAJOR}_${PROJECT_VERSION_MINOR})
string(LENGTH ${version_tag} tag_length)
set(pkgconfig_anchor _ZN9jsonpress6detail6bridge7entriesB${tag_length}${version_tag}E)
if(APPLE OR (WIN32 AND CMAKE_SIZEOF_VOID_P EQUAL 4))
  set(pkgconfig_anchor _${pkgconfig_anchor})
endif()
set(overlaid rapidjson nlohmann)
set(overlay_folders overlay nlohmann_overlay)
foreach(pkgconfig_library IN LISTS overlaid)
  list(POP_FRONT overlay_folders pkgconfig_folder)
  configure_file(cmake/jsonpress-overlay.pc.in jsonpress-${pkgconfig_library}.pc @ONLY)
endforeach()
foreach(name jsonpress jsonpress-rapidjson jsonpress-nlohmann)
  install(FILES "${PROJECT_BINARY_DIR}/${name}.pc" DESTINATION "${pkgconfig_dir}")
endforeach()

if(is_top_level)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_CONTACT "The jsonpress maintainers")
  set(CPACK_DEBIAN_PACKAGE_NAME libjsonpress-dev)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  include(CPack)
endif()
