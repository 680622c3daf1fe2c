"""A card that is ticked clock by clock, to check the times that the real one computes.

Nothing here knows when anything will finish. On each tick a unit does a cycle's work on what it
holds, and hands that on if it is done and the next queue has room. Units tick from the last to
the first, so that nothing passes two of them in one cycle.
"""

from collections import deque
from dataclasses import dataclass, field
from typing import Any

from naive_cache import make_cache

Board = dict[str, Any]
STAMP_PIXELS = 16


@dataclass
class Stamp:
    fragments: int
    texels: int
    reads: list[int]  # the lines that it needs; with no cache, the bank of each texel
    awaited: int = 0  # requests that memory has yet to answer


@dataclass
class Triangle:
    stamps: dict[int, list[Stamp]]  # for each generator that its bounds touch


@dataclass
class Bank:
    access_cycles: int
    queue: deque[Stamp] = field(default_factory=deque)
    progress: int = 0

    def tick(self) -> list[Stamp]:
        """The request that this cycle completes, if any."""
        if self.queue:
            self.progress += 1
            if self.progress == self.access_cycles:
                self.progress = 0
                return [self.queue.popleft()]
        return []


class Wire:
    """A shift register: an answer comes out as many ticks later as it is long."""

    def __init__(self, length: int) -> None:
        self.slots: deque[list[Stamp]] = deque([] for _ in range(length))

    def tick(self, entering: list[Stamp]) -> None:
        self.slots.append(entering)
        for stamp in self.slots.popleft():
            stamp.awaited -= 1


class Memory:
    """A generator's cache tags, second level and banks."""

    def __init__(self, board: Board, texel_bytes: int) -> None:
        self.cache = make_cache(board, board["cache.size"], board["cache.ways"])
        self.second = make_cache(board, board["cache.l2_size"], board["cache.l2_ways"])
        request_bytes = board["cache.line"] if self.cache else texel_bytes
        accesses = len(range(0, request_bytes, board["memory.width"]))
        self.banks = [Bank(accesses * board["memory.cycles"]) for _ in range(board["memory.banks"])]
        self.from_banks = Wire(board["memory.latency"])
        self.from_second = Wire(max(board["cache.l2_latency"] - 1, 0))
        self.second_hits: list[Stamp] = []

    def misses(self, stamp: Stamp) -> deque[int]:
        return deque(line for line in stamp.reads if not (self.cache and self.cache.hits(line)))

    def request(self, stamp: Stamp, line: int) -> None:
        stamp.awaited += 1
        if self.second and self.second.hits(line):
            self.second_hits.append(stamp)
        else:
            self.banks[line % len(self.banks)].queue.append(stamp)

    def tick(self) -> None:
        self.from_banks.tick([stamp for bank in self.banks for stamp in bank.tick()])
        self.from_second.tick(self.second_hits)
        self.second_hits = []


class Generator:
    """triangle FIFO -> scanner -> tags -> fragment FIFO -> filters, combiners, image engines"""

    def __init__(self, board: Board, texel_bytes: int) -> None:
        self.board = board
        self.memory = Memory(board, texel_bytes)
        self.blocking = board["cache.prefetch"] == 0
        self.triangles: deque[list[Stamp]] = deque()
        self.unscanned: deque[Stamp] = deque()
        self.setup_left = self.scan_progress = 0
        self.fifo: deque[Stamp] = deque()
        self.unsent: deque[int] = deque()  # the newest stamp's misses
        # What is left of the stamp in hand. The last two count sixteenths of a cycle.
        self.to_filter = self.to_combine = self.to_write = 0

    @property
    def shading(self) -> bool:
        return self.to_filter > 0 or self.to_combine > 0 or self.to_write > 0

    @property
    def busy(self) -> bool:
        return bool(self.triangles or self.setup_left or self.unscanned or self.fifo
                    or self.shading)

    def has_room(self) -> bool:
        if self.blocking:
            return not self.fifo and not self.shading
        return bool(len(self.fifo) * STAMP_PIXELS < self.board["cache.prefetch"])

    def tick_shading(self) -> None:
        self.to_filter -= self.board["texture.rate"]
        self.to_combine -= STAMP_PIXELS
        self.to_write -= STAMP_PIXELS

    def leave_fifo(self) -> None:
        if self.fifo and not (self.shading or self.fifo[0].awaited or self.unsent):
            stamp = self.fifo.popleft()
            self.to_filter = stamp.texels
            self.to_combine = stamp.fragments * self.board["combiner.cycles"]
            self.to_write = stamp.fragments * self.board["pixel.cycles"]

    def tick_scanner(self) -> None:
        if not self.setup_left and not self.unscanned and self.triangles:
            self.unscanned = deque(self.triangles.popleft())
            self.setup_left = self.board["raster.setup_cycles"]
        if self.setup_left:
            self.setup_left -= 1
        elif self.unscanned:
            self.scan_progress += 1
            if self.scan_progress >= self.board["raster.stamp_cycles"] and self.has_room():
                self.scan_progress = 0
                self.fifo.append(self.unscanned.popleft())
                self.unsent = self.memory.misses(self.fifo[-1])

    def send_misses(self) -> None:
        while self.unsent and not (self.blocking and self.fifo[-1].awaited):
            self.memory.request(self.fifo[-1], self.unsent.popleft())

    def tick(self) -> None:
        self.tick_shading()
        self.memory.tick()
        self.leave_fifo()
        self.tick_scanner()
        self.send_misses()
        self.leave_fifo()  # a stamp that finds the FIFO empty, and hits, falls straight through


@dataclass
class Stage:
    """A unit before the generators. A triangle costs it `work`, and it does `rate` a cycle."""

    work: float
    rate: float
    queue: deque[Triangle] = field(default_factory=deque)
    held: Triangle | None = None
    left: float = 0

    def tick(self) -> Triangle | None:
        """The triangle that is ready to go on, if any."""
        if self.left <= 0 and (self.held or not self.queue):
            self.left = 0  # the rest of a cycle is of use only to a triangle that follows at once
            return self.held
        if not self.held:
            self.held = self.queue.popleft()
            self.left += self.work
        self.left -= self.rate
        return self.held if self.left <= 0 else None

    def feed(self, following: "Stage", depth: int) -> None:
        ready = self.tick()
        if ready and len(following.queue) < depth:
            following.queue.append(ready)
            self.held = None


def count_cycles(board: Board, triangles: list[Triangle], vertex_bytes: int,
                 texel_bytes: int) -> int:
    """Tick until the last of these separate, unlit, textured triangles is written."""
    geometry_work = (3 * (board["geometry.vertex_cycles"] + board["geometry.texture_cycles"])
                     + board["geometry.primitive_cycles"] + board["geometry.slope_cycles"])
    host = Stage(3 * vertex_bytes, board["bus.bandwidth"] / board["board.clock"], deque(triangles))
    geometry = Stage(geometry_work, board["geometry.engines"])
    bus = Stage(board["raster.bus_cycles"], 1)
    generators = [Generator(board, texel_bytes) for _ in range(board["raster.generators"])]
    cycles = 0
    while (any(stage.queue or stage.held for stage in (host, geometry, bus))
           or any(generator.busy for generator in generators)):
        cycles += 1
        for generator in generators:
            generator.tick()
        ready = bus.tick()
        if ready and all(len(generators[owner].triangles) < board["raster.fifo"]
                         for owner in ready.stamps):
            for owner, stamps in ready.stamps.items():
                generators[owner].triangles.append(stamps)
            bus.held = None
        geometry.feed(bus, board["geometry.fifo"])
        host.feed(geometry, board["bus.fifo"])
    return cycles
