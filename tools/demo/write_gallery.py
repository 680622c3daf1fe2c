"""Write docs/gallery.md and its pictures from the scenes themselves.

Usage: write_gallery.py BUILD [NAME...], where names limit the pictures that are made again.
The text comes from `multum-demo --describe`. ImageMagick makes the pictures small.
"""

import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
MARK = "<!-- `make gallery` writes the rest of this page, from the scenes' own text. -->\n"

# The window above its caption, and the width that the page gives it.
STAGE = "960x452+0+0"
WIDTH = "560"

# A scene is pictured two seconds in, unless it needs longer to tell its story.
FRAMES = {"thrash": 235}

Scene = dict[str, list[str]]


def read_scenes(build: Path) -> list[Scene]:
    text = subprocess.check_output([build / "lib/multum/multum-demo", "--describe"], text=True)
    scenes = []
    for record in text.strip().split("\n\n"):
        scene: Scene = defaultdict(list)
        for line in record.splitlines():
            field, value = line.split(" ", 1)
            scene[field].append(value)
        scenes.append(scene)
    return scenes


def describe_choice(line: str) -> str:
    key, name, default, *values = line.split()
    listed = ", ".join(f"**{value}**" if value == default else value for value in values)
    return f"- Key `{key}`, or `{name}=`: {listed}"


def section(scene: Scene) -> str:
    name, title = scene["name"][0], scene["title"][0]
    facts = [describe_choice(line) for line in scene["choice"]]
    for field, verb in (("extension", "Needs"), ("setting", "Sets")):
        if scene[field]:
            facts.append(f"- {verb} " + ", ".join(f"`{word}`" for word in scene[field]))
    parts = [
        f"### {title}",
        f"![{title}](images/gallery/{name}.png)",
        f"`multum demo {name}` ([source](../tools/demo/scenes/{name.replace('-', '_')}.c))",
        "\n".join(scene["caption"]),
        "\n".join(facts),
    ]
    return "".join(f"\n{part}\n" for part in parts if part)


def write_page(scenes: list[Scene]) -> None:
    page = DOCS / "gallery.md"
    text = page.read_text().split(MARK)[0] + MARK
    for previous, scene in zip([None, *scenes], scenes):
        if not previous or previous["group"] != scene["group"]:
            text += f"\n## {scene['group'][0]}\n"
        text += section(scene)
    page.write_text(text)


def write_picture(build: Path, name: str) -> None:
    moment = ["--frames", str(FRAMES[name])] if name in FRAMES else ["--frames", "2", "time=2"]
    headless = {key: value for key, value in os.environ.items() if key != "DISPLAY"}
    with tempfile.TemporaryDirectory() as folder:
        frame = f"{folder}/frame.png"
        run = subprocess.run(
            [str(build / "bin/multum"), "demo", name, "caption=on", "--screenshot", frame, *moment],
            env=headless, capture_output=True, text=True, check=False)
        if run.returncode != 0:
            sys.exit(run.stderr)
        subprocess.check_call([
            "convert", frame, "-crop", STAGE, "+repage", "-resize", WIDTH, "-strip",
            "-dither", "FloydSteinberg", "-colors", "255", "-quality", "90",
            f"PNG8:{DOCS}/images/gallery/{name}.png"])


def main() -> None:
    build = Path(sys.argv[1])
    scenes = read_scenes(build)
    write_page(scenes)
    for name in sys.argv[2:] or [scene["name"][0] for scene in scenes]:
        write_picture(build, name)


if __name__ == "__main__":
    main()
