"""The card's cycles for whole draws against the ticked card's."""

import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import ticked_card
from harness import Build, Settings, Table, in_parallel
from loads import VERTEX_BYTES, Load, grid

BOUND = 0.05
SHORT_FIFO_BOUND = 0.1  # a known approximation: see docs/model.md

LARGE = Load(grid(128, 1, 1))
TURNED = Load(grid(128, 1, 1), turned=True)
BILINEAR = Load(grid(128, 1, 1), scale=0.5, trilinear=False)
SIXTEEN_BIT = Load(grid(96, 1, 1), texel_bytes=2)
MESH = Load(grid(10, 12, 12))
TINY = Load(grid(3, 24, 24))

WIDE: Settings = {"memory.width": 64, "memory.cycles": 1}
NO_CACHE: Settings = {"cache.size": 0, "memory.banks": 8, "memory.width": 2, "memory.cycles": 4}
FOUR: Settings = {**WIDE, "raster.generators": 4, "raster.tile": 16, "memory.latency": 10}
SLOW_GEOMETRY: Settings = {**FOUR, "geometry.primitive_cycles": 40, "geometry.slope_cycles": 20}


def bursts(side: int, small: int, depth: int) -> tuple[Load, Settings]:
    """Large squares between rows of small ones, which only deep FIFOs can smooth."""
    rows = (grid(side, 1, 1, y) + grid(2, small, 1, y + side) for y in range(0, 400, side + 4))
    return Load(sum(rows, ())), {**SLOW_GEOMETRY, "raster.generators": 2, "bus.fifo": depth,
                                 "geometry.fifo": depth, "raster.fifo": depth}


@dataclass(frozen=True)
class Case:
    bound_by: str
    title: str
    load: Load
    settings: Settings
    bound: float = BOUND


CASES = (
    Case("latency", "blocking cache", BILINEAR, {"cache.prefetch": 0, "memory.latency": 100}),
    Case("latency", "blocking, second level", LARGE,
         {**WIDE, "cache.prefetch": 0, "cache.size": "1K", "cache.l2_size": "32K"}),
    Case("latency", "FIFO of 2 stamps", LARGE,
         {**WIDE, "cache.prefetch": 32, "memory.latency": 250}),
    Case("latency", "FIFO of 8 stamps, 4 banks", LARGE, {"memory.banks": 4, "memory.latency": 400}),
    Case("latency", "50-pixel triangles", MESH,
         {**WIDE, "cache.prefetch": 64, "memory.latency": 200}),
    Case("bandwidth", "one narrow bank", LARGE, {"memory.width": 4}),
    Case("bandwidth", "linear layout, turned", TURNED,
         {"texture.layout": "linear", "raster.order": "scanline", "cache.size": "2K"}),
    Case("bandwidth", "4 banks in conflict", TURNED, {"memory.banks": 4, "memory.width": 2}),
    Case("bandwidth", "no cache, 8 banks", SIXTEEN_BIT, NO_CACHE),
    Case("bandwidth", "no cache, 4 banks", SIXTEEN_BIT, {**NO_CACHE, "memory.banks": 4}),
    Case("bandwidth", "50-pixel triangles", MESH, {"memory.width": 2}),
    Case("fill", "filters", LARGE, WIDE),
    Case("fill", "image engines", BILINEAR, WIDE),
    Case("fill", "combiners", BILINEAR, {**WIDE, "combiner.cycles": 48}),
    Case("fill", "50-pixel triangles", MESH, WIDE),
    Case("fill", "4 generators", Load(grid(128, 2, 1)), FOUR),
    Case("no one unit", "the lab board", LARGE, {}),
    Case("no one unit", "the lab board, 50-pixel triangles", MESH, {}),
    Case("host bus", "4-pixel triangles", TINY, {**FOUR, "bus.bandwidth": 300}),
    Case("geometry", "4-pixel triangles", TINY, SLOW_GEOMETRY),
    Case("triangle bus", "4-pixel triangles", TINY, {**FOUR, "raster.bus_cycles": 40}),
    Case("set-up", "4-pixel triangles", TINY, {**WIDE, "raster.setup_cycles": 40}),
    Case("FIFOs", "short bursts, each FIFO 1 deep", *bursts(32, 48, 1), SHORT_FIFO_BOUND),
    *(Case("FIFOs", f"long bursts, each FIFO {depth} deep", *bursts(64, 64, depth))
      for depth in (1, 16, 64)),
)


def compare(build: Build, case: Case) -> tuple[int, int, str, bool]:
    """The card's cycles, the ticked card's, the bottleneck, and whether both did the same work."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "trace.din")
        statistics = build.statistics("lab", case.settings,
                                      ["--din", path, build.program("scene_player")],
                                      case.load.scene())
        trace = [int(record.split()[1], 16) for record in path.read_text().splitlines()]
    board, frame = statistics["board"], statistics["frames"][1]
    triangles = list(case.load.triangles(board))
    reads = [read for triangle in triangles for stamp in triangle.stamps.get(0, [])
             for read in stamp.reads]
    same = (trace == [line * board["cache.line"] for line in reads] if board["cache.size"]
            else len(trace) == len(reads))
    ticked = ticked_card.count_cycles(board, triangles, VERTEX_BYTES, case.load.texel_bytes)
    return frame["cycles"], ticked, frame["bottleneck"], same


def check(build: Build, quick: bool) -> list[Table]:
    table = Table("cycles", ("bound by", "load", "bottleneck named", "look-ups", "card", "ticked",
                             "error", "bound", ""))
    one_of_each_kind = tuple({case.bound_by: case for case in CASES}.values())
    cases = one_of_each_kind if quick else CASES
    for case, (card, ticked, unit, same) in zip(cases, in_parallel(partial(compare, build), cases)):
        error = card / ticked - 1
        table.add(case.bound_by, case.title, unit, "same" if same else "DIFFER", f"{card:,}",
                  f"{ticked:,}", f"{error:+.2%}", f"{case.bound:.0%}",
                  holds=same and abs(error) <= case.bound)
    return [table]
