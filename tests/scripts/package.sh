#!/usr/bin/env bash
# Uses the library from a separate project, in each way that the README offers.
# Usage: package.sh COMPILER SOURCE_DIR BUILD_DIR
set -euo pipefail
export CXX=$1
source_dir=$2 build_dir=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

consume() {
  cmake -S "$source_dir/tests/packaging/consumer" -B "$1" "${@:2}"
  cmake --build "$1" --parallel 2
  "$1/consumer"
  [[ $("$1/packed" | zstd -d | gzip -d) == '[1,2]' ]]
  "$1/one_line"
  "$1/overlay"
}

cmake --install "$build_dir" --prefix "$scratch/installed" >/dev/null
mv installed moved
consume by-find-package -DCMAKE_PREFIX_PATH="$scratch/moved"

PKG_CONFIG_PATH=$(dirname "$(find "$scratch/moved" -name jsonpress.pc)")
export PKG_CONFIG_PATH
read -ra flags <<<"$(pkg-config --cflags --libs jsonpress) ${CXXFLAGS:-}"
"$CXX" -std=c++17 "$source_dir/tests/packaging/consumer/main.cpp" "${flags[@]}" -o by-pkg-config
LD_LIBRARY_PATH=$(pkg-config --variable=libdir jsonpress) ./by-pkg-config
read -ra flags <<<"$(pkg-config --cflags --libs jsonpress-rapidjson) ${CXXFLAGS:-}"
"$CXX" -std=c++11 "$source_dir/tests/packaging/consumer/overlay.cpp" "${flags[@]}" -o by-pkg-config
LD_LIBRARY_PATH=$(pkg-config --variable=libdir jsonpress) ./by-pkg-config

# FetchContent calls add_subdirectory, so this covers both. The repository holds the working tree.
mkdir repository
cp -R "$source_dir"/{CMakeLists.txt,LICENSE,cmake,include,src} repository
git -C repository init --quiet
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.org commit --quiet -m Snapshot
git -C repository tag snapshot
consume by-fetch-content -DJSONPRESS_GIT_URL="file://$scratch/repository" -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_FLAGS="${CXXFLAGS:-} -O0"

cpack --config "$build_dir/CPackConfig.cmake" -B packages -G TGZ
tar -tf packages/*.tar.gz | grep jsonpress-config.cmake
if command -v dpkg-deb >/dev/null; then
  cpack --config "$build_dir/CPackConfig.cmake" -B packages -G DEB
  dpkg-deb --contents packages/*.deb | grep usr/include/jsonpress/jsonpress.hpp
else
  echo "Skipped the .deb: this system has no dpkg"
fi
