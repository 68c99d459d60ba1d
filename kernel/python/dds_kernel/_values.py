"""The values that stay in dds. Each asks its session for what it does not know."""

from __future__ import annotations

import importlib
import operator
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex

if TYPE_CHECKING:
    import networkx
    import numpy
    import pandas

    from ._session import Session


class Value:
    """Any value of dds. `str` gives what its `print` writes, and a notebook shows it as dds does."""

    def __init__(self, session: Session, facts: dict[str, Any]) -> None:
        self._session = session
        self._facts = facts
        self._type: str = facts["type"]
        self._handle: int = facts["handle"]

    def __del__(self) -> None:
        self._session._unused.append(self._handle)

    def __str__(self) -> str:
        return str(self._facts["brief"] if self._facts.get("whole") else self._session._ask("text", self))

    def __repr__(self) -> str:
        if "brief" in self._facts:
            return str(self._facts["brief"])
        if self._session.closed:
            return f"<{self._type} of a closed dds session>"
        return str(self._session._ask("show", self, textOnly=True)["text/plain"])

    def _repr_mimebundle_(self, **options: object) -> dict[str, str] | None:
        return _bundle(self, self._session)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Value | list):
            return NotImplemented
        return self is other or bool(self._session._ask("equal", self, other))

    def __hash__(self) -> int:
        return hash(self._facts.get("count"))

    # Values never change, so a copy is the value itself, and its handle is released once.
    def __copy__(self) -> Value:
        return self

    def __deepcopy__(self, memo: object) -> Value:
        return self

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        raise TypeError(f"this {self._type} lives in its dds session; use str, to_pandas or dds's save")


class System(Value):
    """A finite dynamical system. `==` asks for isomorphism.

    It converts with the states that it came with, or else with the canonical ones, counted from 0.
    """

    @property
    def size(self) -> int:
        """The number of states."""
        return int(self._facts["size"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, int | System):
            return NotImplemented
        if self.size != (int(other) if isinstance(other, int) else other.size):
            return False
        if isinstance(other, int):
            return bool(self._session._ask("equal", self, int(other)))
        if self._facts["whole"] and other._facts["whole"] or self._session is not other._session:
            return str(self) == str(other)  # the text is canonical
        return bool(self._session._ask("equal", self, other))

    def __hash__(self) -> int:
        return hash(self.size)

    def to_list(self) -> list[int]:
        """The position of each state's successor, counted from 0."""
        return list(self._session._ask("states", self)["next"])

    def to_numpy(self) -> numpy.ndarray[Any, Any]:
        """`to_list` as an array."""
        array: numpy.ndarray[Any, Any] = _need("numpy").array(self.to_list(), dtype="int64")
        return array

    def to_networkx(self) -> networkx.DiGraph:
        """A node for each state, with an edge to its successor."""
        graph = _need("networkx").DiGraph()
        states = self._session._ask("states", self)
        nodes = states.get("names") or range(states["base"], states["base"] + self.size)
        graph.add_nodes_from(nodes)
        graph.add_edges_from((node, nodes[to]) for node, to in zip(nodes, states["next"], strict=True))
        return graph


class FixedPoints(int, System):
    """An int that remembers the states, all of them fixed, that it was made from."""

    def __new__(cls, session: Session, facts: dict[str, Any]) -> FixedPoints:
        return super().__new__(cls, facts["size"])

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return int, (int(self),)


class Free(Value):
    """`any` or `any nonzero`: the value of an unknown in a family of solutions."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Free) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))


class Record(Mapping[str, Any], Value):
    """A solution, a row or a report. A field reads as `r.x` or `r["x"]`, and may be found only then."""

    def __init__(self, session: Session, facts: dict[str, Any]) -> None:
        super().__init__(session, facts)
        self._members = dict(zip(facts["fields"], facts["members"], strict=True))

    def __getitem__(self, name: str) -> Any:
        if self._members[name] is None:
            self._members[name] = self._session._fetch("field", self, text=name)
        return self._members[name]

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("_members", ()):
            raise AttributeError(f"there is no field {name}")
        return self[name]

    def __contains__(self, name: object) -> bool:
        return name in self._members

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __str__(self) -> str:
        return repr(self) if self._session.closed else super().__str__()

    def __repr__(self) -> str:
        if not self._facts["row"]:
            return super().__repr__()
        if not self._session.closed and any(member is None for member in self._members.values()):
            return str(self._session._ask("brief", self))
        known = {name: "…" if member is None else repr(member) for name, member in self._members.items()}
        return "(" + ", ".join(f"{name} = {text}" for name, text in known.items()) + ")"


class Stream(Value):
    """Items that can only be taken in order, such as `systems(n)`."""

    # dds starts a stream again for each batch, so they must keep doubling.
    _largest_batch: int | None = None

    def __iter__(self) -> Iterator[Any]:
        start, batch = 0, 16
        while True:
            items = self._session._fetch("slice", self, start, start + batch)
            yield from items
            if len(items) < batch:
                return
            start, batch = start + batch, min(2 * batch, self._largest_batch or 2 * batch)


class Sequence(Stream):
    """Items that are made when they are asked for, by position, by slice or in a loop."""

    _largest_batch = 1024

    @property
    def count(self) -> int:
        """The exact number of items. Python's `len` stops at `sys.maxsize`."""
        return int(self._facts["count"])

    def __len__(self) -> int:
        return self.count

    def __bool__(self) -> bool:
        return self.count > 0

    def __getitem__(self, key: SupportsIndex | slice) -> Any:
        if isinstance(key, slice):
            part = range(self.count)[key]
            if part.step == 1:
                return self._session._fetch("slice", self, part.start, part.stop)
            return List((self[i] for i in part), self._session, self._facts.get("columns"))
        if not -self.count <= operator.index(key) < self.count:
            raise IndexError(f"the {self._type} has no such position")
        return self._session._fetch("index", self, operator.index(key))


class Table(Sequence):
    """A sequence of Records with the same fields."""

    @property
    def columns(self) -> list[str]:
        return list(self._facts["columns"])

    def to_pandas(self, columns: Iterable[str] | None = None) -> pandas.DataFrame:
        """Every row, with systems as their text. Only the `columns` asked for are worked out."""
        return _frame(self, self._session, self.columns if columns is None else columns)


class SolutionSet(Table):
    """The solutions of an equation, with a column for each unknown."""

    @property
    def has_families(self) -> bool:
        """Whether some solution has a Free value. Such a family counts once."""
        return bool(self._facts["families"])


class List(list[Any]):
    """A list that holds values of dds, and so is shown as dds shows it."""

    def __init__(
        self,
        items: Iterable[Any],
        session: Session,
        columns: list[str] | None = None,
        whole: Sequence | None = None,
    ) -> None:
        super().__init__(items)
        self._session = session
        self._columns = columns or []
        self._whole, self._sent = whole, _snapshot(self)

    def _source(self) -> Sequence | List:
        """The value that these items came as, unless the list has changed since."""
        return self._whole if self._whole is not None and _snapshot(self) == self._sent else self

    def to_pandas(self, columns: Iterable[str] | None = None) -> pandas.DataFrame:
        """`Table.to_pandas` for a list of Records, such as a slice or a sample."""
        return _frame(self, self._session, self._columns if columns is None else columns)

    def _repr_mimebundle_(self, **options: object) -> dict[str, str] | None:
        try:
            return _bundle(self, self._session)
        except (TypeError, ValueError):  # the user has added something that dds lacks
            return None

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython would put its own text for a list in place of the bundle's."""
        printer.text((self._repr_mimebundle_() or {"text/plain": repr(self)})["text/plain"])

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return list, (list(self),)


def _snapshot(item: object) -> object:
    """A deep copy that compares without asking dds."""
    if isinstance(item, list):
        return [*map(_snapshot, item)]
    return (item._session, item._handle) if isinstance(item, Value) else (type(item), item)


def _bundle(value: object, session: Session) -> dict[str, str] | None:
    return None if session.closed else dict(session._ask("show", value))


def _frame(rows: Table | List, session: Session, columns: Iterable[str]) -> pandas.DataFrame:
    library, names = _need("pandas"), [columns] if isinstance(columns, str) else list(columns)
    cells = session._fetch("table", rows, columns=names)
    series = {name: library.Series(data, dtype=_dtype(data)) for name, data in zip(names, cells, strict=True)}
    return library.DataFrame(series, index=library.RangeIndex(len(rows)))


def _dtype(column: list[Any]) -> str | None:
    """Integers stay Python's own wherever their sum could overflow, and never become floats."""
    types = {*map(type, column)}
    if types == {int} and sum(map(abs, column)) < 2**63:
        return "int64"
    return None if types in ({str}, {bool}) else "object"


def _need(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"this conversion needs {package}: pip install {package}", name=package) from error
