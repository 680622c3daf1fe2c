"""Turn the register table into the disassembler's names: generate.py registers.xml names.inc"""

import itertools
import sys
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from pathlib import Path

# A plain register whose name or description holds one of these reads best in hexadecimal.
HEXADECIMAL = ("0x", "A bit for", "address", "stipple", "Stencil in the top")


def indices(node: ET.Element) -> Iterator[str]:
    counts = [range(int(count)) for count in node.get("count", "").split()]
    for index in itertools.product(*counts):
        yield "".join(f"[{i}]" for i in index)


class Names:
    """C tables that name each word of the register file, and say how to read it."""

    def __init__(self, table: ET.Element) -> None:
        self.table = table
        self.records = {node.attrib["name"]: node for node in table.iter("record")}
        self.layouts = {node.attrib["name"] for node in table.iter("bits")}

    def form(self, node: ET.Element) -> str:
        kind = node.get("type", "uint")
        if kind in self.layouts:
            return f"{{FORM_FIELDS, .fields = FIELDS_{kind}}}"
        if kind not in ("uint", "int", "float"):
            return f"{{FORM_WORD, .words = WORDS_{kind}}}"
        if kind == "uint" and any(sign in f"{node.attrib['name']} {node.text}"
                                  for sign in HEXADECIMAL):
            kind = "hex"
        return f"{{.kind = FORM_{kind.upper()}}}"

    def words(self, node: ET.Element, prefix: str) -> Iterator[tuple[str, str]]:
        """The name and form of each word of a group or record."""
        for register in node:
            record = self.records.get(register.get("type", ""))
            for index in indices(register):
                name = f"{prefix}.{register.attrib['name']}{index}"
                if record is None:
                    yield name, self.form(register)
                else:
                    yield from self.words(record, name)

    def registers(self) -> Iterator[str]:
        for group in self.table.iter("group"):
            for copy, index in enumerate(indices(group)):
                words = list(self.words(group, group.attrib["name"] + index))
                stride = int(group.get("stride", str(len(words))), 0)
                for address, (name, form) in enumerate(words,
                                                       int(group.attrib["at"], 0) + copy * stride):
                    yield f'    [{address:#x}] = {{"{name}", {form}}},'

    def lines(self) -> Iterator[str]:
        yield "/* Generated from hw/registers/registers.xml. */"
        for node in self.table.iter("enum"):
            words = "".join(f'"{value}", ' for value in node.attrib["values"].split())
            yield (f"__attribute__((unused)) static const char *const "
                   f"WORDS_{node.attrib['name']}[] = {{{words}NULL}};")
        for node in self.table.iter("bits"):
            yield f"static const struct register_field FIELDS_{node.attrib['name']}[] = {{"
            for field in node:
                name, bits = field.attrib["name"], field.attrib["bits"]
                yield f'    {{"{name}", {bits}, {self.form(field)}}},'
            yield "    {0}};"
        yield "static const struct register_name REGISTERS[CARD_REGISTER_WORDS] = {"
        yield from self.registers()
        yield "};"


def main() -> None:
    table, names = sys.argv[1:]
    Path(names).write_text("\n".join(Names(ET.parse(table).getroot()).lines()) + "\n")


if __name__ == "__main__":
    main()
