"""A session: one running dds, and its variables."""

import os
import sys
from collections import deque
from collections.abc import Iterator
from typing import Any

from ._convert import decode, encode
from ._process import Message, Process, find_program
from ._values import System


class Session:
    """One running dds, which keeps its variables until it is closed.

    Relative paths start at `folder`, by default the present working directory. Each call gets the
    budgets anew: `timeout` in seconds or as in "10m", `max_memory` in bytes or as in "2GiB", and
    `threads`. Ctrl-C stops a call and keeps the session.
    """

    def __init__(
        self,
        folder: str | os.PathLike[str] | None = None,
        *,
        timeout: float | str | None = None,
        max_memory: int | str | None = None,
        threads: int | None = None,
    ) -> None:
        if isinstance(timeout, float):
            timeout = f"{timeout:.9f}"
        budgets = {"timeout": timeout, "max-memory": max_memory, "threads": threads}
        flags = [f"--{name}={value}" for name, value in budgets.items() if value is not None]
        self._unused: deque[int] = deque()  # handles to release with the next request
        self._process = Process([os.path.abspath(find_program()), "python-session", *flags], folder)
        self._ask("wait")

    def run(self, code: str) -> None:
        """Run code, and show its values as a dds notebook or script would."""
        self._ask("run", text=code, textOnly=_shell() is None)

    def eval(self, code: str) -> Any:
        """Run code, and return the value of its last top-level expression, or None if it has none."""
        return self._fetch("eval", text=code, textOnly=_shell() is None)

    def system(self, value: object) -> System:
        """Return a natural number or a DiGraph as a System. dds gives n fixed points as the int n."""
        system: System = self._fetch("system", value)
        return system

    def __getitem__(self, name: str) -> Any:
        value = self._fetch("get", text=name)
        if value is None:
            raise KeyError(name)
        return value

    def __setitem__(self, name: str, value: object) -> None:
        self._ask("set", value, text=name)

    def __delitem__(self, name: str) -> None:
        if name not in self:
            raise KeyError(name)
        self._ask("clear", text=name)

    def __iter__(self) -> Iterator[str]:
        """The names of the variables."""
        return iter(list(self._ask("names")))

    @property
    def closed(self) -> bool:
        return self._process.closed

    def close(self) -> None:
        """End dds. Values that it held can no longer be used."""
        self._process.close()

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _ask(self, op: str, *values: object, **fields: object) -> Any:
        if not isinstance(text := fields.get("text", ""), str):
            raise TypeError(f"code and names are str, not {type(text).__name__}")
        request = {"op": op, "values": [encode(value, self) for value in values], **fields}
        release = []
        try:
            while True:
                release.append(self._unused.pop())
        except IndexError:
            request["release"] = release
        return self._process.ask(request, _hear)

    def _fetch(self, op: str, *values: object, **fields: object) -> Any:
        return decode(self._ask(op, *values, **fields), self)


def _shell() -> Any:
    """The IPython that is running, if any."""
    ipython = sys.modules.get("IPython")
    return ipython and ipython.get_ipython()


def _hear(message: Message) -> None:
    if "print" in message:
        print(message["print"], end="")
    elif bundle := message.get("show") or message.get("note"):
        if _shell() is None:
            print(bundle["text/plain"], file=sys.stderr if "note" in message else sys.stdout)
        else:
            sys.modules["IPython"].display.display(bundle, raw=True)
