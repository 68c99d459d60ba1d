"""Asking dds and BoolNet about one network, and checking what they say."""

import hashlib
import json
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import boolnet
from measure import Run, best, slowness, stopwatch
from networks import Facts, Network, facts_of_basins, facts_of_cycles, facts_of_system

MEMORY = 4 * 2**30
SMALL = 30  # genes, up to which every state can be listed


@dataclass(frozen=True)
class Question:
    title: str
    inputs: str  # "held" or "free"
    script: str  # about the network b; it may save its answer to the path in `file`
    facts: Callable[[str], Facts]
    large: bool = True  # whether it is for the networks over SMALL genes, or for the others

    def suits(self, network: Network) -> bool:
        return self.large == (network.genes > SMALL)


CYCLES, BASINS, WHOLE = "answer = str(cycles(b))", "answer = str(basins(b))", "save(b + 0, file)"
QUESTIONS = {
    "cycles": Question("Cycles, inputs at 0", "held", CYCLES, facts_of_cycles),
    "free-cycles": Question("Cycles, inputs free", "free", CYCLES, facts_of_cycles),
    "basins": Question("Basins, inputs at 0", "held", BASINS, facts_of_basins),
    "system": Question("Whole system, inputs at 0", "held", WHOLE, facts_of_system),
    "small-basins": Question("Basins, inputs free", "free", BASINS, facts_of_basins, large=False),
}
COMPARED = QUESTIONS["cycles"]


@dataclass
class Outcome:
    total: Run  # with loading, which the cap covers
    search: Run  # without
    checked: bool = False  # against more than the number of states
    faults: list[str] = field(default_factory=list)

    @property
    def finished(self) -> bool:
        return not self.total.stopped and not self.faults

    def __str__(self) -> str:
        if self.faults:
            return "FAILED"
        return f"stopped at {Run(self.total.seconds, '')}" if self.total.stopped else str(self.total)


def ask(network: Network, question: Question, cap: float, known: Facts) -> Outcome:
    """Checks the answer of dds against what is known, and adds it to that."""
    attempts: list[Outcome] = []

    def attempt() -> Run:
        attempts.append(_attempt(network, question, cap))
        return attempts[-1].total

    try:
        if question is COMPARED:
            best(attempt)
        else:
            attempt()
    except (RuntimeError, subprocess.TimeoutExpired) as error:
        cause = str(error).splitlines()[0] if isinstance(error, RuntimeError) else "it did not stop"
        return Outcome(Run(cap, None), Run(cap, None), faults=[cause])
    outcome = min(attempts, key=lambda outcome: slowness(outcome.search))
    if outcome.total.answer is not None:
        facts = question.facts(outcome.total.answer)
        shared = facts.keys() & known.keys()
        outcome.checked = bool(shared - {"states"})
        outcome.faults = [
            f"{key} is {facts[key]!s:.200}, not {known[key]!s:.200}"
            for key in sorted(shared)
            if facts[key] != known[key]
        ]
        known |= facts | known
    return outcome


def _attempt(network: Network, question: Question, cap: float) -> Outcome:
    held = ", ".join(f"{gene}=0" for gene in network.inputs) if question.inputs == "held" else ""
    options = f", fix: {_quote(held)}" if held else ""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "system.json"
        loading = f"b = load({_quote(network.path)}{options}); file = {_quote(file)}; answer = 0"
        runs = stopwatch(loading, question.script, cap=cap, memory=MEMORY)
        answer = file.read_text() if file.exists() else runs[-1].answer
    seconds, peak = sum(run.seconds for run in runs), max(run.peak for run in runs)
    if runs[-1].stopped or seconds > cap or peak > MEMORY:
        answer = None
    return Outcome(Run(seconds, answer, peak), Run(runs[-1].seconds, answer))


def _quote(text: object) -> str:
    return json.dumps(str(text), ensure_ascii=False)


class BoolNetResults:
    """BoolNet's answers to COMPARED, kept in a file of JSON lines if one is given."""

    def __init__(self, file: Path | None, cap: float) -> None:
        self.file, self.cap, self.version = file, cap, boolnet.version()
        lines = file.read_text().splitlines() if file and file.exists() else []
        self.rows = {row["key"]: row for row in map(json.loads, lines)}

    def get(self, network: Network) -> tuple[Run, str]:
        """The better of the two forms, and a remark on how each fared."""
        asked = [self.version, self.cap, MEMORY, network.inputs, network.path.read_text()]
        key = hashlib.sha256(json.dumps(asked).encode()).hexdigest()
        if key not in self.rows:
            run, remark = self._run(network)
            row = {"model": network.name, "seconds": run.seconds, "answer": run.answer, "remark": remark}
            self.rows[key] = row | {"key": key}
            if self.file:
                with self.file.open("a") as file:
                    file.write(json.dumps(self.rows[key]) + "\n")
        kept = self.rows[key]
        return Run(kept["seconds"], kept["answer"]), kept["remark"]

    def _run(self, network: Network) -> tuple[Run, str]:
        winner, remarks = Run(self.cap, None), []
        for form in boolnet.FORMS:
            try:
                run = boolnet.cycles(network.path, form, network.inputs, winner.seconds, MEMORY)
            except boolnet.Failure as failure:
                remarks.append(f"{form} failed ({failure})")
                continue
            remarks.append(f"{form} {run}")
            winner = min(winner, run, key=slowness)
        return winner, ", ".join(remarks)
