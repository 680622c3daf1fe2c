"""Join the rows of commands.txt to the registry's commands, and convert their arguments."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from registry import Command, Parameter, Registry

VARIANT_SUFFIX = "[1-4]?(u?[bsi]|f|d)?v?"
WORDS = {"list", "opaque", "inside", "flush", "lock", "float", "own", "vertex", "normalize",
         "transpose", "uncounted", "to", "keep", "unless"}
FLOAT_TYPES = {"GLfloat", "GLdouble", "gl_vec4", "struct gl_matrix", "struct gl_params",
               "struct gl_result"}
TYPE_ENUMS = {"GLboolean": "GL_BOOL", "GLushort": "GL_UNSIGNED_SHORT", "GLint": "GL_INT",
              "GLuint": "GL_UNSIGNED_INT", "GLint64": "GL_INT64_ARB",
              "GLuint64": "GL_UNSIGNED_INT64_ARB", "GLfloat": "GL_FLOAT", "GLdouble": "GL_DOUBLE"}

# A handler's parameter, and the C expression that an entry point passes for it.
Argument = tuple[Parameter, str]


@dataclass(frozen=True)
class Row:
    pattern: str
    need: str
    words: dict[str, str]

    def __contains__(self, word: str) -> bool:
        return word in self.words

    @property
    def handler(self) -> str:
        """The hand-written function's name, less its gl_."""
        if "to" in self:
            return self.words["to"].split(",")[0]
        stem = re.sub(r"\*|(EXT|MULTUM|NV|SGIS|SGIX)$", "", self.pattern)
        return re.sub(r"(?<=[a-z])(?=[A-Z]|\dD)", "_", stem).lower()


@dataclass(frozen=True)
class Binding:
    row: Row
    command: Command
    arguments: list[Argument]

    @property
    def parameters(self) -> list[Parameter]:
        return [parameter for parameter, _ in self.arguments]

    @property
    def uses_floats(self) -> bool:
        return "float" in self.row or any(p.c_type in FLOAT_TYPES for p in self.parameters)


def read_rows(path: str) -> Iterator[Row]:
    for line in Path(path).read_text().splitlines():
        if line and not line.startswith("#"):
            pattern, *rest = line.split()
            need = next((word for word in rest if word.isupper()), "ALWAYS")
            words = dict(word.partition("=")[::2] for word in rest if word != need)
            if words.keys() - WORDS:
                sys.exit(f"{path}: {pattern} has unknown words: {words.keys() - WORDS}")
            yield Row(pattern, need, words)


def to_float(row: Row, c_type: str, value: str) -> str:
    if c_type == "GLdouble":
        return f"gl_narrow({value})"
    if "normalize" in row and c_type != "GLfloat":
        return f"gl_from_{c_type.removeprefix('GL')}({value})"
    return value


def convert_last(row: Row, command: Command) -> list[Argument]:
    """The last argument of a typed variant, unless it holds components of a vector."""
    last = command.parameters[-1]
    kind = TYPE_ENUMS.get(last.base)
    if last.pointer and "const" not in last.c_type:
        return [(Parameter("struct gl_result", "result"),
                 f"(struct gl_result){{{kind}, {last.name}}}")]
    if any(parameter.name == "pname" for parameter in command.parameters):
        source = (f"{last.name}, gl_parameter_count(pname)" if last.pointer else f"&{last.name}, 1")
        return [(Parameter("struct gl_params", "params"), f"gl_params_from({kind}, {source})")]
    if last.length == "16":
        return [(Parameter("struct gl_matrix", "matrix"),
                 f"gl_matrix_from({kind}, {last.name}, {str('transpose' in row).lower()})")]
    if last.pointer and not last.length.isdigit():
        return [(Parameter("GLenum", "type"), f"{kind}"),
                (Parameter("const void *", last.name), last.name)]
    return []


def convert_variant(row: Row, command: Command) -> list[Argument]:
    """The plain arguments, then all those of the variant's type as a vector, then the last."""
    last = convert_last(row, command)
    variant = command.parameters[-1].base
    has_vector = not last or last[0][0].name == "type" and variant in FLOAT_TYPES
    arguments: list[Argument] = []
    values: list[str] = []
    for parameter in command.parameters[:-1] if last else command.parameters:
        if not has_vector or parameter.base != variant:
            arguments.append((parameter, parameter.name))
        elif parameter.pointer:
            values += [f"{parameter.name}[{i}]" for i in range(int(parameter.length))]
        else:
            values.append(parameter.name)
    if "vertex" in row:
        arguments.append((Parameter("unsigned", "size"), str(len(values))))
    if values:
        components = [to_float(row, variant, value) for value in values]
        components += ["0", "0", "0", "1"][len(values):]
        arguments.append((Parameter("gl_vec4", "value"), f"(gl_vec4){{{', '.join(components)}}}"))
    return arguments + last


def bind(row: Row, command: Command) -> Binding:
    fixed: list[Argument] = [(Parameter("unsigned", "which"), value)
                             for value in row.words.get("to", "").split(",")[1:]]
    if not row.pattern.isalnum():
        return Binding(row, command, fixed + convert_variant(row, command))
    return Binding(row, command, [(parameter, parameter.name) for parameter in command.parameters
                                  if not ("uncounted" in row and parameter.name == "count")])


def bind_table(path: str, registry: Registry) -> list[Binding]:
    bindings = []
    for row in read_rows(path):
        pattern = re.compile("gl" + row.pattern.replace("*", VARIANT_SUFFIX))
        commands = [each for name, each in registry.commands.items() if pattern.fullmatch(name)]
        if not commands:
            sys.exit(f"{path}: no command matches {row.pattern}")
        bindings += [bind(row, command) for command in commands]
    return bindings
