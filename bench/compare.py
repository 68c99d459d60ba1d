"""Compares dds with other tools and prints a Markdown table. Exits with 1 if two answers disagree."""

import argparse
import os
import platform
import re
import sys
import tempfile
import time
from collections import Counter
from importlib.metadata import version
from pathlib import Path

import equations
import growth
import kernels
import states
import table
from measure import DDS, Disagreement, Settings, output

TARGETS = {
    "count": equations.counting,
    "beyond": equations.beyond,
    "list": equations.listing,
    "pipeline": equations.pipeline,
    "network": states.network,
    "planted": states.planted,
    "load": states.loading,
    "start": kernels.start,
    "trip": kernels.round_trip,
}
GROUPS = TARGETS | {"growth": growth.rows}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rows", nargs="+", choices=GROUPS, default=list(TARGETS), help="default: all but growth")
    add("--only", default="", metavar="REGEX", help="only the equations whose names match")
    add(
        "--seeds", nargs="+", type=int, default=[201], metavar="N", help="for generated inputs (default: 201)"
    )
    add("--cap", type=float, default=10, metavar="SECONDS", help="for one run (default: 10); networks get 9x")
    return parser.parse_args()


def versions() -> str:
    minizinc = output("minizinc", "--version") + output("minizinc", "--solvers")
    boolnet = output("Rscript", "-e", 'cat(format(packageVersion("BoolNet")))')
    return ", ".join(
        [
            output(DDS, "version").strip(),
            re.findall(r"Gecode [\d.]+", minizinc)[0],
            "MiniZinc " + re.findall(r"version ([\d.]+)", minizinc)[0],
            output("normaliz", "--version").splitlines()[0].strip(),
            f"OR-Tools CP-SAT {version('ortools')}",
            f"BoolNet {boolnet}",
            f"ipykernel {version('ipykernel')} on Python {platform.python_version()}",
        ]
    )


def hardware() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    processor = names[0] if names else platform.machine()
    return (
        f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, load {os.getloadavg()[0]:.1f} at the start"
    )


def main() -> None:
    arguments, began = parse_arguments(), time.monotonic()
    print(f"Versions: {versions()}.\n\nHardware: {hardware()}.\n\n{table.header()}", flush=True)
    verdicts: Counter[bool | None] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(arguments.cap, tuple(arguments.seeds), arguments.only, Path(folder))
        for name in arguments.rows:
            for row in GROUPS[name](settings):
                print(row, flush=True)
                verdicts[row.holds] += bool(row.target)
    print(
        f"\n{verdicts[True]} targets hold, {verdicts[False]} do not, and {verdicts[None]} are unknown."
        f' A time after ">" is where a run was stopped. The comparison took {time.monotonic() - began:.0f} s.'
    )


if __name__ == "__main__":
    try:
        main()
    except Disagreement as disagreement:
        sys.exit(f"Answers disagree on {disagreement}")
