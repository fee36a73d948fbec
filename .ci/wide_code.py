#!/usr/bin/env python3
"""Checks the machine code of the x86 library. Usage: wide_code.py LIBRARY

No function outside a kernel's namespace may have an AVX instruction, and nothing may compress
straight to memory, which is very slow on Zen 4.
"""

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
to_memory = re.findall(r"vpcompress[bwdq] +%[xyz]mm\d+,[^%\n]*\(.*", listing)
print(f"{len(to_memory)} instructions compress to memory", *to_memory)
sys.exit(1 if strays or to_memory or not wide else 0)
