#!/usr/bin/env bash
# Programs whose headers, packing, RapidJSON or copies of the static library do not all agree.
# Usage: linking.sh COMPILER SOURCE_DIR LIBRARY RAPIDJSON_INCLUDE_DIR
set -euo pipefail
read -ra flags <<<"${CXXFLAGS:-}"
compiler=("$1" "${flags[@]}" -std=c++17 -pthread -Wall -Werror)
include=$2/include sources=$2/tests/packaging/linking library=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect OUTPUT ARGUMENT...: builds a program, and runs it.
expect() {
  "${compiler[@]}" -I"$include" "${@:2}" "$library" -o program
  [[ $(./program) == "$1" ]] && return
  echo "Expected \"$1\" of ${*:2}, which gave \"$(./program)\""
  exit 1
}

expect '[{"level":0.5},[{"a":1}]] 5e-324' -I"$include/jsonpress/overlay" "$sources/packed.cpp"
expect 5002 -D_GLIBCXX_USE_CXX11_ABI=0 -I"$include/jsonpress/nlohmann_overlay" "$sources/dumps.cpp"

"${compiler[@]}" -I"$include" -fPIC -fvisibility=hidden -c "$sources/plugin.cpp"
"${compiler[@]}" -I"$include" -c "$sources/host.cpp"
"${compiler[@]}" -shared plugin.o "$library" -o plugin.so
expect 'by name: 1, by address: 1' host.o ./plugin.so
"${compiler[@]}" -shared -Wl,--exclude-libs,ALL plugin.o "$library" -o plugin.so
expect 'by name: 1, by address: 0' host.o ./plugin.so

# Files with and without a type's own code link in either order, and one file can compile it for all.
order='1 918 {"id":1,"lines":[{"article":"pen","price":2.5}'
for once in '' -DONCE; do
  for file in order order_user; do
    "${compiler[@]}" -I"$include" $once -O2 -c "$sources/$file.cpp" -o $file.o
    "${compiler[@]}" -I"$include" $once -O2 -DJSONPRESS_SMALL_CODE -c "$sources/$file.cpp" -o small_$file.o
  done
  for files in 'order.o small_order_user.o' 'small_order_user.o order.o' 'order_user.o small_order.o'; do
    # shellcheck disable=SC2086
    expect "$order" $files
  done
done
symbols() { nm -C --defined-only "$1" | grep -c "$2" || true; }
if [[ $(symbols order.o 'read_block<line') == 0 || $(symbols small_order.o 'read_block<line') != 0 ||
  $(symbols order.o 'layout_of<line') == 0 || $(symbols order_user.o 'layout_of\|compact_code') != 0 ]]; then
  echo "A file has code for a type that it was told to leave out"
  exit 1
fi

# A file that saw nlohmann's models before our header builds trees, whatever it is linked with.
# Under the overlay it need not.
listed='{"value":1.5,"in":"ft"}' sorted='{"in":"ft","value":1.5}'
for level in -O0 -O2; do
  "${compiler[@]}" -I"$include" $level -Wpedantic -c "$sources/nlohmann_order.cpp" -o first.o &
  "${compiler[@]}" -I"$include" $level -DMODELS_FIRST -c "$sources/nlohmann_order.cpp" -o late.o
  wait $!
  expect "$listed$sorted $sorted$sorted" first.o late.o
  expect "$listed$sorted $sorted$sorted" late.o first.o
done
expect "$listed$sorted $listed$sorted" -I"$include/jsonpress/nlohmann_overlay" -DMODELS_FIRST \
  "$sources/nlohmann_order.cpp" first.o

cp -R "$include" newer
sed -i.old 's/_MINOR .*[0-9]$/_MINOR 99/' newer/jsonpress/version.hpp
for source in plugin serializer dumps; do
  if errors=$("${compiler[@]}" -Inewer{,/jsonpress/nlohmann_overlay} -shared -fPIC -Wl,--no-undefined \
    "$sources/$source.cpp" "$library" -o mixed.so 2>&1) || [[ $errors != *undefined*jsonpress_1_99* ]]; then
    printf 'With the headers of another version, %s gave:\n%s\n' $source "$errors"
    exit 1
  fi
done

# A copy of 1.1.0 gets two changes of 2018, which no macro announces. One of master has them already.
mkdir snapshot
cp -RL "$4/rapidjson" snapshot
sed -i.old 's/PutUnsafe(\*os_, json\[i\]);/StringStream in(json + i);\
  if (!(writeFlags \& 1 ? Transcoder<UTF8<>, TargetEncoding>::Validate(in, *os_)\
                       : Transcoder<UTF8<>, TargetEncoding>::Transcode(in, *os_))) return false;\
  i += in.Tell() - 1;/' snapshot/rapidjson/writer.h
sed -i.old 's/return \(Base::Write[A-Za-z0-9]*([^)]*)\);/return Base::EndValue(\1);/' snapshot/rapidjson/prettywriter.h
compiler=("$1" -isystem snapshot "${compiler[@]:1}")
changed='3 units, 91 -1 flush refused, 110 117 108 108 flush '
expect "$changed" "$sources/snapshot.cpp"
expect "$changed" -I"$include/jsonpress/overlay" "$sources/snapshot.cpp"
