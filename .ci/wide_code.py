#!/usr/bin/env python3
"""Checks the machine code of the x86 library. Usage: wide_code.py LIBRARY [--frames]

No function outside a kernel's namespace may have an AVX instruction, and nothing may compress
straight to memory, which is very slow on Zen 4.

The tests of the stack can measure the AVX-512 kernel only on a CPU that has it. So --frames, for an
optimized build, holds each of its batches to the room that is left below a table's block.
"""

import re
import subprocess
import sys

BATCH_FRAME = 3600
WALKS = "tape_walk|fill_placeholders"  # These never hold numbers below a table's block.

listing = subprocess.check_output(["objdump", "-d", "--no-show-raw-insn", sys.argv[1]], text=True)
wide = set()
large = []
for function in listing.split("\n\n"):
    name = re.match(r"[0-9a-f]+ <(.*)>:", function)
    if name and re.search(r":\t[vk][a-z]", function):
        wide.add(name[1])
    if "--frames" in sys.argv and name and re.search(f"6detail6avx512(?!.*({WALKS}))", name[1]):
        frames = re.findall(r"sub +\$0x([0-9a-f]{1,8}),%rsp", function)
        large += [name[1]] * (sum(int(size, 16) for size in frames) > BATCH_FRAME)

strays = sorted(name for name in wide if not re.search(r"6detail(4avx2|6avx512)", name))
print(f"{len(wide)} functions have wide instructions, {len(strays)} outside a kernel", *strays)
to_memory = re.findall(r"vpcompress[bwdq] +%[xyz]mm\d+,[^%\n]*\(.*", listing)
print(f"{len(to_memory)} instructions compress to memory", *to_memory)
if large:
    print(f"These batches take more than {BATCH_FRAME} bytes of stack:", *large)
sys.exit(1 if strays or to_memory or large or not wide else 0)
