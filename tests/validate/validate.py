"""Check the model against things independent of it; see docs/validation.md.

Prints each check's tables, and ends with status 1 if a bound is missed.
"""

import argparse
import re
import sys
from pathlib import Path

import check_boards
import check_cycles
import check_misses
import check_papers
from harness import Build, RunFailed, Table

CHECKS = {"misses": check_misses.check, "cycles": check_cycles.check,
          "boards": check_boards.check, "papers": check_papers.check}


def write_into(page: Path, tables: list[Table]) -> None:
    text = page.read_text()
    for table in tables:
        text = re.sub(rf"(<!-- results: {table.name} -->\n).*?(<!-- end of results -->)",
                      rf"\1\n{table}\n\2", text, flags=re.DOTALL)
    page.write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--only", choices=CHECKS, action="append", help="run this check alone")
    parser.add_argument("--quick", action="store_true", help="try fewer cases")
    parser.add_argument("--write", type=Path, metavar="PAGE", help="put the tables in this page")
    arguments = parser.parse_args()

    tables: list[Table] = []
    for name in arguments.only or CHECKS:
        try:
            results = CHECKS[name](Build(arguments.build.resolve()), arguments.quick)
        except RunFailed as failure:
            sys.exit(f"validate: {failure}")
        for table in results:
            print(f"{table.name}\n\n{table}", flush=True)
        tables += results
    if arguments.write:
        write_into(arguments.write, tables)
    misses = [miss for table in tables for miss in table.misses]
    if misses:
        sys.exit("\n  ".join(["validate: these missed their bounds:", *misses]))
    print("validate: every bound holds")


if __name__ == "__main__":
    main()
