include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/jsonpress")
set(pkgconfig_dir "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(TARGETS jsonpress jsonpress_overlay EXPORT jsonpress)
install(DIRECTORY include/jsonpress TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(EXPORT jsonpress NAMESPACE jsonpress:: FILE jsonpress-targets.cmake
        DESTINATION "${config_dir}")

write_basic_package_version_file(jsonpress-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/jsonpress-config.cmake "${PROJECT_BINARY_DIR}/jsonpress-config-version.cmake"
        DESTINATION "${config_dir}")

# Paths start from the file's own folder, so that the prefix can be moved.
file(RELATIVE_PATH pkgconfig_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
if(BUILD_SHARED_LIBS)
  set(pkgconfig_definitions " -DJSONPRESS_SHARED")
elseif(NOT WIN32)
  set(pkgconfig_libraries " -pthread")
endif()
foreach(name jsonpress jsonpress-rapidjson)
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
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
