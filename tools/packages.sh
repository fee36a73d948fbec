# Sourced by ./dev and .ci/run.

# Whether what a package provides is there, however it was installed.
has_equivalent() {
  local header
  case $1 in
    g++) command -v "${CXX:-c++}" >/dev/null; return ;;
    ninja-build) command -v ninja >/dev/null; return ;;
    libsimdjson-dev) header=simdjson.h ;;
    rapidjson-dev) header=rapidjson/writer.h ;;
    libgtest-dev) header=gtest/gtest.h ;;
    libbenchmark-dev) header=benchmark/benchmark.h ;;
    libsimde-dev) header=simde/simde-common.h ;;
    libeigen3-dev) header=eigen3/Eigen/Core ;;
    nlohmann-json3-dev) header=nlohmann/json.hpp ;;
    libboost1.81-dev) header=boost/describe.hpp ;;
    libjsoncpp-dev) header=json/value.h ;;
    libspdlog-dev) header=spdlog/spdlog.h ;;
    zlib1g-dev) header=zlib.h ;;
    libzstd-dev) header=zstd.h ;;
    libcpp-httplib-dev) header=httplib.h ;;
    libfmt-dev) header=fmt/core.h ;;
    libabsl-dev) header=absl/strings/numbers.h ;;
    libclang-rt-dev)
      echo 'int main() {}' | clang++ -fsanitize=address -x c++ - -o /dev/null 2>/dev/null
      return ;;
    *) command -v "$1" >/dev/null; return ;;
  esac
  # shellcheck disable=SC2086
  echo "#include <$header>" | "${CXX:-c++}" ${CPPFLAGS:-} ${CXXFLAGS:-} -std=c++17 -x c++ -E - >/dev/null 2>&1
}

is_installed() {
  if command -v dpkg-query >/dev/null; then
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]] && return
  fi
  has_equivalent "$1"
}

# Installs those of the named Debian packages that are missing, or names them and stops.
# Everything is said on standard error.
need() {
  local package missing=() as_root=()
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  [[ ${#missing[@]} == 0 ]] && return
  [[ $(id -u) == 0 ]] || as_root=(sudo)
  if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-env}" >/dev/null; then
    echo "Please install these, or your system's equivalents: ${missing[*]}" >&2
    exit 1
  fi
  echo "Installing missing packages: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}
