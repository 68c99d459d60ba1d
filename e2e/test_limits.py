"""Limits and budgets as the command meets them: a clean stop with status 3, within the memory allowed."""

import subprocess
import sys
from dataclasses import dataclass

import pytest

MIB = 1 << 20


@dataclass
class Outcome:
    status: int
    out: str
    err: str
    peak: int  # bytes


# A child's peak memory starts at its parent's, so a small process stands between pytest and dds.
MEASURE = """
import pathlib, resource, subprocess, sys
status = subprocess.call(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
pathlib.Path("peak").write_text(str(peak))
sys.exit(status)
"""


@pytest.fixture
def run(dds, tmp_path):
    def run(source, *flags):
        (tmp_path / "script.dds").write_text(source)
        command = [sys.executable, "-c", MEASURE, dds, "script.dds", *flags]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return Outcome(done.returncode, done.stdout, done.stderr, int((tmp_path / "peak").read_text()))

    return run


def assert_stopped(outcome, reason):
    assert (outcome.status, outcome.out) == (3, ""), outcome.err
    assert reason in outcome.err
    # The command gives up on work that ignores its budget, and then cannot say where that was.
    assert outcome.err.startswith("script.dds:")
    assert len(outcome.err) < 2000


HUGE_SET = "s = solve(C(1,4)*x + C(1,2)*y = C(4000,2) + C(4000,4) + C(7000,6) + C(7000,12))\n"

PAST_A_LIMIT = {
    "integer power": ("2^(10^12)", "digits"),
    "system power": ("(C(1,2) + C(1,3))^(10^12)", "digits"),
    "repeated squaring": ("n = 10\nfor i in 1..100 { n = n * n }", "digits"),
    "successors": ("successors(C(10^30,7))", "states"),
    "function on states": ("dds(10^13, i -> i)", "states"),
    "random map": ("random(10^13)", "states"),
    "automaton": ("eca(30, 10^6)", "genes"),
    "states of a network": ("successors(eca(30, 60))", "states"),
    "range": ("list(1..10^13)", "items"),
    "components": ("components(C(10^30,7))", "items"),
    "solutions": (HUGE_SET + "list(s)", "items"),
    "slice": (HUGE_SET + "list(s[0:10^20])", "items"),
    "sample": (HUGE_SET + "sample(s, 10^20)", "items"),
    "saved solutions": (HUGE_SET + 'save(s, "all.csv")', "limit"),
    "recursion": ("f = n -> f(n + 1)\nf(0)", "calls"),
    "brackets": ("(" * 400_000 + "1" + ")" * 400_000, "nesting"),
    "lists": ("[" * 400_000 + "]" * 400_000, "nesting"),
    "powers": ("1^" * 400_000 + "1", "nesting"),
    "negations": ("not " * 400_000 + "true", "nesting"),
    "minus signs": ("-" * 400_000 + "1", "nesting"),
    "functions": ("x -> " * 400_000 + "1", "nesting"),
    "long literal": ("9" * 2_000_000, "digits"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_past_a_limit_the_refusal_comes_before_the_memory(run, case):
    source, limit = PAST_A_LIMIT[case]
    outcome = run(source, "--timeout", "5m")
    assert_stopped(outcome, limit)
    assert "timeout" not in outcome.err
    assert outcome.peak < 400 * MIB


ENDLESS = {
    "loop": "for i in 1..10^18 { k = i }",
    "arithmetic": "n = 3^2000000\nfor i in 1..10^18 { k = n // (n - i) * gcd(n, n + i) }",
    "factoring an integer": "factor((2^521 - 1) * (2^607 - 1))",
    "factoring a cycle length": "count(solve(x*y = C((2^521 - 1) * (2^607 - 1))))",
    "search": "count(solve(x^2 + y^2 + z^2 + u^2 + v^2 + w^2 = 10^15))",
    "pipeline": 'count(solve(x^2 + y^2 + z^2 + u^2 + v^2 + w^2 = 10^15, method: "paper"))',
    "iteration": HUGE_SET + "for sol in s { k = sol.x }",
    "systems": "for b in systems(40) { k = b }",
    "cycles of a network": "cycles(eca(30, 200))",
    "whole network": "factor(eca(30, 200))",
    "Go code": "%%go\nfunc Spin() int { for {} }\n%%dds\nSpin()",
}


@pytest.mark.parametrize("case", ENDLESS)
def test_the_timeout_holds(run, case):
    assert_stopped(run(ENDLESS[case], "--timeout", "1s"), "timeout")


HOARD = """%%go
func Hoard() int {
    var all [][]int
    for { all = append(all, make([]int, 1000)) }
}
%%dds
Hoard()"""

GREEDY = {
    "search": "x^2 + y^2 + z^2 + u^2 + v^2 + w^2 = 10^15",
    "pipeline": 'count(solve(x^2 + y^2 + z^2 + u^2 + v^2 + w^2 = 10^15, method: "paper"))',
    "list": "xs = [C(i, i) for i in 1..10^8]",
    "doubled list": "xs = [1]\nfor i in 1..26 { xs = xs + xs }",
    "doubled string": 's = "x"\nfor i in 1..40 { s = s + s }',
    "states": "b = eca(30, 28) + 0",
    "text": "print(dds([0,0,1])^16)",
    "parsing": "xs = [" + "[a+b]," * 8_000_000 + "1]",
    "Go code": HOARD,
}


@pytest.mark.parametrize("case", GREEDY)
def test_the_memory_budget_holds(run, case):
    outcome = run(GREEDY[case], "--max-memory", "256MiB", "--timeout", "5m")
    assert_stopped(outcome, "memory budget of 256 MiB")
    assert outcome.peak < 400 * MIB


def successor_list(successors):
    return "dds([" + ", ".join(map(str, successors)) + "])"


N = 2_000_000
LARGE = {
    "pasted list": (lambda: f"basins({successor_list((i + 1) % N for i in range(N))})", f"[[{N}, {N}]]"),
    "long transient": (lambda: f"height({successor_list(max(i - 1, 0) for i in range(N))})", N - 1),
    "long sum": (lambda: f"size({' + '.join(f'C(1,{i})' for i in range(1, 100_001))})", 5_000_050_000),
    "long cycle": (lambda: "count(solve(C(1,2)*x = C(2,10^12)))", 1),
}


@pytest.mark.parametrize("case", LARGE)
def test_large_ordinary_input(run, case):
    source, expected = LARGE[case]
    outcome = run(source(), "--max-memory", "2GiB", "--timeout", "5m")
    assert (outcome.status, outcome.out, outcome.err) == (0, f"{expected}\n", "")


def test_a_script_past_the_size_limit(dds, tmp_path):
    script = tmp_path / "script.dds"
    with script.open("wb") as file:
        file.truncate(1 << 40)  # sparse
    done = subprocess.run([dds, script], capture_output=True, text=True)
    assert done.returncode == 3
    assert "bytes in a script" in done.stderr


def test_the_timeout_holds_while_standard_input_is_idle(dds):
    with subprocess.Popen(
        [dds, "--timeout", "100ms"], stdin=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.wait() == 3
        assert b"timeout" in process.stderr.read()
