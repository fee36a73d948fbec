#!/usr/bin/env python3
"""Includes run one way, as docs/architecture.md says."""

import pathlib
import re
import sys

ROOT = pathlib.Path(__file__).resolve().parents[2]
LAYERS = ["memory text threads", "sinks decimal", "kernels reader", "errors", "core", "values canonical",
          "sources", "parallel targets"]
SOURCE = {folder: rank for rank, layer in enumerate(LAYERS) for folder in layer.split()}
DETAIL = {
    "config": set(),
    "text": {"config"},
    "core": {"config", "text"},
    "tree": {"config", "text", "core"},
    "rapidjson": {"config", "text", "core", "tree"},
    "simdjson": {"config", "text", "core", "tree"},
    "nlohmann": {"config", "text", "core", "tree"},
    "columns": {"config", "text", "core"},
    "describe": {"config", "text", "core"},
    "typed": {"config", "text", "core", "describe"},
    "nlohmann_types": {"config", "text", "core", "tree", "nlohmann", "describe", "typed"},
}


def includes(folder, pattern):
    """Yields each file's own first folder, the one that it includes from, and a description."""
    files = [path for path in sorted(folder.rglob("*.*")) if path.suffix != ".txt"]
    assert files
    for path in files:
        for name in re.findall(pattern, path.read_text(encoding="utf-8")):
            own = path.relative_to(folder).parts[0]
            yield own, name.split("/")[0], f"{path.relative_to(ROOT)} includes {name}"


upward = [
    text
    for own, other, text in includes(ROOT / "src", r'#include "(.*)"')
    if other != own and SOURCE[other] >= SOURCE[own]
] + [
    text
    for own, other, text in includes(ROOT / "include/jsonpress/detail", r"<jsonpress/detail/(.*)>")
    if other != own and other not in DETAIL[own]
]
print(f"{len(upward)} includes of a higher layer", *upward, sep="\n")
sys.exit(1 if upward else 0)
