#!/usr/bin/env bash
# Builds the two files with a bare compiler, and tests and examples against them alone.
# Usage: amalgamation.sh COMPILER DIR, where the files are left.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
compiler=$1
"$root/dev" amalgamate "$2"
cd "$2"

# The tests' own includes lead to the generated files.
mkdir -p names/jsonpress/compat
for header in $(cd "$root/include" && echo jsonpress/*.hpp jsonpress/compat/*.hpp); do
  [[ -e ${header//\//_} ]] && file=${header//\//_} || file=jsonpress.hpp
  echo "#include <$file>" >"names/$header"
done
ln -sfn "$root/tests/support" names/support
ln -sfn "$root/tests/fuzz" names/fuzz

flags=(-std=c++17 -I. -Inames -DJSONPRESS_DEFAULT_TEST_DATA="\"$root/../shared\"")
tests=(main columns/{arrow,arrow_faults,columns}_test numbers/{integers,registers}_test
  writer/strings_test types/rules_test support/generators support/reference)
"$compiler" -std=c++17 -O2 -Wall -Wextra -Werror -c jsonpress.cpp &
printf '#include "%s.cpp"\n' "${tests[@]/#/$root/tests/}" |
  "$compiler" "${flags[@]}" -x c++ -c -o tests.o -
for header in jsonpress_compat_*.hpp; do
  echo "#include <$header>" | "$compiler" -std=c++20 -I. -x c++ -fsyntax-only -
done
# All in one unit, where no two files may have a name in common.
printf '#include <%s>\n' jsonpress.cpp jsonpress_*.hpp | "$compiler" -std=c++20 -I. -x c++ -fsyntax-only -
wait $!

"$compiler" tests.o jsonpress.o -lgtest -pthread -o tests
for kernel in avx512 avx2 portable; do
  JSONPRESS_KERNEL=$kernel ./tests --gtest_brief=1 || [[ $? == 77 ]]
done

"$compiler" "${flags[@]}" "$root/examples/drop_in.cpp" jsonpress.o -lsimdjson -o drop_in &
"$compiler" -std=c++11 -Ioverlay "$root/tests/packaging/consumer/overlay.cpp" jsonpress.o -o overlaid
"$compiler" -std=c++11 -Inlohmann_overlay -x c++ - -x none jsonpress.o -o dumps <<'END'
#include <nlohmann/json.hpp>
int main() { return JSONPRESS_NLOHMANN_OVERLAY && nlohmann::json{1, 2.5}.dump() == "[1,2.5]" ? 0 : 1; }
END
"$compiler" "${flags[@]}" "$root/tests/packaging/consumer/packed.cpp" jsonpress.o -lz -lzstd -o packed
wait $!
[[ $(./packed | zstd -d | gzip -d) == '[1,2]' ]]
./drop_in | grep -qx '{"pi":3.14}'
./overlaid
./dumps
