"""Turn the register table into a C header: generate.py registers.xml registers.h"""

import math
import sys
import textwrap
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from pathlib import Path

C_TYPES = {"uint": "uint32_t", "int": "int32_t", "float": "float"}


def comment(node: ET.Element, indent: str = "") -> Iterator[str]:
    text = " ".join((node.text or "").split())
    if text:
        yield from textwrap.wrap(f"/* {text} */", 100, initial_indent=indent,
                                 subsequent_indent=indent + " * ")


def number(node: ET.Element, name: str, default: int = 1) -> int:
    return int(node.get(name, str(default)), 0)


class Header:
    """C declarations that lay structures over the register file."""

    def __init__(self, table: ET.Element) -> None:
        self.table = table
        self.c_types = dict(C_TYPES)
        self.words: dict[str, int] = {}

    def constant(self, node: ET.Element) -> Iterator[str]:
        yield f"enum {{ CARD_{node.attrib['name'].upper()} = {node.attrib['value']} }};"

    def enum(self, node: ET.Element) -> Iterator[str]:
        name = node.attrib["name"]
        self.c_types[name] = "uint32_t"
        yield f"enum card_{name} {{"
        yield from (f"    {name}_{value},".upper() for value in node.attrib["values"].split())
        yield "};"
        yield f"enum {{ {name.upper()}_COUNT = {len(node.attrib['values'].split())} }};"

    def bits(self, node: ET.Element) -> Iterator[str]:
        name = node.attrib["name"]
        self.c_types[name] = f"struct {name}"
        spare = 32 - sum(number(field, "bits") for field in node)
        if spare < 0:
            sys.exit(f"{name} has more than 32 bits")
        yield f"struct {name} {{"
        for field in node:
            yield from comment(field, "    ")
            kind = f" /* enum card_{field.attrib['type']} */" if "type" in field.attrib else ""
            yield f"    uint32_t {field.attrib['name']} : {field.attrib['bits']};{kind}"
        if spare:
            yield f"    uint32_t reserved : {spare};"
        yield "};"

    def structure(self, node: ET.Element, name: str) -> Iterator[str]:
        words = 0
        yield f"struct {name} {{"
        for register in node:
            kind = register.get("type", "uint")
            counts = [int(count) for count in register.get("count", "").split()]
            words += self.words.get(kind, 1) * math.prod(counts)
            yield from comment(register, "    ")
            bounds = "".join(f"[{count}]" for count in counts)
            yield f"    {self.c_types[kind]} {register.attrib['name']}{bounds};"
        self.words[name] = number(node, "stride", words)
        if self.words[name] > words:
            yield f"    uint32_t reserved[{self.words[name] - words}];"
        yield "};"
        yield f'_Static_assert(sizeof(struct {name}) == {4 * self.words[name]}, "{name}");'

    def record(self, node: ET.Element) -> Iterator[str]:
        name = node.attrib["name"]
        self.c_types[name] = f"struct {name}"
        yield from self.structure(node, name)

    def group(self, node: ET.Element) -> Iterator[str]:
        yield from self.structure(node, f"{node.attrib['name']}_registers")

    def register_file(self) -> Iterator[str]:
        """The groups at their addresses, then a list with an entry for each copy of a group."""
        end = 0
        entries = []
        yield "struct card_registers {"
        for group in self.table.iter("group"):
            name, start, count = group.attrib["name"], number(group, "at"), number(group, "count")
            words = self.words[f"{name}_registers"]
            if start < end:
                sys.exit(f"{name} overlaps the group before it")
            if start > end:
                yield f"    uint32_t unused_{end:x}[{start - end}];"
            yield f"    struct {name}_registers {name}{f'[{count}]' if count > 1 else ''};"
            end = start + words * count
            access = group.get("access", "state").upper()
            entries += [(f"{name.upper()}{copy if count > 1 else ''}", start + copy * words, words,
                         access) for copy in range(count)]
        yield "};"
        yield f"enum {{ CARD_REGISTER_WORDS = {end:#x} }};"
        yield "enum card_group {"
        yield from (f"    GROUP_{name}," for name, *_ in entries)
        yield "    GROUP_COUNT\n};"
        yield "enum card_access { ACCESS_READ, ACCESS_COMMAND, ACCESS_STATE };"
        yield "static const struct card_group_span {"
        yield "    uint16_t first, words;\n    enum card_access access;\n} CARD_GROUPS[] = {"
        for _, start, words, access in entries:
            yield f"    {{{start:#x}, {words}, ACCESS_{access}}},"
        yield "};"

    def lines(self) -> Iterator[str]:
        yield "/* Generated from hw/registers/registers.xml. */"
        yield "#pragma once\n\n#include <stddef.h>\n#include <stdint.h>\n"
        for node in self.table:
            yield from comment(node)
            yield from getattr(self, node.tag)(node)
            yield ""
        yield from self.register_file()
        yield "\n/* The address of a register, as in REG(texture[1].filter). */"
        yield "#define REG(member) ((uint32_t)(offsetof(struct card_registers, member) / 4))"


def main() -> None:
    table, header = sys.argv[1:]
    Path(header).write_text("\n".join(Header(ET.parse(table).getroot()).lines()) + "\n")


if __name__ == "__main__":
    main()
