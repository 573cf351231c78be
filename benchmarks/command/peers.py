#!/usr/bin/env python3
"""Races the native command against DuckDB, Polars and Miller, whole process and file to file. Prints a Markdown table.

usage: peers.py [WORKLOAD ...]

Needs Linux x64, Node.js, GNU time, and Miller for its column. The records come from the npm packages vega-datasets and
@octokit/webhooks-examples, and are repeated up to 200 MB.
"""

import json
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, islice
from pathlib import Path
from typing import Any

from timing import ROWAN, SCRATCH, compare, print_heading, print_row

SIZE = 200_000_000
ROUNDS = 3
PACKAGES = SCRATCH / "node_modules"
RIVALS = ["DuckDB", "Polars", "Miller"]


@dataclass(frozen=True)
class Workload:
    ending: str
    lines: Callable[[], list[str]]
    options: list[str]
    select: str
    miller: str | None = None
    polars: str | None = None
    size: int = SIZE


def load(path: str) -> Any:
    return json.loads((PACKAGES / path).read_text(encoding="utf-8"))


def as_lines(records: Any) -> list[str]:
    return [json.dumps(record, separators=(",", ":"), ensure_ascii=False) for record in records]


def trips() -> Iterator[dict[str, Any]]:
    """Flights in groups of one to seven, so that each record has an array of objects."""
    flights = iter(load("vega-datasets/data/flights-20k.json"))
    for number in count(1):
        legs = list(islice(flights, 1 + number % 7))
        if not legs:
            return
        yield {"id": number, "booking": {"holder": f"Passenger {number}", "seat": "aisle, front"}, "legs": legs}


def webhooks() -> list[str]:
    events = load("@octokit/webhooks-examples/api.github.com/index.json")
    return as_lines(example for event in events for example in event["examples"])


def airports() -> list[str]:
    return (PACKAGES / "vega-datasets/data/airports.csv").read_text(encoding="utf-8").splitlines()


WORKLOADS = {
    "flat": Workload(
        "json", lambda: as_lines(load("vega-datasets/data/movies.json")), [], "*", "--ijson --ocsv cat", "json"
    ),
    "nested": Workload(
        "ndjson",
        lambda: as_lines(load("vega-datasets/data/earthquakes.json")["features"]),
        [],
        "id, type, properties.*, geometry.*",
        "--ijsonl --ocsv cat",
    ),
    "wide": Workload("ndjson", webhooks, ["--arrays", "json"], "unnest(t, recursive := true, keep_parent_names := true)"),
    "rows": Workload("json", lambda: as_lines(trips()), [], "id, booking.*, unnest(legs, max_depth := 2)"),
    "back": Workload("csv", airports, [], "*", "--icsv --ojson cat", "csv"),
    "tiny": Workload("json", lambda: as_lines(load("vega-datasets/data/flights-20k.json")[:10]), [], "*", "--ijson --ocsv cat", size=1),
}


def write_input(workload: Workload, path: Path) -> None:
    lines = workload.lines()
    start, between, end = ("[", ",\n", "]\n") if workload.ending == "json" else ("", "\n", "\n")
    if workload.ending == "csv":
        start = lines.pop(0) + "\n"
    batch = between.join(lines)
    path.write_text(start + between.join([batch] * (1 + workload.size // len(batch.encode()))) + end, encoding="utf-8")


def commands_for(workload: Workload, source: Path, target: Path) -> dict[str, list[str]]:
    is_back = workload.ending == "csv"
    # Left to itself DuckDB folds rare keys into a map, and so does less work than the others.
    table = "read_csv('{}')" if is_back else "read_json('{}', field_appearance_threshold = 0, map_inference_threshold = -1)"
    sql = f"copy (select {workload.select} from {table.format(source)} t) to '{target}'" + (" (array true)" if is_back else "")
    peer = ["node", str(SCRATCH / "peer.js")]
    commands = {
        "copy": ["dd", f"if={source}", f"of={target}", "bs=1M", "status=none"],
        "Rowan": [ROWAN, "--quiet", str(source), str(target), *workload.options],
        "DuckDB": [*peer, "duckdb", sql],
    }
    if workload.polars:
        commands["Polars"] = [*peer, "polars", workload.polars, str(source), str(target)]
    if workload.miller and shutil.which("mlr"):
        commands["Miller"] = ["sh", "-c", f'exec mlr {workload.miller} "$0" > "$1"', str(source), str(target)]
    return commands


def install_packages() -> None:
    SCRATCH.mkdir(exist_ok=True)
    for file in ("package.json", "peer.js", "page.js"):
        shutil.copy(Path(__file__).with_name(file), SCRATCH)
    subprocess.run(["npm", "install", "--silent"], cwd=SCRATCH, check=True)


def main(names: list[str]) -> None:
    install_packages()
    print_heading("Workload", "Rowan", "Peak", *RIVALS, "Plain copy", "Lead over the next")
    for name in names:
        workload = WORKLOADS[name]
        source, target = SCRATCH / f"in.{workload.ending}", SCRATCH / ("out.json" if workload.ending == "csv" else "out.csv")
        write_input(workload, source)
        costs = compare(commands_for(workload, source, target), target, ROUNDS)
        source.unlink()
        times = [f"{costs[tool].seconds:.3f} s" if tool in costs else "–" for tool in ["Rowan", *RIVALS, "copy"]]
        lead = min(costs[rival].seconds for rival in RIVALS if rival in costs) / costs["Rowan"].seconds
        print_row(name, times[0], f"{costs['Rowan'].peak_mb:.0f} MB", *times[1:], f"{lead:.1f}×")


if __name__ == "__main__":
    main(sys.argv[1:] or list(WORKLOADS))
