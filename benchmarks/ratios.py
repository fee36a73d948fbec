#!/usr/bin/env python3
"""Prints a benchmark run as Markdown tables of speed ratios. Usage: ratios.py RESULTS.json"""

import sys

from results import Results, geometric_mean


def print_table(results, workload, rows):
    contenders = list(dict.fromkeys(name for row in rows.values() for name in row))
    baseline = next((name for name in ("std", "rapidjson") if name in contenders), contenders[0])
    others = [name for name in contenders if name != baseline and not name.startswith("prepass")]
    has_prepass = any(name.startswith("prepass") for name in contenders)

    print(f"\n{workload}: speed as a multiple of {baseline}\n")
    header = ["input", f"{baseline}, ns"] + others + ["pre-pass"] * has_prepass
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    ratios = {name: [] for name in others}
    for name, row in rows.items():
        if baseline not in row:
            continue
        time = row[baseline] / results.items[workload, name]
        cells = [name, f"{time:,.0f}" if time >= 100 else f"{time:.2f}"]
        for other in others:
            if other in row:
                ratios[other].append(row[baseline] / row[other])
            cells.append(f"{ratios[other][-1]:.2f}" if other in row else "")
        for other in row:
            if other.startswith("prepass") and "jsonpress" in row:
                share = row[other] / row["jsonpress"]
                cells.append(f"{row[other]:,.0f} ns, {share:.2%}, {other.partition('-')[2]}")
        print("| " + " | ".join(cells) + " |")
    if len(rows) > 1 and others:
        means = [f"{geometric_mean(ratios[name]):.2f}" if ratios[name] else "" for name in others]
        print("| " + " | ".join(["geometric mean", ""] + means) + " |")


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    results = Results(sys.argv[1])
    print(f"Kernel {results.context['kernel']}, compiler {results.context['compiler']}")
    for workload, rows in results.times.items():
        print_table(results, workload, rows)


if __name__ == "__main__":
    main()
