"""Systems with many states: networks, planted quotients and files."""

import json
from collections.abc import Iterator
from math import inf, isqrt
from pathlib import Path
from random import Random

import boolnet
from measure import Run, Settings, agree, script
from table import Headline, Ratio, Result, Row, at_least, at_most, megabytes

DRAWS = 3  # since the time varies much from one map to the next


def network(settings: Settings) -> Iterator[Result]:
    for inputs, draws in ((3, DRAWS), (8, 1)):
        work = f"Basins of a random network of 24 genes, each reading {inputs}"
        ours, theirs = [], []
        for seed in settings.seeds(draws) if settings.wants(work) else ():
            path = _write_network(settings.folder, 24, inputs, seed)
            run, peer = _basins(path, settings), boolnet.basins(path, settings.long_cap)
            agree(f"the network of seed {seed}", {"dds": run.answer, "BoolNet": peer.answer})
            yield at_least(5, Ratio.of(peer, run), f"{work}, seed {seed}", run, f"BoolNet {peer}")
            each = Ratio(run.peak / 2**24, inf if run.stopped else run.peak / 2**24)
            yield at_most(16, each, "Bytes a state for that", megabytes(run.peak), "")
            ours.append(run)
            theirs.append(peer)
        if ours:
            yield Headline(work, ours, "BoolNet", theirs)
    if settings.wants("Basins of 28 genes"):
        run = _basins(_write_network(settings.folder, 28, 3, settings.seed), settings)
        if run.answer is not None:
            total = sum(basin for _, basin in json.loads(run.answer))
            agree("the states of 28 genes", {"dds": str(total), "arithmetic": str(2**28)})
        holds = None if run.stopped else True
        yield Row("Basins of 28 genes", f"{run}, {megabytes(run.peak)}", "", "", "finishes", holds)


def planted(settings: Settings) -> Iterator[Result]:
    runs = []
    for seed in settings.seeds(DRAWS):
        small, large = (_planted(states, seed, settings) for states in (10**5, 10**6))
        yield from _growth(f"a*x = b, planted, seed {seed}", small, large)
        runs.append(large)
    yield Headline("Solve `a*x = b` with transients, a million states", runs)


def loading(settings: Settings) -> Iterator[Result]:
    for extension in ("json", "csv"):
        small, large = (_load(states, extension, settings) for states in (10**5, 10**6))
        yield from _growth(f"Load a random map as {extension.upper()}", small, large)
    yield Headline("Load a million named states from CSV", [large])


def _growth(name: str, small: Run, large: Run) -> Iterator[Row]:
    yield at_most(15, Ratio.of(large, small), f"{name}, time from 10^5 to 10^6", large, small)
    memory = Ratio(0, inf) if small.stopped or large.stopped else Ratio.exact(large.growth / small.growth)
    yield at_most(15, memory, f"{name}, memory likewise", megabytes(large.growth), megabytes(small.growth))


def _write_network(folder: Path, genes: int, inputs: int, seed: int) -> Path:
    """A network in which each gene is a random function of some others, true on a quarter to three quarters
    of their values."""
    rng, rows = Random(f"network {genes} {seed}"), 2**inputs
    lines = ["targets, factors"]
    for gene in range(genes):
        sources = rng.sample(range(genes), inputs)
        terms = (
            " & ".join(f"{'' if row >> i & 1 else '!'}g{source}" for i, source in enumerate(sources))
            for row in sorted(rng.sample(range(rows), rng.randint(rows // 4, 3 * rows // 4)))
        )
        lines.append(f"g{gene}, " + " | ".join(f"({term})" for term in terms))
    path = folder / f"network{genes}.bnet"
    path.write_text("\n".join(lines) + "\n")
    return path


def _basins(path: Path, settings: Settings) -> Run:
    return script(f"answer = str(basins(load({json.dumps(str(path))})))", settings.long_cap)


def _planted(states: int, seed: int, settings: Settings) -> Run:
    a, planted = (f"random({isqrt(states)}, seed: {2 * seed + i})" for i in (0, 1))
    setup = f"a = {a}; planted = {planted}; b = a*planted"
    run = script("answer = planted in [s.x for s in solve(a*x = b)]", settings.cap, setup)
    agree(f"whether planted x of seed {seed} is a solution", {"arithmetic": "true", "dds": run.answer})
    return run


def _load(states: int, extension: str, settings: Settings) -> Run:
    successors = Random(f"map {settings.seed}").choices(range(states), k=states)
    path = settings.folder / f"map.{extension}"
    rows = (f"s{state},s{successor}\n" for state, successor in enumerate(successors))
    path.write_text(json.dumps(successors) if extension == "json" else "".join(rows))
    run = script(f"answer = size(load({json.dumps(str(path))}))", settings.long_cap)
    agree(f"the states in {path.name}", {"the file": str(states), "dds": run.answer})
    return run
