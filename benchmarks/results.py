"""Reads the JSON that the benchmark program writes."""

import json
import math
import statistics
from collections import defaultdict

NANOSECONDS = {"ns": 1, "us": 1e3, "ms": 1e6, "s": 1e9}


class Results:
    """Median nanoseconds per run, as times[workload][input][contender]."""

    def __init__(self, path):
        with open(path, encoding="utf-8") as file:
            report = json.load(file)
        self.context = report["context"]
        self.items = {}
        self.bytes = {}
        runs = defaultdict(list)
        for run in sorted(report["benchmarks"], key=lambda run: run["family_index"]):
            if run["run_type"] != "iteration":
                continue
            name = tuple(run["name"].split("/"))
            runs[name].append(run["cpu_time"] * NANOSECONDS[run["time_unit"]])
            self.items[name[:2]] = run["items"]
            self.bytes[name] = run["bytes"]

        self.times = defaultdict(lambda: defaultdict(dict))
        for (workload, name, contender), times in runs.items():
            # RapidJSON counts as the faster of its two builds.
            if contender in ("rapidjson-plain", "rapidjson-sse42"):
                contender = "rapidjson"
            row = self.times[workload][name]
            row[contender] = min(row.get(contender, math.inf), statistics.median(times))


def geometric_mean(values):
    return math.exp(statistics.fmean(math.log(value) for value in values))
