#!/usr/bin/env python3
"""Has examples/parquet_export.cpp convert a file of pyarrow's. Usage: from_parquet.py PROGRAM"""

import json
import subprocess
import sys
import tempfile

import pyarrow as pa
import pyarrow.parquet

rows = [{"id": n, "name": f'é"{n}' if n % 7 else None, "prices": [n / 3] * (n % 3)} for n in range(200_000)]
with tempfile.NamedTemporaryFile() as file:
    pyarrow.parquet.write_table(pa.Table.from_pylist(rows), file.name, row_group_size=30_000)
    archive = subprocess.check_output([sys.argv[1], file.name])
lines = subprocess.check_output(["zstd", "-d"], input=archive).splitlines()
if list(map(json.loads, lines)) != rows:
    sys.exit("The lines are not the rows of the Parquet file")
print(f"{len(lines)} rows of Parquet came out as compressed JSON Lines")
