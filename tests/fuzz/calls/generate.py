"""Write the table that random-calls draws from: generate.py OUTPUT entries.c FILE...

The commands are those that gl/api/commands.txt gave an entry point in entries.c. Of the files, the
XML ones are registries, which give the parameters and their groups of enums. The C ones are OpenGL
programs, whose calls become examples: their constant arguments, in order.
"""

import re
import sys
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

# Any integer of these can be a count or an offset, which the program must have memory or time for.
BOUNDED = re.compile(r"glDraw.*(Arrays|Elements)|glArrayElement|glEvalMesh|glMap[12]|glPixelStore"
                     r"|glGenLists")
SCALAR_KINDS = {"GLenum": "ENUM", "GLbitfield": "BITS", "GLboolean": "BOOLEAN", "GLuint": "NAME",
                "GLsizei": "SIZE", "GLsizeiptr": "SIZE", "GLintptr": "SIZE", "GLfloat": "REAL",
                "GLdouble": "REAL", "GLclampf": "REAL", "GLclampd": "REAL"}
ELEMENT_BYTES = {"GLbyte": 1, "GLubyte": 1, "GLboolean": 1, "GLshort": 2, "GLushort": 2,
                 "GLdouble": 8}
LONGEST_PARAMETER = 16
CALL = re.compile(r"\b(gl[A-Z]\w*)\)?\(((?:[^()]|\([^()]*\))*)\);")
NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?F?")


class Table:
    def __init__(self, entries: str, registries: list[str]) -> None:
        offered = set(re.findall(r"entry_(gl\w+)\(", Path(entries).read_text()))
        self.commands: dict[str, list[ET.Element]] = {}
        self.aliases: dict[str, str] = {}
        self.enums: dict[str, int] = {}
        self.groups: dict[str, set[str]] = defaultdict(set)
        for root in (ET.parse(path).getroot() for path in registries):
            for node in root.findall("commands/command"):
                name = node.findtext("proto/name", "")
                if name in offered:
                    self.commands[name] = node.findall("param")
                self.aliases.update((name, alias.attrib["name"]) for alias in node.iter("alias"))
            for node in root.findall("enums/enum"):
                self.enums[node.attrib["name"]] = int(node.attrib["value"], 0)
                for group in node.get("group", "").split(","):
                    self.groups[group].add(node.attrib["name"])

    def constant(self, text: str) -> str:
        if text in self.enums:
            return str(self.enums[text])
        return text.rstrip("F") if NUMBER.fullmatch(text) else "NAN"

    def examples(self, source: str) -> Iterator[str]:
        numbers = {name: number for number, name in enumerate(self.commands)}
        for name, listed in CALL.findall(source):
            name = name if name in numbers else self.aliases.get(name, name)
            arguments = re.sub(r"\([^()]*\)|\{[^{}]*\}", "?", listed).split(",")
            if name in numbers and len(arguments) == max(len(self.commands[name]), 1):
                values = ", ".join(self.constant(each.strip()) for each in arguments)
                yield f"    {{{numbers[name]}, {{{values}}}}},"


def declared_type(parameter: ET.Element) -> str:
    return "".join(parameter.itertext()).removesuffix(parameter.findtext("name", "")).strip()


def describe_pointer(parameter: ET.Element, has_pname: bool) -> str:
    name, element = parameter.findtext("name", ""), parameter.findtext("ptype", "void")
    length = parameter.get("len", "")
    is_real = SCALAR_KINDS.get(element) == "REAL"
    if "const" not in declared_type(parameter):
        return "KIND_RESULT"
    if name == "indices":
        return "KIND_INDEX_LISTS" if declared_type(parameter).count("*") > 1 else "KIND_INDICES"
    if name == "pointer":
        return "KIND_ARRAY"
    if element != "void" and (length.isdigit() or has_pname):
        count = length if length.isdigit() else LONGEST_PARAMETER
        return (f"KIND_{'REAL' if is_real else 'INTEGER'}, .length = {count}, "
                f".bytes = {ELEMENT_BYTES.get(element, 4)}")
    if element in ("GLint", "GLuint", "GLsizei"):
        return "KIND_SMALL_INTEGERS"
    if is_real:
        return "KIND_DOUBLES" if element == "GLdouble" else "KIND_FLOATS"
    return "KIND_IMAGE"


def describe(command: str, parameters: list[ET.Element], groups: set[str]) -> Iterator[str]:
    names = [parameter.findtext("name", "") for parameter in parameters]
    has_pointer = any("*" in declared_type(parameter) for parameter in parameters)
    for name, parameter in zip(names, parameters):
        group = parameter.get("group", "")
        kind = SCALAR_KINDS.get(declared_type(parameter), "INTEGER")
        if "*" in declared_type(parameter):
            yield describe_pointer(parameter, "pname" in names)
        elif group in groups and kind != "BITS":
            yield f"KIND_ENUM, .group = &GROUP_{group}"
        elif BOUNDED.match(command) and kind in ("INTEGER", "SIZE") or (
                command.startswith("glPixelStore") or has_pointer and kind == "SIZE"):
            yield f"KIND_SIZE, .most = {16 if name == 'depth' else 256}"
        else:
            yield f"KIND_{'INTEGER' if 'pname' in names and kind == 'NAME' else kind}"


def caller(command: str, parameters: list[ET.Element]) -> str:
    types = [declared_type(parameter) for parameter in parameters]
    values = [f"a[{i}].pointer" if "*" in each else
              f"a[{i}].number" if SCALAR_KINDS.get(each) == "REAL" else f"(int64_t)a[{i}].number"
              for i, each in enumerate(types)]
    return (f"static void call_{command}(void (*function)(void), const union argument *a)\n"
            f"{{ (void)a; ((void (*)({', '.join(types) or 'void'}))function)"
            f"({', '.join(values)}); }}")


def lines(table: Table, sources: list[str]) -> Iterator[str]:
    """A group keeps the enums that the sources name, since the rest are mostly of later OpenGL."""
    named = {table.enums[word] for source in sources for word in re.findall(r"\bGL_\w+", source)
             if word in table.enums}
    wanted = {each.get("group", "") for listed in table.commands.values() for each in listed} - {""}
    groups = {group: {table.enums[name] for name in table.groups[group]} & named
              for group in sorted(wanted)}
    groups = {group: values for group, values in groups.items() if values} | {"ANY": named}
    yield '#include <math.h>\n\n#include "tests/fuzz/calls/table.h"\n'
    for group, values in groups.items():
        listed = ", ".join(str(value) for value in sorted(values) if value < 1 << 32)
        yield f"static const GLenum IN_{group}[] = {{{listed}}};"
        yield f"const struct group GROUP_{group} = {{IN_{group}, sizeof IN_{group} / 4}};"
    yield from (caller(*command) for command in table.commands.items())
    yield "const struct command COMMANDS[] = {"
    for command, parameters in table.commands.items():
        kinds = describe(command, parameters, set(groups))
        listed = ", ".join(f"{{.kind = {each}}}" for each in kinds)
        yield f'    {{"{command}", call_{command}, {len(parameters)}, {{{listed or "{0}"}}}}},'
    yield f"}};\nconst unsigned COMMAND_COUNT = {len(table.commands)};"
    yield "const struct example EXAMPLES[] = {"
    for source in sources:
        yield from table.examples(source)
    yield "};\nconst unsigned EXAMPLE_COUNT = sizeof EXAMPLES / sizeof *EXAMPLES;"


def main() -> None:
    output, entries, *files = sys.argv[1:]
    table = Table(entries, [path for path in files if path.endswith(".xml")])
    sources = [Path(path).read_text() for path in files if not path.endswith(".xml")]
    Path(output).write_text("\n".join(lines(table, sources)) + "\n")


if __name__ == "__main__":
    main()
