#!/usr/bin/env python3
"""Includes run one way, as docs/architecture.md says."""

import pathlib
import re
import sys

LAYERS = {"writer": 3, "kernels": 2, "output": 1, "sinks": 0, "decimal": 0, "text": 0}

source = pathlib.Path(__file__).resolve().parents[2] / "src"
files = sorted(source.rglob("*.[ch]pp"))
upward = [
    f"{path.relative_to(source)} includes {name}"
    for path in files
    for name in re.findall(r'#include "(.*)"', path.read_text(encoding="utf-8"))
    if LAYERS[name.split("/")[0]] > LAYERS[path.relative_to(source).parts[0]]
]
print(f"{len(files)} files, {len(upward)} includes of a higher layer", *upward, sep="\n")
sys.exit(1 if upward or not files else 0)
