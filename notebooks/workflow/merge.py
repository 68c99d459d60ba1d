"""Merges what the jobs wrote with --format json: merge.py points|parts|knockouts FILE..."""

import csv
import json
import sys
from collections.abc import Iterator
from typing import Any


def shown(path: str) -> list[Any]:
    """The values that a script showed, in order."""
    with open(path, encoding="utf-8") as lines:
        return [result["value"] for result in map(json.loads, lines) if result["type"] != "print"]


def points(paths: list[str]) -> Iterator[object]:
    for path in paths:
        n, count = shown(path)
        yield {"n": int(n), "count": str(count)}  # a count can be too large for a JSON number


def parts(paths: list[str]) -> Iterator[object]:
    """Holds one part in memory at a time, and checks that the parts add up."""
    total = listed = 0
    for path in paths:
        total, solutions = shown(path)
        listed += len(solutions)
        yield from ({"x": x} for x in solutions)
    if listed != int(total):
        sys.exit(f"the parts hold {listed} solutions of {total}")


def write_screen(paths: list[str]) -> None:
    """Writes a CSV, and checks that every gene is in it."""
    total, rows = 0, []
    for path in paths:
        total, part = shown(path)
        rows += part
    if len(rows) != total:
        sys.exit(f"the parts hold {len(rows)} knock-outs of {total}")
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["gene", "attractors", "cycles"])
    for gene, count, cycles in rows:
        # A spreadsheet would run a name that starts like a formula.
        table.writerow(["'" + gene if gene.startswith(("=", "+", "-", "@")) else gene, count, cycles])


def main(kind: str, *paths: str) -> None:
    if kind == "knockouts":
        write_screen(list(paths))
        return
    print("[", end="")
    for i, row in enumerate({"points": points, "parts": parts}[kind](list(paths))):
        print("," if i else "", json.dumps(row), sep="\n", end="")
    print("\n]")


if __name__ == "__main__":
    main(*sys.argv[1:])
