"""The equations to time: fixed ones with known counts, and seeded ones that can be made at any size."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from algebra import Cycles, evaluate, parse, text
from measure import ROOT

FIXED = ROOT / "solver" / "testdata" / "benchmark.json"
LENGTHS = ((1, 2, 3, 4, 6, 12), (1, 2, 3, 5, 6, 10, 15, 30), (1, 2, 3, 4, 6, 9, 12, 18))

Shape = Callable[[Random, int], str]  # the same draws at a greater size give a larger equation of that kind


@dataclass(frozen=True)
class Case:
    name: str
    equation: str
    count: str


def fixed(group: str) -> list[Case]:
    return [Case(**case) for case in json.loads(FIXED.read_text())[group]]


def draw(shape: Shape, seed: int, n: int) -> str:
    return shape(Random(f"{shape.__name__} {seed}"), n)


def basic(rng: Random, n: int) -> str:
    p = rng.choice((18, 20, 24, 30, 36, 48, 72))
    return f"C(1,{p})*x = C({8 * n},{p})"


def independent(rng: Random, n: int) -> str:
    p, odd = rng.choice(((2, 5), (2, 7), (3, 2), (3, 5)))
    b = Cycles({q: 8 * n + rng.randrange(4) for q in (p, p * p, odd * p, odd * p * p)})
    return f"C(1,{p * p})*x + C(1,{p})*y = {text(b)}"


def sizes(rng: Random, n: int) -> str:
    exponents = rng.sample((1, 2, 2, 2, 3), 5)
    weights = rng.sample((2, 3, 5, 7, 11, 13, 17), 5)
    left = " + ".join(f"{c}*{x}^{w}" for c, x, w in zip(weights, "xyzuv", exponents, strict=True))
    return f"{left} = {1000 * n}"


def coupled(rng: Random, n: int) -> str:
    return plant(rng, ("x", "y", "z"), 3, 4, n)


def powers(rng: Random, n: int) -> str:
    return plant(rng, (f"x^{rng.choice((2, 3))}", "y^2", f"z^{rng.choice((1, 2))}"), 2, 3, n)


def products(rng: Random, n: int) -> str:
    return plant(rng, ("x*y", "x^2"), 2, 3, n)


def plant(rng: Random, monomials: tuple[str, ...], terms: int, lengths: int, most: int) -> str:
    """An equation with a solution. Each coefficient has `terms` cycle lengths, and each unknown's value has
    `lengths` of them, with up to `most` cycles of each."""
    pool = rng.choice(LENGTHS)
    coefficients = (Cycles({p: rng.randint(1, 2) for p in rng.sample(pool, terms)}) for _ in monomials)
    left = " + ".join(f"({text(a)})*{m}" for a, m in zip(coefficients, monomials, strict=True))
    values = {
        x: Cycles({p: 1 + int(most * rng.random()) for p in rng.sample(pool, lengths)}) for x in "xyzuv"
    }
    return f"{left} = {text(evaluate(parse(left), values))}"
