"""Real tools read what save writes, and load reads what they write."""

import csv
import json
import random
import signal
import subprocess
import time
import xml.etree.ElementTree as ET
from collections.abc import Callable
from pathlib import Path

import biodivine_aeon as aeon
import libsbml
import networkx as nx
import openpyxl
import pandas as pd
import pytest
from support import EXAMPLE, require

Run = Callable[[str], str]

NAMES = ["=1+1", "<img src=x>", "$\\x$", '"]', "a\\", "a,b", " é ", "&amp;", "%1", "007", "node"]
ARROWS = dict(zip(NAMES, NAMES[1:] + NAMES[3:4], strict=True))
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def run(dds: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Run:
    """Runs code in a fresh working folder, where arrows.json holds ARROWS, and returns its output."""
    monkeypatch.chdir(tmp_path)
    Path("arrows.json").write_text(json.dumps(ARROWS))
    return lambda code: subprocess.check_output([dds, "-e", code], encoding="utf-8").strip()


def rows(path: str, delimiter: str = ",") -> list[list[str]]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.reader(file, delimiter=delimiter, strict=True))


def document(path: str, kind: str) -> dict:
    content = json.loads(Path(path).read_text(encoding="utf-8"))
    assert (content["format"], content["version"], content["kind"]) == ("dds", 1, kind)
    return content


def basins(graph: nx.DiGraph) -> str:
    """What the language's basins prints, found by networkx."""
    parts = [graph.subgraph(states) for states in nx.weakly_connected_components(graph)]
    return str(sorted([len(nx.find_cycle(part)), len(part)] for part in parts))


def shown_by_graphviz(path: str) -> list[str]:
    svg = ET.fromstring(subprocess.check_output([require("dot"), "-Tsvg", path]))
    return ["".join(text.itertext()).replace("\xa0", " ") for text in svg.iter(f"{SVG}text")]


@pytest.mark.parametrize(("extension", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_csv_reads_a_system(run: Run, extension: str, delimiter: str) -> None:
    run(f'save(load("arrows.json"), "b.{extension}")')
    header, *arrows = rows(f"b.{extension}", delimiter)
    assert header == ["state", "next"]
    assert dict(arrows) == {("'=1+1" if name == "=1+1" else name): to for name, to in ARROWS.items()}


def test_names_survive_a_trip_through_csv(run: Run) -> None:
    run('save(load("arrows.json"), "b.csv"); save(load("b.csv"), "b.json")')
    saved = document("b.json", "system")
    names = saved["names"]
    assert {name: names[to] for name, to in zip(names, saved["successors"], strict=True)} == ARROWS


def test_json_reads_a_huge_system(run: Run) -> None:
    run('save(C(10^30, 7) + C(2, 10^20), "b.json")')
    components = document("b.json", "system")["components"]
    assert [(int(c["count"]), int(c["length"])) for c in components] == [(10**30, 7), (2, 10**20)]


def test_saved_solutions_solve_the_equation(run: Run) -> None:
    run(f's = solve({EXAMPLE}); save(s, "s.csv"); save(s, "s.json")')
    header, *solutions = rows("s.csv")
    saved = document("s.json", "solutions")
    assert (header, solutions, "6") == (saved["unknowns"], saved["solutions"], saved["count"])
    assert len({tuple(row) for row in solutions}) == 6
    for x, y in solutions:
        assert run(f"x = {x}; y = {y}; {EXAMPLE.replace('=', '==')}") == "true"


def test_a_million_solutions_stream_within_a_small_budget(dds: Path, tmp_path: Path) -> None:
    code = 'save(solve(x + y = 999_999), "s.csv")'
    subprocess.run([dds, "--max-memory", "64MiB", "-e", code], cwd=tmp_path, check=True)
    _, *solutions = rows(str(tmp_path / "s.csv"))
    assert sorted(int(x) for x, y in solutions if int(x) + int(y) == 999_999) == list(range(10**6))


def test_tables_and_lists_of_rows(run: Run) -> None:
    run('t = attractors(bnet("p, !q\\nq, p")); save(t, "t.json"); save(basins(C(2,3) + 1), "r.csv")')
    table = document("t.json", "table")
    assert dict(zip(table["columns"], table["rows"][0], strict=True)) == {
        "length": 4,
        "basin": 4,
        "states": ["00", "10", "11", "01"],
        "p": [0, 1, 1, 0],
        "q": [0, 0, 1, 1],
    }
    assert rows("r.csv") == [["1", "1"], ["3", "3"], ["3", "3"]]


def test_networkx_finds_the_same_basins(run: Run) -> None:
    printed = run('b = eca(110, 9); save(b, "b.csv"); print(basins(b))')
    lines = Path("b.csv").read_text().splitlines()[1:]
    graph = nx.parse_edgelist(lines, delimiter=",", create_using=nx.DiGraph)
    assert len(graph) == 512
    assert printed == basins(graph)


def test_load_reads_what_networkx_writes(run: Run) -> None:
    chance = random.Random(1)
    graph = nx.DiGraph((state, chance.randrange(200), {"w": 1, "c": "red"}) for state in range(200))
    nx.write_edgelist(graph, "edges.txt")
    nx.write_adjlist(graph, "graph.adjlist")
    Path("lists.json").write_text(json.dumps(nx.to_dict_of_lists(graph)))
    Path("links.json").write_text(json.dumps(nx.node_link_data(graph)))
    nx.write_graphml(graph, "graph.graphml")
    for path in ("edges.txt", "graph.adjlist", "lists.json", "links.json", "graph.graphml"):
        assert run(f'print(basins(load("{path}")))') == basins(graph), path


@pytest.mark.parametrize("columns", [["state", "next"], ["x", "y"], ["u(t)", "v(t)", "u(t+1)", "v(t+1)"]])
def test_load_reads_what_pandas_writes(run: Run, columns: list[str]) -> None:
    arrows = [("00", "01"), ("01", "10"), ("10", "01"), ("11", "11")]
    frame = pd.DataFrame(
        arrows if len(columns) == 2 else [map(int, a + b) for a, b in arrows], columns=columns
    )
    frame.to_csv("t.csv")
    frame.to_excel("t.xlsx")
    for orient in ("columns", "records", "split"):
        frame.to_json(f"t.{orient}", orient=orient)
    for path in Path().glob("t.*"):
        run(f'save(load("{path}"), "b.csv")')
        assert sorted(map(tuple, rows("b.csv")[1:])) == arrows, path


def test_openpyxl_reads_names_as_text(run: Run) -> None:
    run('save(load("arrows.json"), "b.xlsx")')
    header, *arrows = openpyxl.load_workbook("b.xlsx").active.iter_rows()
    assert {state.value: successor.value for state, successor in arrows} == ARROWS
    assert {cell.data_type for row in arrows for cell in row} == {"s"}


def steps_by_aeon(path: str, genes: str) -> dict[str, str]:
    """The successor of each state of a network, by AEON's reading of its file."""
    network = aeon.BooleanNetwork.from_file(path)
    aeon.AsynchronousGraph(network)  # which checks that the wiring fits the rules
    rules = [network.get_update_function(gene).as_expression() for gene in genes]
    states = [format(number, f"0{len(genes)}b") for number in range(2 ** len(genes))]
    levels = [{gene: digit == "1" for gene, digit in zip(genes, state, strict=True)} for state in states]
    return {s: "".join(str(int(rule(v))) for rule in rules) for s, v in zip(states, levels, strict=True)}


@pytest.mark.parametrize("path", ["b.aeon", "b.sbml"])
@pytest.mark.parametrize("blocks", ['[["a", "b", "c", "d", "e"]]', '["c", ["e", "a"], "b", "d"]'])
def test_aeon_agrees_on_what_save_writes(run: Run, path: str, blocks: str) -> None:
    Path("b.bnet").write_text("a, maj(a, b, !c)\nb, a xor e\nc, !(b | c & a | b & d)\nd, 1\n")
    run(f'b = schedule(load("b.bnet"), {blocks}); save(b, "{path}"); save(b, "b.csv")')
    assert steps_by_aeon(path, "abcde") == dict(rows("b.csv")[1:])


@pytest.mark.parametrize(("path", "reader"), [("b.bnet", "loadNetwork"), ("b.sbml", "loadSBML")])
def test_boolnet_agrees_on_what_save_writes(run: Run, path: str, reader: str) -> None:
    first = "4E" if reader == "loadSBML" else "E"  # BoolNet's own format has no such name
    Path("n.bnet").write_text(f"{first}, maj(b, b, !c)\nb, !e\nc, !e\nd, b xor c xor {first} xor 1\nk, 1\n")
    run(f'b = load("n.bnet"); b = schedule(b, genes(b)); save(b, "{path}"); save(b, "b.csv")')
    script = f"""n <- BoolNet::{reader}("{path}")
    for (s in strsplit(read.csv("b.csv", colClasses = "character")$state, ""))
      cat(BoolNet::stateTransition(n, as.integer(s)), "\\n", sep = "")"""
    printed = subprocess.check_output([require("Rscript"), "-e", script], encoding="utf-8")
    assert printed.split() == [successor for _, successor in rows("b.csv")[1:]]


def test_operators_bind_as_in_aeon(run: Run) -> None:
    chance, genes = random.Random(1), "abcdef"

    def formula() -> str:
        words = [chance.choice(["", "!"]) + gene for gene in chance.sample(genes, len(genes))]
        return (
            " ".join(f"{word} {chance.choice(['&', '|', '^', '=>', '<=>'])}" for word in words[1:]) + words[0]
        )

    wiring = [f"{source} -?? {target}" for source in genes for target in genes]
    for _ in range(10):
        Path("b.aeon").write_text("\n".join(wiring + [f"${gene}: {formula()}" for gene in genes]))
        run('save(load("b.aeon"), "b.csv")')
        assert steps_by_aeon("b.aeon", genes) == dict(rows("b.csv")[1:])


def test_libsbml_validates_what_save_writes(run: Run) -> None:
    rules = 'u:2, !v & 4E\nv, u:2 | 0\nk, 1\n#!dds gene v "<TGF-β>" ""\n#!dds jump\n'
    Path("b.bnet").write_text(rules, encoding="utf-8")
    run('save(load("b.bnet"), "b.sbml")')
    saved = libsbml.readSBML("b.sbml")
    assert saved.checkConsistency() == saved.getNumErrors() == 0, saved.getErrorLog().toString()
    species = saved.getModel().getPlugin("qual").getListOfQualitativeSpecies()
    assert [(s.getName(), s.getMaxLevel()) for s in species] == [
        ("u", 2),
        ("<TGF-β>", 1),
        ("k", 1),
        (" 4E", 1),
    ]


def test_graphviz_shows_names_as_they_are(run: Run) -> None:
    run('save(load("arrows.json"), "b.dot")')
    assert sorted(shown_by_graphviz("b.dot")) == sorted(NAMES)


def test_load_reads_what_graphviz_writes(run: Run) -> None:
    run('save(load("arrows.json"), "b.dot")')
    subprocess.run([require("dot"), "-Txdot", "-o", "laid-out.gv", "b.dot"], check=True)
    assert run('load("laid-out.gv") == load("arrows.json")') == "true"


def test_graphviz_reads_a_diagram(run: Run) -> None:
    nodes = run('m = sbmdd(4, 12, 12); save(m, "m.dot"); nodes(m)')
    plain = subprocess.check_output([require("dot"), "-Tjson0", "m.dot"])
    ends = {
        edge[end]
        for edge in json.loads(plain)["edges"]
        if edge.get("style") != "invis"
        for end in ("head", "tail")
    }
    assert len(ends) == int(nodes)


@pytest.mark.parametrize(
    ("picture", "word"),
    [
        ('load("arrows.json")', "=1+1"),
        ('draw(load("arrows.json"))', "<img src=x>"),
        ('attractors(bnet("Rb, !Rb"))', "Rb"),
        ("mdd(solve(left + right = 3))", "left"),
    ],
)
def test_pictures_are_svg(run: Run, picture: str, word: str) -> None:
    run(f'save({picture}, "p.svg")')
    assert any(word in "".join(text.itertext()) for text in ET.parse("p.svg").iter(f"{SVG}text"))


def test_latex_typesets_tables(run: Run) -> None:
    run(f'save(solve({EXAMPLE}), "s.tex"); save(attractors(load("arrows.json")), "t.tex")')
    run('save([["[a]", "50% & $\\x$"], [C(2,3)], -1], "r.tex")')
    body = r"\input{s}\par\input{t}\par\input{r}"
    Path("all.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    subprocess.run([require("pdflatex"), "-halt-on-error", "all.tex"], check=True, capture_output=True)


def test_an_interrupted_save_leaves_the_old_file(dds: Path, tmp_path: Path) -> None:
    kept = tmp_path / "kept.d6"
    kept.write_text("old")
    with subprocess.Popen([dds, "-e", 'save(systems(25), "kept.d6")'], cwd=tmp_path) as process:
        while len(list(tmp_path.iterdir())) == 1 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert (list(tmp_path.iterdir()), kept.read_text()) == ([kept], "old")
