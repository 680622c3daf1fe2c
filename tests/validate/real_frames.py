"""Frames of real programs. Each is recorded once with apitrace, so every board sees the same."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness import Build, Counters, RunFailed, Settings, run

sys.path.append(str(Path(__file__).parents[1] / "support"))
from x_server import x_server  # noqa: E402

OFFLINE = ("unshare", "--net", "--map-current-user")
MEASURED_FRAMES = 4  # the last ones, when loading is over


@dataclass(frozen=True)
class Program:
    name: str
    frames: int
    command: str = ""  # none for the built-in demo


DEMO = Program("multum demo", MEASURED_FRAMES + 1)
GAMES = (
    Program("OpenArena", 46,
            "openarena +set net_enabled 0 +set cl_motd 0 +set s_initsound 0 +set r_fullscreen 0 "
            "+set r_mode 3 +set cl_renderer opengl1 +set timedemo 1 +demo demo088-test1"),
    Program("Neverball", 8, "neverball"),
    Program("BillardGL", 20, "billard-gl"),
)


def find(command: str) -> str | None:
    return shutil.which(command) or shutil.which(command, path="/usr/games")


def reason_to_skip(game: Program) -> str | None:
    for command in (game.command.split()[0], "apitrace", "glretrace", "Xvfb", OFFLINE[0]):
        if not find(command):
            return f"`{command}` is not installed"
    try:
        run([*OFFLINE, "true"])
    except RunFailed:
        return "`unshare` may not cut it off from the network"
    return None


@contextmanager
def private_display() -> Iterator[str]:
    """Start an X server, and give its DISPLAY; or nothing if there is no Xvfb."""
    if not find("Xvfb"):
        yield ""
        return
    with x_server() as display:
        yield display


def recording(build: Build, game: Program) -> Path:
    return build.folder / "validate" / f"{game.name}-{game.frames}.trace"


def record(build: Build, display: str, game: Program) -> None:
    """Record a game, unless that is done, with no network, no sound and an empty home."""
    trace = recording(build, game)
    if trace.exists():
        return
    trace.parent.mkdir(exist_ok=True)
    name, *arguments = game.command.split()
    with tempfile.TemporaryDirectory(dir=trace.parent) as home:
        unfinished = Path(home, trace.name)
        # Some frames more than are needed, since the end of the recording may be cut short.
        run([*OFFLINE, "env", f"--chdir={home}", f"DISPLAY={display}", "SDL_AUDIODRIVER=dummy",
             "ALSOFT_DRIVERS=null",
             *(f"{variable}={home}" for variable in ("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME")),
             build.multum, "run", "--model=off", f"--frames={game.frames + MEASURED_FRAMES}",
             "apitrace", "trace", "-o", unfinished, str(find(name)), *arguments])
        os.replace(unfinished, trace)


def measure(build: Build, display: str, program: Program, settings: Settings) -> Counters:
    """The counters of a program's measured frames on the lab board, summed."""
    limit = f"--frames={program.frames}"
    if program.command:
        statistics = build.statistics(
            "lab", settings,
            [limit, "glretrace", "--benchmark", "--no-context-check", recording(build, program)],
            prefix=[*OFFLINE, "env", f"DISPLAY={display}"])
    else:
        statistics = build.statistics("lab", settings, [limit], verb="demo",
                                      prefix=["env", "--unset=DISPLAY"])
    if len(statistics["frames"]) < program.frames:
        raise RunFailed(f"{program.name} drew fewer than {program.frames} frames")
    frames = statistics["frames"][-MEASURED_FRAMES:]
    return {name: sum(frame[name] for frame in frames)
            for name in statistics["totals"] if name != "bottleneck"}
