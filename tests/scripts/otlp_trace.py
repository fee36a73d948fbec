#!/usr/bin/env python3
"""Holds what the OTLP example prints against the protocol's own example. Usage: otlp_trace.py PROGRAM"""

import json
import os
import subprocess
import sys
from pathlib import Path

DATA = Path(os.environ.get("JSONPRESS_TEST_DATA", Path(__file__).resolve().parents[3] / "shared"))
TRACE = DATA / "conformance/otlp/trace.json"


def with_lower_case_ids(members):
    """The protocol lets an identifier have digits of either case."""
    return {key: value.lower() if key.endswith("Id") else value for key, value in members.items()}


if not TRACE.exists():
    print(f"Skipped: the OTLP trace, since there is no {TRACE}")
    sys.exit(77)
expected = json.loads(TRACE.read_text("utf-8"), object_hook=with_lower_case_ids)
written = json.loads(subprocess.check_output(sys.argv[1:]))
if written != expected:
    sys.exit(f"The example wrote\n{written}\nin the place of\n{expected}")
