#!/usr/bin/env python3
"""Holds the JSON for Arrow's integration files, whole and sliced, against what pyarrow reads.

Usage: conformance.py BRIDGE_LIBRARY FOLDER
"""

import base64
import datetime
import gzip
import itertools
import json
import struct
import sys
import uuid
from decimal import Decimal
from pathlib import Path

import numpy
import polars
import pyarrow as pa
from bridge import Bridge

# Python has no value for some of theirs, so Arrow's own JSON gives them.
BEYOND_PYTHON = {"datetime", "duration", "interval", "interval_mdn", "duplicate_fieldnames"}
DIGITS = {"SECOND": 0, "MILLISECOND": 3, "MICROSECOND": 6, "NANOSECOND": 9}


class Near:
    """Equal to the digits that read back as the same float."""

    def __init__(self, number, bits):
        self.number, self.code = number, "d" if bits == 64 else "f"

    def __eq__(self, other):
        return isinstance(other, Digits) and struct.pack(self.code, self.number) == struct.pack(
            self.code, float(other.text)
        )


class Digits:
    """A number with a fraction or an exponent, as it was written."""

    def __init__(self, text):
        self.text = text

    def __eq__(self, other):
        return self.text == other.text if isinstance(other, Digits) else NotImplemented


def members(pairs):
    """An object, which may have a key twice."""
    return ("object", list(pairs))


def from_pyarrow(scalar):
    kind, types = scalar.type, pa.types
    if not scalar.is_valid:
        return None
    if isinstance(kind, (pa.UuidType, pa.Bool8Type)):
        return scalar.as_py() if isinstance(kind, pa.Bool8Type) else str(scalar.as_py())
    if isinstance(kind, pa.BaseExtensionType) or types.is_union(kind):
        return from_pyarrow(scalar.value)
    if types.is_dictionary(kind) or types.is_run_end_encoded(kind):
        return from_pyarrow(scalar.value)
    if types.is_struct(kind):
        return members((kind[i].name, from_pyarrow(scalar[i])) for i in range(kind.num_fields))
    if types.is_map(kind):
        return members((str(from_pyarrow(e[0])), from_pyarrow(e[1])) for e in scalar.values)
    if types.is_nested(kind):
        return [from_pyarrow(item) for item in scalar.values]
    value = scalar.as_py()
    if isinstance(value, float):
        return Near(value, kind.bit_width)
    if isinstance(value, Decimal):
        return Digits(format(value, "f")) if kind.scale > 0 else int(value)
    return base64.b64encode(value).decode() if isinstance(value, bytes) else value


def moment(kind, ticks):
    if kind["name"] == "date":
        days = ticks if kind["unit"] == "DAY" else ticks // 86_400_000
        return (datetime.date(1970, 1, 1) + datetime.timedelta(days)).isoformat()
    digits = DIGITS[kind["unit"]]
    seconds, fraction = divmod(ticks, 10**digits)
    text = (datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=seconds)).isoformat()
    text += f".{fraction:0{digits}}" if digits else ""
    return text[11:] if kind["name"] == "time" else text + "Z" * ("timezone" in kind)


def from_arrow_json(field, column, row):
    kind = field["type"]
    if not column["VALIDITY"][row]:
        return None
    if kind["name"] == "struct":
        return row_of(field["children"], column["children"], row)
    value = column["DATA"][row]
    if kind["name"] == "interval":
        parts = value if isinstance(value, dict) else {"months": value}
        return members((name, int(part)) for name, part in parts.items())
    if kind["name"] in ("date", "time", "timestamp"):
        return moment(kind, int(value))
    return value if kind["name"] == "utf8" else int(value)


def row_of(fields, columns, row):
    return members((f["name"], from_arrow_json(f, c, row)) for f, c in zip(fields, columns))


def expected_rows(path, batches):
    """A list of rows for each batch."""
    if path.stem.removeprefix("generated_") in BEYOND_PYTHON:
        given = json.loads(gzip.decompress(path.with_suffix(".json.gz").read_bytes()))
        fields = given["schema"]["fields"]
        return [
            [row_of(fields, batch["columns"], row) for row in range(batch["count"])]
            for batch in given["batches"]
        ]
    return [[from_pyarrow(row) for row in batch.to_struct_array()] for batch in batches]


def check(bridge, path):
    """Returns how many rows it compared."""
    reader = pa.ipc.open_stream(path.read_bytes())
    schema, batches = reader.schema, list(reader)
    expected = expected_rows(path, batches)
    count = 0
    for part in (slice(None), slice(1, None), slice(3, -2), slice(9, 12), slice(0, 0)):
        sliced = [batch[part] for batch in batches]
        # The offset lies in each column, or else in the struct around them.
        sources = [pa.RecordBatchReader.from_batches(schema, sliced)]
        sources += [pa.chunked_array(b.to_struct_array()[part] for b in batches)] if batches else []
        for source in sources:
            lines = bridge.lines(source)
            wanted = [row for rows in expected for row in rows[part]]
            if len(lines) != len(wanted):
                sys.exit(f"{path.name}, {part}: {len(lines)} rows in place of {len(wanted)}")
            for line, row in zip(lines, wanted):
                if json.loads(line, parse_float=Digits, object_pairs_hook=members) != row:
                    sys.exit(f"{path.name}, {part}:\n{line}\nis not\n{row}")
            count += len(lines)
    return count


def check_extensions(bridge):
    """Arrow's files have none of these. Returns how many rows it compared."""
    ids = [uuid.UUID(int=3**n) for n in range(80)]
    flags = pa.ExtensionArray.from_storage(pa.bool8(), pa.array([0, -3, None, 2], pa.int8()))
    cases = [
        (pa.array([each.bytes for each in ids], pa.uuid()), [str(each) for each in ids]),
        (flags, flags.to_pylist()),
    ]
    # NumPy's view of the same memory has the logical order.
    block = numpy.arange(30 * 24).reshape(30, 2, 3, 4)
    for order in itertools.permutations(range(3)):
        storage = pa.FixedSizeListArray.from_arrays(block.ravel(), 24)
        kind = pa.fixed_shape_tensor(pa.int64(), [2, 3, 4], permutation=order)
        cases.append((pa.ExtensionArray.from_storage(kind, storage), [t.transpose(order).tolist() for t in block]))
    tables = [(pa.table({"x": array[1:]}), values[1:]) for array, values in cases]
    for kind, values in (polars.Int128, [-(2**127), 2**127 - 1, None, 7]), (polars.UInt128, [2**128 - 1, 0]):
        tables.append((polars.DataFrame({"x": polars.Series(values, dtype=kind)}), values))
    for table, values in tables:
        if [json.dumps({"x": value}, separators=(",", ":")) for value in values] != bridge.lines(table):
            sys.exit(f"{table}\ngave {bridge.lines(table)}")
    return sum(len(values) for _, values in tables)


def main():
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    paths = sorted(Path(sys.argv[2]).glob("*.stream"))
    count = sum(check(Bridge(sys.argv[1]), path) for path in paths)
    print(f"{check_extensions(Bridge(sys.argv[1]))} rows of extension types agree")
    print(f"{count} rows of {len(paths)} streams agree with pyarrow {pa.__version__}")
    sys.exit(0 if count else 1)


if __name__ == "__main__":
    main()
