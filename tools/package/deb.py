"""Make BUILD/multum_VERSION_ARCHITECTURE.deb: deb.py BUILD LINK_FLAGS HEADER..."""

import email.utils
import gzip
import hashlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import install
import manual
from install import File, Product

DOCS = "share/doc/multum"
STRIP = ("strip", "--strip-unneeded", "--remove-section=.comment", "--remove-section=.note",
         "--enable-deterministic-archives")


def maintainer() -> str:
    """Whoever builds the package, named as Debian's own tools expect."""
    name = os.environ.get("DEBFULLNAME") or "The Multum authors"
    return f"{name} <{os.environ.get('DEBEMAIL') or 'multum@localhost'}>"


def changelog(built: Product) -> bytes:
    version = manual.version(built.multum)
    return (f"multum ({version}) unstable; urgency=medium\n\n  * Built from the sources of "
            f"Multum {version}.\n\n -- {maintainer()}  "
            f"{email.utils.formatdate(install.build_time(built), usegmt=True)[:-3]}+0000\n"
            ).encode()


def compressed(name: str, content: bytes) -> File:
    return File(f"{name}.gz", gzip.compress(content, mtime=0))


def files(built: Product) -> Iterator[File]:
    """What `make install` gives, as Debian's policy wants it."""
    triplet = subprocess.check_output(["dpkg-architecture", "-qDEB_HOST_MULTIARCH"], text=True)
    for file in install.files(built, "/usr", f"lib/{triplet.strip()}"):
        if file.name.startswith("share/man/"):
            yield compressed(file.name, file.content)
        elif file.name == f"{DOCS}/LICENSE":
            yield file._replace(name=f"{DOCS}/copyright")
        elif file.name == f"{DOCS}/README.md":
            yield file._replace(content=file.content.replace(b"](LICENSE)", b"](copyright)"))
        else:
            yield file
    yield compressed(f"{DOCS}/changelog", changelog(built))


def fill_tree(built: Product, tree: Path) -> list[Path]:
    """Returns the programs and shared libraries."""
    binaries, sums = [], []
    for file in files(built):
        install.write(tree / "usr", file)
        path = tree / "usr" / file.name
        if file.content.startswith((b"\x7fELF", b"!<arch>")):
            subprocess.run([*STRIP, path], check=True)
        if file.content.startswith(b"\x7fELF"):
            binaries.append(path)
        sums.append(f"{hashlib.md5(path.read_bytes()).hexdigest()}  usr/{file.name}\n")
    install.write(tree, File("DEBIAN/md5sums", "".join(sums).encode()))
    return binaries


def main() -> None:
    os.umask(0o022)
    built = install.product(sys.argv[1:])
    os.environ["SOURCE_DATE_EPOCH"] = str(install.build_time(built))
    with tempfile.TemporaryDirectory() as work:
        debian, tree = Path(work, "debian"), Path(work, "debian/multum")
        binaries = fill_tree(built, tree)
        (debian / "control").write_text(manual.fill("control", maintainer=maintainer()))
        (debian / "changelog").write_bytes(changelog(built))
        for command in (["dpkg-shlibdeps", "--warnings=1", *map(str, binaries)],
                        ["dpkg-gencontrol", f"-P{tree}"],
                        ["dpkg-deb", "--root-owner-group", "--build", str(tree), str(built.build)]):
            subprocess.run(command, cwd=work, check=True)


if __name__ == "__main__":
    main()
