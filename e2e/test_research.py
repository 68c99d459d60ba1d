"""dds under the tools that researchers drive it with: a shell, papermill and Snakemake."""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import sys
from math import gcd, lcm

import nbformat
import pytest
from support import ROOT


@pytest.fixture
def on_path(dds, monkeypatch):
    monkeypatch.setenv("PATH", f"{dds.parent}{os.pathsep}{os.environ['PATH']}")


def python(module, *arguments, cwd):
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def count_quotients(p, n, q):
    """The number of x with C(1,p)*x = C(n,q), by counting the ways to make change."""
    ways = [1] + [0] * n
    for coin in (gcd(p, d) for d in range(1, q + 1) if lcm(p, d) == q):
        for total in range(coin, n + 1):
            ways[total] += ways[total - coin]
    return ways[n]


def test_shebang(on_path, tmp_path):
    script = tmp_path / "square"
    script.write_text("#!/usr/bin/env dds\nn = 2\nC(n)^2\n")
    script.chmod(0o755)
    assert subprocess.check_output([script, "--set", "n=3"], text=True) == "C(3,3)\n"


def test_the_shell_examples_in_the_manual(on_path, tmp_path):
    """In a console fence, `$ cat FILE` gives a file, and any other command must print what follows it."""
    fences = re.findall(r"```console\n(.*?)```", (ROOT / "docs" / "command.md").read_text(), re.DOTALL)
    steps = [step.split("\n", 1) for fence in fences for step in re.split(r"(?m)^\$ ", fence)[1:]]
    assert steps
    for command, text in steps:
        if command.startswith("cat "):
            (tmp_path / command.removeprefix("cat ")).write_text(text)
        else:
            assert subprocess.check_output(command, shell=True, cwd=tmp_path, text=True) == text


def test_a_closed_pipe_ends_the_program_quietly(dds):
    command = [dds, "-e", "for i in 1..10^18 { print(i) }"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"1\n"
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == -signal.SIGPIPE


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_interrupts_a_script(dds, number):
    command = [dds, "-e", 'print("started"); for i in 1..10^18 { k = i }']
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "started\n"  # results arrive while the work goes on
        process.send_signal(number)
        assert "interrupted" in process.stderr.read()
        assert process.wait() == 130


def test_papermill(dds, jupyter_env, tmp_path):
    cell = nbformat.v4.new_code_cell
    notebook = nbformat.v4.new_notebook(
        cells=[
            cell('n = 1; label = ""; lengths = []; loud = false', metadata={"tags": ["parameters"]}),
            cell("print(label, loud, [count(solve(C(1,p)*x = C(n,12))) for p in lengths])"),
        ],
        metadata={"kernelspec": {"name": "dds", "display_name": "dds", "language": "dds"}},
    )
    nbformat.write(notebook, tmp_path / "in.ipynb")
    parameters = ["-p", "n", "12", "-p", "label", 'run "A"', "-p", "loud", "True", "-y", "lengths: [4, 6]"]
    done = python("papermill", "in.ipynb", "out.ipynb", "--language", "julia", *parameters, cwd=tmp_path)
    assert done.returncode == 0, done.stdout

    expected = f'run "A" true {[count_quotients(p, 12, 12) for p in (4, 6)]}\n'
    result = nbformat.read(tmp_path / "out.ipynb", as_version=4)
    assert result.cells[-1].outputs[0].text == expected
    assert result.metadata.kernelspec.name == "dds"
    again = subprocess.run([dds, tmp_path / "out.ipynb"], capture_output=True, text=True)
    assert (again.stdout, again.stderr) == (expected, "")


@pytest.fixture
def workflow(on_path, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    ignore = shutil.ignore_patterns("results", ".snakemake")
    return shutil.copytree(ROOT / "notebooks" / "workflow", tmp_path / "my workflow", ignore=ignore)


def test_snakemake(dds, workflow):
    done = python("snakemake", "--cores", "2", "--config", "parts=3", cwd=workflow)
    assert done.returncode == 0, done.stdout

    sweep = json.loads((workflow / "results" / "sweep.json").read_text())
    assert sweep == [{"n": n, "count": str(count_quotients(4, n, 12))} for n in range(1, 13)]
    merged = [row["x"] for row in json.loads((workflow / "results" / "solutions.json").read_text())]
    assert len(set(merged)) == count_quotients(12, 80, 12)
    whole = [dds, "-e", "for sol in solve(C(1,12)*x = C(80,12)) { print(sol.x) }"]
    assert merged == subprocess.check_output(whole, text=True).splitlines()

    screen = 'for g in genes(b) { print(g + "|" + str(cycles(fix(b, g, 0)))) }'
    at_once = subprocess.check_output(
        [dds, "-e", 'b = load("wound.bnet")', "-e", screen], cwd=workflow, text=True
    )
    with (workflow / "results" / "screen.csv").open() as table:
        assert [f"{row['gene']}|{row['cycles']}" for row in csv.DictReader(table)] == at_once.splitlines()


def test_snakemake_merges_nothing_after_a_stopped_job(workflow):
    options = ["--config", "cycles=100000", "timeout=1s", "parts=1"]
    done = python("snakemake", "results/solutions.json", "--cores", "1", *options, cwd=workflow)
    assert done.returncode != 0
    assert "slice.dds:" in done.stdout
    assert not list((workflow / "results").rglob("*.json*"))
