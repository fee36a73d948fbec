# Each folder here is a small project, which tests/scripts/overlay_builds.py builds. That script
# makes the copies of RapidJSON and nlohmann/json in VENDOR.
set(sources "${CMAKE_CURRENT_LIST_DIR}/sources")
set(CMAKE_CXX_STANDARD 11)
# The C compiler may be older than that for C++, whose programs must not find its libstdc++.
set(CMAKE_C_IMPLICIT_LINK_DIRECTORIES "")
add_compile_options(-Wall -Wextra)

# add_printer(name SOURCE [FOLDER...]): a program that prints what SOURCE's write_sample() returns.
function(add_printer name source)
  add_executable(${name} "${sources}/main.cpp" "${sources}/${source}")
  target_include_directories(${name} PRIVATE ${ARGN})
endfunction()
