#!/usr/bin/env bash
# A type that cannot be written gives exactly one error, which says what to do.
# Usage: unsupported_types.sh COMPILER INCLUDE_DIR
set -uo pipefail

for value in "'c'" 'static_cast<int*>(nullptr)' '1.0L' 'std::vector<unknown>()'; do
  errors=$("$1" -std=c++17 -fsyntax-only -I"$2" -x c++ - 2>&1 <<END | grep 'error'
#include <jsonpress/types.hpp>
#include <vector>
struct unknown {};
void write(jsonpress::json_writer& writer) { writer.value($value); }
END
  )
  if [[ $(grep -c 'error:' <<<"$errors") != 1 || $errors != *"cannot write this type"* ]]; then
    printf 'Writing %s gave:\n%s\n' "$value" "$errors"
    exit 1
  fi
done
