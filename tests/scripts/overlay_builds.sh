#!/usr/bin/env bash
# The overlays take effect in the builds of real projects, or the build says why not.
# Usage: overlay_builds.sh COMPILER SOURCE_DIR BUILD_DIR RAPIDJSON_INCLUDE_DIR NLOHMANN_INCLUDE_DIR
set -euo pipefail
export CXX=$1
project=$2/tests/overlays/builds
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cmake --install "$3" --prefix "$scratch/installed" >/dev/null
vendor="$scratch/third party"
mkdir -p "$vendor"/{clean,own}
cp -RL "$4/rapidjson" "$5/nlohmann" "$vendor/clean"
cp -R "$vendor/clean" "$vendor/patched"
sed -i.old "s/'A', 'B', 'C'/'a', 'b', 'c'/" "$vendor/patched/rapidjson/writer.h"
grep -rl 'kMinExp = -4' "$vendor/patched/nlohmann" | while read -r file; do
  sed -i.old 's/kMinExp = -4/kMinExp = -6/' "$file"
done
echo '#define PROJECTS_OWN_WRITER 1' >"$vendor/own/writer.h"

cmake -S "$project" -B build -DCMAKE_PREFIX_PATH="$scratch/installed" -DVENDOR="$vendor" >/dev/null

# expect TARGET OUTPUT [WARNING]. Without the last, the build must give none.
expect() {
  local log
  if log=$(cmake --build build --target "$1" 2>&1 | tr -s ' \n' ' ') && [[ $("build/$1") == "$2" ]]; then
    if [[ $# == 3 ]]; then [[ $log == *$3* ]]; else [[ $log != *[Ww]arning* ]]; fi && return
  fi
  printf '%s must print "%s" and warn of "%s". Its build gave:\n%s\n' "$1" "$2" "${3:-}" "$log"
  exit 1
}

expect uses_own_folders whole
expect bare_names whole
expect unrelated_header defined
expect patched undefined "overlay is off*rapidjson/writer.h"
expect patched_anyway defined
expect other_path undefined "overlay is not in effect in this file"
expect nlohmann_bare defined
expect nlohmann_patched undefined "overlay is off"
expect nlohmann_other_path undefined "overlay is not in effect in this file"

# As setuptools does, this puts the flags before the objects of a module.
PKG_CONFIG_PATH=$(dirname "$(find "$scratch/installed" -name jsonpress.pc)")
LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")
export PKG_CONFIG_PATH LD_LIBRARY_PATH
while read -r library source output; do
  read -ra flags <<<"$(pkg-config --cflags --libs "jsonpress-$library")"
  read -ra own <<<"${CXXFLAGS:-}"
  "$CXX" -std=c++11 -shared -fPIC -Wl,--as-needed "${flags[@]}" -I"$vendor/clean" "${own[@]}" \
    "$project/$source" -o module.so
  "$CXX" "${own[@]}" "$project/main.cpp" ./module.so -o by-pkg-config
  [[ $(./by-pkg-config) == "$output" ]]
done <<'END'
rapidjson writes.cpp whole
nlohmann dumps.cpp 2.5
END
