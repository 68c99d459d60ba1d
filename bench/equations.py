"""Equations over cycles: counting, listing, and the published pipeline."""

import json
from collections.abc import Iterator
from math import inf

import families
import peers
from algebra import parse
from families import Case, Shape
from measure import Run, Settings, agree, script
from model import translate
from table import Headline, Ratio, Result, Row, at_least, at_most, megabytes

SUBSTANTIAL = 0.1  # seconds that the best peer must need, or a comparison is mostly one of start-up
DRAWS = 3
SMALL_DRAWS, SMALL_SIZE = 15, 4
SHAPES: dict[str, Shape] = {
    "Count `a*x = b`": families.basic,
    "Count `a*x + b*y = c`, independent lengths": families.independent,
    "Count `a*x + b*y + c*z = d`, coupled lengths": families.coupled,
    "Count sums of five powers of integers": families.sizes,
    "Count with powers, as `a*x^3 + b*y^2 + c*z = d`": families.powers,
    "Count with a product, `a*x*y + b*x^2 = c`": families.products,
}


def counting(settings: Settings) -> Iterator[Result]:
    ratios = []
    for work, shape in SHAPES.items():
        ours, theirs, names = [], [], set()
        for seed in settings.seeds(DRAWS) if settings.wants(work) else ():
            n, name, peer, run = contest(shape, seed, settings)
            ours.append(run)
            theirs.append(peer)
            names |= set(name.split(" and "))
            ratios.append(Ratio.of(peer, ours[-1]))
            yield at_least(10, ratios[-1], f"{work}, seed {seed}, size {n}", ours[-1], f"{name} {peer}")
        if ours:
            yield Headline(work, ours, " or ".join(sorted(names - {"any"})) or "any", theirs)
    if ratios:
        yield at_least(100, Ratio.mean(ratios), f"Count, geometric mean of {len(ratios)}", "", "")


def contest(shape: Shape, seed: int, settings: Settings) -> tuple[int, str, Run, Run]:
    """The size of a grown equation, its best peer, that peer's run, and that of dds."""
    n, name, peer = _grow(shape, seed, settings)
    equation = families.draw(shape, seed, n)
    ours = _count(equation, settings)
    agree(equation, {"dds": ours.answer, name: peer.answer})
    return n, name, peer, ours


def _grow(shape: Shape, seed: int, settings: Settings) -> tuple[int, str, Run]:
    """The first size at which the best peer has substantial work, or else the last that fits Gecode's
    integers; that peer; and its run. So dds has no say in the size, and no draw is dropped."""
    n, model = 1, translate(families.draw(shape, seed, 1))
    while True:
        larger = n + 1 + n // 3
        following = translate(families.draw(shape, seed, larger))
        last = following.greatest > peers.GREATEST
        if last or not peers.gecode_is_quick(model, settings.folder, SUBSTANTIAL):
            name, run = peers.race(model, settings.folder, settings.cap)
            if last or run.stopped or run.seconds >= SUBSTANTIAL:
                return n, name, run
        n, model = larger, following


def small(settings: Settings) -> Iterator[Result]:
    """Equations that are not grown, where a peer has its best chance."""
    for shape in (families.powers, families.products):
        ratios = []
        for seed in settings.seeds(SMALL_DRAWS) if settings.wants(f"small {shape.__name__}") else ():
            equation = families.draw(shape, seed, SMALL_SIZE)
            ours = _count(equation, settings)
            name, peer = peers.race(translate(equation), settings.folder, max(SUBSTANTIAL, 10 * ours.seconds))
            agree(equation, {"dds": ours.answer, name: peer.answer})
            ratios.append(Ratio.of(peer, ours))
            work = f"Count small {shape.__name__}, seed {seed}"
            yield Row(work, str(ours), f"{name} {peer}", str(ratios[-1]), "", None)
        if ratios:
            ratios.sort(key=lambda ratio: ratio.low)
            yield (
                f"On {len(ratios)} small equations with {shape.__name__}, a peer is faster on"
                f" {sum(ratio.high < 1 for ratio in ratios)}. The median ratio is {ratios[len(ratios) // 2]},"
                f" and the least {ratios[0]}."
            )


def beyond(settings: Settings) -> Iterator[Result]:
    """Sets that are too large for a peer to visit."""
    _, limit = peers.race(translate(_named("basic-60").equation), settings.folder, settings.cap)
    for case in (case for case in families.fixed("beyond_peers") if settings.wants(case.name)):
        work = f"s = solve({case.equation}); answer = count(s); middle = s[answer // 2]; some = sample(s, 10)"
        ours = script(work, settings.cap)
        agree(case.name, {"the file": case.count, "dds": ours.answer})
        peer = f"best peer on basic-60 {limit}"
        yield at_least(1, Ratio.of(limit, ours), f"Count, index and sample {case.name}", ours, peer)
        share = Ratio(ours.peak / 512e6, inf if ours.stopped else ours.peak / 512e6)
        yield at_most(1, share, f"Memory for {case.name}", megabytes(ours.peak), "512 MB")
        if case.name == "basic-5040":
            yield Headline(f"Count, index and sample a set with a {len(case.count)}-digit count", [ours])


def listing(settings: Settings) -> Iterator[Result]:
    case = _named("basic-60")
    ours, few = _list(case.equation, settings), _list("C(1,60)*x = C(64,60)", settings)
    peer = peers.gecode(
        translate(case.equation), settings.folder, settings.long_cap, settings.folder / "list"
    )
    agree(f"listing {case.name}", {"the file": case.count, "dds": ours.answer, "Gecode": peer.answer})
    work = f"Write {int(case.count):,} solutions to a file"
    yield at_least(20, Ratio.of(peer, ours), work, ours, f"Gecode {peer}")
    yield Headline(work, [ours], "Gecode", [peer])
    growth = Ratio(0, inf) if few.stopped or ours.stopped else Ratio.exact(ours.peak / few.peak)
    ours_text, base = (f"{megabytes(run.peak)} for {int(run.answer or 0):,}" for run in (ours, few))
    yield at_most(1.5, growth, "Memory for listing more solutions", ours_text, base)


def pipeline(settings: Settings) -> Iterator[Result]:
    for case in (case for case in families.fixed("against_peers") if settings.wants(case.name)):
        if any(len(set(monomial)) > 1 for monomial in parse(case.equation.split("=")[0])):
            continue  # the pipeline takes no products of unknowns
        ours = _count(case.equation, settings)
        paper = script(f'answer = count(solve({case.equation}, method: "paper"))', settings.cap)
        agree(case.name, {"the file": case.count, "the engine": ours.answer, "the pipeline": paper.answer})
        ratio, name, against = Ratio.of(paper, ours), f"Count {case.name}", f"pipeline {paper}"
        if paper.stopped or paper.seconds > SUBSTANTIAL:
            yield at_least(100, ratio, name, ours, against)
        else:
            yield Row(name, str(ours), against, str(ratio), "", None)


def _named(name: str) -> Case:
    return next(case for case in families.fixed("against_peers") if case.name == name)


def _count(equation: str, settings: Settings) -> Run:
    return script(f"answer = count(solve({equation}))", settings.cap)


def _list(equation: str, settings: Settings) -> Run:
    """Solves and saves as CSV. The answer is the number of rows that reached the file."""
    path = settings.folder / "listing.csv"
    run = script(f"save(solve({equation}), {json.dumps(str(path))}); answer = 0", settings.long_cap)
    if run.stopped:
        return run
    with path.open("rb") as file:
        return Run(run.seconds, str(sum(1 for _ in file) - 1), run.peak, run.growth)
