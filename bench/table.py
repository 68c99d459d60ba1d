"""The results: a row for each measurement with its target, and the headlines that sum them up."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from measure import Run, median, slowness


@dataclass(frozen=True)
class Ratio:
    """A quotient of two measurements. If either run was stopped, only an interval is known."""

    low: float
    high: float

    @staticmethod
    def exact(value: float) -> "Ratio":
        return Ratio(value, value)

    @staticmethod
    def of(numerator: Run, denominator: Run) -> "Ratio":
        value = numerator.seconds / denominator.seconds
        return Ratio(0 if denominator.stopped else value, float("inf") if numerator.stopped else value)

    @staticmethod
    def mean(ratios: Sequence["Ratio"]) -> "Ratio":
        lows, highs = [r.low for r in ratios], [r.high for r in ratios]
        return Ratio(geometric_mean(lows) if all(lows) else 0, geometric_mean(highs))

    def __str__(self) -> str:
        if self.low == self.high:
            return _figure(self.low)
        if self.low > 0:
            return f"> {_figure(self.low)}"
        return f"< {_figure(self.high)}" if self.high < float("inf") else "unknown"


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    against: str
    ratio: str
    target: str
    holds: bool | None  # None if a stopped run leaves it open

    def __str__(self) -> str:
        verdict = {True: "yes", False: "NO", None: "unknown"}[self.holds] if self.target else ""
        return line(self.work, self.ours, self.against, self.ratio, self.target, verdict)


@dataclass(frozen=True)
class Headline:
    """A row of the manual's table: the geometric means over some draws of one kind of work."""

    work: str
    ours: Sequence[Run]
    peer: str = ""
    theirs: Sequence[Run] = ()

    def __str__(self) -> str:
        if not self.theirs:
            return line(self.work, _mean(self.ours), "", "", "")
        ratios = sorted(map(Ratio.of, self.theirs, self.ours), key=lambda ratio: ratio.low)
        spread = f"{ratios[0]} to {ratios[-1]}" if len(ratios) > 1 else ""
        peer = f"{self.peer} {_mean(self.theirs)}"
        return line(self.work, _mean(self.ours), peer, Ratio.mean(ratios), spread)


@dataclass(frozen=True)
class Trend:
    """A row of the manual's table of growth."""

    shape: str
    runs: dict[int, list[Run]]  # by size

    def __str__(self) -> str:
        sizes = " / ".join(f"{n:,}" for n in self.runs)
        medians = " / ".join(str(median(runs)) for runs in self.runs.values())
        last = self.runs[max(self.runs)]
        return line(self.shape, sizes, medians, max(last, key=slowness) if len(last) > 1 else "")


Result = Row | Headline | Trend | str  # a string is a sentence to go under the headlines


def at_least(target: float, ratio: Ratio, work: str, ours: object, against: object) -> Row:
    holds = True if ratio.low >= target else False if ratio.high < target else None
    return Row(work, str(ours), str(against), str(ratio), f"≥ {target:g}", holds)


def at_most(target: float, ratio: Ratio, work: str, ours: object, against: object) -> Row:
    holds = True if ratio.high <= target else False if ratio.low > target else None
    return Row(work, str(ours), str(against), str(ratio), f"≤ {target:g}", holds)


def head(*titles: str) -> str:
    return line(*titles) + "\n" + "|---" * len(titles) + "|"


def line(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def megabytes(size: int) -> str:
    return f"{_figure(size / 1e6)} MB"


def _mean(runs: Sequence[Run]) -> Run:
    return Run(geometric_mean(run.seconds for run in runs), None if any(run.stopped for run in runs) else "")


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.12g}"
