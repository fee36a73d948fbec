#!/usr/bin/env python3
"""Checks that an example prints what its comments say. Usage: example_output.py SOURCE PROGRAM"""

import re
import subprocess
import sys
from pathlib import Path

source, program = sys.argv[1:]
promised = re.findall(r"std::cout.*;  +// (.*)", Path(source).read_text("utf-8"))
printed = subprocess.run([program], check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
if printed != promised or not promised:
    sys.exit(f"The comments promise {promised},\nbut the program prints {printed}")
