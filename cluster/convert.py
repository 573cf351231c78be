#!/usr/bin/env python3
"""Converts JSON to numbered CSV parts on a Dask cluster. Joined in order, the parts equal a single run.

Every worker needs the rowan command, and must see the inputs and the output folder under the same paths.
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


def convert(
    client: Client, inputs: Sequence[Path], folder: Path, parts: int, rowan: str = "rowan", options: Sequence[str] = ()
) -> list[Path]:
    """Converts each input in `parts` pieces, and returns the files in order."""
    ranges = [["--part", f"{number}/{parts}"] for number in range(1, parts + 1)] if parts > 1 else [[]]
    pieces = [[str(path.resolve()), *part] for path in inputs for part in ranges]
    targets = [folder.resolve() / f"part-{number:06}.csv" for number in range(len(pieces))]
    folder.mkdir(parents=True, exist_ok=True)
    if set(folder.resolve().glob("part-*.csv")) - set(targets):
        raise RuntimeError(f"{folder} holds parts of a larger run, which would be joined with these")

    finding = [client.submit(run, [rowan, "schema", *options], *piece, retries=RETRIES, pure=False) for piece in pieces]
    schema = merge(rowan, client.gather(finding))

    # Only the very first piece starts the table.
    later = ["--no-header", "--bom=false"]
    command = [rowan, "to-csv", *options]
    writing = [
        client.submit(write_part, command, piece + later * (number > 0), schema, str(target), retries=RETRIES, pure=False)
        for number, (piece, target) in enumerate(zip(pieces, targets))
    ]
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
