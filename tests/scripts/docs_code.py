#!/usr/bin/env python3
"""Holds the docs against the code.

Each block marked `cpp` must stand in an example, which the build compiles. Each line of a block marked
`c++` is a signature, and must stand in a public header. Each link must lead to a file and a heading.
"""

import re
import sys
from pathlib import Path

root = Path(__file__).resolve().parents[2]
pages = {page: page.read_text("utf-8") for page in [root / "README.md", *(root / "docs").glob("*.md")]}


def flattened(code):
    return "\n".join(line.strip() for line in code.strip().splitlines())


def tokens(code):
    bare = re.sub(r"//.*|/\*.*?\*/|\[\[\w+\]\]|JSONPRESS_[A-Z_]+ ", "", code)
    return " ".join(re.findall(r"\w+|\S", bare))


def blocks(text, language):
    return re.findall(f"```{re.escape(language)}\n(.*?)```", text, re.S)


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults(page, text):
    for block in blocks(text, "cpp"):
        if not any(flattened(block) in code for code in examples):
            yield f"no example has this code:\n{block}"
    for line in "".join(blocks(text, "c++")).splitlines():
        if tokens(line).removeprefix("auto ").removesuffix(" ;") not in headers:
            yield f"no header has this signature: {line}"
    prose = re.sub(r"```.*?```", "", text, flags=re.S)
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
        target = (page.parent / file).resolve() if file else page
        if not target.exists() or (anchor and anchor not in anchors(pages[target])):
            yield f"this link leads nowhere: {file}#{anchor}"


examples = [flattened(path.read_text("utf-8")) for path in (root / "examples").rglob("*.?pp")]
headers = " ".join(tokens(path.read_text("utf-8")) for path in (root / "include/jsonpress").glob("*.hpp"))
found = [f"{page.name}: {fault}" for page, text in pages.items() for fault in faults(page, text)]
if not any(blocks(text, "cpp") for text in pages.values()):
    found.append("The docs have no code")
sys.exit("\n".join(found) or None)
