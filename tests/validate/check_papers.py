"""Frames of real programs, beside the findings of two papers on texture caches."""

from collections.abc import Callable
from functools import partial

import real_frames
from harness import Build, Counters, Settings, Table, in_parallel

Measure = Callable[[Settings], Counters]

# The cache with which Hakura and Gupta illustrate their findings.
ILLUSTRATED: Settings = {"cache.size": "32K", "cache.ways": 2, "cache.line": 128, "raster.tile": 16}
KILOBYTES = (1, 2, 4, 8, 16, 32, 128)
WORKING_SET_SHARE = 0.9
ARRANGEMENTS = (("linear", "scanline"), ("blocked", "scanline"), ("linear", "tiled"),
                ("blocked", "tiled"))

PREFETCH_BOUND = 0.97
LATENCY = 100
DEPTHS = (0, 64, 256, 1024)


def illustrated_but(kilobytes: int, changes: Settings) -> Settings:
    return {**ILLUSTRATED, "cache.size": kilobytes * 1024, **changes}


def verdict(agrees: bool) -> str:
    return "agrees" if agrees else "differs"


def add_working_set(table: Table, name: str, measure: Measure) -> None:
    runs = in_parallel(measure, [illustrated_but(size, {"cache.ways": "full"})
                                 for size in KILOBYTES])
    rates = [run["cache_misses"] / run["texel_reads"] for run in runs]
    enough = rates[0] - WORKING_SET_SHARE * (rates[0] - rates[-1])
    size = next(size for size, rate in zip(KILOBYTES, rates) if rate <= enough)
    table.add(name, *(f"{rate:.2%}" for rate in rates), f"{size} KB", verdict(size <= 16))


def add_bandwidth(table: Table, name: str, measure: Measure) -> None:
    without, cached = in_parallel(measure, [{"cache.size": 0}, ILLUSTRATED])
    saving = without["miss_bytes"] / cached["miss_bytes"]
    table.add(name, f"{cached['texel_reads'] / cached['fragments']:.1f}",
              *(f"{run['miss_bytes'] / real_frames.MEASURED_FRAMES / 1e6:.2f}"
                for run in (without, cached)), f"{saving:.1f}", verdict(3 <= saving <= 15))


def add_arrangements(table: Table, name: str, measure: Measure) -> None:
    for size in (4, 32):
        runs = in_parallel(measure, [
            illustrated_but(size, {"texture.layout": layout, "raster.order": order})
            for layout, order in ARRANGEMENTS])
        neither, blocked, tiled, both = (run["cache_misses"] for run in runs)
        table.add(name, f"{size} KB", f"{neither // real_frames.MEASURED_FRAMES:,}",
                  *(f"{misses / neither:.0%}" for misses in (blocked, tiled, both)),
                  verdict(both < min(blocked, tiled) and max(blocked, tiled) < neither))


def add_prefetch(table: Table, name: str, measure: Measure) -> None:
    """Times the fragment pipeline alone: in a whole frame, other units could hide its stalls."""
    boards: list[Settings] = [{"memory.latency": 0, "cache.prefetch": DEPTHS[-1]}]
    boards += [{"memory.latency": LATENCY, "cache.prefetch": depth} for depth in DEPTHS]
    ideal, *cycles = (run["texture_busy"] + run["texture_stall"] + run["memory_stall"]
                      for run in in_parallel(measure, boards))
    speeds = [ideal / taken for taken in cycles]
    table.add(name, *(f"{speed:.1%}" for speed in speeds),
              holds=speeds[0] < PREFETCH_BOUND <= speeds[-1])


def check(build: Build, quick: bool) -> list[Table]:
    studies = {
        add_working_set: Table("working set", (
            "program", *(f"{size} KB" for size in KILOBYTES), "working set", "paper: to 16 KB")),
        add_bandwidth: Table("bandwidth", (
            "program", "texels a fragment", "MB a frame, no cache", "with the cache", "times less",
            "paper: 3 to 15")),
        add_arrangements: Table("layout and order", (
            "program", "cache", "misses a frame", "blocked", "tiled", "both",
            "paper: each helps, both most")),
        add_prefetch: Table("prefetch", (
            "program", "blocking", *(f"FIFO of {depth}" for depth in DEPTHS[1:]),
            f"bound: blocking < {PREFETCH_BOUND:.0%} <= deepest")),
    }
    programs = Table("programs", ("program", "frames measured"))
    with real_frames.private_display() as display:
        for program in (real_frames.DEMO, *(() if quick else real_frames.GAMES)):
            if program.command:
                reason = real_frames.reason_to_skip(program)
                if reason:
                    programs.add(program.name, f"SKIPPED: {reason}")
                    continue
                real_frames.record(build, display, program)
            first = program.frames - real_frames.MEASURED_FRAMES + 1
            programs.add(program.name, f"{first} to {program.frames}")
            measure = partial(real_frames.measure, build, display, program)
            for add_rows, table in studies.items():
                add_rows(table, program.name, measure)
    return [programs, *studies.values()]
