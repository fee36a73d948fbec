#!/usr/bin/env python3
"""Draws speed by document and library as SVG. Usage: chart.py RESULTS.json > chart.svg"""

import math
import sys
from html import escape

from results import Results, geometric_mean

LIBRARIES = {
    "jsonpress": ("jsonpress", "#0072b2"),
    "yyjson": ("yyjson", "#e69f00"),
    "simdjson": ("simdjson", "#cc79a7"),
    "rapidjson": ("RapidJSON", "#888888"),
}
LEFT, TOP, WIDTH, HEIGHT = 40, 60, 820, 240


def text(x, y, content, attributes=""):
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(content)}</text>'


def box(x, y, width, height, colour):
    size = f'width="{width:.1f}" height="{height:.1f}"'
    return f'<rect x="{x:.1f}" y="{y:.1f}" {size} fill="{colour}"/>'


def shapes(results):
    rows = results.rows["documents"]
    shown = [name for name in LIBRARIES if all(name in row for row in rows.values())]
    speeds = {name: [row.speed(each, "rapidjson") for each in shown] for name, row in rows.items()}
    speeds["geometric mean"] = [geometric_mean(column) for column in zip(*speeds.values())]
    highest = 2 * math.ceil(max(map(max, speeds.values())) / 2 + 0.25)
    group = WIDTH / len(speeds)
    bar = group / (len(shown) + 1)

    def level(speed):
        return TOP + HEIGHT * (1 - speed / highest)

    title = f"Writing a parsed document, as a multiple of RapidJSON ({results.context['kernel']})"
    yield text(LEFT, 22, title, 'font-size="15"')
    for i, name in enumerate(shown):
        label, colour = LIBRARIES[name]
        yield box(LEFT + 100 * i, 35, 10, 10, colour)
        yield text(LEFT + 100 * i + 15, 44, label)
    for speed in range(0, highest + 1, 2):
        yield box(LEFT, level(speed), WIDTH, 0.6, "#dddddd")
        yield text(LEFT - 6, level(speed) + 4, f"{speed}x", 'text-anchor="end"')
    for i, (name, values) in enumerate(speeds.items()):
        x = LEFT + group * i + bar / 2
        for j, (each, speed) in enumerate(zip(shown, values)):
            yield box(x + bar * j, level(speed), bar - 1, level(0) - level(speed), LIBRARIES[each][1])
        yield text(x + bar / 2, level(values[0]) - 4, f"{values[0]:.1f}", 'text-anchor="middle"')
        x, y = x + group / 2, level(0) + 14
        yield text(x, y, name, f'text-anchor="end" transform="rotate(-30 {x:.1f} {y:.1f})"')


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    width, height = LEFT + WIDTH + 10, TOP + HEIGHT + 70
    print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}"', end=" ")
    print('font-family="sans-serif" font-size="12">')
    print(box(0, 0, width, height, "white"), *shapes(Results(sys.argv[1])), "</svg>", sep="\n")


if __name__ == "__main__":
    main()
