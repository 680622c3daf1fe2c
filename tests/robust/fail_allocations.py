"""Fail each allocation site in turn: fail_allocations.py BUILD

Each command is run again and again under fail_allocation.so, until it has no untried place left.
A run must not crash, hang or leak. It must say that something is wrong, or else give the very
results that it gives with all the memory it wants. Every site must be reached.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "support"))
from x_server import x_server  # noqa: E402

ROOT = Path(__file__).resolve().parents[2]
ALLOCATOR_CALL = re.compile(
    r"<(malloc|calloc|realloc|reallocarray|aligned_alloc|strn?dup|v?asprintf|open_memstream|mmap)"
    r"@plt>\n +([0-9a-f]+):")
COMPLAINT = re.compile(r"memory|alloc|cannot|could not", re.IGNORECASE)
RANDOM_SEEDS = 12
MODULES = ["bin/multum", "lib/multum/libGLX_multum.so.0", "lib/multum/multum-demo",
           "lib/multum/multum-inspect"]
SERVERS = {"usual": "-screen 0 1024x768x24", "old": "-screen 0 640x480x16 -extension MIT-SHM"}
INSPECTOR_KEYS = "g1\r.p1 1\ro2o3oo45]67sq"


def commands(build: Path) -> Iterator[tuple[str | None, str]]:
    """A key of SERVERS, and the arguments of multum. Later ones read what earlier ones wrote."""
    guest = build / "tests/robust/programs/guest"
    oddities = guest.with_name("oddities")
    yield None, f"boards {ROOT}/roms/boards/lab.ini --set board.name=Größe"
    yield None, (f"run --debug --classify --set cache.l2_size=64K --set cache.ways=full "
                 f"--stats s.json --stats s.csv --screenshot s.png --din s.din {guest} draw draw")
    yield "usual", f"run --debug --hud {guest} draw draw tour"
    yield "old", f"run --debug {guest} draw"
    for seed in range(RANDOM_SEEDS):
        yield None, f"run --debug {build}/tests/fuzz/random-calls {seed} 1"
    yield None, f"run --debug --record a.cap --record-frames 2 {oddities}"
    yield None, f"run --debug --record a.cap {oddities}"
    yield None, "replay --stats r.json --screenshot r.png a.cap"
    yield None, "disasm a.cap"
    yield "usual", "inspect a.cap"
    yield None, "demo --debug --frames 1 --screenshot d.png wrap"
    yield None, "report -o s.html s.json"
    yield None, "report -o a.html a.cap"
    yield None, f"run --report r.html {guest} draw draw"
    yield None, ("sweep --threads 1 --vary cache.size=1K,4K --vary raster.tile=8,16 --csv w.csv "
                 "--svg w.svg --curve c.svg --optimal 1 a.cap")
    yield None, "sweep --threads 1 --classify --vary cache.size=1K,4K --csv w.csv a.cap"
    yield None, f"sweep --vary texture.ram=1M,2M --csv p.csv -- {guest} draw"


@dataclass
class Outcome:
    status: int
    out: bytes
    err: str
    files: dict[str, bytes]


class Walk:
    def __init__(self, build: Path, folder: Path) -> None:
        self.build, self.folder = build, folder
        self.inputs, self.tried, self.chosen = folder / "in", folder / "tried", folder / "chosen"
        self.inputs.mkdir()
        self.tried.touch()
        self.modules = {Path(module).name: build / module for module in MODULES}
        self.faults: list[str] = []

    def run(self, display: str, command: str, failing: bool) -> Outcome:
        work = self.folder / "work"
        shutil.rmtree(work, ignore_errors=True)
        shutil.copytree(self.inputs, work)
        environment = dict(os.environ, DISPLAY=display, TMPDIR=str(work))
        if not display:
            del environment["DISPLAY"]
        environment.setdefault("LD_LIBRARY_PATH", str(work))  # for the launcher to add to
        environment["ASAN_OPTIONS"] = "verify_asan_link_order=0:allocator_may_return_null=1"
        environment["UBSAN_OPTIONS"] = ""
        environment["LSAN_OPTIONS"] = f"suppressions={ROOT}/tests/support/foreign_leaks.txt"
        environment["DBUS_SESSION_BUS_ADDRESS"] = "disabled:"
        environment["TYPED_KEYS"] = INSPECTOR_KEYS
        environment["LD_PRELOAD"] = " ".join(str(self.build / f"tests/{library}.so")
                                             for library in ("fail_allocation", "type_keys"))
        if failing:
            environment |= {"FAIL_TRIED": str(self.tried), "FAIL_CHOSEN": str(self.chosen)}
        done = subprocess.run([self.modules["multum"], *command.split()], cwd=work, env=environment,
                              capture_output=True, timeout=100, check=False)
        files = {path.name: path.read_bytes() if path.is_file() else b"" for path in work.iterdir()}
        return Outcome(done.returncode, done.stdout, done.stderr.decode(errors="replace"), files)

    def source_lines(self, module: str, addresses: Iterable[str]) -> list[str]:
        """Of the calls that return to these addresses."""
        calls = "".join(f"{int(address, 16) - 1:x}\n" for address in addresses)
        found = subprocess.run(["addr2line", "-e", self.modules[module]], input=calls, text=True,
                               capture_output=True, check=True).stdout
        return [re.sub(r".*/(?=(hw|driver|gl|tools)/)", "", line.split()[0])
                for line in found.splitlines()]

    def describe(self, place: str) -> str:
        return " from ".join(
            self.source_lines(module, [address])[0] if module in self.modules else module
            for module, address in re.findall(r"([^[ ]+)\+(\w+)", place))

    def try_places(self, display: str, command: str) -> None:
        wanted = self.run(display, command, failing=False)
        if wanted.status:
            sys.exit(f"multum {command} fails by itself:\n{wanted.err}")
        while True:
            self.chosen.unlink(missing_ok=True)
            got = self.run(display, command, failing=True)
            if not self.chosen.exists():
                break
            place = self.chosen.read_text()
            with self.tried.open("a") as tried:
                tried.write(place)
            if fault := judge(got, wanted):
                self.faults.append(f"{self.describe(place)}: {fault}, in multum {command}")
        for name, content in wanted.files.items():
            (self.inputs / name).write_bytes(content)

    def sites(self) -> tuple[set[str], set[str]]:
        """The source lines that call an allocator, and those that were made to fail."""
        known: set[str] = set()
        reached: set[str] = set()
        for module, path in self.modules.items():
            code = subprocess.run(["objdump", "-d", "--no-show-raw-insn", "-j", ".text", path],
                                  text=True, capture_output=True, check=True).stdout
            known.update(self.source_lines(module, (at for _, at in ALLOCATOR_CALL.findall(code))))
            reached.update(self.source_lines(
                module, re.findall(rf"\[{re.escape(module)}\+(\w+)", self.tried.read_text())))
        return known, reached & known


def judge(got: Outcome, wanted: Outcome) -> str | None:
    if not 0 <= got.status < 128 or re.search("Sanitizer|runtime error", got.err):
        return f"status {got.status}\n{got.err[-1500:]}"
    if litter := got.files.keys() - wanted.files.keys():
        return f"left {litter}"
    news = set(got.err.splitlines()) - set(wanted.err.splitlines())
    if any(COMPLAINT.search(line) for line in news):
        return None
    if got.status:
        return f"status {got.status} with no cause: {news}"
    if (got.out, got.files) != (wanted.out, wanted.files):
        return "other results, and no complaint"
    return None


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        walk = Walk(build, Path(folder))
        for server, command in commands(build):
            with x_server(SERVERS[server]) if server else nullcontext("") as display:
                walk.try_places(display, command)
        known, reached = walk.sites()
        places = len(walk.tried.read_text().splitlines())
    print(f"allocation failure: reached {len(reached)} of {len(known)} sites, by {places} paths")
    walk.faults += [f"{site}: no command reaches it; add one" for site in sorted(known - reached)]
    if walk.faults:
        sys.exit("\n".join(walk.faults))


if __name__ == "__main__":
    main()
