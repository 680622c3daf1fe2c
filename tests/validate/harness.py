"""What the checks share: running the built programs, and the tables that they report."""

import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

Settings = Mapping[str, int | str]
Counters = dict[str, Any]
Case = TypeVar("Case")
Result = TypeVar("Result")

SCREEN_SIDE = 512  # the scene player's
LONGEST_RUN_SECONDS = 600


class RunFailed(Exception):
    """A program that a check needs did not run to its end."""


@dataclass
class Table:
    name: str  # its place in docs/validation.md
    heading: Sequence[str]
    rows: list[Sequence[str]] = field(default_factory=list)
    misses: list[str] = field(default_factory=list)

    def add(self, *cells: object, holds: bool | None = None) -> None:
        """Add a row. If it has a bound, `holds` fills its last cell."""
        row = [str(cell) for cell in cells]
        if holds is not None:
            row.append("ok" if holds else "MISSED")
            if not holds:
                self.misses.append(f"{self.name}: {', '.join(row[:-1])}")
        self.rows.append(row + [""] * (len(self.heading) - len(row)))

    def __str__(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.heading, *self.rows)]
        rule = ["-" * width for width in widths]
        return "".join(f"| {' | '.join(map(str.ljust, row, widths))} |\n"
                       for row in (self.heading, rule, *self.rows))


def run(command: Sequence[str | Path], text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, errors="replace",
                          timeout=LONGEST_RUN_SECONDS)
    if done.returncode:
        raise RunFailed(f"`{' '.join(map(str, command))}` ended with status {done.returncode}:\n"
                        f"{done.stderr[-2000:]}")
    return done.stdout


def assignments(settings: Settings) -> list[str]:
    return [f"{key}={value}" for key, value in settings.items()]


def in_parallel(function: Callable[[Case], Result], cases: Iterable[Case]) -> list[Result]:
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return list(pool.map(function, cases))


@dataclass(frozen=True)
class Build:
    folder: Path

    @property
    def multum(self) -> Path:
        return self.folder / "bin/multum"

    def program(self, name: str) -> Path:
        return self.folder / "tests/validate/programs" / name

    def statistics(self, board: str, settings: Settings, arguments: Sequence[str | Path],
                   text: str = "", verb: str = "run", prefix: Sequence[str] = ()) -> Counters:
        """Run `multum VERB` on a board, with `text` as its input, and return its statistics."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "statistics.json")
            run([*prefix, self.multum, verb, "--board", board, "--threads=1", "--stats", path,
                 *(f"--set={setting}" for setting in assignments(settings)), *arguments], text)
            statistics: Counters = json.loads(path.read_text())
            return statistics


def scene_vertex(x: float, y: float, s: float, t: float, w: float = 1) -> str:
    """A vertex for the scene player, at a place in pixels."""
    return f"{(2 * x / SCREEN_SIDE - 1) * w} {(2 * y / SCREEN_SIDE - 1) * w} 0 {w} {s} {t}"
