"""The integer model that an expert would give a general solver for an equation over cycles.

There is a variable for each candidate cycle length of each unknown, with the tightest bound that the
candidate alone implies. A linear equation has one row for each length of the right side. With powers or
products it has one row for each mark, over variables for the marks of the unknowns and their products.
"""

from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import product
from math import lcm

from algebra import Cycles, Polynomial, evaluate, mark, parse, times

Sum = dict[str, int]  # variable -> coefficient
Candidates = dict[tuple[str, int], str]  # (unknown, length) -> variable


@dataclass
class Model:
    bounds: dict[str, int] = field(default_factory=dict)  # every variable is in 0..bound
    decisions: list[str] = field(default_factory=list)  # by rising length; they determine the others
    rows: list[tuple[Sum, int]] = field(default_factory=list)
    products: dict[str, tuple[str, ...]] = field(default_factory=dict)  # variable -> its factors

    @property
    def greatest(self) -> int:
        return max([*self.bounds.values(), *(total for _, total in self.rows)])


def translate(equation: str) -> Model:
    """The equation must have no constant term, and no solution that leaves an unknown free."""
    left, right = (parse(side) for side in equation.split("="))
    b = right[()]
    model = Model()
    candidates = _add_candidates(model, left, b)
    if all(len(monomial) == 1 for monomial in left):
        _add_lengths(model, candidates, left, b)
    else:
        for k in _iterates(candidates, left, b):
            _add_mark(model, candidates, left, b, k)
    return model


def blocks(model: Model) -> list[Model]:
    """The parts that share no variable. The count of the whole is the product of theirs."""
    links = [set(terms) for terms, _ in model.rows] + [{v, *factors} for v, factors in model.products.items()]
    groups: list[set[str]] = []
    for link in filter(None, links):
        joined = link.union(*(group for group in groups if group & link))
        groups = [*(group for group in groups if not group & link), joined]
    return [
        Model(
            {v: bound for v, bound in model.bounds.items() if v in group},
            [v for v in model.decisions if v in group],
            [(terms, total) for terms, total in model.rows if terms.keys() <= group],
            {v: factors for v, factors in model.products.items() if v in group},
        )
        for group in groups
    ]


def _add_candidates(model: Model, left: Polynomial, b: Cycles) -> Candidates:
    lengths = sorted({d for q in b for d in range(1, q + 1) if q % d == 0})
    unknowns = sorted({x for monomial in left for x in monomial})
    candidates = Candidates()
    for d, x in product(lengths, unknowns):
        if bound := _most_cycles(left, b, x, d, lengths):
            candidates[x, d] = name = f"{x}_{d}"
            model.bounds[name] = bound
            model.decisions.append(name)
    # Within a length, the widest variable goes last, where a row forces it.
    length = {name: d for (_, d), name in candidates.items()}
    model.decisions.sort(key=lambda name: (length[name], model.bounds[name]))
    return candidates


def _most_cycles(left: Polynomial, b: Cycles, x: str, d: int, lengths: list[int]) -> int:
    """The most cycles of length d in x that keep the left side inside b."""
    terms = {m: a for m, a in left.items() if set(m) == {x}} or {m: a for m, a in left.items() if x in m}
    partners = sorted({y for monomial in terms for y in monomial} - {x})

    def most(others: dict[str, Cycles]) -> int:
        def overflows(n: int) -> bool:
            return not evaluate(terms, others | {x: Cycles({d: n})}) <= b

        return bisect_right(range(1, sum(b.values()) + 1), False, key=overflows)

    # An unknown that occurs only in products is not free, so one of its partners has some cycle.
    zeros = dict.fromkeys(partners, Cycles())
    return max((most(zeros | {y: Cycles({e: 1})}) for y in partners for e in lengths), default=most(zeros))


def _add_lengths(model: Model, candidates: Candidates, left: Polynomial, b: Cycles) -> None:
    images = {name: times(left[x,], Cycles({d: 1})) for (x, d), name in candidates.items()}
    for q, n in sorted(b.items()):
        model.rows.append(({name: image[q] for name, image in images.items() if image[q]}, n))


def _iterates(candidates: Candidates, left: Polynomial, b: Cycles) -> list[int]:
    """The k whose marks decide the equation. The last counts all states."""
    generators = {d for _, d in candidates} | {p for a in left.values() for p in a}
    ks = {1}
    for g in generators:
        ks |= {lcm(k, g) for k in ks if any(q % lcm(k, g) == 0 for q in b)}
    return sorted(ks | set(b) | {lcm(*b, *generators)})


def _add_mark(model: Model, candidates: Candidates, left: Polynomial, b: Cycles, k: int) -> None:
    total = mark(b, k)
    row = Sum()
    for monomial, a in left.items():
        weight = mark(a, k)
        sums = [{name: d for (y, d), name in candidates.items() if y == x and k % d == 0} for x in monomial]
        if not weight or not all(sums):
            continue
        if len(monomial) == 1:
            row |= {name: weight * d for name, d in sums[0].items()}
            continue
        factors = tuple(_name_sum(model, terms, total=mark(b, lcm(*b))) for terms in sums)
        name = "_times_".join(monomial) + f"_at_{k}"
        model.bounds[name] = total // weight
        model.products[name] = factors
        row[name] = weight
        if len(set(factors)) == 1:
            root = bisect_right(range(total + 1), total // weight, key=lambda m: m ** len(factors)) - 1
            model.bounds[factors[0]] = min(model.bounds[factors[0]], root)
    model.rows.append((row, total))


def _name_sum(model: Model, terms: Sum, total: int) -> str:
    """A variable equal to a sum. Equal marks share one."""
    name = "mark_" + "_".join(terms)
    if name not in model.bounds:
        model.bounds[name] = min(total, sum(d * model.bounds[v] for v, d in terms.items()))
        model.rows.append((terms | {name: -1}, 0))
    return name
