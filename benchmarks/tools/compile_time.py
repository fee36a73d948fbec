#!/usr/bin/env python3
"""Prints what one file of 30 structs costs to compile, beside nlohmann/json and RapidJSON.

Each struct has ten members, and each fifth nests the four before it. A function for each returns
its JSON. The compiler is $CXX, with $CXXFLAGS. Usage: compile_time.py [ROUNDS]
"""

import os
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[2] / "include"
TYPES = ["std::int64_t", "double", "bool", "std::string", "int", "std::vector<std::string>",
         "std::string", "std::vector<int>", "std::uint32_t", "double"]
LEVELS = ["-O2", "-Og -g", "-O0 -g"]

RAPIDJSON_START = """#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>
using writer = rapidjson::Writer<rapidjson::StringBuffer>;
static void put(writer& w, bool x) { w.Bool(x); }
static void put(writer& w, int x) { w.Int(x); }
static void put(writer& w, std::uint32_t x) { w.Uint(x); }
static void put(writer& w, std::int64_t x) { w.Int64(x); }
static void put(writer& w, double x) { w.Double(x); }
static void put(writer& w, const std::string& x) { w.String(x.data(), unsigned(x.size())); }
template <class T> void put(writer& w, const std::vector<T>& items) {
  w.StartArray();
  for (const T& item : items) put(w, item);
  w.EndArray();
}
template <class T> std::string text_of(const T& x) {
  rapidjson::StringBuffer out;
  writer w(out);
  put(w, x);
  return {out.GetString(), out.GetSize()};
}"""


def by_macro(macro):
    return lambda struct, members: f"{macro}({struct}, {', '.join(members)});"


def by_calls(struct, members):
    calls = "".join(f'w.Key("{name}", {len(name)}); put(w, x.{name}); ' for name in members)
    return f"static void put(writer& w, const {struct}& x) {{ w.StartObject(); {calls}w.EndObject(); }}"


# The start of the file, the description of a struct, and the JSON of `x`
OURS = "#include <jsonpress/types.hpp>", by_macro("JSONPRESS_FIELDS"), "jsonpress::to_json(x)"
LIBRARIES = {
    "nlohmann/json": ("#include <nlohmann/json.hpp>", by_macro("NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE"),
                      "nlohmann::json(x).dump()"),
    "jsonpress": OURS,
    "jsonpress, small code": ("#define JSONPRESS_SMALL_CODE\n" + OURS[0], *OURS[1:]),
    "compat::dump": ("#include <jsonpress/nlohmann_types.hpp>",
                     by_macro("NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE"), "jsonpress::compat::dump(x)"),
    "RapidJSON, by hand": (RAPIDJSON_START, by_calls, "text_of(x)"),
}


def source(start, describe, text):
    lines = ["#include <cstdint>", "#include <string>", "#include <vector>", start]
    for i in range(30):
        types = TYPES[i % 10:] + TYPES[:i % 10]
        if i % 5 == 4:
            types[:4] = [f"model_{earlier}" for earlier in range(i - 4, i)]
        members = [f"member_{i}_{j}" for j in range(10)]
        lines += [f"struct model_{i} {{", *map("  {} {};".format, types, members), "};",
                  describe(f"model_{i}", members),
                  f"std::string write(const model_{i}& x) {{ return {text}; }}"]
    return "\n".join(lines) + "\n"


def cost(file, level):
    """The seconds of CPU time, and the bytes of text and of data as `size` counts them."""
    def seconds():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    flags = shlex.split(f"{os.environ.get('CXX', 'c++')} {os.environ.get('CXXFLAGS', '')} {level}")
    output = file.with_suffix(".o")
    start = seconds()
    subprocess.run([*flags, "-std=c++17", f"-I{INCLUDE}", "-c", file, "-o", output], check=True)
    taken = seconds() - start
    text, data = subprocess.check_output(["size", output], text=True).splitlines()[1].split()[:2]
    return taken, int(text), int(data)


def main():
    rounds = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    print("\napi types: the cost to compile, and as a multiple of nlohmann/json's\n")
    print("| flags | library | seconds | multiple | code, KB | multiple | data, KB |\n" + "|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        files = {name: Path(folder, f"{i}.cpp") for i, name in enumerate(LIBRARIES)}
        for name, file in files.items():
            file.write_text(source(*LIBRARIES[name]))
        for level in LEVELS:
            runs = [{name: cost(file, level) for name, file in files.items()} for _ in range(rounds)]
            for name, (_, text, data) in runs[0].items():
                time = statistics.median(run[name][0] for run in runs)
                ratio = statistics.median(run[name][0] / run["nlohmann/json"][0] for run in runs)
                print(f"| {level} | {name} | {time:.1f} | {ratio:.2f} | {text / 1000:.0f} "
                      f"| {text / runs[0]['nlohmann/json'][1]:.2f} | {data / 1000:.0f} |")


if __name__ == "__main__":
    main()
