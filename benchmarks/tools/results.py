"""Reads the JSON that the benchmark program writes."""

import json
import math
import statistics
from collections import defaultdict


class Row:
    """The rounds of one input: each contender's nanoseconds in each, and its bytes."""

    def __init__(self, rounds):
        self.items = rounds[0]["items"]
        names = [key[3:] for key in rounds[0] if key.startswith("ns ")]
        self.times = {name: [each["ns " + name] for each in rounds] for name in names}
        self.bytes = {name: rounds[0]["bytes " + name] for name in names}
        # Each contender's speed, as a multiple of its own on the rival kernel.
        self.against_rival = {
            name: statistics.median(each["rival " + name] / each["ns " + name] for each in rounds)
            for name in names
            if "rival " + name in rounds[0]
        }
        # RapidJSON counts as the faster of its two builds.
        builds = [name for name in ("rapidjson-plain", "rapidjson-sse42") if name in self.times]
        if builds:
            self.times["rapidjson"] = self.times[min(builds, key=self.time)]
        for name in builds:
            del self.times[name]

    def __contains__(self, name):
        return name in self.times

    def time(self, name):
        return statistics.median(self.times[name])

    def speed(self, name, baseline):
        """The median of the rounds' ratios."""
        return statistics.median(b / a for a, b in zip(self.times[name], self.times[baseline]))


class Results:
    """A Row for each input, as rows[workload][input]."""

    def __init__(self, path):
        with open(path, encoding="utf-8") as file:
            report = json.load(file)
        self.context = report["context"]
        rounds = defaultdict(list)
        for run in report["benchmarks"]:
            if run["run_type"] == "iteration":
                rounds[tuple(run["name"].split("/")[:2])].append(run)
        self.rows = defaultdict(dict)
        for (workload, name), runs in rounds.items():
            self.rows[workload][name] = Row(runs)


def geometric_mean(values):
    return math.exp(statistics.fmean(math.log(value) for value in values))
