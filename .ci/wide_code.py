#!/usr/bin/env python3
"""Fails if a function outside the x86 kernels' namespaces has an AVX instruction."""

import re
import subprocess
import sys

listing = subprocess.check_output(["objdump", "-d", "--no-show-raw-insn", sys.argv[1]], text=True)
wide = set()
for function in listing.split("\n\n"):
    name = re.match(r"[0-9a-f]+ <(.*)>:", function)
    if name and re.search(r":\t[vk][a-z]", function):
        wide.add(name[1])

strays = sorted(name for name in wide if not re.search(r"6detail(4avx2|6avx512)", name))
print(f"{len(wide)} functions have wide instructions, {len(strays)} outside a kernel", *strays)
sys.exit(1 if strays or not wide else 0)
