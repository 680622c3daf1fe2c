"""Turn board files into rows of a C table: embed_boards.py boards.inc BOARD.ini..."""

import json
import sys
from pathlib import Path


def row(board: Path) -> str:
    lines = board.read_text(encoding="ascii").splitlines(keepends=True)
    text = "\n ".join(json.dumps(line) for line in lines)
    return f"{{{json.dumps(board.stem)},\n {text}}},\n"


def main() -> None:
    output, *boards = map(Path, sys.argv[1:])
    output.write_text("".join(map(row, boards)))


if __name__ == "__main__":
    main()
