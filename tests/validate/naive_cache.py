"""A cache simulator that is as plain as can be, and shares nothing with the card's.

It follows docs/model.md. Each line carries the times of its fill and of its last use.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass
class Entry:
    filled: int
    used: int


class Cache:
    def __init__(self, lines: int, ways: int | str, policy: str, seed: int) -> None:
        self.ways = lines if ways == "full" else int(ways)
        self.set_count = lines // self.ways
        self.sets: defaultdict[int, dict[int, Entry]] = defaultdict(dict)
        self.policy = policy
        self.random = seed
        self.now = 0

    def victim(self, entries: dict[int, Entry]) -> int:
        if self.policy == "lru":
            return min(entries, key=lambda line: entries[line].used)
        if self.policy == "fifo":
            return min(entries, key=lambda line: entries[line].filled)
        self.random = (1664525 * self.random + 1013904223) % 2**32
        newest_first = sorted(entries, key=lambda line: -entries[line].filled)
        return newest_first[self.random * self.ways // 2**32]

    def hits(self, line: int) -> bool:
        """Look a line up, and bring it in if it is absent."""
        self.now += 1
        entries = self.sets[line % self.set_count]
        if line in entries:
            entries[line].used = self.now
            return True
        if len(entries) == self.ways:
            del entries[self.victim(entries)]
        entries[line] = Entry(self.now, self.now)
        return False

    def invalidate(self, line: int) -> None:
        self.sets[line % self.set_count].pop(line, None)


def make_cache(board: dict[str, Any], size: int, ways: int | str) -> Cache | None:
    lines = size // board["cache.line"]
    return Cache(lines, ways, board["cache.policy"], board["cache.seed"]) if lines else None


class ClassifyingCache:
    """A cache, beside the two that class its misses: a fully associative and an infinite one."""

    def __init__(self, board: dict[str, Any], size: int) -> None:
        self.real = make_cache(board, size, board["cache.ways"])
        self.associative = make_cache(board, size, "full")
        self.infinite: set[int] = set()

    def outcome(self, line: int) -> str:
        in_real = self.real is not None and self.real.hits(line)
        in_associative = self.associative is not None and self.associative.hits(line)
        in_infinite = line in self.infinite
        self.infinite.add(line)
        if in_real:
            return "cache_hits"
        if in_associative:
            return "conflict_misses"
        return "capacity_misses" if in_infinite else "cold_misses"

    def invalidate(self, line: int) -> None:
        self.infinite.discard(line)
        for cache in (self.real, self.associative):
            if cache:
                cache.invalidate(line)


def simulate(board: dict[str, Any], trace: Iterable[str]) -> Counter[str]:
    """Count a Dinero trace. A split cache needs a fourth column: the mip level's parity."""
    halves = 2 if board["cache.split"] == "on" else 1
    parts = [ClassifyingCache(board, board["cache.size"] // halves) for _ in range(halves)]
    second = make_cache(board, board["cache.l2_size"], board["cache.l2_ways"])
    line_bytes = board["cache.line"] if board["cache.size"] else 1
    counts: Counter[str] = Counter()
    for record in trace:
        kind, address, size, *parity = record.split()
        line = int(address, 16) // line_bytes
        if kind == "v":
            counts["invalidations"] += 1
            for part in parts:
                part.invalidate(line)
            if second:
                second.invalidate(line)
            continue
        outcome = parts[int(parity[0]) if halves == 2 else 0].outcome(line)
        counts["cache_lookups"] += 1
        counts[outcome] += 1
        if outcome != "cache_hits":
            counts["cache_misses"] += 1
            counts["miss_bytes"] += int(size, 16)
            if second:
                counts["l2_hits" if second.hits(line) else "l2_misses"] += 1
    return counts
