# This runs .ci/run in a bare Debian container, where these checks are skipped, each with a message:
#
# - Those that need conda-forge, since there is no micromamba: CMake 3.16, GCC 9 and 16, zig (musl, macOS,
#   Windows and WASI), nlohmann/json 3.9.1, 3.10.5 and 3.12.0, pyarrow and Polars, and the recipe for Parquet.
# - Those that read public files, which the repository does not hold: the corpus and the conformance suites.
# - nvcc, which is not installed.
# - The AVX-512 kernel on a real CPU, unless the runner has IFMA. Its software model is always tested.
#
# .ci/run itself leaves out the benchmarks, `./dev verify`, long fuzzing, and the big-endian stage s390x.
name: CI
on: [push, pull_request]
jobs:
  checks:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --security-opt seccomp=unconfined  # ThreadSanitizer runs without address randomization.
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
