#!/usr/bin/env python3
"""Times an export of Arrow tables against Polars and DuckDB, plain and to zstd, with all on two threads.

Usage: export.py BRIDGE_LIBRARY
It needs pyarrow, polars and duckdb; docs/performance.md has the commands.
"""

import itertools
import json
import os
import statistics
import sys
import tempfile
import time

THREADS = 2
os.environ["POLARS_MAX_THREADS"] = str(THREADS)

import data_tools
import duckdb
import polars
import pyarrow as pa

data_tools.ROWS = 2_000_000
ROUNDS = 9
LEVEL = 3  # The default of both peers


def contenders(bridge, table, is_packed):
    frame = polars.from_arrow(table)
    database = duckdb.connect(config={"threads": THREADS})
    database.from_arrow(table).create("rows")
    method = "zstd" if is_packed else "uncompressed"
    return [
        lambda path: bridge.export(table, path, THREADS, LEVEL if is_packed else 0),
        lambda path: frame.write_ndjson(path, compression=method, check_extension=False),
        lambda path: database.execute(f"COPY rows TO '{path}' (FORMAT json, COMPRESSION {method}, USE_TMP_FILE false)"),
    ]


def checked_size(write, table, is_packed):
    with tempfile.NamedTemporaryFile() as file:
        write(file.name)
        lines = pa.input_stream(file.name, "zstd" if is_packed else None).read().splitlines()
        sample = range(0, len(table), 997)
        if len(lines) != len(table) or [json.loads(lines[i]) for i in sample] != table.take(list(sample)).to_pylist():
            sys.exit("An output is wrong")
        return os.path.getsize(file.name)


def seconds(write):
    start = time.perf_counter()
    write(os.devnull)
    return time.perf_counter() - start


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    bridge = data_tools.Bridge(sys.argv[1])
    print(f"| table | our seconds | Polars {polars.__version__} | DuckDB {duckdb.__version__} | MB of each |")
    print("|---" * 5 + "|")
    for name, columns in itertools.islice(data_tools.tables(), 2):
        table = pa.Table.from_batches(pa.table(columns).to_batches(65536))
        for is_packed in False, True:
            jobs = contenders(bridge, table, is_packed)
            sizes = ", ".join(f"{checked_size(job, table, is_packed) / 1e6:.1f}" for job in jobs)
            own, *others = zip(*([seconds(job) for job in jobs] for _ in range(ROUNDS)))
            ratios = [f"{statistics.median(b / a for a, b in zip(own, other)):.2f}" for other in others]
            print(f"| {name}{', zstd' * is_packed} | {statistics.median(own):.3f} | {' | '.join(ratios)} | {sizes} |")


if __name__ == "__main__":
    main()
