"""Running BoolNet, on one core."""

import json
import select
import subprocess
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from measure import ROOT, Run, output

FORMS = ("tables", "symbolic")
LOADING = 60  # seconds allowed for loading, which tabulates each rule in the first form
R_ITSELF = 2**29  # bytes of address space allowed beside the cap


class Failure(Exception):
    """BoolNet could not load a network, or crashed, or ran out of memory."""


def version() -> str:
    return "BoolNet " + output("Rscript", "-e", 'cat(format(packageVersion("BoolNet")))')


def basins(path: Path, cap: float) -> Run:
    """Visits every state. The answer is a sorted list of cycle lengths with their basins."""
    run = _search([str(path), "exhaustive", "tables"], cap, memory=None)
    if run.answer is None:
        return run
    pairs = sorted([int(n) for n in line.split()] for line in run.answer.splitlines())
    return replace(run, answer=json.dumps(pairs))


def cycles(path: Path, form: str, held: Sequence[str], cap: float, memory: int) -> Run:
    """Searches by SAT. The answer is a sorted list of cycle lengths with their numbers of cycles."""
    run = _search([str(path), "sat.exhaustive", form, *held], cap, memory)
    if run.answer is None:
        return run
    lengths = Counter(int(line.split()[0]) for line in run.answer.splitlines())
    return replace(run, answer=json.dumps(sorted(lengths.items())))


def _search(arguments: list[str], cap: float, memory: int | None) -> Run:
    limit = ["prlimit", f"--as={memory + R_ITSELF}"] if memory else []
    command = [*limit, "Rscript", str(ROOT / "bench" / "boolnet.R"), *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as r:
        assert r.stdout
        try:
            spoke, _, _ = select.select([r.stdout], [], [], LOADING)
            if not spoke:
                raise Failure(f"not loaded in {LOADING} s")
            printed, complaint = r.communicate(timeout=cap + 1)  # a second for repeats and printing
        except subprocess.TimeoutExpired:
            return Run(cap, None)
        finally:
            r.kill()
    if r.returncode != 0:
        raise Failure(" ".join(complaint.decode(errors="replace").split())[:100] or f"status {r.returncode}")
    seconds, _, attractors = printed.decode().partition("loaded\n")[2].partition("\n")
    return Run(float(seconds), attractors) if float(seconds) <= cap else Run(cap, None)
