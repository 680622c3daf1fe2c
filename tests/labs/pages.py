"""Do what a page of the manual says, as its reader would: pages.py [--update] PREFIX BUILD PAGE...

The page's fenced blocks run in order, in one shell and an empty folder, with the copy of Multum
that is installed in PREFIX:

    sh        commands, which must succeed
    console   commands after "$ ", each with exactly what it prints on standard output
    c         joined into one file, named after the page, before anything runs

A lab starts with the blocks of its index, and ends with those of its section in the instructor's
page. Its commands must make each picture that it shows. With --update, what the commands print and
draw replaces what the pages have.
"""

import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
LABS = ROOT / "docs/labs"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PICTURE = re.compile(r"!\[[^]]*\]\((images/[^)]+)\)")


class Part(NamedTuple):
    """A page, or a section of one."""

    page: Path
    text: str


def parts_of(page: Path) -> list[Part]:
    own = Part(page, page.read_text())
    if page.parent != LABS:
        return [own]
    index, answers = LABS / "README.md", LABS / "instructor.md"
    section = re.search(rf"^## Lab {page.name[0]}\b.*?(?=^## |\Z)", answers.read_text(),
                        re.MULTILINE | re.DOTALL)
    if not section:
        sys.exit(f"{answers} has no section for {page.name}")
    return [Part(index, index.read_text()), own, Part(answers, section[0])]


def blocks(parts: list[Part], *kinds: str) -> Iterator[re.Match[str]]:
    return (block for part in parts for block in BLOCK.finditer(part.text) if block[1] in kinds)


def prompts(block: re.Match[str]) -> list[str]:
    return [line[2:] for line in block[2].splitlines() if line.startswith("$ ")]


def script(parts: list[Part], transcripts: Path) -> str:
    """A console block's commands may fail, since what they print is checked instead."""
    lines = ["set -e"]
    for number, block in enumerate(blocks(parts, "sh", "console")):
        if block[1] == "sh":
            lines.append(block[2])
            continue
        for index, command in enumerate(prompts(block)):
            lines.append(f"{{ {command}\n}} >'{transcripts}/{number}.{index}' || true")
    return "\n".join([*lines, f"pwd >'{transcripts}/folder'"])


def copy_checkout(to: Path, build: Path) -> None:
    """With its build, so that `make` there does only what the page's changes call for."""
    to.mkdir()
    sources = ("Makefile", "hw", "driver", "gl", "roms", "tools", "tests", "docs")
    subprocess.run(["cp", "-a", *(ROOT / name for name in sources), to], check=True)
    if build == ROOT / "build":
        (to / "build").mkdir()
        products = (build / name for name in ("bin", "generated", "lib", "obj"))
        subprocess.run(["cp", "-a", *products, to / "build"], check=True)


def environment(prefix: Path, work: Path) -> dict[str, str]:
    """`cc` is the build's compiler with its flags, which a sanitizer's library needs. `python3`
    is this one, past any version manager, which can take half a second to start."""
    compiler = work / "bin/cc"
    compiler.parent.mkdir()
    compiler.write_text(f"#!/bin/sh\nPATH='{os.environ['PATH']}' exec {os.environ.get('CC', 'cc')} "
                        f"{os.environ.get('CFLAGS', '')} -g0 \"$@\"\n")
    compiler.chmod(0o755)
    compiler.with_name("python3").symlink_to(sys.executable)
    dropped = ("DISPLAY", "MAKEFLAGS", "MAKELEVEL", "BUILD")
    return {name: value for name, value in os.environ.items() if name not in dropped} | {
        "PATH": f"{prefix}/bin:{compiler.parent}:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
        "CFLAGS": f"{os.environ.get('CFLAGS', '-O2')} -g0",
        "LDFLAGS": "-Wl,--strip-debug",  # for a changed checkout, whose links are the slow part
        "MULTUM_SOURCE": str(work / "checkout")}


def run(page: Path, parts: list[Part], prefix: Path, build: Path, work: Path) -> None:
    home = work / "home"
    home.mkdir()
    (home / f"{page.stem}.c").write_text("\n".join(block[2] for block in blocks(parts, "c")))
    commands = script(parts, work)
    if "MULTUM_SOURCE" in commands:
        copy_checkout(work / "checkout", build)
    ran = subprocess.run(["sh", "-xc", commands], cwd=home, env=environment(prefix, work),
                         stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT, text=True)
    if ran.returncode:
        sys.exit(f"{page.name}: a command failed:\n...{ran.stdout[-800:]}")


def as_measured(parts: list[Part], transcripts: Path) -> Iterator[str]:
    """Each part's text, with what its commands did print."""
    numbers = iter(range(sys.maxsize))

    def measured(block: re.Match[str]) -> str:
        number = next(numbers) if block[1] in ("sh", "console") else None
        if block[1] != "console":
            return block[0]
        said = (f"$ {command}\n" + (transcripts / f"{number}.{index}").read_text()
                for index, command in enumerate(prompts(block)))
        return f"```console\n{''.join(said)}```"

    return (BLOCK.sub(measured, part.text) for part in parts)


def check_text(part: Part, measured: str, update: bool) -> None:
    if update:
        part.page.write_text(part.page.read_text().replace(part.text, measured))
    elif measured != part.text:
        changes = difflib.unified_diff(part.text.splitlines(), measured.splitlines(), n=0)
        sys.exit(f"{part.page.name} is stale: run `make labs`, then check the words beside the "
                 "figures that change:\n" + "\n".join(list(changes)[2:]))


def check_pictures(part: Part, folder: Path, update: bool) -> None:
    for name in PICTURE.findall(part.text):
        shown = part.page.parent / name
        made = folder / shown.name
        made = made if made.exists() else made.with_suffix(".ppm")
        if not made.exists() or not (update or shown.exists()):
            sys.exit(f"{part.page.name}: {name} is missing, or no command makes it")
        if update and made.suffix == ".svg":
            shutil.copyfile(made, shown)
        elif update:
            subprocess.run(["convert", made, "-strip", shown], check=True)


def main() -> None:
    update = sys.argv[1] == "--update"
    prefix, build, *pages = (Path(name).resolve() for name in sys.argv[1 + update:])
    for page in pages:
        parts = parts_of(page)
        with tempfile.TemporaryDirectory() as name:
            work = Path(name)
            run(page, parts, prefix, build, work)
            for part, measured in zip(parts, as_measured(parts, work)):
                check_text(part, measured, update)
                check_pictures(part, Path((work / "folder").read_text().strip()), update)


if __name__ == "__main__":
    main()
