"""Counting the solutions of a model with Gecode, Normaliz and CP-SAT.

The clock runs from reading the finished model to the count: start-up and translation are not timed.
"""

import os
import re
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from math import prod
from pathlib import Path

from ortools.sat.python import cp_model

from measure import ROOT, Run, best, fastest, output, slowness
from model import Model, blocks

THREADS = os.cpu_count() or 1
ORDERS = ("input_order", "first_fail")
GECODE_COUNT = ROOT / "bin" / "gecode-count"
START_UP = 0.02  # seconds allowed beside the cap, so that a stopped search has had all of that
GREATEST = 2**31 - 2  # Gecode's integers end here


def race(model: Model, folder: Path, cap: float) -> tuple[str, Run]:
    """Counts each block with its fastest peer. Returns their names, and the sum of the times."""
    winners = [_race_block(block, folder, cap) for block in blocks(model)]
    counts = [int(run.answer) for _, run in winners if run.answer is not None]
    count = str(prod(counts)) if len(counts) == len(winners) else None
    names = " and ".join(sorted({name for name, _ in winners}))
    return names, Run(sum(run.seconds for _, run in winners), count)


def _race_block(model: Model, folder: Path, cap: float) -> tuple[str, Run]:
    runs = {"Gecode": gecode(model, folder, cap)}
    cap = min(cap, runs["Gecode"].seconds + 0.05)  # by then another peer has lost
    if not model.products:
        runs["Normaliz"] = normaliz(model, folder, cap)
    runs["CP-SAT"] = cp_sat(model, cap)
    winner = fastest("the peers", runs)
    return "any" if winner.stopped else min(runs, key=lambda name: slowness(runs[name])), winner


def gecode_is_quick(model: Model, folder: Path, seconds: float) -> bool:
    """A cheap first look: whether one run on each block, with any order, takes less than this in all."""
    for block in blocks(model):
        runs = (_gecode_count(_flatten(block, folder, order), seconds, None, THREADS) for order in ORDERS)
        seconds -= next((run.seconds for run in runs if not run.stopped), seconds)
        if seconds <= 0:
            return False
    return True


def gecode(model: Model, folder: Path, cap: float, listing: Path | None = None) -> Run:
    """Counts by search, with the better of two variable orders, and writes the solutions to any listing."""
    runs: dict[str, Run] = {}
    for order in ORDERS:
        flat = _flatten(model, folder, order, show=listing is not None)
        runs[order] = _best_threading(partial(_gecode_count, flat, cap, listing))
        cap = min(cap, runs[order].seconds + 0.05)
    return _fastest(runs)


def _gecode_count(flat: Path, cap: float, listing: Path | None, threads: int) -> Run:
    try:
        printed = output(GECODE_COUNT, flat, str(threads), *filter(None, [listing]), timeout=cap + START_UP)
    except subprocess.TimeoutExpired:
        return Run(cap, None)
    count, seconds = printed.split()
    return Run(float(seconds), count)


def _flatten(model: Model, folder: Path, order: str, show: bool = False) -> Path:
    lines = [f"var 0..{bound}: {name};" for name, bound in model.bounds.items()]
    for terms, total in model.rows:
        lines.append(f"constraint {' + '.join(f'{c}*{v}' for v, c in terms.items()) or 0} = {total};")
    for name, factors in model.products.items():
        power = f"pow({factors[0]}, {len(factors)})"
        lines.append(f"constraint {name} = {power if len(set(factors)) == 1 else '*'.join(factors)};")
    lines.append(f"array[1..{len(model.decisions)}] of var int: n = [{', '.join(model.decisions)}];")
    lines.append(f"solve :: int_search(n, {order}, indomain_min) satisfy;")
    lines.append("output [show(n)];" if show else "output [];")
    source, flat = folder / "model.mzn", folder / "model.fzn"
    source.write_text("\n".join(lines) + "\n")
    output("minizinc", "--solver", "gecode", "--compile", "--no-output-ozn", source, "--fzn", flat)
    return flat


def normaliz(model: Model, folder: Path, cap: float) -> Run:
    """Counts lattice points without storing them. The model must be linear."""
    start = _normaliz(Model({"x": 1}, ["x"], [({"x": 1}, 1)]), folder, cap=10)
    run = _normaliz(model, folder, cap + start.seconds)
    # The two runs differ by noise at least, so a difference under a tenth of the start-up is not credible.
    return Run(max(run.seconds - start.seconds, start.seconds / 10), run.answer)


def _normaliz(model: Model, folder: Path, cap: float) -> Run:
    rows = [" ".join(str(terms.get(v, 0)) for v in model.decisions) + f" {-n}" for terms, n in model.rows]
    header = [f"amb_space {len(model.decisions)}", f"inhom_equations {len(rows)}"]
    source = folder / "model.in"
    source.write_text("\n".join([*header, *rows, "nonnegative", "NumberLatticePoints", ""]))

    def attempt(threads: int) -> Run:
        start = time.perf_counter()
        try:
            output("normaliz", f"-x={threads}", source, timeout=cap)
        except subprocess.TimeoutExpired:
            return Run(cap, None)
        seconds = time.perf_counter() - start
        return Run(seconds, re.findall(r"(\d+) lattice points", source.with_suffix(".out").read_text())[0])

    return _best_threading(attempt)


class _Tally(cp_model.CpSolverSolutionCallback):
    solutions = 0

    def on_solution_callback(self) -> None:
        self.solutions += 1


def cp_sat(model: Model, cap: float) -> Run:
    """Counts by enumeration. With several workers CP-SAT repeats some solutions and misses others, so each
    core gets a solver of its own, and a share of one variable's values."""

    def attempt(threads: int) -> Run:
        problems = [_cp_problem(model, share, threads) for share in range(threads)]
        with ThreadPoolExecutor(threads) as pool:
            runs = list(pool.map(partial(_cp_count, cap), problems))
        counts = [int(run.answer) for run in runs if run.answer is not None]
        return Run(max(run.seconds for run in runs), str(sum(counts)) if len(counts) == threads else None)

    return _best_threading(attempt)


def _cp_problem(model: Model, share: int, shares: int) -> cp_model.CpModel:
    problem = cp_model.CpModel()
    variables = {name: problem.new_int_var(0, bound, name) for name, bound in model.bounds.items()}
    for terms, total in model.rows:
        problem.add(sum(c * variables[v] for v, c in terms.items()) == total)
    for name, factors in model.products.items():
        problem.add_multiplication_equality(variables[name], [variables[v] for v in factors])
    shared = model.decisions[0]
    values = cp_model.Domain.from_values(range(share, model.bounds[shared] + 1, shares))
    problem.add_linear_expression_in_domain(variables[shared], values)
    return problem


def _cp_count(cap: float, problem: cp_model.CpModel) -> Run:
    solver, tally = cp_model.CpSolver(), _Tally()
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = cap
    finished = solver.solve(problem, tally) in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return Run(solver.wall_time, str(tally.solutions) if finished else None)


def _best_threading(attempt: Callable[[int], Run]) -> Run:
    """A run on all cores, or on one if that is faster, as it often is for a short run."""
    shared = best(lambda: attempt(THREADS))
    if shared.stopped or shared.seconds > 0.2:
        return shared
    return _fastest({"all threads": shared, "one thread": best(lambda: attempt(1))})


def _fastest(runs: dict[str, Run]) -> Run:
    return fastest("one peer's settings", runs)
