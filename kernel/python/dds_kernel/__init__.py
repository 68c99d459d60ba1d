"""dds from Python: equations over finite discrete dynamical systems.

with dds_kernel.Session() as dds:
    dds.run('b = load("cell.bnet")')
    frame = dds.eval("attractors(b, tidy: true)").to_pandas()

`%load_ext dds_kernel` gives IPython the cell magic `%%dds`.
"""

from typing import Any

from ._errors import BudgetError, ClosedError, Error
from ._session import Session
from ._values import Free, List, Record, Sequence, SolutionSet, Stream, System, Table, Value

__all__ = [
    "BudgetError",
    "ClosedError",
    "Error",
    "Free",
    "List",
    "Record",
    "Sequence",
    "Session",
    "SolutionSet",
    "Stream",
    "System",
    "Table",
    "Value",
]


def load_ipython_extension(shell: Any) -> None:
    from ._magic import DdsMagics

    shell.register_magics(DdsMagics)
