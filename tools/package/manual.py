"""The man page and the bash completion, made from the help that the option table prints."""

import re
import shlex
import subprocess
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
COMMAND_LINE = re.compile(r"^  multum ([a-z]+) ", re.MULTILINE)
OPTION_LINE = re.compile(r"  (-\S+(?:, -\S+)*)(?: (\S+))?  +(.+)")


class Option(NamedTuple):
    names: tuple[str, ...]
    value: str
    meaning: str


class Command(NamedTuple):
    name: str
    synopsis: str
    purpose: str
    options: list[Option]


def ask(multum: Path, *words: str) -> str:
    return subprocess.check_output([multum, *words], text=True)


def version(multum: Path) -> str:
    return ask(multum, "--version").split()[1]


def read_option(line: str) -> Option:
    match = OPTION_LINE.fullmatch(line)
    if not match:
        raise ValueError(f"this line of the help has no two spaces before its meaning: {line}")
    return Option(tuple(match[1].split(", ")), match[2] or "", match[3])


def read_command(multum: Path, name: str) -> Command:
    usage, purpose, *rest = ask(multum, name, "--help").splitlines()
    return Command(name, usage.removeprefix(f"multum {name}").strip(), purpose.strip(),
                   [read_option(line) for line in rest if line.startswith("  -")])


def read_commands(multum: Path) -> list[Command]:
    names = dict.fromkeys(COMMAND_LINE.findall(ask(multum, "--help")))
    return [read_command(multum, name) for name in names]


def fill(template: str, **parts: str) -> str:
    return re.sub(r"@([A-Z]+)@", lambda match: parts[match[1].lower()],
                  (HERE / template).read_text())


def roff(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-")


def sentence(text: str) -> str:
    return roff(f"{text[0].upper()}{text[1:]}.")


def man_page(multum: Path, date: str) -> str:
    commands = read_commands(multum)
    options = dict.fromkeys(option for command in commands for option in command.options)
    option_entries = []
    for option in options:
        users = ", ".join(command.name for command in commands if option in command.options)
        option_entries.append(
            f".TP\n\\fB{roff(', '.join(option.names))}\\fR \\fI{roff(option.value)}\\fR\n"
            f"{sentence(option.meaning)}\n.br\nFor {users}.")
    return fill(
        "multum.1.in", date=date, version=version(multum), options="\n".join(option_entries),
        synopsis="\n".join(f'.SY "multum {c.name}"\n{roff(c.synopsis)}\n.YS' for c in commands),
        commands="\n".join(f".TP\n.B {c.name}\n{sentence(c.purpose)}" for c in commands))


def completion(multum: Path) -> str:
    commands = read_commands(multum)
    rows = []
    for command in commands:
        words = " ".join(f"{name}={option.value}"
                         for option in command.options for name in option.names)
        rows.append(f"[{command.name}]={shlex.quote(words)}")
    return (HERE / "multum.bash").read_text().replace("# The table goes here.",
                                                      "\n        ".join(rows))
