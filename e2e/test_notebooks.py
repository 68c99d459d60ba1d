"""The stored notebooks run, and their outputs are current."""

from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output
from refresh_notebooks import NOTEBOOKS, fresh, is_python, settle, stale_cells, stored

each_notebook = pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)


@each_notebook
def test_outputs_are_current(jupyter_env: Path, path: Path) -> None:
    assert stale_cells(path) == [], "run `make notebooks`, and review the diff"


@each_notebook
def test_has_a_question_pictures_and_assertions(path: Path) -> None:
    notebook = stored(path)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert "?" in notebook.cells[0].source
    picture, assertion = ("image/png", "assert ") if is_python(notebook) else ("<svg", "assert(")
    assert any(picture in str(cell.outputs) for cell in code)
    assert any(assertion in cell.source for cell in code)


def test_a_stale_output_is_found(jupyter_env: Path, tmp_path: Path) -> None:
    path = tmp_path / "sums.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("1 + 1"), new_code_cell("2 + 2")]), path)
    notebook = fresh(path)
    notebook.cells[1].outputs[0].data["text/plain"] = "5"
    nbformat.write(notebook, path)
    assert stale_cells(path) == ["2 + 2"]


def test_timing_leaves_no_mark() -> None:
    progress = new_output("display_data", data={"text/plain": ""})
    note = new_output("stream", name="stderr", text="c")
    outputs = [new_output("stream", text="a"), progress, new_output("stream", text="b"), note]
    assert settle(outputs) == [new_output("stream", text="ab"), note]
