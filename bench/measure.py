"""Timed runs, and the one rule by which dds and every peer are repeated."""

import json
import os
import platform
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DDS = ROOT / "bin" / "dds"
STOPWATCH = ROOT / "bin" / "stopwatch"


@dataclass(frozen=True)
class Settings:
    cap: float  # seconds allowed to one run
    seed: int  # the first of those for generated inputs
    only: str  # a regular expression for the names of rows
    folder: Path  # for scratch files

    @property
    def long_cap(self) -> float:
        """The cap for work on millions of states."""
        return 10 * self.cap

    def wants(self, name: str) -> bool:
        return re.search(self.only, name) is not None

    def seeds(self, draws: int) -> range:
        return range(self.seed, self.seed + draws)


class Disagreement(Exception):
    """Two programs answered one question differently."""


@dataclass(frozen=True)
class Run:
    seconds: float
    answer: str | None  # None if the run was stopped: seconds is then only a lower bound
    peak: int = 0  # the most bytes resident, for dds
    growth: int = 0  # how much of the peak came after the set-up

    @property
    def stopped(self) -> bool:
        return self.answer is None

    def __str__(self) -> str:
        time = f"{self.seconds:.3g} s" if self.seconds >= 0.9995 else f"{self.seconds * 1000:.3g} ms"
        return f"> {time}" if self.stopped else time


def best(attempt: Callable[[], Run]) -> Run:
    """The fastest of up to three attempts. Repeating ends once they have taken half a second."""
    runs = [attempt()]
    while len(runs) < 3 and sum(run.seconds for run in runs) < 0.5 and not runs[-1].stopped:
        runs.append(attempt())
    return fastest("repeated runs", {f"run {i + 1}": run for i, run in enumerate(runs)})


def fastest(question: str, runs: dict[str, Run]) -> Run:
    """The best of runs that must agree."""
    agree(question, {name: run.answer for name, run in runs.items()})
    return min(runs.values(), key=slowness)


def slowness(run: Run) -> tuple[bool, float]:
    return run.stopped, run.seconds


def median(runs: list[Run]) -> Run:
    return sorted(runs, key=slowness)[len(runs) // 2]


def agree(question: str, answers: dict[str, str | None]) -> None:
    given = {who: answer for who, answer in answers.items() if answer is not None}
    if len(set(given.values())) > 1:
        raise Disagreement(f"{question}: " + "; ".join(f"{who} says {a}" for who, a in given.items()))


def output(*command: str | Path, timeout: float | None = None) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=timeout)
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} failed: {done.stderr.strip() or done.stdout.strip()}")
    return done.stdout


def hardware() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    processor = names[0] if names else platform.machine()
    return (
        f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, load {os.getloadavg()[0]:.1f} at the start"
    )


def stopwatch(*scripts: str, cap: float, memory: int = 0) -> list[Run]:
    """Times scripts of dds in one new process, until one is stopped. Each leaves a value in `answer`."""
    patience = len(scripts) * cap + 30  # then dds has ignored its budget
    printed = output(STOPWATCH, f"--cap={cap}s", f"--memory={memory}", "--", *scripts, timeout=patience)
    return [Run(**json.loads(line)) for line in printed.splitlines()]


def once(timed: str, cap: float, setup: str = "") -> Run:
    """Times a script in a new process. The set-up builds its input, and is left out of the time."""
    scripts = [f"{setup}\nanswer = 0", timed] if setup else [timed]
    return stopwatch(*scripts, cap=cap)[-1]


def script(timed: str, cap: float, setup: str = "") -> Run:
    return best(lambda: once(timed, cap, setup))
