"""Timed runs, and the one rule by which dds and every peer are repeated."""

import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DDS = ROOT / "bin" / "dds"
STOPWATCH = ROOT / "bin" / "stopwatch"
WARM_UP = "ready = [n for n in 1..2]"  # builds the grammar, which belongs to start-up
REPEATING = 0.05  # seconds for which one process repeats a count


@dataclass(frozen=True)
class Settings:
    cap: float  # seconds allowed to one run
    seeds: tuple[int, ...]
    only: str  # a regular expression for the names of equations
    folder: Path  # for scratch files

    @property
    def long_cap(self) -> float:
        """The cap for work on millions of states."""
        return 9 * self.cap


class Disagreement(Exception):
    """Two programs answered one question differently."""


@dataclass(frozen=True)
class Run:
    seconds: float
    answer: str | None  # None if the run was stopped: seconds is then only a lower bound
    peak: int = 0  # the most bytes resident, for dds
    growth: int = 0  # how much of the peak came after the set-up
    repeated: float = inf  # the least seconds that it took when one process did it again and again

    @property
    def stopped(self) -> bool:
        return self.answer is None

    @property
    def warm(self) -> "Run":
        """The run without what a process pays only once."""
        return replace(self, seconds=min(self.seconds, self.repeated))

    def __str__(self) -> str:
        time = f"{self.seconds:.3g} s" if self.seconds >= 0.9995 else f"{self.seconds * 1000:.3g} ms"
        return f"> {time}" if self.stopped else time


def best(attempt: Callable[[], Run]) -> Run:
    """The fastest of up to five attempts. Repeating ends once they have taken a second."""
    runs = [attempt()]
    while len(runs) < 5 and sum(run.seconds for run in runs) < 1 and not runs[-1].stopped:
        runs.append(attempt())
    return fastest("repeated runs", {f"run {i + 1}": run for i, run in enumerate(runs)})


def fastest(question: str, runs: dict[str, Run]) -> Run:
    """The best of runs that must agree."""
    agree(question, {name: run.answer for name, run in runs.items()})
    winner = min(runs.values(), key=lambda run: (run.stopped, run.seconds))
    return replace(winner, repeated=min(run.repeated for run in runs.values()))


def first_of(runs: list[Run]) -> Run:
    """The first of the runs of one process, with the best time of them all."""
    winner = fastest("runs of one process", {f"run {i + 1}": run for i, run in enumerate(runs)})
    return replace(runs[0], repeated=inf if winner.stopped else winner.seconds)


def agree(question: str, answers: dict[str, str | None]) -> None:
    given = {who: answer for who, answer in answers.items() if answer is not None}
    if len(set(given.values())) > 1:
        raise Disagreement(f"{question}: " + "; ".join(f"{who} says {a}" for who, a in given.items()))


def output(*command: str | Path, timeout: float | None = None) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=timeout)
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} failed: {done.stderr.strip() or done.stdout.strip()}")
    return done.stdout


def stopwatch(*arguments: str, cap: float) -> list[Run]:
    """One run for each stage that bench/stopwatch reports."""
    return [Run(**json.loads(line)) for line in output(STOPWATCH, f"--cap={cap}s", *arguments).splitlines()]


def script(setup: str, timed: str, cap: float, repeat: bool = True, repeating: float = 0) -> Run:
    """Times a script of dds in a new process. Its answer is the value that it leaves in `answer`."""

    def attempt() -> Run:
        return first_of(stopwatch("script", f"--repeat={repeating}s", f"{WARM_UP}\n{setup}", timed, cap=cap))

    return best(attempt) if repeat else attempt()
