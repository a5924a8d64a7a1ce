"""Times whole processes side by side, and prints tables of the results."""

import hashlib
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

# A command that has run twice and taken this many seconds sits out the rest of a race.
ENOUGH = 4.0


@dataclass
class Result:
    seconds: float
    megabytes: float
    digest: str

    def __str__(self) -> str:
        return f"{self.seconds * 1000:,.1f} ms, {self.megabytes:,.0f} MB"


def profile(command: Command, given: str = "") -> Result:
    """One run, for its peak memory and its output."""
    with tempfile.NamedTemporaryFile("r") as report:
        timed = ["/usr/bin/time", "--format=%e %M", f"--output={report.name}", *command]
        output = subprocess.run(timed, input=given.encode(), stdout=subprocess.PIPE, check=True).stdout
        seconds, kibibytes = map(float, report.read().split())
    return Result(seconds, kibibytes * 1024 / 1e6, hashlib.sha256(output).hexdigest())


def race(commands: Sequence[Command], given: str = "", rounds: int = 5) -> list[Result]:
    """The best time of each command. They take turns, so that a busy spell slows them all."""
    results = [profile(command, given) for command in commands]
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(rounds):
        for command, own in zip(commands, times):
            if len(own) >= 2 and sum(own) > ENOUGH:
                continue
            start = time.perf_counter()
            subprocess.run(command, input=given.encode(), stdout=subprocess.DEVNULL, check=True)
            own.append(time.perf_counter() - start)
    return [Result(min(own), result.megabytes, result.digest) for own, result in zip(times, results)]


def require_agreement(name: str, results: Sequence[Result]) -> None:
    if len({result.digest for result in results}) != 1:
        raise SystemExit(f"the programs for {name} print different answers")


def table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    def line(cells: Iterable[object]) -> None:
        shown = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
        print("| " + " | ".join(shown) + " |", flush=True)

    print(f"\n### {title}\n")
    line(heads)
    line("---" for _ in heads)
    for row in rows:
        line(row)
