"""Rewrite the tables in docs/ that come from hw/registers/; with --check, fail if one is stale.

A table lies between the lines <!-- table: NAME --> and <!-- end of table -->.
"""

import ast
import configparser
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from register_manual import Manual, Row, table

ROOT = Path(__file__).resolve().parents[2]
TABLE = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end of table -->)", re.DOTALL)
REGISTERS = Manual(ROOT / "hw/registers/registers.xml")


def definitions(name: str) -> Iterator[tuple[str, list[str]]]:
    """Each row's macro, and its arguments after the first. A row parses as a Python call."""
    for line in (ROOT / "hw/registers" / name).read_text().splitlines():
        if re.match(r"[A-Z]+\(", line):
            call = ast.parse(line, mode="eval").body
            assert isinstance(call, ast.Call)
            yield ast.unparse(call.func), [
                str(a.value) if isinstance(a, ast.Constant) else ast.unparse(a)
                for a in call.args[1:]]


def size(text: str) -> str:
    for unit, scale in (("M", 1 << 20), ("K", 1 << 10)):
        if int(text) and int(text) % scale == 0:
            return f"{int(text) // scale}{unit}"
    return text


def choices(argument: str) -> list[str]:
    """A choice's words, given outright or as WORDS_OF(a table of choices.h)."""
    table = re.fullmatch(r"WORDS_OF\((\w+)\)", argument)
    if not table:
        return argument.split()
    text = (ROOT / "hw/registers/choices.h").read_text()
    return re.findall(r'ROW\("(\w+)"', text.split(f"#define {table[1]}(")[1].split("\n\n")[0])


def values(kind: str, key: str, limits: list[str]) -> str:
    if kind == "TEXT":
        return "text"
    if kind == "CHOICE":
        return ", ".join(f"`{word}`" for word in choices(limits[0]))
    if key.endswith("ways"):
        return f"1 to {limits[1]}, `full`"
    span = " to ".join(map(size, limits) if kind == "BYTES" else limits)
    return f"{span}, a power of two" if kind == "POWER" else span


def board_keys() -> Iterator[Row]:
    default = configparser.ConfigParser(inline_comment_prefixes=(";",))
    default.read(ROOT / "roms/boards/multum.ini")
    yield "key", "values", "default", "meaning"
    for kind, (key, *limits, meaning) in definitions("board_keys.def"):
        section, name = key.split(".")
        shown = "" if kind == "TEXT" else default[section][name]
        yield f"`{key}`", values(kind, key, limits), shown, meaning


def counters() -> Iterator[Row]:
    needs = {"ALWAYS": "", "MODEL": "the model", "CLASSIFY": "`--classify`"}
    yield "field", "needs", "meaning"
    for _, (name, when, meaning) in definitions("counters.def"):
        yield f"`{name}`", needs[when], meaning


def counter_registers() -> Iterator[Row]:
    yield "address", "counter", "meaning"
    for index, (_, (name, _, meaning)) in enumerate(definitions("counters.def")):
        yield f"{REGISTERS.start('counters') + 2 * index:#05x}", f"`{name}`", meaning


def config_registers() -> Iterator[Row]:
    yield "address", "key", "meaning"
    for index, (_, (key, *_, meaning)) in enumerate(definitions("board_keys.def")):
        yield f"{REGISTERS.start('config') + index:#05x}", f"`{key}`", meaning


TABLES: dict[str, Callable[[], str]] = {
    "board_keys": lambda: table(board_keys()),
    "counters": lambda: table(counters()),
    "address_map": lambda: table(REGISTERS.address_map()),
    "groups": lambda: REGISTERS.sections("group"),
    "records": lambda: REGISTERS.sections("record"),
    "bits": lambda: REGISTERS.sections("bits"),
    "enums": lambda: REGISTERS.sections("enum"),
    "constants": lambda: table(REGISTERS.constants()),
    "counter_registers": lambda: table(counter_registers()),
    "config_registers": lambda: table(config_registers()),
}


def render(match: re.Match[str]) -> str:
    return f"{match[1]}\n{TABLES[match[2]]()}\n{match[3]}"


def main() -> None:
    for page in sorted((ROOT / "docs").glob("*.md")):
        old = page.read_text()
        new = TABLE.sub(render, old)
        if new != old:
            if "--check" in sys.argv[1:]:
                sys.exit(f"{page.relative_to(ROOT)} is stale: run `make docs`")
            page.write_text(new)


if __name__ == "__main__":
    main()
