"""The card's misses and their classes against the naive simulator's, on random boards."""

import json
import random
import tempfile
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import naive_cache
from harness import SCREEN_SIDE, Build, Table, assignments, in_parallel, run, scene_vertex

COMPARED = ("cache_lookups", "cache_hits", "cache_misses", "miss_bytes", "cold_misses",
            "capacity_misses", "conflict_misses", "l2_hits", "l2_misses")
SHOWN = ("cache_lookups", "cold_misses", "capacity_misses", "conflict_misses", "invalidations")
KINDS = ("lru", "fifo", "random", "fully associative", "second level", "split", "no cache")
FORMATS = ("argb8", "rgb565", "l8", "dxt1", "dxt5")
TEXTURES = 4


@dataclass(frozen=True)
class Case:
    kind: str
    seed: int


def random_board(chance: random.Random, kind: str) -> dict[str, Any]:
    line = chance.choice((16, 32, 64, 128, 256))
    ways = chance.choice((1, 2, 3, 4, 4, 8))
    size = line * ways * chance.choice((2, 4, 8, 16, 32))
    second_ways = chance.choice((1, 4, 8))
    has_second = kind == "second level" or (kind == "split" and chance.random() < 0.5)
    return {
        "cache.size": 0 if kind == "no cache" else size,
        "cache.line": line,
        "cache.ways": "full" if kind == "fully associative" else ways,
        "cache.policy": kind if kind in KINDS[:3] else chance.choice(KINDS[:3]),
        "cache.seed": chance.getrandbits(32),
        "cache.split": "on" if kind == "split" else "off",
        "cache.l2_size": line * second_ways * chance.choice((32, 128)) * has_second,
        "cache.l2_ways": second_ways,
        "memory.banks": chance.choice((1, 1, 4)),
        "texture.layout": chance.choice(("linear", "blocked", "6d", "morton")),
        "texture.ram": chance.choice(("704K", "64M")),  # the less can force evictions
        "raster.order": chance.choice(("scanline", "tiled", "hilbert")),
        "raster.tile": chance.choice((8, 16, 64)),
    }


def random_triangle(chance: random.Random, reach: int) -> str:
    """A triangle in perspective, with its texture at any angle and scale."""
    x, y = (chance.uniform(0, SCREEN_SIDE - reach) for _ in range(2))
    repeats = chance.choice((0.1, 0.5, 1, 3))
    return " ".join(scene_vertex(x + chance.uniform(0, reach), y + chance.uniform(0, reach),
                                 chance.uniform(0, repeats), chance.uniform(0, repeats),
                                 chance.uniform(1, 3)) for _ in range(3))


def random_scene(chance: random.Random, reach: int) -> str:
    sides = [chance.choice((64, 128, 256)) for _ in range(TEXTURES)]
    lines = [f"texture {name} {chance.choice(FORMATS)} {side}" for name, side in enumerate(sides)]
    units = chance.choice((1, 2))
    for _ in range(12):
        for unit in range(units):
            name = chance.randrange(TEXTURES)
            lines.append(f"bind {unit} {name} {chance.choice((0, 1, 1))} {chance.randrange(3)} "
                         f"{chance.choice((1, 1, 4))}")
        lines += ["triangles 3", *(random_triangle(chance, reach) for _ in range(3))]
        level = chance.randrange(3)
        x, y = (chance.randrange(0, (sides[name] >> level) - 8, 4) for _ in range(2))
        lines.append(f"update {name} {level} {x} {y} 12")
    return "\n".join([*lines, "frame"])


def compare(build: Build, case: Case) -> tuple[Counter[str], list[str]]:
    """The simulator's counts, and each way in which the card's differ."""
    chance = random.Random(f"{case.kind} {case.seed}")
    board = random_board(chance, case.kind)
    scene = random_scene(chance, 24 if case.kind == "no cache" else 96)
    player = build.program("scene_player")
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "trace.din")
        if case.kind == "split":
            runs = [json.loads(run([player, trace, "lab", *assignments(board)], scene))]
        else:
            # Without --classify, the card takes a faster path.
            runs = [build.statistics("lab", board, arguments, scene)["totals"]
                    for arguments in (["--classify", f"--din={trace}", str(player)], [str(player)])]
        expected = naive_cache.simulate(board, trace.read_text().splitlines())
    return expected, [
        f"{case}: {name} is {card[name]}, not {expected[name]}, with {' '.join(assignments(board))}"
        for card in runs for name in COMPARED
        if (card is runs[0] or name in card) and card[name] != expected[name]]


def check(build: Build, quick: bool) -> list[Table]:
    table = Table("misses", ("cache", "boards", "look-ups", "cold", "capacity", "conflict",
                             "invalidations", "counts that differ", "bound: 0"))
    for kind in KINDS:
        cases = [Case(kind, seed) for seed in range(2 if quick else 30)]
        results = in_parallel(partial(compare, build), cases)
        total = sum((counts for counts, _ in results), Counter[str]())
        differences = [line for _, lines in results for line in lines]
        shown = [f"{total[name]:,}" for name in SHOWN]
        table.add(kind, len(cases), *shown, len(differences),
                  holds=not differences and total["cache_hits"] < total["cache_lookups"])
        table.misses += differences
    return [table]
