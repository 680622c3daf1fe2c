"""Write the OpenGL entry points: generate.py FOLDER commands.txt REGISTRY.xml...

handlers.h declares the hand-written functions, entries.c calls them, and names.c finds entry points
by name and names enums.
"""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from bindings import Binding, bind_table
from registry import Command, Registry

BANNER = "/* Generated from gl/api/commands.txt and the OpenGL registry. */"


def listed(*groups: Iterable[object]) -> str:
    return ", ".join(str(item) for group in groups for item in group)


def entry_signature(command: Command) -> str:
    return f"{command.result} entry_{command.name}({listed(command.parameters) or 'void'})"


def nothing(binding: Binding) -> str:
    return "return;" if binding.command.result == "void" else "return 0;"


def checked_call(binding: Binding, stem: str) -> Iterator[str]:
    """run_STEM: the checks and locks around a handler, for an entry point or a display list."""
    row, result = binding.row, binding.command.result
    call = f"gl_{row.handler}({listed(['gl'], (p.name for p in binding.parameters))})"
    body = [f"{call};" if result == "void" else f"{result} answer = {call};"]
    if binding.uses_floats:
        body = ["uint64_t float_mode = card_enter_float_mode();", *body,
                "card_leave_float_mode(float_mode);"]
    if "lock" in row:
        body = ["drv_lock(gl->drv);", *body, "drv_unlock(gl->drv);"]
    if "flush" in row:
        body = ["gl_flush_vertices(gl);", *body]
    if result != "void":
        body.append("return answer;")
    admit = "gl_admit" if "inside" in row else "gl_admit_outside"
    head = listed(["struct gl_context *gl", "const char *call"], binding.parameters)
    yield f"static {result} run_{stem}({head})\n{{"
    yield f"    if (!{admit}(gl, call, NEED_{row.need}))\n        {nothing(binding)}"
    yield from (f"    {line}" for line in body)
    yield "}\n"


def listed_call(binding: Binding, stem: str) -> Iterator[str]:
    """list_STEM: saves the call if a display list is being made, and runs it unless only that."""
    row, names = binding.row, ["call", *(p.name for p in binding.parameters)]
    members = ["const char *call", *binding.parameters]
    saved = [*names[:-1], row.words.get("keep", names[-1])]
    at_once = f" && !{row.words['unless']}" if "unless" in row else ""
    kind = "NODE_OPAQUE" if "opaque" in row else "NODE_COMMAND"
    yield f"""struct saved_{stem} {{ {'; '.join(map(str, members))}; }};

static void replay_{stem}(struct gl_context *gl, const void *arguments)
{{
    const struct saved_{stem} *saved = arguments;
    run_{stem}(gl, {listed(f'saved->{name}' for name in names)});
}}

static void list_{stem}(struct gl_context *gl, {listed(members)})
{{
    if (gl_compiling(gl){at_once}) {{
        struct saved_{stem} saved = {{{listed(saved)}}};
        if (!gl_save_command(gl, {kind}, replay_{stem}, &saved, sizeof saved))
            return;
    }}
    run_{stem}(gl, {listed(names)});
}}
"""


def entry_point(binding: Binding, stem: str) -> Iterator[str]:
    row, command = binding.row, binding.command
    values = [value for _, value in binding.arguments]
    refused = "!gl"
    if "own" in row or "vertex" in row:
        call = f"gl_{row.handler}({listed(['gl'], values)})"
        if "own" in row or row.need != "ALWAYS":
            refused += f' || !gl_admit(gl, "{command.name}", NEED_{row.need})'
    else:
        quoted = f'"{command.name}"'
        call = f"{'list' if 'list' in row else 'run'}_{stem}({listed(['gl', quoted], values)})"
    yield f"{entry_signature(command)}\n{{"
    yield "    struct gl_context *gl = gl_current;"
    if "uncounted" in row:
        yield "    (void)count;"
    yield f"    if ({refused})\n        {nothing(binding)}"
    yield f"    {'' if command.result == 'void' else 'return '}{call};\n}}\n"


def entries(bindings: list[Binding]) -> Iterator[str]:
    stems: dict[str, str] = {}
    yield '#include "gl/api/entry.h"\n'
    for binding in bindings:
        row = binding.row
        if row.pattern not in stems:
            stems[row.pattern] = binding.command.name
            if "own" not in row and "vertex" not in row:
                yield from checked_call(binding, binding.command.name)
            if "list" in row:
                yield from listed_call(binding, binding.command.name)
        yield from entry_point(binding, stems[row.pattern])


def handlers(bindings: list[Binding]) -> Iterator[str]:
    declared = set()
    yield '#pragma once\n\n#include "gl/api/arguments.h"\n\nstruct gl_context;\n'
    for binding in bindings:
        name = binding.row.handler
        if name not in declared and "vertex" not in binding.row:
            declared.add(name)
            head = listed(["struct gl_context *gl"], binding.parameters)
            yield f"{binding.command.result} gl_{name}({head});"


def names(bindings: list[Binding], registry: Registry) -> Iterator[str]:
    offered = {binding.command.name for binding in bindings}
    functions = {}
    yield '#include "gl/api/lookup.h"\n'
    yield from (f"{entry_signature(binding.command)};" for binding in bindings)
    for number, (name, command) in enumerate(sorted(registry.commands.items())):
        # The registry has no alias where only the GLX protocol differs, as for glGenTexturesEXT.
        plain = name.removesuffix("EXT").removesuffix("SGI")
        same = [each for each in (name, command.alias, plain) if each in offered]
        functions[name] = f"entry_{same[0] if same else name}"
        if not same:
            yield f"static intptr_t entry_{name}(void) {{ return gl_refuse_call({number}); }}"
    yield "\nconst struct gl_entry_point GL_ENTRY_POINTS[] = {"
    yield from (f'    {{"{name}", (void *){function}}},' for name, function in functions.items())
    yield f"}};\nconst size_t GL_ENTRY_POINT_COUNT = {len(functions)};"
    yield f"atomic_bool gl_refusal_said[{len(functions)}];"
    yield "\nconst char *gl_enum_name(GLenum value)\n{\n    switch (value) {"
    for value, name in sorted(registry.enum_names.items()):
        yield f'    case {value:#x}: return "{name}";'
    yield "    default: return NULL;\n    }\n}"


def main() -> None:
    folder, table, *sources = sys.argv[1:]
    registry = Registry()
    for source in sources:
        registry.read(source)
    bindings = bind_table(table, registry)
    for name, lines in (("handlers.h", handlers(bindings)), ("entries.c", entries(bindings)),
                        ("names.c", names(bindings, registry))):
        Path(folder, name).write_text("\n".join([BANNER, *lines]) + "\n")


if __name__ == "__main__":
    main()
