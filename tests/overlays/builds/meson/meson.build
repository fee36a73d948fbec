project('vendored', 'cpp')

rapidjson = declare_dependency(
  include_directories: include_directories('vendor', is_system: true),
  dependencies: dependency('jsonpress-rapidjson'))

executable('app', '../sources/main.cpp', '../sources/writes.cpp', dependencies: rapidjson)
