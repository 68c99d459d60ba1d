"""Run notebooks with the kernel of this checkout, and store their outputs.

Whatever would differ from one run or version to the next is left out, so a diff shows only
outputs that have changed.
"""

import argparse
import copy
import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from support import ROOT, build, install

NOTEBOOKS = ROOT / "notebooks"

KERNELSPEC = {"display_name": "dds", "language": "dds", "name": "dds"}
PYTHON_KERNELSPEC = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}

# What is left of a progress line that came after other output.
CLEARED_PROGRESS = {"output_type": "display_data", "data": {"text/plain": ""}, "metadata": {}}

Notebook = Any  # nbformat has no types for its nodes


def stored(path: Path) -> Notebook:
    return nbformat.read(path, as_version=4)


def is_python(notebook: Notebook) -> bool:
    return bool(notebook.metadata.get("kernelspec", {}).get("language") == "python")


def fresh(path: Path) -> Notebook:
    """Return the notebook as a new run leaves it. The run is in a copy of its folder."""
    notebook = stored(path)
    kernelspec = PYTHON_KERNELSPEC if is_python(notebook) else KERNELSPEC
    if is_python(notebook):
        import matplotlib.font_manager  # noqa: F401  (its first import announces a cache of fonts)
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(path.parent, Path(scratch, "run"), ignore=shutil.ignore_patterns(".*"))
        resources = {"metadata": {"path": str(folder)}}
        NotebookClient(
            notebook, kernel_name=kernelspec["name"], record_timing=False, resources=resources
        ).execute()
    language = {key: value for key, value in notebook.metadata.language_info.items() if key != "version"}
    notebook.metadata = nbformat.from_dict({"kernelspec": kernelspec, "language_info": language})
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = settle(cell.outputs)
    return notebook


def settle(outputs: list[Any]) -> list[Any]:
    """Undo the effects of timing: traces of progress, and the batches that printing came in."""
    settled: list[Any] = []
    for output in outputs:
        if settled and output.output_type == "stream" and settled[-1].get("name") == output.name:
            settled[-1].text += output.text
        elif output != CLEARED_PROGRESS:
            settled.append(copy.copy(output))
    return settled


def stale_cells(path: Path) -> list[str]:
    """Return the sources of the cells whose stored outputs differ from a new run's."""
    before, after = stored(path).cells, fresh(path).cells
    for cell in before + after:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):  # a plot's pixels depend on the machine
                output.data["image/png"] = ""
    return [old.source for old, new in zip(before, after, strict=True) if old != new]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all in notebooks/")
    paths: list[Path] = parser.parse_args().notebooks or sorted(NOTEBOOKS.glob("*.ipynb"))
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(install(build(Path(scratch)), Path(scratch)))
        for path in paths:
            try:
                nbformat.write(fresh(path.resolve()), path)
            except CellExecutionError as error:
                sys.exit(f"{path} is unchanged, because a cell failed.\n{error}")
            print("refreshed", path.name)


if __name__ == "__main__":
    main()
