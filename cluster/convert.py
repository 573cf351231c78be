#!/usr/bin/env python3
"""Converts JSON to numbered CSV parts on a Dask cluster. Joined in order, the parts equal a single run.

Every worker needs the rowan command. They and this script must see the inputs and the output folder at the same paths.
Options after -- go to rowan.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from distributed import Client

RETRIES = 3


def run(command: Sequence[str], *args: str) -> bytes:
    """Returns what rowan printed, or its notes if it wrote to a file."""
    done = subprocess.run([*command, *args], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.decode(errors="replace").strip() or f"rowan ended with code {done.returncode}")
    return done.stdout or done.stderr


def write_part(command: Sequence[str], piece: Sequence[str], schema: bytes, target: str) -> bytes:
    """Returns the notes. A retry is safe, since rowan renames a whole file into place and always makes the same one."""
    with tempfile.NamedTemporaryFile() as file:
        file.write(schema)
        file.flush()
        return run(command, *piece, "--schema", file.name, "-o", target)


def merge(rowan: str, schemas: Sequence[bytes]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, str(number)) for number in range(len(schemas))]
        for path, schema in zip(paths, schemas):
            path.write_bytes(schema)
        return run([rowan, "schema", "--merge"], *map(str, paths))


def find_schema(client: Client, rowan: str, options: Sequence[str], pieces: Sequence[Sequence[str]]) -> bytes:
    """Finds the columns of each piece and merges them, all on the workers."""
    finding = [client.submit(run, [rowan, "schema", *options], *piece, retries=RETRIES, pure=False) for piece in pieces]
    schema: bytes = client.submit(merge, rowan, finding, retries=RETRIES, pure=False).result()
    return schema


def without_switches(options: Sequence[str], *names: str) -> list[str]:
    """Leaves out each named switch, in any of its forms: --name, --name=true and --name true."""
    kept = []
    for before, word in zip(["", *options], options):
        is_value = before in names and word.lower() in ("true", "false")
        if word.split("=")[0] not in names and not is_value:
            kept.append(word)
    return kept


def convert(
    client: Client, inputs: Sequence[Path], folder: Path, parts: int, rowan: str = "rowan", options: Sequence[str] = ()
) -> list[Path]:
    """Converts each input in `parts` pieces, and returns the files in order."""
    paths = [str(path.resolve()) for path in inputs]
    ranges: list[list[str]] = [["--part", f"{number}/{parts}"] for number in range(1, parts + 1)] if parts > 1 else [[]]
    pieces = [[path, *part] for path in paths for part in ranges]
    targets = [folder.resolve() / f"part-{number:06}.csv" for number in range(len(pieces))]
    folder.mkdir(parents=True, exist_ok=True)
    if set(folder.resolve().glob("part-*.csv")) - set(targets):
        raise RuntimeError(f"{folder} holds parts of a larger run, which would be joined with these")

    # --same-keys compares each record with those before it, so one task has to read them all.
    first = without_switches(options, "--same-keys")
    compares_keys = len(first) < len(options)
    surveyed: list[list[str]] = [paths] if compares_keys else pieces
    schema = find_schema(client, rowan, options, surveyed)

    # Only the very first piece starts the table.
    later = [*without_switches(first, "--no-header", "--bom"), "--no-header", "--bom=false"]
    writing = []
    for number, (piece, target) in enumerate(zip(pieces, targets)):
        command = [rowan, "to-csv", *(first if number == 0 else later)]
        writing.append(client.submit(write_part, command, piece, schema, str(target), retries=RETRIES, pure=False))
    for target, notes in zip(targets, client.gather(writing)):
        for note in notes.decode().splitlines():
            print(f"{target.name}: {note}", file=sys.stderr)
    return targets


def main(argv: list[str]) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="+", type=Path)
    parser.add_argument("--output", required=True, type=Path, help="the folder for the parts")
    parser.add_argument("--scheduler", required=True, help="the address of Dask's scheduler")
    parser.add_argument("--parts", type=int, default=1, help="how many byte ranges each NDJSON input is cut into")
    parser.add_argument("--rowan", default="rowan", help="the command on the workers")
    ours = argv.index("--") if "--" in argv else len(argv)
    args, options = parser.parse_args(argv[:ours]), argv[ours:][1:]
    if any(option.startswith("--skip-bad") for option in options):
        parser.error("--skip-bad names one file, which every part would write over")
    with Client(args.scheduler) as client:
        try:
            convert(client, args.inputs, args.output, args.parts, args.rowan, options)
        except RuntimeError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main(sys.argv[1:])
