"""The Python package, from this checkout. test_wheel.py installs it."""

import copy
import doctest
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import dds_kernel
import networkx
import numpy
import psutil
import pytest
from client import ENDLESS, PATIENCE
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook
from support import EXAMPLE, ROOT

HUGE_SET = "solve(C(1,60)*x = C(100000,60))"
HOSTILE = 'a" ; print("ran") # \\n \n%%go\r\0\u2028 ⊕ 𝐚 {x} $y'


@pytest.fixture
def session(jupyter_env, tmp_path):
    with dds_kernel.Session(tmp_path) as session:
        yield session


def test_the_manual(jupyter_env):
    failed, tried = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False)
    assert tried and not failed


def test_plain_values(session, capsys):
    cases = {
        "-7": -7,
        "2^63": 2**63,
        "-(10^5000)": -(10**5000),
        "C(3,1)": 3,
        "1 < 2": True,
        '"0110"': "0110",
        "[1..3, [], [false]]": [[1, 2, 3], [], [False]],
        "n = 6; n; n * 7": 42,
        "n = 1": None,
    }
    for code, want in cases.items():
        got = session.eval(code)
        assert got == want and type(got) is type(want), code
    assert capsys.readouterr().out == ""
    session.run('print("n is", n); C(2)^2')
    assert capsys.readouterr().out == "n is 1\nC(2,2)\n"


def test_values_go_in_as_data(session, capsys):
    for value in [HOSTILE, -(2**63), 2**64, 7**9000, True, [], [1, [HOSTILE, False]]]:
        session["v"] = value
        assert session["v"] == value
    for value, want in [
        (numpy.arange(4, dtype="uint8").reshape(2, 2), [[0, 1], [2, 3]]),
        (numpy.array([2**64 - 1], dtype="uint64"), [2**64 - 1]),
        ((numpy.int32(5), numpy.True_, Path("a b")), [5, True, "a b"]),
    ]:
        session["v"] = value
        assert session["v"] == want
    for value in [1.0, numpy.ones(2), None, {}, [b""], networkx.Graph(), numpy.array([0], "datetime64[ns]")]:
        with pytest.raises(TypeError):
            session["v"] = value
    for name in ["", "for", "C_6", "a = 1; b", HOSTILE]:
        with pytest.raises(dds_kernel.Error, match="^.* cannot be the name"):
            session[name] = 1
    assert list(session) == ["v"]
    del session["v"]
    with pytest.raises(KeyError):
        session["v"]
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("edges", "text"),
    [
        ([(2, 0), (0, 1), (1, 0)], "dds([1,0,0])"),
        ([(1, 2), (2, 1)], "C(1,2)"),
        ([("on", 'a" -> <b>'), ('a" -> <b>', "on"), ("01", "1"), ("1", "01")], "C(2,2)"),
        ([("a", "a"), ("b", "b")], "2"),
    ],
)
def test_graphs_go_in_and_come_back(session, edges, text):
    session["b"] = networkx.DiGraph(edges)
    assert str(session["b"]) == text
    assert sorted(session["b"].to_networkx().edges) == sorted(edges)
    assert networkx.is_isomorphic(
        session.system(session.eval("b + 0")).to_networkx(), networkx.DiGraph(edges)
    )


@pytest.mark.parametrize("edges", [[(0, 1)], [(0, 0), (0, 1), (1, 1)], [(1, "1"), ("1", 1)]])
def test_a_graph_that_is_no_system_is_refused(session, edges):
    with pytest.raises(ValueError, match="node"):
        session["b"] = networkx.DiGraph(edges)


def test_systems(session):
    session["next"] = numpy.array([2, 2, 1])
    b = session.eval("dds(next)")
    assert (b.size, b.to_numpy().tolist()) == (3, [2, 2, 1])
    assert {b, session.eval("dds([1,0,0])")} == {b}
    assert b != session.eval("C(3)") and b != 3
    assert session.eval("eca(204, 70)") == 2**70 != session.eval("eca(51, 70)")
    assert (
        session.eval("random(500)") == session.eval("random(500) + 0") != session.eval("random(500, seed: 1)")
    )
    swap = session.eval('bnet("a, b\\nb, a")')
    assert set(swap.to_networkx().edges) == {("00", "00"), ("01", "10"), ("10", "01"), ("11", "11")}
    with dds_kernel.Session() as other, pytest.raises(ValueError, match="another"):
        other["b"] = b


def test_a_set_is_lazy(session):
    s = session.eval(HUGE_SET)
    assert s and s.count == 5419346145162993267972953842055869686
    session["x"] = s[10**30].x
    assert session.eval("C(1,60)*x == C(100000,60)") is True
    assert s[-1] == s[s.count - 1] != s[0]
    assert [solution for _, solution in zip(range(100), s, strict=False)] == s[:100]
    assert s[5 :: 10**36] == [s[5 + i * 10**36] for i in range(6)]
    assert s[10:].count == s.count - 10
    assert s[:3].to_pandas().x.tolist() == [str(solution["x"]) for solution in s[:3]]
    with pytest.raises(IndexError):
        s[s.count]
    with pytest.raises(dds_kernel.BudgetError, match="slice"):
        s.to_pandas()


def test_small_sets_and_streams(session):
    frame = session.eval(EXAMPLE).to_pandas()
    assert frame.x.tolist() == [0, 0, 0, 0, "C(1,3)", "C(1,3)"]
    assert session.eval(EXAMPLE) == session.eval(EXAMPLE) != session.eval("x*y = 6")
    rows = session.eval(EXAMPLE)[3:]
    rows.reverse()
    assert rows.to_pandas().x.tolist() == ["C(1,3)", "C(1,3)", 0]
    none = session.eval("C(2)*x = 1")
    assert not none and list(none) == [] and list(none.to_pandas().columns) == ["x"]
    families = session.eval("x*y = 0")
    assert str(families[0].y) == "any" and families[0] == families[0] != families[1]
    assert families.has_families and not none.has_families
    assert len(list(session.eval("systems(6)"))) == 130


def test_a_model_file_becomes_a_tidy_table(session, tmp_path, capsys):
    (tmp_path / "cell.bnet").write_text("a, !b & on\nb, a\n")
    session.run('save(load("cell.bnet"), "cell.sbml"); b = load("cell.sbml")')
    frame = session.eval("show(size(b)); attractors(b, tidy: true)").to_pandas()
    assert frame.groupby("attractor")[["length", "basin", "on"]].first().values.tolist() == [
        [1, 4, 0],
        [4, 4, 1],
    ]
    assert set(frame.dtypes.astype(str)) == {"int64"}
    assert repr(session.eval("attractors(b)")[1]).startswith("(length = 4, basin = 4,")
    said = capsys.readouterr()
    assert said.out == "8\n" and said.err.startswith("note: cell.bnet")


def test_a_large_network_is_not_built(session):
    # Rule 30 has no short description, so building this would never end.
    b = session.eval("b = eca(30, 200); b")
    assert (b.size, repr(b)) == (2**200, "<network of 200 genes>")
    with pytest.raises(dds_kernel.BudgetError):
        b.to_networkx()
    table = session.eval("attractors(eca(128, 70))")
    assert sorted(row.basin for row in table) == [1, 2**70 - 1]
    frame = table.to_pandas(["length", "basin"])
    assert frame.length.dtype == "int64" and frame.basin.sum() == 2**70


def test_a_list_goes_back_as_it_now_is(session):
    nested = session.eval("[C(2), [1]]")
    nested[1].append(2)
    session["v"] = nested
    assert session.eval("str(v)") == "[C(1,2), [1, 2]]"


def test_copies_and_collection_leave_a_value_usable(session):
    s = session.eval(EXAMPLE)
    copy.copy(s), copy.deepcopy([s])
    gc.collect()
    assert len(list(s)) == 6
    assert pickle.loads(pickle.dumps(session.eval("[dds([0,1])]"))) == [2]
    with pytest.raises(TypeError, match="lives in its dds session"):
        pickle.dumps(s)


def test_a_mistake_keeps_the_session(session):
    with pytest.raises(dds_kernel.Error, match=r"(?s)^dds:2:9: .*out of range.*\^.*hint") as mistake:
        session.run("kept = 1\ndds([1, 2])")
    assert not isinstance(mistake.value, dds_kernel.BudgetError)
    assert session["kept"] == 1


def test_budgets(jupyter_env):
    with dds_kernel.Session(timeout=2.5) as session:
        with pytest.raises(dds_kernel.BudgetError, match="timeout"):
            session.eval(f"kept = 1; {ENDLESS}")
        assert session["kept"] == 1
    with pytest.raises(dds_kernel.Error, match="not an amount of memory"):
        dds_kernel.Session(max_memory="plenty")


def test_what_has_arrived_outlasts_the_session(session):
    s = session.eval(EXAMPLE)
    last = s[-1]
    session.close()
    assert (s.count, str(last.x), str(last)) == (6, "C(1,3)", "(x = C(1,3), y = C(2,4) + C(1,6))")
    with pytest.raises(dds_kernel.ClosedError):
        s[0]


@pytest.mark.parametrize("work", [ENDLESS, "for i in 1..10^18 { print(1..3000) }"])
def test_ctrl_c_stops_the_work_and_keeps_the_session(session, work):
    session["kept"] = 42
    for _ in range(3):
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
            session.run(work)
        assert session["kept"] == 42


@pytest.mark.parametrize("end", [signal.SIGKILL, signal.SIGINT])
def test_no_process_outlives_python(jupyter_env, end):
    code = "%%go\nfunc F(n int) int { for n >= 0 { n = 1 }; return n }\n%%dds\nprint(F(-1)); F(1)"
    script = f"import dds_kernel; session = dds_kernel.Session(); session.run({code!r})"
    with subprocess.Popen([sys.executable, "-uc", script], stdout=subprocess.PIPE) as python:
        assert python.stdout.readline() == b"-1\n"
        family = psutil.Process(python.pid).children(recursive=True)
        python.send_signal(end)
    assert len(family) == 2
    deadline = time.monotonic() + PATIENCE
    while any(map(is_alive, family)):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_python_notebook_shows_what_ours_does(kernel):
    shown = [EXAMPLE, "dds([1,0,0])", "attractors(eca(110, 4))", "solve(u*v = 6)[1:3]", "[C(2), 3]"]
    shown += ["factor(eca(110, 3))", "decompose(eca(110, 3))", "eca(30, 4)"]
    sources = [
        "%load_ext dds_kernel\nimport dds_kernel\nsession = dds_kernel.Session()\nn, m = 2, 3",
        "%%dds -i n,k=m -o b -o total=t\nb = C(n, k); t = size(b)",
        "print(b, total)",
        "%%dds -s session\nb = 1\nb + missing",
        *(f"%%dds\n{code}" for code in shown),
        *(f"session.eval({code!r})" for code in shown),
    ]
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    NotebookClient(notebook, kernel_name="python3", allow_errors=True).execute()
    outputs = [cell.outputs for cell in notebook.cells]
    assert outputs[:2] == [[], []]
    assert outputs[2][0].text == "C(2,3) 6\n"
    assert outputs[3][0].traceback[0] == "dds:2:5: missing is not defined"
    want = [kernel.run(code).shown for code in shown]
    assert [[output.data for output in cell] for cell in outputs[4:]] == want * 2
