#!/usr/bin/env bash
# Every public header compiles after other libraries' macros and a packing, and leaves them as they
# were. Before C++17 it gives one error, which says so. Usage: headers.sh COMPILER INCLUDE_DIR
set -uo pipefail
shopt -s extglob
read -ra flags <<<"${CXXFLAGS:-}"
compiler=("$1" "${flags[@]}")
cd "$2" || exit
status=0

macros='#include <cstddef>
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define small char
#define interface struct
#define GetObject GetObjectA
#define IN
#define OUT
#define OPTIONAL
#define ERROR 0
#define DELETE 0x10000L
#define STRICT 1
#define TRUE 1
#define FALSE 0
#define emit
#define signals public
#define slots
#define foreach(item, range) for (item : range)
#define forever for (;;)
#define Bool int
#define Status int
#define True 1
#define False 0
#define None 0L
#define Success 0
#define Always 2
#define Complex 0
#define check(assertion) (void)0
#define verify(assertion) (void)0
#define require(assertion, label) (void)0
#define nil nullptr'

for header in jsonpress/*.hpp jsonpress/compat/*.hpp; do
  if [[ $header == */@(describe|boost_json|jsoncpp|gzip|zstd).hpp ]] &&
    ! "${compiler[@]}" -std=c++17 -E -I. -x c++ - <<<"#include <$header>" &>/dev/null; then
    echo "Skipped: $header, since its library is not installed"
    continue
  fi
  [[ $header == */reflect.hpp ]] && standard=20 || standard=17
  "${compiler[@]}" -std=c++$standard -fsyntax-only -I. -x c++ - <<END || status=1
$macros
#pragma pack(push, 1)
#include <$header>
struct packed { char tag; int number; };
#pragma pack(pop)
#include <jsonpress/jsonpress.hpp>
static_assert(sizeof(packed) == 5 && alignof(jsonpress::options) > 1 && alignof(jsonpress::buffer) > 1 &&
              alignof(jsonpress::failure) > 1 && alignof(jsonpress::json_writer) > 1, "the packing is wrong");
static_assert(max(None, True) == 1 && sizeof(Bool) == sizeof(int) emit, "a macro was lost");
END
  [[ $header != */version.hpp ]] || continue
  for standard in 11 14; do
    errors=$(printf '#include <%s>\n' "$header" jsonpress/types.hpp |
      "${compiler[@]}" -std=c++$standard -fsyntax-only -I. -x c++ - 2>&1 | grep 'error:')
    if [[ $(wc -l <<<"$errors") != 1 || $errors != *"needs C++17"* ]]; then
      printf '%s as C++%s gave:\n%s\n' "$header" $standard "$errors"
      status=1
    fi
  done
done

# The overlays cope with every macro that the originals do.
for standard in 11 14; do
  "${compiler[@]}" -std=c++$standard -fsyntax-only -Ijsonpress/{,nlohmann_}overlay -I. -x c++ - <<END || status=1
$macros
#undef Bool
#undef min
#undef max
#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
#if __has_include(<nlohmann/json_fwd.hpp>)
#include <nlohmann/json.hpp>
#endif
END
done
exit $status
