"""Compares dds with other tools and prints Markdown tables. Exits with 1 if two answers disagree."""

import argparse
import platform
import re
import sys
import tempfile
import time
from collections import Counter
from importlib.metadata import version
from pathlib import Path

import boolnet
import equations
import growth
import kernels
import products
import states
from measure import DDS, Disagreement, Settings, hardware, output
from table import Headline, Result, Row, Trend, head

USUAL = {
    "count": equations.counting,
    "small": equations.small,
    "products": products.against_peers,
    "scripts": products.scripts,
    "list": equations.listing,
    "beyond": equations.beyond,
    "planted": states.planted,
    "network": states.network,
    "load": states.loading,
    "start": kernels.start,
    "trip": kernels.round_trip,
    "growth": growth.rows,
}
GROUPS = USUAL | {"pipeline": equations.pipeline}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rows", nargs="+", choices=GROUPS, default=list(USUAL), help="default: all but pipeline")
    add("--only", default="", metavar="REGEX", help="only the equations and networks whose names match")
    add("--seed", type=int, default=301, metavar="N", help="the first for generated inputs (default: 301)")
    add("--cap", type=float, default=3, metavar="SECONDS", help="for one run (default: 3); files get 10x")
    return parser.parse_args()


def versions() -> str:
    minizinc = output("minizinc", "--version") + output("minizinc", "--solvers")
    return ", ".join(
        [
            output(DDS, "version").strip(),
            re.findall(r"Gecode [\d.]+", minizinc)[0],
            "MiniZinc " + re.findall(r"version ([\d.]+)", minizinc)[0],
            output("normaliz", "--version").splitlines()[0].strip(),
            f"OR-Tools CP-SAT {version('ortools')}",
            boolnet.version(),
            f"ipykernel {version('ipykernel')} on Python {platform.python_version()}",
        ]
    )


def print_summary(results: list[Result]) -> None:
    """Prints what docs/performance.md holds."""
    headlines = [result for result in results if isinstance(result, Headline)]
    remarks = [f"- {result}" for result in results if isinstance(result, str)]
    trends = [result for result in results if isinstance(result, Trend)]
    if headlines:
        print("", head("Work", "dds", "Best peer", "Ratio", "Range of ratios"), *headlines, sep="\n")
    if remarks:
        print("", *remarks, sep="\n")
    if trends:
        print("", head("Shape", "n", "Median time", "Slowest, at the last n"), *trends, sep="\n")


def main() -> None:
    arguments, began = parse_arguments(), time.monotonic()
    conditions = f"Measured on: {hardware()}. Versions: {versions()}."
    print(f"## Each measurement\n\n{head('Work', 'dds', 'Against', 'Ratio', 'Target', 'Holds')}", flush=True)
    results: list[Result] = []
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(arguments.cap, arguments.seed, arguments.only, Path(folder))
        for name in arguments.rows:
            for result in GROUPS[name](settings):
                results.append(result)
                if isinstance(result, Row):
                    print(result, flush=True)
    verdicts = Counter(row.holds for row in results if isinstance(row, Row) and row.target)
    print(
        f"\n{verdicts[True]} targets hold, {verdicts[False]} do not, and {verdicts[None]} are unknown."
        f" The comparison took {time.monotonic() - began:.0f} s.\n\n## Summary\n\n{conditions}"
    )
    print_summary(results)


if __name__ == "__main__":
    try:
        main()
    except Disagreement as disagreement:
        sys.exit(f"Answers disagree on {disagreement}")
