#!/usr/bin/env python3
"""Keeps one command for each file of a compilation database, and lists the files, longest first.

clang-tidy would otherwise check a file once for each target that has it.
Usage: lint_units.py COMPILE_COMMANDS.json OUTPUT_FOLDER
"""

import json
import re
import sys
from pathlib import Path

# The unity sources of the suites that only compile other suites' files again
REPEATS = re.compile(r"/(small_code|any_library)_tests\.dir/")


def included_sources(file):
    """The files that a unity source of CMake's stands for."""
    return re.findall(r'^#include "(.*\.cpp)"', Path(file).read_text(), re.MULTILINE)


def size(file):
    return sum(Path(each).stat().st_size for each in [file, *included_sources(file)])


def main():
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    commands = {}
    for command in json.loads(Path(sys.argv[1]).read_text()):
        if not REPEATS.search(command["file"]):
            commands.setdefault(command["file"], command)
    for file in list(commands):
        for source in included_sources(file):
            commands.pop(source, None)

    folder = Path(sys.argv[2])
    folder.mkdir(exist_ok=True)
    (folder / "compile_commands.json").write_text(json.dumps(list(commands.values())))
    print(*sorted(commands, key=size, reverse=True), sep="\n")


if __name__ == "__main__":
    main()
