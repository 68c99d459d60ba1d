"""How cost grows: each shape at rising sizes, until dds is stopped on most draws."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

from families import plant
from measure import Run, Settings, agree, median, once
from table import Result, Trend

Scripts = tuple[str, str]  # the set-up, and what is counted


@dataclass(frozen=True)
class Family:
    name: str
    scripts: Callable[[int, int], Scripts]  # for a size and a seed; there is always something to count
    sizes: tuple[int, ...]
    draws: int = 5  # for each size, since the time varies much from one equation to the next


def _cycles(name: str, monomials: str, terms: int, lengths: int, sizes: tuple[int, ...]) -> Family:
    def scripts(n: int, seed: int) -> Scripts:
        equation = plant(Random(f"{monomials} {seed}"), tuple(monomials.split()), terms, lengths, n)
        return "", f"count(solve({equation}))"

    return Family(name, scripts, sizes)


def _single(name: str, setup: str, equation: str, sizes: tuple[int, ...]) -> Family:
    return Family(name, lambda n, _: (setup.format(n=n), f"count(solve({equation.format(n=n)}))"), sizes, 1)


def _maps(n: int, seed: int) -> str:
    a, x = (f"sum([random(12, seed: i) for i in {first}..{first + n - 1}])" for first in (seed, seed + n))
    return f"a = {a}; b = a*{x}"


def _leafy_cycle(length: int, seed: int) -> str:
    """A cycle with a leaf on about one state in ten."""
    leaves = Random(seed).choices(range(length), k=length // 10)
    return f"dds({[(i + 1) % length for i in range(length)] + leaves})"


FAMILIES = (
    _single("`C(1,60)*x = C(n,60)`", "", "C(1,60)*x = C({n},60)", (10**4, 10**5, 10**6)),
    _single("`x^2 + y^2 = n^2`", "", "x^2 + y^2 = {n}^2", (10**4, 10**5, 10**6)),
    _cycles("`a*x + b*y + c*z = d`", "x y z", 3, 4, (6, 12, 24)),
    _cycles("`a*x^3 + b*y^2 + c*z^2 = d`", "x^3 y^2 z^2", 2, 3, (4, 16, 64)),
    _cycles("`a*x*y + b*x^2 = c`", "x*y x^2", 2, 3, (16, 64, 256)),
    _cycles("`a*x*y + b*z = c`", "x*y z", 2, 3, (2, 4, 8)),
    Family(
        "`a*x = b`, with `a` and `x` sums of n random maps of 12 states",
        lambda n, seed: (_maps(n, seed), "count(solve(a*x = b))"),
        (10, 30, 100),
    ),
    Family(
        "`x*y = b`, for the same `b`",
        lambda n, seed: (_maps(n, seed), "count(solve(x*y = b))"),
        (10, 30, 100),
    ),
    Family(
        "Factor a product of cycles of lengths 3n and 2n, with leaves",
        lambda n, seed: (
            f"b = {_leafy_cycle(3 * n, seed)}*{_leafy_cycle(2 * n, seed + 1)}",
            "len(factor(b))",
        ),
        (120, 360, 1080),
    ),
    _single("`x*y = dds([0,0,1])^n`", "b = dds([0,0,1])^{n}", "x*y = b", (15, 30, 60)),
    _single("`x*y*z = C(n,30)`", "", "x*y*z = C({n},30)", (120, 360, 1080)),
    _single("`x*y + z = C(1) + … + C(n)`", "b = sum([C(i) for i in 1..{n}])", "x*y + z = b", (35, 70, 140)),
    Family(
        "Factor a product of three random maps of n states",
        lambda n, seed: (
            "b = " + "*".join(f"random({n}, seed: {seed + i})" for i in range(3)),
            "len(factor(b))",
        ),
        (30, 100, 200),
    ),
)


def rows(settings: Settings) -> Iterator[Result]:
    for family in (family for family in FAMILIES if settings.wants(family.name)):
        runs = {}
        for n in family.sizes:
            runs[n] = [_time(family, n, 1000 * seed, settings) for seed in settings.seeds(family.draws)]
            if median(runs[n]).stopped:
                break
        yield Trend(family.name, runs)


def _time(family: Family, n: int, seed: int, settings: Settings) -> Run:
    setup, count = family.scripts(n, seed)
    run = once(f"answer = {count} > 0", settings.cap, setup)
    agree(f"whether {family.name} is solved at n = {n}", {"its making": "true", "dds": run.answer})
    return run
