"""The historical boards' speeds, measured by an ordinary GL program, against published ones."""

from dataclasses import dataclass
from functools import partial

from harness import Build, Table, in_parallel

BOUND = 0.15
RE2_GENERATORS_A_MANAGER = 5

# Each is a way in which someone might fairly measure the figure: see programs/benchmark.c.
FILLS = ("fill rgb5", "fill rgba4 depth clear small", "fill unsized depth",
         "fill rgb5 depth clear", "fill rgba4 blend", "fill unsized lit arrays small")
MESHES = ("strips rgb5 small", "separate rgb5 lit depth clear small",
          *(f"{shape} unsized {light} {source} {size}" for shape in ("strips", "separate")
            for light in ("", "lit") for source in ("", "arrays")
            for size in ("depth", "tiny small")))
PLAIN_MESHES = ("strips small", "strips lit arrays depth small", "strips tiny arrays small")


@dataclass(frozen=True)
class Figure:
    board: str
    title: str
    expected: float  # millions a second
    source: str
    ways: tuple[str, ...]
    managers: int = 0  # of a RealityEngine2 that has not all four

    @property
    def counter(self) -> str:
        return "fragments" if self.ways[0].startswith("fill") else "triangles"


FITTED = (
    Figure("re2", "trilinear fill, 16-bit texels", 240, "published", FILLS),
    Figure("re2", "textured triangles", 1, "published", MESHES),
    Figure("re2", "untextured fill, 1 Raster Manager", 90, "second hand", ("fill depth",), 1),
    Figure("infinite-reality", "trilinear fill, 16-bit texels", 710, "published", FILLS),
    Figure("infinite-reality", "textured triangles", 7, "published", MESHES),
)
PREDICTED = (
    Figure("re2", "trilinear fill, 1 Raster Manager", 60, "1/4 of 240", FILLS, 1),
    Figure("re2", "trilinear fill, 2 Raster Managers", 120, "1/2 of 240", FILLS, 2),
    Figure("re2", "untextured fill", 360, "4 x 90", ("fill depth",)),
    Figure("re2", "trilinear fill, 32-bit texels", 120, "unconfirmed", ("fill rgba8",)),
    Figure("re2", "plain triangles in strips", 1.6, "published", PLAIN_MESHES),
    Figure("voodoo", "bilinear fill", 50, "second hand", ("fill rgb5 bilinear depth",)),
    Figure("geforce256", "bilinear fill", 480, "second hand",
           ("fill rgb5 bilinear depth", "fill rgba8 bilinear depth")),
)


def measure(build: Build, figure: Figure, way: str) -> float:
    generators = figure.managers * RE2_GENERATORS_A_MANAGER
    frame = build.statistics(figure.board, {"raster.generators": generators} if generators else {},
                             [build.program("benchmark"), *way.split()])["frames"][1]
    return float(frame[figure.counter] / frame["seconds"] / 1e6)


def tabulate(build: Build, name: str, figures: tuple[Figure, ...], quick: bool) -> Table:
    table = Table(name, ("board", "millions a second", "figure", "source", "ways", "least", "most",
                         "worst error", f"bound: {BOUND:.0%}"))
    for figure in figures:
        rates = in_parallel(partial(measure, build, figure), figure.ways[:2 if quick else None])
        error = max((rate / figure.expected - 1 for rate in rates), key=abs)
        table.add(figure.board, figure.title, figure.expected, figure.source, len(rates),
                  f"{min(rates):.3g}", f"{max(rates):.3g}", f"{error:+.1%}",
                  holds=abs(error) <= BOUND)
    return table


def check(build: Build, quick: bool) -> list[Table]:
    return [tabulate(build, "fitted", FITTED, quick),
            tabulate(build, "predicted", PREDICTED, quick)]
