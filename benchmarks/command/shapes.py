#!/usr/bin/env python3
"""Shows how time and memory grow with size, for awkward shapes of input too. Prints Markdown tables.

usage: shapes.py [SHAPE ...]
"""

import json
import sys
from collections.abc import Callable, Iterable
from itertools import chain, repeat
from pathlib import Path

from timing import ROWAN, SCRATCH, compare, print_heading, print_row

ROUNDS = 5
SOURCE = SCRATCH / "shape.json"
OUTPUT = SCRATCH / "shape.csv"
PERSON = {"id": 123456, "name": "Ada Quill", "score": 71.25, "home": {"city": "Leeds", "zip": "LS1 4AP"}, "ok": True}
GREETING = {"ru": "Привет, как дела сегодня?", "zh": "今天天气很好，我们去公园吧", "quoted": 'say "hi"\n\tC:\\tmp 😀'}


def compact(value: object, ensure_ascii: bool = False) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=ensure_ascii)


def array(record: str, megabytes: int, last: str = "{}") -> Iterable[str]:
    batch = (record + ",\n") * 1000
    return chain("[", repeat(batch, megabytes * 1_000_000 // len(batch.encode())), [last, "]"])


# Each takes the scale, 1 or 10.
SHAPES: dict[str, Callable[[int], Iterable[str]]] = {
    "plain records": lambda scale: array(compact(PERSON), 20 * scale),
    "a new key in the last record": lambda scale: array(compact(PERSON), 20 * scale, '{"late":1}'),
    "pretty-printed": lambda scale: array(json.dumps(PERSON, indent=4), 20 * scale),
    "non-Latin text": lambda scale: array(compact(GREETING), 20 * scale),
    "escapes": lambda scale: array(compact(GREETING, ensure_ascii=True), 20 * scale),
    "50,000 columns": lambda scale: repeat(compact({f"k{n}": n for n in range(50_000)}) + "\n", 25 * scale),
    "one long string": lambda scale: ['{"text":"', "lorem ipsum, dolor. " * 500_000 * scale, '"}'],
    "one record of many elements": lambda scale: [compact({"id": 1, "rows": [{"n": n} for n in range(100_000 * scale)]})],
    "a new key in every record": lambda scale: (compact({"id": n, f"k{n}": 1}) + "\n" for n in range(2_000 * scale)),
}


def save(pieces: Iterable[str], path: Path) -> str:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(pieces)
    size = path.stat().st_size
    return f"{size / 1e6:,.0f} MB" if size > 5e6 else f"{size / 1e3:,.0f} KB"


def from_file(*options: str) -> list[str]:
    return [ROWAN, "to-csv", "--quiet", str(SOURCE), "-o", str(OUTPUT), *options]


def through_pipe() -> list[str]:
    return ["sh", "-c", 'cat "$1" | "$0" to-csv --quiet -o "$2"', ROWAN, str(SOURCE), str(OUTPUT)]


def growth(names: list[str]) -> None:
    print_heading("Shape", "Input", "Time", "Ten times the input", "Time", "Growth", "Peak")
    for name in names:
        small_size = save(SHAPES[name](1), SOURCE)
        small = compare({name: from_file()}, OUTPUT, ROUNDS)[name]
        large_size = save(SHAPES[name](10), SOURCE)
        large = compare({name: from_file()}, OUTPUT, ROUNDS)[name]
        times = f"{small.seconds:.3f} s", f"{large.seconds:.3f} s", f"{large.seconds / small.seconds:.1f}×"
        print_row(name, small_size, times[0], large_size, times[1], times[2], f"{large.peak_mb:.0f} MB")


def routes() -> None:
    print_heading("Input", "From a file", "Through a pipe", "Pipe to file", "Peak")
    for name, megabytes, last in [("plain records", 200, "{}"), ("a new key in the last record", 1000, '{"late":1}')]:
        size = save(array(compact(PERSON), megabytes, last), SOURCE)
        costs = compare({"file": from_file(), "pipe": through_pipe()}, OUTPUT, ROUNDS)
        file, pipe = costs["file"].seconds, costs["pipe"].seconds
        peak = max(cost.peak_mb for cost in costs.values())
        print_row(f"{size}, {name}", f"{file:.3f} s", f"{pipe:.3f} s", f"{pipe / file:.2f}×", f"{peak:.0f} MB")
    size = save(chain(['{"page":1,"data":'], array(compact(PERSON), 1000, '{"late":1}'), "}"), SOURCE)
    cost = compare({"file": from_file("--records", "data")}, OUTPUT, ROUNDS)["file"]
    print_row(f"{size}, the same in an envelope", f"{cost.seconds:.3f} s", "", "", f"{cost.peak_mb:.0f} MB")


if __name__ == "__main__":
    SCRATCH.mkdir(exist_ok=True)
    growth(sys.argv[1:] or list(SHAPES))
    if not sys.argv[1:]:
        routes()
    SOURCE.unlink()
