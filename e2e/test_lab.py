"""What a user does in JupyterLab."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import nbformat
import pytest
from client import ENDLESS, PATIENCE
from lab import Lab, start_lab
from playwright.sync_api import Locator, expect
from refresh_notebooks import KERNELSPEC, NOTEBOOKS, stored
from samples import HOSTILE_CELLS

expect.set_options(timeout=PATIENCE * 1000)

ERROR = '[data-mime-type="application/vnd.jupyter.stderr"]'


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return shutil.copytree(NOTEBOOKS, tmp_path_factory.mktemp("lab") / "notebooks")


@pytest.fixture(scope="module")
def lab(jupyter_env: Path, folder: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Lab]:
    with start_lab(folder, tmp_path_factory.mktemp("state")) as tab:
        yield tab


def open_new(lab: Lab, path: Path, sources: list[str]) -> None:
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC}), path)
    lab.open(path.name)


def test_tour(lab: Lab, folder: Path) -> None:
    lab.open("tour.ipynb")
    outputs = lab.page.locator(".jp-OutputArea-output")
    expect(outputs.locator("table").first).to_be_visible()  # as stored, and untrusted
    expect(outputs.locator("svg")).to_have_count(0)
    expect(outputs.locator("pre", has_text="cutting -> sprout").first).to_be_visible()
    lab.command("notebook:clear-all-cell-outputs")
    expect(outputs).to_have_count(0)

    lab.command("notebook:run-all-cells")
    last = [cell for cell in stored(folder / "tour.ipynb").cells if cell.cell_type == "code"][-1]
    expect(lab.cells.last.locator(".jp-InputPrompt")).to_have_text(f"[{last.execution_count}]:")
    expect(lab.page.locator(ERROR)).to_have_count(0)
    expect(outputs.locator("mjx-container").first).to_be_visible()
    expect(outputs.locator("mjx-merror")).to_have_count(0)
    expect(outputs.filter(has_text="6 solutions").locator("table").first).to_be_visible()
    expect(outputs.locator("svg").first).to_be_visible()


def test_complete_inspect_interrupt_restart(lab: Lab, folder: Path) -> None:
    open_new(lab, folder / "session.ipynb", ["kept = 6*7 # the answer"])
    lab.command("notebook:run-all-cells")
    expect(lab.cells.first.locator(".cm-line span", has_text="# the answer")).to_be_visible()  # coloured

    editor = lab.type("irred").locator(".cm-content")
    lab.page.keyboard.press("Tab")
    lab.page.locator(".jp-Completer-item", has_text="irreducible").click()
    expect(editor).to_have_text("irreducible")
    lab.page.keyboard.press("Shift+Tab")
    expect(lab.page.locator(".jp-Tooltip")).to_contain_text("irreducible(")
    lab.page.keyboard.press("Escape")

    output = lab.run(ENDLESS)
    expect(output.locator("progress")).to_be_visible()
    lab.page.locator('.jp-NotebookPanel [data-command="notebook:interrupt-kernel"]').first.click()
    expect(output).to_contain_text("interrupted")
    expect(output.locator(".jp-OutputArea-child")).to_have_count(1)
    expect(lab.run("kept")).to_contain_text("42")

    lab.page.locator('.jp-NotebookPanel [data-command="notebook:restart-kernel"]').first.click()
    with lab.page.expect_response(lambda response: "/restart" in response.url):
        lab.page.locator(".jp-Dialog .jp-mod-accept").click()
    lab.wait_for_kernel()
    expect(lab.run("kept").locator(ERROR)).to_contain_text("In[1]")


CODE = """\
for n in 1..3 { size(C(n,6) + C^3_6) } # cycles(b)
size = "a \\" # if"; \"""two
lines\"""
%%go
func F(n int) int { return n } // in Go
%%dds
factor(sol.x)"""

COLOURS = {
    "keyword": ["for", "in", "func", "return"],
    "builtin": ["size", "factor"],
    "def": ["C", "C^3_6"],
    "comment": ["# cycles(b)", "// in Go"],
    "string": ['"a \\" # if"', '"""two', 'lines"""'],
    "meta": ["%%go", "%%dds"],
}


def coloured(editor: Locator, kind: str) -> list[str]:
    """The pieces of text that have the theme's colour for a kind of word."""
    return editor.evaluate(
        """(editor, kind) => {
            const probe = document.body.appendChild(document.createElement('span'));
            probe.style.color = `var(--jp-mirror-editor-${kind}-color)`;
            const colour = getComputedStyle(probe).color;
            probe.remove();
            return [...editor.querySelectorAll('.cm-line span')]
                .filter(span => getComputedStyle(span).color === colour).map(span => span.textContent);
        }""",
        kind,
    )


def assert_colours(editor: Locator) -> None:
    expect(editor.get_by_text("C^3_6", exact=True)).to_be_visible()
    for kind, pieces in COLOURS.items():
        assert set(pieces) <= set(coloured(editor, kind)), kind
    assert coloured(editor, "builtin").count("size") == 1  # the other is a variable


def test_colours(lab: Lab, folder: Path) -> None:
    open_new(lab, folder / "colours.ipynb", [CODE])
    for theme in ("JupyterLab Dark", "JupyterLab Light"):
        lab.theme(theme)
        assert_colours(lab.cells.first.locator(".cm-content"))
    (folder / "colours.dds").write_text(CODE)
    lab.command("docmanager:open", path="colours.dds")
    assert_colours(lab.page.locator(".jp-FileEditor .cm-content"))


def test_run_all_stops_at_an_error(lab: Lab, folder: Path) -> None:
    open_new(lab, folder / "stops.ipynb", [f"n = 1; {ENDLESS}"] + ["n = 2"] * 5)
    lab.page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(lab.cells.first.locator("progress")).to_be_visible()
    lab.command("notebook:interrupt-kernel")
    expect(lab.cells.locator(".jp-InputPrompt")).to_have_text(["[1]:"] + ["[ ]:"] * 5)
    expect(lab.run("100 + n")).to_contain_text("101")


def test_state_names_stay_text(lab: Lab, folder: Path) -> None:
    open_new(lab, folder / "names.ipynb", HOSTILE_CELLS)
    lab.command("notebook:run-all-cells")
    expect(lab.run("C(2)").locator("mjx-container")).to_be_visible()  # so MathJax has had its turn
    for number in range(len(HOSTILE_CELLS)):
        output = lab.cells.nth(number).locator(".jp-OutputArea")
        expect(output).to_contain_text("<img src=x>")
        expect(output).to_contain_text("x$")
        expect(output.locator("img, mjx-container, .ansi-red-fg")).to_have_count(0)
