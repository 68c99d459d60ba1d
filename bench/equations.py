"""The targets for equations over cycles: counting, listing, and the published pipeline."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import inf
from statistics import geometric_mean

import families
import peers
from algebra import parse
from families import Case
from measure import REPEATING, Run, Settings, agree, script
from model import translate
from table import Ratio, Row, at_least, at_most, megabytes


def counting(settings: Settings) -> Iterator[Row]:
    for group, cases in _groups(settings).items():
        ratios, warm_ratios = [], []
        for case in cases:
            ours, runs = _count(case, settings), _race(case, settings)
            agree(case.name, {"the file": case.count, "dds": ours.answer} | _answers(runs))
            ratios.append(Ratio.of(_best_of(runs), ours))
            warm_ratios.append(Ratio.of(_best_of({peer: run.warm for peer, run in runs.items()}), ours.warm))
            remark = "" if case.count or any(_answers(runs).values()) else " (no peer confirms the count)"
            row = at_least(10, ratios[-1], f"Count {case.name}{remark}", _both(ours), _describe(runs))
            yield replace(row, ratio=f"{row.ratio} ({warm_ratios[-1]})")
        if ratios:
            row = at_least(100, _mean(ratios), f"Count, geometric mean of {len(ratios)} {group}", "", "")
            yield replace(row, ratio=f"{row.ratio} ({_mean(warm_ratios)})")


def beyond(settings: Settings) -> Iterator[Row]:
    limit = _best_of(_race(_named("basic-60"), settings))
    for case in _selected(families.fixed("beyond_peers"), settings):
        work = f"s = solve({case.equation}); answer = count(s); middle = s[answer // 2]; some = sample(s, 10)"
        ours = script("", work, settings.cap)
        agree(case.name, {"the file": case.count, "dds": ours.answer})
        peer = f"best peer on basic-60 {limit}"
        yield at_least(1, Ratio.of(limit, ours), f"Count, index and sample {case.name}", ours, peer)
        share = Ratio(ours.peak / 512e6, inf if ours.stopped else ours.peak / 512e6)
        yield at_most(1, share, f"Memory for {case.name}", megabytes(ours.peak), "512 MB")


def listing(settings: Settings) -> Iterator[Row]:
    for case in _selected([_named("independent"), _named("basic-60")], settings):
        ours = _list(case.equation, settings)
        peer = peers.gecode_listing(translate(case.equation), settings.folder, 2 * settings.cap)
        agree(f"listing {case.name}", {"the file": case.count, "dds": ours.answer, "Gecode": peer.answer})
        work = f"List the {int(case.count or 0):,} solutions of {case.name}"
        yield at_least(20, Ratio.of(peer, ours), work, ours, f"Gecode {peer}")
    few, many = (_list(f"C(1,60)*x = C({n},60)", settings) for n in (64, 90))
    growth = Ratio(0, inf) if few.stopped or many.stopped else Ratio.exact(many.peak / few.peak)
    ours_text, base = (f"{megabytes(run.peak)} for {int(run.answer or 0):,}" for run in (many, few))
    yield at_most(1.5, growth, "Memory for listing more solutions", ours_text, base)


def pipeline(settings: Settings) -> Iterator[Row]:
    for case in (case for cases in _groups(settings).values() for case in cases):
        if any(len(set(monomial)) > 1 for monomial in parse(case.equation.split("=")[0])):
            continue  # the pipeline takes no products of unknowns
        ours = _count(case, settings)
        work = f'answer = count(solve({case.equation}, method: "paper"))'
        paper = script("", work, min(settings.cap, max(3, 200 * ours.seconds)))
        agree(case.name, {"the file": case.count, "the engine": ours.answer, "the pipeline": paper.answer})
        ratio, name, against = Ratio.of(paper, ours), f"Count {case.name}", f"pipeline {paper}"
        if paper.stopped or paper.seconds > 0.1:
            yield at_least(100, ratio, name, ours, against)
        else:
            yield Row(name, str(ours), against, str(ratio), "", None)


@cache
def _groups(settings: Settings) -> dict[str, list[Case]]:
    seeded = [case for seed in settings.seeds for case in families.seeded(seed, settings.cap)]
    groups = {"fixed": families.fixed("against_peers"), "seeded": seeded}
    return {group: _selected(cases, settings) for group, cases in groups.items()}


def _selected(cases: list[Case], settings: Settings) -> list[Case]:
    return [case for case in cases if re.search(settings.only, case.name)]


def _named(name: str) -> Case:
    return next(case for case in families.fixed("against_peers") if case.name == name)


@cache
def _count(case: Case, settings: Settings) -> Run:
    return script("", f"answer = count(solve({case.equation}))", settings.cap, repeating=REPEATING)


@cache
def _race(case: Case, settings: Settings) -> dict[str, Run]:
    """Runs each peer, and stops those that have clearly lost to an earlier one."""
    model = translate(case.equation)
    runs = {"Gecode": peers.gecode(model, settings.folder, settings.cap)}
    cap = min(settings.cap, max(2, 2 * runs["Gecode"].seconds))
    if not model.products:
        runs["Normaliz"] = peers.normaliz(model, settings.folder, cap)
    runs["CP-SAT"] = peers.cp_sat(model, cap)
    return runs


def _best_of(runs: dict[str, Run]) -> Run:
    return min(runs.values(), key=lambda run: run.seconds)


def _answers(runs: dict[str, Run]) -> dict[str, str | None]:
    return {peer: run.answer for peer, run in runs.items()}


def _describe(runs: dict[str, Run]) -> str:
    return ", ".join(f"{peer} {_both(run)}" for peer, run in sorted(runs.items(), key=lambda r: r[1].seconds))


def _both(run: Run) -> str:
    return f"{run} ({run.warm})" if run.repeated < run.seconds else str(run)


def _mean(ratios: list[Ratio]) -> Ratio:
    lows, highs = [r.low for r in ratios], [r.high for r in ratios]
    return Ratio(geometric_mean(lows) if all(lows) else 0, geometric_mean(highs))


def _list(equation: str, settings: Settings) -> Run:
    """Solves and saves as CSV. The answer is the number of rows that reached the file."""
    path = settings.folder / "listing.csv"
    run = script("answer = 0", f"save(solve({equation}), {json.dumps(str(path))})", settings.cap)
    if run.stopped:
        return run
    with path.open("rb") as file:
        return Run(run.seconds, str(sum(1 for _ in file) - 1), run.peak, run.growth)
