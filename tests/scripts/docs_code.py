#!/usr/bin/env python3
"""Checks that each block of C++ in the docs stands in an example, which the build compiles."""

import re
import sys
from pathlib import Path

root = Path(__file__).resolve().parents[2]


def flattened(code):
    return "\n".join(line.strip() for line in code.strip().splitlines())


examples = [flattened(path.read_text("utf-8")) for path in (root / "examples").rglob("*.?pp")]
blocks = [
    (page, block)
    for page in [root / "README.md", *(root / "docs").glob("*.md")]
    for block in re.findall(r"```cpp\n(.*?)```", page.read_text("utf-8"), re.S)
]
strays = [item for item in blocks if not any(flattened(item[1]) in code for code in examples)]
for page, block in strays:
    print(f"{page.name} has code that no example has:\n{block}")
sys.exit(1 if strays or not blocks else 0)
