"""Times whole commands, and reads their peak memory."""

import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

SCRATCH = Path(tempfile.gettempdir()) / "rowan-benchmarks"
ROWAN = str(Path(__file__).resolve().parents[2] / "artifacts" / "rowan")
TIMED_OUT = 124


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_mb: float


def run_once(command: list[str], output: Path, patience: int) -> Cost | None:
    """None if it takes longer than `patience` seconds."""
    output.unlink(missing_ok=True)
    peak = SCRATCH / "peak"
    wrapped = ["timeout", str(patience), "/usr/bin/time", "-f", "%M", "-o", str(peak), *command]
    began = time.perf_counter()
    done = subprocess.run(wrapped, check=False)
    seconds = time.perf_counter() - began
    output.unlink(missing_ok=True)
    if done.returncode == TIMED_OUT:
        return None
    done.check_returncode()
    return Cost(seconds, int(peak.read_text()) / 1024)


def compare(commands: dict[str, list[str]], output: Path, rounds: int, patience: int = 60) -> dict[str, Cost]:
    """The median time and highest peak of each command that ends in time. They take turns, so noise hits all alike."""
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name in list(costs):
            cost = run_once(commands[name], output, patience)
            if cost is None:
                del costs[name]
            else:
                costs[name].append(cost)
    return {
        name: Cost(statistics.median(cost.seconds for cost in runs), max(cost.peak_mb for cost in runs))
        for name, runs in costs.items()
    }


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*("---" for _ in cells))
