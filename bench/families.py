"""The equations to time: the fixed ones, and seeded ones of the same shapes."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from algebra import Cycles, evaluate, parse, text
from measure import ROOT, script

FIXED = ROOT / "solver" / "testdata" / "benchmark.json"
LENGTHS = ((1, 2, 3, 4, 6, 12), (1, 2, 3, 5, 6, 10, 15, 30), (1, 2, 3, 4, 6, 9, 12, 18))

# A seeded equation that can have many solutions grows until it has this many. That is the range in which
# a peer has real work to do and still finishes.
ENOUGH = 200_000


@dataclass(frozen=True)
class Case:
    name: str
    equation: str
    count: str | None = None


def fixed(group: str) -> list[Case]:
    return [Case(**case) for case in json.loads(FIXED.read_text())[group]]


def seeded(seed: int, cap: float) -> list[Case]:
    shapes = (basic, independent, sizes, coupled, powers, products)
    return [Case(f"{f.__name__}, seed {seed}", f(Random(f"{f.__name__} {seed}"), cap)) for f in shapes]


def basic(rng: Random, cap: float) -> str:
    p = rng.choice((18, 20, 24, 30, 36, 48, 72))
    return _grow(lambda n: f"C(1,{p})*x = C({n},{p})", cap)


def independent(rng: Random, cap: float) -> str:
    p, odd = rng.choice(((2, 5), (2, 7), (3, 2), (3, 5)))
    extra = {q: rng.randrange(4) for q in (p, p * p, odd * p, odd * p * p)}

    def equation(n: int) -> str:
        return f"C(1,{p * p})*x + C(1,{p})*y = " + text(Cycles({q: n + k for q, k in extra.items()}))

    return _grow(equation, cap)


def sizes(rng: Random, cap: float) -> str:
    exponents = rng.sample((1, 2, 2, 2, 3), 5)
    weights = rng.sample((2, 3, 5, 7, 11, 13, 17), 5)
    left = " + ".join(f"{c}*{x}^{w}" for c, x, w in zip(weights, "xyzuv", exponents, strict=True))
    return _grow(lambda n: f"{left} = {n}", cap)


def coupled(rng: Random, cap: float) -> str:
    lengths = rng.choice(LENGTHS[:2])
    left = draw_left(rng, lengths, 3, "x", "y", "z")
    values = {x: draw_system(rng, lengths, 4, most=3) for x in "xyz"}

    def equation(n: int) -> str:
        scaled = {x: Cycles({p: k * n // 4 for p, k in value.items()}) for x, value in values.items()}
        return f"{left} = {text(evaluate(parse(left), scaled))}"

    return _grow(equation, cap)


def powers(rng: Random, _cap: float) -> str:
    return _plant(rng, f"x^{rng.choice((2, 3))}", "y^2", f"z^{rng.choice((1, 2))}")


def products(rng: Random, _cap: float) -> str:
    return _plant(rng, "x*y", "x^2")


def _plant(rng: Random, *monomials: str) -> str:
    lengths = rng.choice(LENGTHS)
    left = draw_left(rng, lengths, 2, *monomials)
    values = {x: draw_system(rng, lengths, 3, most=4) for x in "xyz"}
    return f"{left} = {text(evaluate(parse(left), values))}"


def draw_left(rng: Random, lengths: tuple[int, ...], terms: int, *monomials: str) -> str:
    return " + ".join(f"({text(draw_system(rng, lengths, terms, most=2))})*{m}" for m in monomials)


def draw_system(rng: Random, lengths: tuple[int, ...], terms: int, most: int) -> Cycles:
    return Cycles({p: rng.randint(1, most) for p in rng.sample(lengths, terms)})


def _grow(equation: Callable[[int], str], cap: float) -> str:
    """The first size with enough solutions. Growth also ends where dds is stopped, so that case is kept."""
    n = 4
    while n < 10**6:
        count = script("", f"answer = count(solve({equation(n)}))", cap, repeat=False).answer
        if count is None or int(count) >= ENOUGH:
            break
        n += 1 + n // 8
    return equation(n)
