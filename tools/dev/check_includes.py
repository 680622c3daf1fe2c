"""Refuse an #include that breaks the layers: check_includes.py FILE..."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

CARD_INTERFACE = ("hw/bus.h", "hw/registers/")
PUBLIC = (
    *CARD_INTERFACE,
    "hw/board/board.h",
    "hw/peek.h",
    "hw/watch.h",
    "hw/what_if.h",
    "driver/driver.h",
    "driver/link_protocol.h",
)

# What each top folder may include from the project. Tests may include anything.
ALLOWED = {
    "hw": ("hw/", "roms/"),
    "roms": ("roms/",),
    "driver": ("driver/", *CARD_INTERFACE),
    "gl": ("gl/", "driver/driver.h"),
    "tools": ("tools/", *PUBLIC),
    "docs": (*PUBLIC, "gl/api/multum_counters.h"),
}
PROJECT = tuple(f"{folder}/" for folder in (*ALLOWED, "tests"))

BELOW_GL = ("hw", "roms", "driver")
WINDOW_SYSTEM = ("GL/", "EGL/", "GLES", "KHR/", "glvnd/", "X11/", "xcb/", "SDL")

INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)')


def objection(layer: str, header: str, quoted: bool) -> str | None:
    if ".." in header or (quoted and not header.startswith(PROJECT)):
        return "write the path from the root of the project"
    if layer in BELOW_GL and header.startswith(WINDOW_SYSTEM):
        return f"{layer}/ knows nothing of GL or the window system"
    if layer in ALLOWED and header.startswith(PROJECT) and not header.startswith(ALLOWED[layer]):
        return f"{layer}/ may include only {', '.join(ALLOWED[layer])}"
    return None


def faults(path: Path) -> Iterator[str]:
    for number, line in enumerate(path.read_text().splitlines(), 1):
        match = INCLUDE.match(line)
        # The labs are built outside the checkout, so they name their neighbours plainly.
        if not match or (path.parts[0] == "docs" and match[2] in os.listdir(path.parent)):
            continue
        if (reason := objection(path.parts[0], match[2], match[1] == '"')):
            yield f"{path}:{number}: {match[2]}: {reason}"


def main() -> None:
    found = [fault for name in sys.argv[1:] for fault in faults(Path(name))]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
