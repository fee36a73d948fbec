#!/usr/bin/env bash
# What cannot be written does not compile. A type gives exactly one error, which names its remedy.
# Usage: unsupported_types.sh COMPILER INCLUDE_DIR
set -uo pipefail
compiler=$1 include=$2 status=0

# errors STANDARD HEADER DECLARATIONS VALUE
errors() {
  "$compiler" -std="c++$1" -fsyntax-only -I"$include" -x c++ - 2>&1 <<END | grep 'error:'
#include <jsonpress/$2.hpp>
#include <map>
$3
void write(jsonpress::json_writer& writer) { writer.value($4); }
END
}

while read -r remedy value; do
  found=$(errors 17 types 'struct unknown {}; enum plain { one };' "$value")
  if [[ $(wc -l <<<"$found") != 1 || $found != *jsonpress*$remedy* ]]; then
    printf 'Writing %s gave:\n%s\n' "$value" "$found"
    status=1
  fi
done <<'END'
string_view 'c'
Dereference static_cast<int*>(nullptr)
raw_number 1.0L
JSONPRESS_FIELDS std::vector<unknown>()
JSONPRESS_ENUM one
JSONPRESS_ENUM std::map<plain, int>()
time_point_cast std::chrono::steady_clock::now()
END

# The first is a control, which must compile.
compiles=yes
while read -r declarations; do
  found=$(errors 20 reflect "$declarations extern const row given;" given)
  if [[ $compiles == yes && -n $found || $compiles == no && -z $found ]]; then
    printf 'Reflecting %s gave:\n%s\n' "$declarations" "$found"
    status=1
  fi
  compiles=no
done <<END
struct row { int a, b; };
struct base { int a; }; struct row : base { int b; };
struct row { int a : 3; int b; };
struct row { int a; union { int b; float c; }; };
struct row { int& a; };
struct row { int $(printf 'a%s, ' {1..64}) last; };
struct row { int a; JSONPRESS_FIELDS(row, (a, "b")); };
END
exit $status
