"""The search for slow cases: each shape at rising size, until dds is stopped."""

import re
from collections.abc import Callable, Iterator
from random import Random

import peers
from algebra import evaluate, parse, text
from families import LENGTHS, draw_left, draw_system
from measure import Run, Settings, agree, script
from model import translate
from table import Ratio, Row

DRAWS = 5  # for each size, since the time varies much from one equation to the next
GREATEST = 2**31 - 2  # Gecode's integers end here

# Over cycles: the monomials, the lengths in each coefficient and in each unknown, and the sizes. A size is
# the most cycles of one length in a planted value.
CYCLES: dict[str, tuple[tuple[str, ...], int, int, tuple[int, ...]]] = {
    "a*x + b*y + c*z": (("x", "y", "z"), 3, 4, (3, 6, 12, 24)),
    "a*x^3 + b*y^2 + c*z^2": (("x^3", "y^2", "z^2"), 2, 3, (4, 16, 64, 256)),
    "Five powers, from 2 to 5": (("x^2", "y^3", "z^3", "u^4", "v^5"), 1, 2, (1, 2, 4, 8)),
    "a*x*y + b*x^2": (("x*y", "x^2"), 2, 3, (4, 16, 64, 256)),
    "a*x*y": (("x*y",), 1, 3, (4, 16, 64, 256)),
    "a*x*y + b*z": (("x*y", "z"), 2, 3, (1, 2, 4, 8)),
}


def _maps(first: int, n: int) -> str:
    return f"sum([random(12, seed: i) for i in {first}..{first + n - 1}])"


def _ring(length: int, seed: int) -> str:
    """A cycle with a leaf on about one state in ten."""
    leaves = Random(seed).choices(range(length), k=length // 10)
    return f"dds({[(i + 1) % length for i in range(length)] + leaves})"


# With transients: the set-up for a size and a seed, the timed script, and the sizes.
TRANSIENTS: dict[str, tuple[Callable[[int, int], str], str, tuple[int, ...]]] = {
    "a*x = b, a and x sums of n maps": (
        lambda n, seed: f"a = {_maps(seed, n)}; b = a*{_maps(seed + n, n)}",
        "count(solve(a*x = b))",
        (10, 30, 100, 300),
    ),
    "x*y = b, x and y sums of n maps": (
        lambda n, seed: f"b = {_maps(seed, n)}*{_maps(seed + n, n)}",
        "count(solve(x*y = b))",
        (10, 30, 100, 300),
    ),
    "Factor cycles of 3n and 2n, with leaves": (
        lambda n, seed: f"b = {_ring(3 * n, seed)}*{_ring(2 * n, seed + 1)}",
        "len(factor(b))",
        (30, 120, 360, 1080),
    ),
}


def rows(settings: Settings) -> Iterator[Row]:
    seeds = [1000 * settings.seeds[0] + draw for draw in range(DRAWS)]
    for name, (monomials, terms, lengths, sizes) in CYCLES.items():
        for n in sizes if re.search(settings.only, name) else ():
            equations = [_plant(Random(f"{name} {seed}"), monomials, terms, lengths, n) for seed in seeds]
            ours = [script("", f"answer = count(solve({e}))", settings.cap, repeat=False) for e in equations]
            yield _row(f"{name}, n = {n}", ours, _against_gecode(equations, ours, settings))
            if _median(ours).stopped:
                break
    for name, (setup, timed, sizes) in TRANSIENTS.items():
        for n in sizes if re.search(settings.only, name) else ():
            ours = [script(setup(n, seed), f"answer = {timed}", settings.cap, repeat=False) for seed in seeds]
            yield _row(f"{name}, n = {n}", ours, ("", ""))
            if _median(ours).stopped:
                break


def _plant(rng: Random, monomials: tuple[str, ...], terms: int, lengths: int, most: int) -> str:
    pool = rng.choice(LENGTHS)
    left = draw_left(rng, pool, terms, *monomials)
    chosen = {x: draw_system(rng, pool, lengths, most=1) for x in "xyzuv"}  # the same at every size
    for value in chosen.values():
        for length in value:
            value[length] = rng.randint(1, most)
    return f"{left} = {text(evaluate(parse(left), chosen))}"


def _against_gecode(equations: list[str], ours: list[Run], settings: Settings) -> tuple[str, str]:
    """Gecode's times, and the least ratio. It is stopped after a second, or when it has lost."""
    runs, ratios = [], []
    for equation, run in zip(equations, ours, strict=True):
        model = translate(equation)
        if max(*model.bounds.values(), *(total for _, total in model.rows)) > GREATEST:
            continue
        runs.append(peers.gecode(model, settings.folder, min(settings.cap, max(1, run.seconds))))
        agree(equation, {"dds": run.answer, "Gecode": runs[-1].answer})
        if not (run.stopped and runs[-1].stopped):
            ratios.append(Ratio.of(runs[-1], run))
    finished = f"Gecode finished {sum(not run.stopped for run in runs)} of {len(equations)}"
    return finished, str(min(ratios, key=lambda ratio: ratio.low)) if ratios else ""


def _row(work: str, ours: list[Run], against: tuple[str, str]) -> Row:
    slowest = max(ours, key=lambda run: (run.stopped, run.seconds))
    return Row(work, f"{_median(ours)}, at worst {slowest}", *against, "", None)


def _median(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: (run.stopped, run.seconds))[len(runs) // 2]
