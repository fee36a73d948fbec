#!/usr/bin/env bash
# Two programs print the same, the second on each kernel.
# Usage: same_output.sh REFERENCE PROGRAM KERNEL...
set -euo pipefail
expected=$("$1")
[[ $expected == *"all patterns ran" ]]
for kernel in "${@:3}"; do
  actual=$(JSONPRESS_KERNEL=$kernel "$2")
  diff -a <(echo "$expected") <(echo "$actual")
done
