#!/usr/bin/env python3
"""Prints a benchmark run as Markdown tables of speed ratios. Usage: ratios.py RESULTS.json"""

import sys

from results import Results, geometric_mean

BASELINES = ("std", "rapidjson", "nlohmann", "peer", "default", "structs", "simdjson-parse", "jsonpress")
LEAST_SHARE = 0.97  # A kernel below this share of its fallback's speed is behind.


def columns_for(workload, names, baseline):
    """Yields the heading of each column, the contenders that it needs, and its figure for a row."""
    for name in names:
        if name == baseline or name.startswith("prepass"):
            continue
        if workload in ("options", "features") and name != "decimal_places":
            yield f"{name}, by byte", [name], lambda row, name=name: (
                row.speed(name, baseline) * row.bytes[name] / row.bytes[baseline]
            )
        else:
            yield name, [name], lambda row, name=name: row.speed(name, baseline)
    if "yyjson" in names:
        yield "jsonpress / yyjson", ["yyjson"], lambda row: row.speed("jsonpress", "yyjson")


def prepass_cell(row):
    for name in row.times:
        if name.startswith("prepass") and "jsonpress" in row:
            share = row.speed("jsonpress", name)
            return f"{row.time(name):,.0f} ns, {share:.2%}, {name.partition('-')[2]}"
    return ""


def print_table(workload, rows):
    names = sorted({name for row in rows.values() for name in row.times})
    baseline = next((name for name in BASELINES if name in names), names[0])
    columns = list(columns_for(workload, names, baseline))
    has_prepass = any(name.startswith("prepass") for name in names)

    print(f"\n{workload}: speed as a multiple of {baseline}\n")
    header = ["input", f"{baseline}, ns"] + [column[0] for column in columns]
    header += ["pre-pass"] * has_prepass
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    figures = [[] for _ in columns]
    for name, row in rows.items():
        time = row.time(baseline) / row.items
        cells = [name, f"{time:,.0f}" if time >= 100 else f"{time:.2f}"]
        for (_, needed, figure), column in zip(columns, figures):
            is_there = all(each in row for each in needed)
            column += [figure(row)] if is_there else []
            cells.append(f"{column[-1]:.2f}" if is_there else "")
        print("| " + " | ".join(cells + [prepass_cell(row)] * has_prepass) + " |")
    if len(rows) > 1 and columns:
        means = [f"{geometric_mean(column):.2f}" for column in figures]
        print("| " + " | ".join(["geometric mean", ""] + means) + " |")


def print_kernels(results):
    print(f"\nkernels: {results.context['kernel']} as a multiple of {results.context['rival']}\n")
    print(f"| workload | geometric mean | lowest | each input below {LEAST_SHARE} |\n" + "|---" * 4 + "|")
    for workload, rows in results.rows.items():
        shares = {
            f"{name} ({contender})": share
            for name, row in rows.items()
            for contender, share in row.against_rival.items()
        }
        if shares:
            behind = ", ".join(f"{name} {x:.2f}" for name, x in shares.items() if x < LEAST_SHARE)
            mean, lowest = geometric_mean(shares.values()), min(shares.values())
            print(f"| {workload} | {mean:.2f} | {lowest:.2f} | {behind} |")


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    results = Results(sys.argv[1])
    print(f"Kernel {results.context['kernel']}, compiler {results.context['compiler']}")
    for workload, rows in results.rows.items():
        print_table(workload, rows)
    if results.context["rival"]:
        print_kernels(results)


if __name__ == "__main__":
    main()
