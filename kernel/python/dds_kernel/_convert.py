"""Between Python's values and the JSON of a request or an answer."""

from __future__ import annotations

import json
import numbers
import os
import sys
from typing import TYPE_CHECKING, Any

from ._values import FixedPoints, Free, List, Record, Sequence, SolutionSet, Stream, System, Table, Value

if TYPE_CHECKING:
    from ._session import Session

KINDS: dict[str, type[Value]] = {
    "fixed points": FixedPoints,
    "free": Free,
    "record": Record,
    "sequence": Sequence,
    "set": SolutionSet,
    "stream": Stream,
    "system": System,
    "table": Table,
    "value": Value,
}


def decode(data: Any, session: Session) -> Any:
    if isinstance(data, list):
        return [decode(item, session) if isinstance(item, list | dict) else item for item in data]
    if not isinstance(data, dict):
        return data
    if data["kind"] == "integer":
        return int(data["hex"], 16)
    if data["kind"] == "list":
        whole = decode(data["whole"], session)
        return List(decode(data["items"], session), session, data["whole"].get("columns"), whole)
    return KINDS[data["kind"]](session, {key: decode(part, session) for key, part in data.items()})


def encode(value: Any, session: Session) -> Any:
    if isinstance(value, List):
        value = value._source()
    if isinstance(value, Value):
        if value._session is session:
            return {"kind": "handle", "handle": value._handle}
        if not isinstance(value, int):
            raise ValueError(f"this {value._type} belongs to another dds session")
    if isinstance(value, bool | str):
        return value
    if isinstance(value, int):
        return int(value) if value.bit_length() < 64 else {"kind": "integer", "hex": format(value, "x")}
    if isinstance(value, list | tuple | range):
        return [encode(item, session) for item in value]
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    # Whoever has a graph has imported networkx.
    if isinstance(value, getattr(sys.modules.get("networkx"), "Graph", ())):
        return {"kind": "graph", "graph": json.dumps(_graph(value))}
    dtype = getattr(getattr(value, "dtype", None), "kind", None)
    if dtype in ("b", "i", "u", "U", "T", "O"):  # an array or a scalar of NumPy, or a column of pandas
        return encode(value.tolist(), session)
    if dtype == "f" or isinstance(value, numbers.Real):
        raise TypeError("dds has only integers; convert with int(…) or .astype(int)")
    raise TypeError(
        f"dds has no value for {type(value).__name__}; it takes integers, Booleans, strings, lists, "
        "NumPy arrays of those, a networkx DiGraph, and its own values"
    )


def _graph(graph: Any) -> dict[str, Any]:
    """Nodes that are consecutive integers stay numbers, and any others are named by their text."""
    if not graph.is_directed():
        raise TypeError("a system needs a DiGraph, and this graph has no directions")
    nodes = list(graph)
    numbered = all(isinstance(node, numbers.Integral) and abs(int(node)) < 2**30 for node in nodes)
    if numbered and (not nodes or max(nodes) - min(nodes) == len(nodes) - 1):
        nodes.sort()
        states: dict[str, Any] = {"base": int(nodes[0]) if nodes else 0}
    else:
        states = {"names": [str(node) for node in nodes]}
        if len(set(states["names"])) < len(nodes):
            raise ValueError("two nodes of the graph have the same text, so they cannot name two states")
    position = {node: i for i, node in enumerate(nodes)}
    for node in nodes:
        if (count := len(graph.succ[node])) != 1:
            raise ValueError(f"each state needs exactly one successor, and the node {node!r} has {count}")
    return states | {"next": [position[next(graph.successors(node))] for node in nodes]}
