"""Time Multum beside llvmpipe: bench.py BUILD [WORD], where WORD picks loads by name."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "support"))
from x_server import x_server  # noqa: E402

ROUNDS = 3
LLVMPIPE = ["env", "LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe"]
VARIANTS: dict[str, list[str]] = {
    "model on": [], "model off": ["--model", "off"], "avx2": ["--isa", "avx2"]}


@dataclass(frozen=True)
class Measurement:
    renderer: str
    rate: float  # frames a second
    first_frame_at: float  # on the monotonic clock
    megabytes: float  # the most that was resident
    idle: float  # the share of a processor used while the program slept


class Bench:
    def __init__(self, build: Path) -> None:
        self.program = str(build / "tests/bench/loads")
        self.launcher = str(build / "bin/multum")

    def loads(self) -> list[str]:
        return subprocess.check_output([self.program], text=True).split()

    def run(self, prefix: list[str], renderer: str, load: str, scale: int = 1,
            seconds: float = 1) -> Measurement:
        command = [*prefix, self.program, load, str(scale), str(seconds)]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
        measurement = Measurement(**json.loads(done.stdout))
        if not measurement.renderer.startswith(renderer):
            sys.exit(f"wanted {renderer}, but the renderer was {measurement.renderer}")
        return measurement

    def multum(self, load: str, *options: str, scale: int = 1, seconds: float = 1) -> Measurement:
        return self.run([self.launcher, "run", *options, "--"], "Multum", load, scale, seconds)

    def accepts(self, options: list[str]) -> bool:
        return subprocess.run([self.launcher, "run", *options, "--", "true"],
                              capture_output=True).returncode == 0

    def slowdown(self, load: str, *options: str, scale: int = 1) -> float:
        """How many times as long a frame takes with these as with two threads and a scale of 1."""
        return statistics.median(
            self.multum(load, "--threads", "2").rate
            / self.multum(load, "--threads", "2", *options, scale=scale).rate
            for _ in range(ROUNDS))

    def emulated_over_real(self, load: str, board: str) -> float:
        """Above 1, the emulator is faster than the card was."""
        with tempfile.TemporaryDirectory() as folder:
            stats = Path(folder, "stats.json")
            rate = self.multum(load, "--board", board, "--stats", str(stats)).rate
            frames = json.loads(stats.read_text())["frames"][1:]
        return rate * float(statistics.mean(frame["seconds"] for frame in frames))


def compare(bench: Bench, loads: list[str]) -> None:
    """Each round times every variant and then llvmpipe; a ratio is the median over the rounds."""
    variants = {name: options for name, options in VARIANTS.items() if bench.accepts(options)}
    print(f"{'load':14}{'Multum fps':>12}{'llvmpipe':>10}" + "".join(f"{n:>11}" for n in variants))
    table = []
    for load in loads:
        rounds = [[bench.multum(load, *options).rate for options in variants.values()]
                  + [bench.run(LLVMPIPE, "llvmpipe", load).rate] for _ in range(ROUNDS)]
        rates = [statistics.median(column) for column in zip(*rounds)]
        table.append([statistics.median(r[i] / r[-1] for r in rounds)
                      for i in range(len(variants))])
        print(f"{load:14}{rates[0]:12.1f}{rates[-1]:10.1f}"
              + "".join(f"{ratio:10.2f}x" for ratio in table[-1]), flush=True)
    print(f"{'geometric mean':36}"
          + "".join(f"{statistics.geometric_mean(column):10.2f}x" for column in zip(*table)))


def scaling(bench: Bench, loads: list[str]) -> None:
    print(f"\n{'load':14}{'2 threads / 1':>15}{'cost at 10x':>13}{'re2: emulated / real':>22}"
          f"{'recorded':>10}")
    for load in loads:
        gain = bench.slowdown(load, "--threads", "1")
        cost = bench.slowdown(load, scale=10) / (1 if load == "binds" else 10)
        # The RealityEngine has one texture unit.
        re2 = "-" if load == "two-textures" else f"{bench.emulated_over_real(load, 're2'):.2f}"
        with tempfile.TemporaryDirectory() as folder:
            recorded = bench.slowdown(load, "--record", f"{folder}/load.cap")
        print(f"{load:14}{gain:14.2f}x{cost:12.2f}x{re2:>22}{recorded:9.2f}x", flush=True)


def footprint(bench: Bench, load: str) -> None:
    start = time.monotonic()
    short = bench.multum(load)
    long = bench.multum(load, seconds=10)
    print(f"\n{load}: first frame after {1000 * (short.first_frame_at - start):.0f} ms; "
          f"{short.megabytes:.1f} MB resident after 1 s and {long.megabytes:.1f} MB after 10 s; "
          f"{long.idle:.1%} of a processor when idle")


def main() -> None:
    bench = Bench(Path(sys.argv[1]).resolve())
    loads = [load for load in bench.loads() if "".join(sys.argv[2:]) in load]
    if not loads:
        sys.exit(f"no load matches; the loads are {', '.join(bench.loads())}")
    with x_server() as display:
        os.environ["DISPLAY"] = display
        compare(bench, loads)
        scaling(bench, loads)
        footprint(bench, loads[0])


if __name__ == "__main__":
    main()
