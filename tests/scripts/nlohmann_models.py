#!/usr/bin/env python3
"""Prints a program with random models, which holds `compat::dump` of each against its tree's.

Usage: nlohmann_models.py SEED
"""

import random
import sys

SCALARS = ["bool", "char", "std::int8_t", "std::uint16_t", "int", "unsigned", "std::int64_t",
           "std::uint64_t", "float", "double", "std::string", "std::string", "named", "unnamed",
           "nlohmann::json"]
CONTAINERS = ["std::vector<{}>", "std::vector<{}>", "std::deque<{}>", "std::list<{}>",
              "std::array<{}, 3>", "std::map<std::string, {}>", "std::unordered_map<std::string, {}>",
              "std::map<int, {}>", "std::map<named, {}>", "std::pair<std::string, {}>",
              "std::tuple<{}, double, bool>"]
START = """#include <array>
#include <deque>
#include <iostream>
#include <list>
#include <unordered_map>

#include "support/dump_check.hpp"

enum class named : int { a, b, c };
NLOHMANN_JSON_SERIALIZE_ENUM(named, {{named::b, "b"}, {named::a, "a"}, {named::c, 3}})
enum unnamed : short {};
"""
MAIN = """
int main() {
  for (std::uint64_t seed = 0; seed != 60; ++seed) {
    support::random_source random(seed);
    for (const std::string& difference : {%s}) {
      if (!difference.empty()) return std::cerr << "Seed " << seed << ": " << difference, 1;
    }
  }
}"""


def any_type(models, depth=0):
    if depth < 2 and random.random() < 0.3:
        return random.choice(CONTAINERS).format(any_type(models, depth + 1))
    return random.choice(models if models and random.random() < 0.2 else SCALARS)


def any_name():
    """Many are the start of another, or differ only in case."""
    return "m" + "".join(random.choices("aAb0z", k=random.choice([1, 1, 2, 3, 12, 45])))


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    random.seed(int(sys.argv[1]))
    models = []
    print(START)
    for index in range(8):
        names = list(dict.fromkeys(any_name() for _ in range(random.randint(1, 9))))
        print(f"struct model_{index} {{", *(f"  {any_type(models)} {name};" for name in names), "};", sep="\n")
        print(f"DESCRIBE_MODEL(model_{index}, {', '.join(names)})")
        models.append(f"model_{index}")
    print(MAIN % ", ".join(f"support::check_dump<std::vector<{model}>>(random)" for model in models))


if __name__ == "__main__":
    main()
