#!/usr/bin/env python3
"""Times JSON Lines from Arrow against Polars and DuckDB, on one thread, in alternating rounds.

Usage: data_tools.py BRIDGE_LIBRARY [FILE.parquet...]
It needs pyarrow, polars and duckdb; docs/performance.md has the commands.
"""

import json
import os
import random
import statistics
import string
import sys
import tempfile
import time
from pathlib import Path

os.environ.setdefault("POLARS_MAX_THREADS", "1")
sys.path.append(str(Path(__file__).resolve().parents[2] / "tests/columns/pyarrow"))

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet
from bridge import Bridge

ROWS = 20_000
ROUNDS = 21
LANGUAGES = [
    "le |été |déjà |une |journée |très |belle |nous |avons |marché |près |de |la |rivière ",
    "сегодня |мы |были |в |городе |и |видели |новый |мост, |очень ",
    "今日は|天気が|良い|ので、|公園を|散歩|しました。|とても",
]


def column(make, kind=None):
    return pa.array([make() for _ in range(ROWS)], kind)


def up_to(digits):
    length = random.randint(1, digits)
    return random.randrange(10 ** (length - 1), 10**length)


def letters(shortest, longest):
    return "".join(random.choices(string.ascii_lowercase, k=random.randint(shortest, longest)))


def prose():
    words, size, text = random.choice(LANGUAGES).split("|"), random.randint(20, 210), ""
    while len(text.encode()) < size:
        text += "\n" if random.randrange(25) == 0 else random.choice(words)
    return text


def tables():
    """Those of table_rows.cpp, and `logs` with nulls and a dictionary."""
    random.seed(1)
    times = column(lambda: random.randrange(1_700_000_000_000, 1_800_000_000_000))
    cents = [random.randint(1000, 99999) for _ in range(ROWS)]
    logs = {
        "id": column(lambda: random.getrandbits(60), pa.uint64()),
        "time": times,
        "status": column(lambda: random.choice([200] * 4 + [204, 301, 404, 500]), pa.int32()),
        "bytes": column(lambda: up_to(7), pa.uint64()),
        "host": column(lambda: letters(8, 20)),
        "path": column(lambda: "/" + letters(9, 49)),
        "cached": column(lambda: random.random() < 0.5),
    }
    yield "logs", logs
    yield "ticks", {
        "time": times,
        "bid": [each / 100 for each in cents],
        "ask": [(each + random.randint(1, 20)) / 100 for each in cents],
        "size": column(lambda: up_to(4), pa.uint32()),
    }
    yield "points", {name: column(lambda: random.uniform(-180, 180)) for name in "xyz"}
    yield "small", {
        "id": column(lambda: up_to(5), pa.int32()),
        "delta": column(lambda: up_to(5) * random.choice([1, -1]), pa.int32()),
        "count": column(lambda: up_to(5), pa.uint32()),
        "code": column(lambda: up_to(5), pa.uint32()),
    }
    yield "posts", {
        "id": column(lambda: random.randrange(10**8, 10**9), pa.uint64()),
        "name": column(lambda: letters(4, 15)),
        "text": column(prose),
        "likes": column(lambda: up_to(4), pa.int32()),
        "tags": column(lambda: [up_to(4) for _ in range(random.randrange(5))], pa.list_(pa.int32())),
    }
    hosts = [letters(8, 20) for _ in range(500)]
    sparse = {
        name: pa.array([v if random.randrange(10) else None for v in each.to_pylist()], each.type)
        for name, each in {**logs, "host": column(lambda: random.choice(hosts))}.items()
    }
    yield "logs-nulls", {**sparse, "host": sparse["host"].dictionary_encode()}


def seconds(work):
    work()  # Another contender has had the caches since.
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(bridge, table, is_checked):
    """Returns our GB/s, and our speed as a multiple of each peer's. They write to /dev/null."""
    frame = polars.from_arrow(table)
    database = duckdb.connect(config={"threads": 1})
    database.from_arrow(table).create("rows")
    peers = [
        frame.write_ndjson,
        lambda path: database.execute(f"COPY rows TO '{path}' (FORMAT json, USE_TMP_FILE false)"),
    ]
    ours = [json.loads(line) for line in bridge.lines(table)]
    for write in peers:
        with tempfile.NamedTemporaryFile() as file:
            write(file.name)
            theirs = [json.loads(line) for line in file]
        if len(theirs) != len(ours) or (is_checked and theirs != ours):
            sys.exit("The outputs differ")

    jobs = [lambda: bridge.write(table)] + [lambda write=write: write(os.devnull) for write in peers]
    own, *others = zip(*([seconds(job) for job in jobs] for _ in range(ROUNDS)))
    ratios = [statistics.median(b / a for a, b in zip(own, other)) for other in others]
    return [bridge.write(table)[1] / statistics.median(own) / 1e9, *ratios]


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    bridge = Bridge(sys.argv[1])
    # The peers spell times and decimals in ways of their own, so only the rows of a file are counted.
    given = [(Path(name).stem, pyarrow.parquet.read_table(name)) for name in sys.argv[2:]]
    inputs = given or [(name, pa.table(columns)) for name, columns in tables()]
    print(f"| table | GB/s | Polars {polars.__version__} | DuckDB {duckdb.__version__} |")
    print("|---" * 4 + "|")
    rows = {name: compare(bridge, table, not given) for name, table in inputs}
    rows["geometric mean"] = [statistics.geometric_mean(each) for each in zip(*rows.values())]
    for name, figures in rows.items():
        print(f"| {name} | " + " | ".join(f"{figure:.2f}" for figure in figures) + " |")


if __name__ == "__main__":
    main()
