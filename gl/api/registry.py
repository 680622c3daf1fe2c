"""Read commands and enum names from XML files in the form of Khronos's gl.xml."""

import xml.etree.ElementTree as ET
from dataclasses import dataclass, field

# Smaller values are shared by many names, and larger ones are bit masks.
NAMED_ENUMS = range(0x100, 0x10000)


@dataclass(frozen=True)
class Parameter:
    c_type: str
    name: str
    length: str = ""

    @property
    def pointer(self) -> bool:
        return "*" in self.c_type

    @property
    def base(self) -> str:
        return self.c_type.replace("const", "").strip(" *")

    def __str__(self) -> str:
        return f"{self.c_type} {self.name}".replace("* ", "*")


@dataclass(frozen=True)
class Command:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    alias: str | None


def parse_declaration(node: ET.Element) -> Parameter:
    name = node.findtext("name", "")
    return Parameter("".join(node.itertext()).removesuffix(name).strip(), name, node.get("len", ""))


def parse_command(node: ET.Element) -> Command:
    prototype = parse_declaration(node[0])
    alias = node.find("alias")
    return Command(prototype.name, prototype.c_type,
                   tuple(parse_declaration(each) for each in node.iter("param")),
                   None if alias is None else alias.attrib["name"])


@dataclass
class Registry:
    commands: dict[str, Command] = field(default_factory=dict)
    enum_names: dict[int, str] = field(default_factory=dict)

    def read(self, path: str) -> None:
        root = ET.parse(path).getroot()
        for command in map(parse_command, root.findall("commands/command")):
            self.commands[command.name] = command
        for node in root.findall("enums/enum"):
            value = int(node.attrib["value"], 0)
            if value in NAMED_ENUMS and "_BIT" not in node.attrib["name"].replace("_BITS", ""):
                self.enum_names.setdefault(value, node.attrib["name"])
