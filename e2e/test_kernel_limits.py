"""Budgets, limits and memory in a kernel, which must outlive them with its variables."""

import re
import sys
from pathlib import Path

import pytest
from client import ENDLESS, Client, start_kernel

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

MIB = 1 << 20

PAST_A_LIMIT = {
    "digits": "2^(10^12)",
    "digits of a system": "(C(1,2) + C(1,3))^(10^12)",
    "states": "successors(C(10^30,7))",
    "items": "list(1..10^13)",
    "automaton": "eca(30, 10^6)",
    "solutions": "list(solve(C(1,60)*x = C(100000,60)))",
    "recursion": "f = n -> f(n + 1); f(0)",
    "brackets": "(" * 400_000 + "1" + ")" * 400_000,
    "powers": "^".join(["1"] * 400_000),
}

HARD_SEARCH = "count(solve(x^2 + y^2 + z^2 + u^2 + v^2 + w^2 = 10^15))"


def memory(kernel: Client, field: str) -> int:
    status = Path(f"/proc/{kernel.pid}/status").read_text()
    return int(re.search(rf"{field}:\s+(\d+) kB", status)[1]) << 10


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_limit_keeps_variables(kernel: Client, name: str) -> None:
    kernel.run("kept = C(3,6)")
    cell = kernel.run(PAST_A_LIMIT[name])
    assert cell.reply["ename"] == "Limit"
    assert len(cell.traceback) < 2000
    assert kernel.run("kept").text == "C(3,6)"


def test_timeout_is_for_each_cell(jupyter_env: Path, tmp_path: Path) -> None:
    with start_kernel(tmp_path, {"DDS_TIMEOUT": "1s", "DDS_THREADS": "1"}) as kernel:
        kernel.run("kept = 7")
        for code in (ENDLESS, HARD_SEARCH):
            assert "timeout" in kernel.run(code).traceback
            assert kernel.run("kept").text == "7"


@linux_only
def test_memory_budget(jupyter_env: Path, tmp_path: Path) -> None:
    with start_kernel(tmp_path, {"DDS_MAX_MEMORY": "256MiB"}) as kernel:
        kernel.run("kept = 7")
        for code in (HARD_SEARCH, "[[i, i] for i in 1..10^7]"):
            assert "memory budget" in kernel.run(code).traceback
            assert kernel.run("kept + len(list(1..10^5))").text == "100007"
        assert memory(kernel, "VmHWM") < 400 * MIB


@pytest.mark.parametrize(
    "code", [HARD_SEARCH, "len([1 for s in systems(40) if false])", "%%go\nfunc main() { for {} }"]
)
def test_interrupt_stops_any_work(kernel: Client, code: str) -> None:
    kernel.run("kept = 7")
    request = kernel.begin(code)
    kernel.interrupt()
    assert kernel.finish(request).reply["ename"] == "Interrupted"
    assert kernel.run("kept").text == "7"


@linux_only
def test_memory_stays_flat(kernel: Client) -> None:
    def run_cells(seeds: range) -> int:
        for seed in seeds:
            code = f"b = random(300, seed: {seed}); size(b * dds([1,0,0])) # {'.' * 2000}"
            assert kernel.run(code).text == "900"
        return memory(kernel, "VmRSS")

    warm = run_cells(range(2_000))
    # Keeping each cell's source would add 16 MiB, and keeping its trees much more.
    assert run_cells(range(2_000, 10_000)) - warm < 8 * MIB
