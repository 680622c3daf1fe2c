"""Draws of textured squares, both as a scene for the card and as work for the ticked card.

The work is found here from docs/model.md alone: which pixels a triangle covers, which generator
draws each, which texels it reads, and where those lie. No pixel centre falls on an edge, and no
sample on a texel's boundary, so rounding cannot matter.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, product

from harness import scene_vertex
from ticked_card import Board, Stamp, Triangle

Pixel = tuple[int, int]
Square = tuple[int, int, int]  # left, bottom, side

TEXTURE_SIDE = 512
VERTEX_BYTES = 24
EDGE_SHIFT = 1 / 4  # pixels
SAMPLE_SHIFT = 1 / 8  # texels


def grid(side: int, across: int, up: int, bottom: int = 0) -> tuple[Square, ...]:
    return tuple((x * side, bottom + y * side, side) for y in range(up) for x in range(across))


def halves(square: Square) -> Iterator[list[Pixel]]:
    """The pixels of a square's lower left triangle, then of its upper right."""
    left, bottom, side = square
    for lower in (True, False):
        yield [(left + x, bottom + y) for y in range(side) for x in range(side)
               if (x + y + 1 < side + EDGE_SHIFT) == lower]


def owner(board: Board, x: int, y: int) -> int:
    generators, tile = board["raster.generators"], board["raster.tile"]
    skew = next(n for n in count(1) if n * n >= generators and math.gcd(n, generators) == 1)
    return int((x // tile + skew * (y // tile)) % generators)


@dataclass(frozen=True)
class Load:
    squares: tuple[Square, ...]
    scale: float = 1.5  # texels a pixel; below 2
    trilinear: bool = True  # or else bilinear, from the largest level
    turned: bool = False  # the texture lies at a right angle to the screen
    texel_bytes: int = 4

    def texel_at(self, x: float, y: float) -> tuple[float, float]:
        u, v = x * self.scale + SAMPLE_SHIFT, y * self.scale + SAMPLE_SHIFT
        return (v, u) if self.turned else (u, v)

    def scene(self) -> str:
        """Two frames: one that loads the texture and draws nothing, then the draw."""
        lines = [f"texture 0 {'argb8' if self.texel_bytes == 4 else 'rgb565'} {TEXTURE_SIDE}",
                 f"bind 0 0 1 {2 * self.trilinear} 1", "triangles 1",
                 *[scene_vertex(0, 0, 0, 0)] * 3, "frame", f"triangles {2 * len(self.squares)}"]
        for left, bottom, side in self.squares:
            for across, up in ((0, 0), (1, 0), (0, 1), (1, 0), (1, 1), (0, 1)):
                x, y = left + across * side + EDGE_SHIFT, bottom + up * side
                u, v = self.texel_at(x, y)
                lines.append(scene_vertex(x, y, u / TEXTURE_SIDE, v / TEXTURE_SIDE))
        return "\n".join([*lines, "frame"])

    def taps(self, pixel: Pixel, level: int) -> Iterator[tuple[int, int]]:
        u, v = (math.floor(value / 2**level - 0.5)
                for value in self.texel_at(pixel[0] + 0.5, pixel[1] + 0.5))
        side = TEXTURE_SIDE >> level
        return product((u % side, (u + 1) % side), (v % side, (v + 1) % side))

    def address(self, layout: str, level: int, u: int, v: int) -> int:
        side = TEXTURE_SIDE >> level
        within = {"linear": v * side + u,
                  "blocked": (v // 4 * (side // 4) + u // 4) * 16 + v % 4 * 4 + u % 4}[layout]
        return (level * TEXTURE_SIDE**2 + within) * self.texel_bytes

    def stamp(self, board: Board, pixels: list[Pixel]) -> Stamp:
        levels = (0, 1) if self.trilinear else (0,)
        reads: list[int] = []
        for level in levels:
            taps = [tap for pixel in pixels for tap in self.taps(pixel, level)]
            if board["cache.size"]:
                reads += sorted({self.address(board["texture.layout"], level, u, v)
                                 // board["cache.line"] for u, v in taps})
            else:
                reads += [u % 2 + v % 2 * 2 + level % 2 * 4 for u, v in taps]
        return Stamp(len(pixels), 4 * len(levels) * len(pixels), reads)

    def triangles(self, board: Board) -> Iterator[Triangle]:
        block = {"scanline": 4, "tiled": board["raster.tile"]}[board["raster.order"]]
        for square in self.squares:
            owners = {owner(board, *pixel) for half in halves(square) for pixel in half}
            for half in halves(square):
                stamps = defaultdict(list)
                for x, y in half:
                    stamps[y // block, x // block, y // 4, x // 4].append((x, y))
                triangle = Triangle({generator: [] for generator in owners})
                for _, pixels in sorted(stamps.items()):
                    triangle.stamps[owner(board, *pixels[0])].append(self.stamp(board, pixels))
                yield triangle
