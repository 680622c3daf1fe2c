"""Put Multum under $DESTDIR$PREFIX, or take it away.

install.py install BUILD LINK_FLAGS HEADER...
install.py uninstall

Nothing goes where libglvnd or the loader looks, so the system's OpenGL stays as it was.
"""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import manual

# Lists what was installed, so that uninstalling needs no build and spares other files.
MANIFEST = "lib/multum/installed-files"


class Product(NamedTuple):
    """A finished build."""

    build: Path
    link_flags: str
    headers: list[Path]

    @property
    def multum(self) -> Path:
        return self.build / "bin/multum"


class File(NamedTuple):
    name: str  # under the prefix
    content: bytes
    mode: int = 0o644


def product(arguments: list[str]) -> Product:
    build, link_flags, *headers = arguments
    return Product(Path(build).resolve(), link_flags, [Path(header) for header in headers])


def build_time(built: Product) -> int:
    return int(os.environ.get("SOURCE_DATE_EPOCH") or built.multum.stat().st_mtime)


def copy(source: Path, name: str) -> File:
    is_program = os.access(source, os.X_OK) and ".so" not in source.suffixes
    return File(name, source.read_bytes(), 0o755 if is_program else 0o644)


def pkg_config_file(built: Product, prefix: str, libdir: str) -> str:
    escaped = prefix.replace(" ", "\\ ")
    return (f"prefix={escaped}\nlibdir=${{prefix}}/{libdir}\nincludedir=${{prefix}}/include\n\n"
            "Name: Multum\nDescription: An emulated graphics card and its driver\n"
            f"Version: {manual.version(built.multum)}\nCflags: -I${{includedir}}/multum\n"
            f"Libs: -L${{libdir}} -lmultum {built.link_flags}\n")


def files(built: Product, prefix: str, libdir: str = "lib") -> Iterator[File]:
    support = sorted(path for path in (built.build / "lib/multum").rglob("*") if path.is_file())
    for path in (built.multum, *support):
        yield copy(path, str(path.relative_to(built.build)))
    yield copy(built.build / "lib/libmultum.a", f"{libdir}/libmultum.a")
    for header in built.headers:
        yield copy(header, f"include/multum/{str(header).rpartition('/generated/')[2]}")
    for page in (Path("README.md"), Path("LICENSE"), *sorted(Path("docs").rglob("*"))):
        if page.is_file() and "__pycache__" not in page.parts:
            yield copy(page, f"share/doc/multum/{page}")
    date = time.strftime("%Y-%m-%d", time.gmtime(build_time(built)))
    yield File(f"{libdir}/pkgconfig/multum.pc", pkg_config_file(built, prefix, libdir).encode())
    yield File("share/man/man1/multum.1", manual.man_page(built.multum, date).encode())
    yield File("share/bash-completion/completions/multum", manual.completion(built.multum).encode())


def write(root: Path, file: File) -> None:
    """By renaming, so that a running program keeps its old file."""
    path = root / file.name
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(file.content)
        partial.chmod(file.mode)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def installed(root: Path) -> set[str]:
    manifest = root / MANIFEST
    return set(manifest.read_text().splitlines()) if manifest.exists() else set()


def remove(root: Path, name: str) -> None:
    """Also removes the folders of Multum's own that this leaves empty."""
    (root / name).unlink(missing_ok=True)
    for folder in Path(name).parents:
        if "multum" in folder.parts:
            with suppress(OSError):
                (root / folder).rmdir()


def write_manifest(root: Path, names: set[str]) -> None:
    write(root, File(MANIFEST, "".join(f"{name}\n" for name in sorted(names)).encode()))


def install(root: Path, new_files: list[File]) -> None:
    old, new = installed(root), {file.name for file in new_files}
    write_manifest(root, old | new)  # first, so that half an installation can be removed
    for file in new_files:
        write(root, file)
    for name in old - new:
        remove(root, name)
    write_manifest(root, new)
    print(f"Installed {root / 'bin/multum'}")


def uninstall(root: Path) -> None:
    names = installed(root)
    for name in (*sorted(names), MANIFEST):
        remove(root, name)
    print(f"Removed Multum from {root}" if names else f"Multum is not installed in {root}")


def main() -> None:
    os.umask(0o022)
    prefix = os.path.abspath(os.path.expanduser(os.environ["PREFIX"] or "/"))
    root = Path(os.path.expanduser(os.environ.get("DESTDIR", "")) + prefix)
    action, *arguments = sys.argv[1:]
    try:
        if action == "install":
            install(root, list(files(product(arguments), prefix)))
        else:
            uninstall(root)
    except PermissionError as error:
        sys.exit(f"cannot {action}: {error}; use sudo, or choose a PREFIX such as ~/.local")
    except OSError as error:
        sys.exit(f"cannot {action}: {error}")


if __name__ == "__main__":
    main()
