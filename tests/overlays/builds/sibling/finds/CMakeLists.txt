find_package(jsonpress REQUIRED)
