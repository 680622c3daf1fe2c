"""Print some columns of a sweep's CSV file, after its varied keys: table.py FILE COLUMN...

A column may be the quotient of two, such as miss_bytes/fragments. With one column and two varied
keys, the second key runs across the page.
"""

import csv
import sys

Row = dict[str, str]


def cell(row: Row, column: str) -> str:
    above, _, below = column.partition("/")
    return f"{float(row[above]) / float(row[below]):.2f}" if below else row[above]


def crossed(rows: list[Row], down: str, across: str, column: str) -> list[list[str]]:
    cells = {(row[down], row[across]): cell(row, column) for row in rows}
    heads = list(dict.fromkeys(head for _, head in cells))
    return [[f"{down} \\ {across}", *heads]] + [
        [side, *(cells.get((side, head), "-") for head in heads)]
        for side in dict.fromkeys(side for side, _ in cells)]


def lay_out(rows: list[Row], columns: list[str]) -> list[list[str]]:
    keys = [name for name in rows[0] if "." in name]
    if len(keys) == 2 and len(columns) == 1:
        return crossed(rows, keys[0], keys[1], columns[0])
    return [keys + columns] + [[cell(row, name) for name in keys + columns] for row in rows]


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    try:
        with open(sys.argv[1], newline="") as file:
            lines = lay_out(list(csv.DictReader(file)), sys.argv[2:])
    except KeyError as error:
        sys.exit(f"{sys.argv[1]} has no column {error}")
    except (OSError, ValueError, IndexError, ZeroDivisionError) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
    widths = [max(map(len, column)) for column in zip(*lines)]
    for line in lines:
        print("  ".join(text.rjust(width) for text, width in zip(line, widths)))


if __name__ == "__main__":
    main()
