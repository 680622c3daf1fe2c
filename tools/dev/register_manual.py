"""The body of docs/registers.md, from hw/registers/registers.xml."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator
from pathlib import Path

Row = tuple[str, ...]

ACCESS = {"read": "read only", "command": "a write starts work", "state": "read and write"}


def table(rows: Iterable[Row]) -> str:
    """Markdown, with the first row as the heading."""
    heading, *body = rows
    return "".join(f"| {' | '.join(row)} |\n" for row in (heading, ("---",) * len(heading), *body))


def meaning(node: ET.Element) -> str:
    return " ".join((node.text or "").split()).replace("|", "\\|")


def number(node: ET.Element, name: str, default: int = 1) -> int:
    return int(node.get(name, str(default)), 0)


def counts(register: ET.Element) -> list[int]:
    return [int(count) for count in register.get("count", "").split()]


def section(title: str, *paragraphs: str) -> str:
    return "\n\n".join(text.strip() for text in (f"### {title}", *paragraphs) if text) + "\n"


class Manual:
    def __init__(self, path: Path) -> None:
        self.card = ET.parse(path).getroot()
        self.types = {node.attrib["name"]: node for node in self.card
                      if node.tag in ("enum", "bits", "record")}

    def words(self, register: ET.Element) -> int:
        kind = self.types.get(register.get("type", ""))
        each = self.stride(kind) if kind is not None and kind.tag == "record" else 1
        return each * math.prod(counts(register))

    def stride(self, node: ET.Element) -> int:
        return number(node, "stride", sum(map(self.words, node)))

    def link(self, node: ET.Element) -> str:
        name = node.get("type", "uint")
        return f"[{name}](#{self.types[name].tag}-{name})" if name in self.types else name

    def start(self, group: str) -> int:
        return number(self.card.findall(f"group[@name='{group}']")[0], "at")

    def registers(self, node: ET.Element, place: str, at: int, form: str) -> Iterator[Row]:
        yield place, "register", "type", "meaning"
        for register in node:
            name = register.attrib["name"] + "".join(f"[{count}]" for count in counts(register))
            yield format(at, form), f"`{name}`", self.link(register), meaning(register)
            at += self.words(register)

    def address_map(self) -> Iterator[Row]:
        yield "addresses", "group", "copies", "access"
        for group in self.card.iter("group"):
            name, at, count = group.attrib["name"], number(group, "at"), number(group, "count")
            yield (f"{at:#05x} to {at + count * self.stride(group) - 1:#05x}",
                   f"[{name}](#group-{name})", str(count), ACCESS[group.get("access", "state")])

    def group(self, node: ET.Element) -> Iterator[str]:
        if number(node, "count") > 1:
            yield (f"There are {number(node, 'count')} copies, {self.stride(node):#x} words apart. "
                   "These are the first one's addresses.")
        yield table(self.registers(node, "address", number(node, "at"), "#05x"))

    def record(self, node: ET.Element) -> Iterator[str]:
        yield table(self.registers(node, "word", 0, "+d"))

    def bits(self, node: ET.Element) -> Iterator[str]:
        rows: list[Row] = [("bits", "field", "type", "meaning")]
        low = 0
        for field in node:
            high = low + number(field, "bits") - 1
            rows.append((f"{high}:{low}" if high > low else str(low), f"`{field.attrib['name']}`",
                         self.link(field), meaning(field)))
            low = high + 1
        yield table(rows)

    def enum(self, node: ET.Element) -> Iterator[str]:
        values = node.attrib["values"].split()
        yield ", ".join(f"{value} `{name}`" for value, name in enumerate(values))

    def sections(self, tag: str) -> str:
        return "\n".join(section(f"{tag.capitalize()} {node.attrib['name']}", meaning(node),
                                 *getattr(self, tag)(node)) for node in self.card.iter(tag))

    def constants(self) -> Iterator[Row]:
        yield "constant", "value", "meaning"
        for node in self.card.iter("constant"):
            yield f"`CARD_{node.attrib['name'].upper()}`", node.attrib["value"], meaning(node)
