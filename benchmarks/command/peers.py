#!/usr/bin/env python3
"""Races the native command against DuckDB, ClickHouse and Polars, whole process and file to file. Prints a table.

usage: peers.py [WORKLOAD ...]

Needs Linux x64, Node.js and GNU time. The records come from the npm packages vega-datasets and
@octokit/webhooks-examples, and are repeated up to 200 MB.
"""

import json
import random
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
RIVALS = ["DuckDB", "ClickHouse", "Polars"]


@dataclass(frozen=True)
class Workload:
    ending: str
    lines: Callable[[], list[str]]
    options: list[str]
    select: str
    clickhouse: str | None = "select * from {}"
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


def log_lines() -> Iterator[dict[str, Any]]:
    """Flights as log events, each with most of its keys and in an order of its own."""
    dice = random.Random(1)
    for number, flight in enumerate(load("vega-datasets/data/flights-20k.json")):
        event = flight | {
            "level": dice.choice(["info", "info", "warn", "error"]),
            "message": f"flight {number} left {flight['origin']} for {flight['destination']}",
            "trace": f"{dice.getrandbits(128):032x}",
            "host": f"gate-{dice.randrange(40)}",
            "retried": dice.random() < 0.1,
        }
        yield {key: event[key] for key in dice.sample(list(event), dice.randint(7, len(event)))}


def prose() -> Iterator[dict[str, Any]]:
    """Text with quotes, line ends and letters outside ASCII."""
    for number, film in enumerate(load("vega-datasets/data/movies.json")):
        lines = [f'{key}: "{value}" – très bien, ça va' for key, value in film.items() if value]
        yield {"id": number, "title": str(film["Title"]), "body": "\n".join(lines)}


WORKLOADS = {
    "flat": Workload("json", lambda: as_lines(load("vega-datasets/data/movies.json")), [], "*", polars="json"),
    "nested": Workload(
        "ndjson",
        lambda: as_lines(load("vega-datasets/data/earthquakes.json")["features"]),
        [],
        "id, type, properties.*, geometry.*",
        "select id, type, properties.*, geometry.* from {}",
    ),
    "wide": Workload(
        "ndjson", webhooks, ["--arrays", "json"], "unnest(t, recursive := true, keep_parent_names := true)", None
    ),
    "rows": Workload(
        "json",
        lambda: as_lines(trips()),
        [],
        "id, booking.*, unnest(legs, max_depth := 2)",
        "select id, booking.*, untuple(leg) from {} array join legs as leg",
    ),
    "logs": Workload("ndjson", lambda: as_lines(log_lines()), [], "*"),
    "text": Workload("ndjson", lambda: as_lines(prose()), [], "*"),
    "back": Workload("csv", airports, [], "*", polars="csv"),
    "tiny": Workload("json", lambda: as_lines(load("vega-datasets/data/flights-20k.json")[:10]), [], "*", size=1),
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
    if workload.clickhouse:
        read, written = ("CSVWithNames", "JSONEachRow") if is_back else ("JSONEachRow", "CSVWithNames")
        query = workload.clickhouse.format(f"file('{source}', {read})")
        # A shorter look at the input for its types is to ClickHouse's advantage.
        setting = "settings input_format_max_rows_to_read_for_schema_inference = 4000"
        commands["ClickHouse"] = [*peer, "clickhouse", f"insert into function file('{target}', {written}) {query} {setting}"]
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
