"""A running dds, and the lines that pass to and from it. ../serve.go describes them."""

import contextlib
import importlib.metadata
import json
import os
import shutil
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from typing import IO, Any, cast

from ._errors import BudgetError, ClosedError, Error

Message = dict[str, Any]


def find_program() -> str:
    """Return the dds that was installed with this package, or else the one on the PATH."""
    with contextlib.suppress(importlib.metadata.PackageNotFoundError):
        for file in importlib.metadata.files("dds-kernel") or []:
            if file.name in ("dds", "dds.exe") and os.path.isfile(str(file.locate())):
                return os.path.normpath(str(file.locate()))
    if program := shutil.which("dds"):
        return program
    raise Error("cannot find the program dds; install the wheel again, or put dds on the PATH")


class Process:
    """It ends on close, when it is collected, or when Python exits or dies."""

    def __init__(self, command: list[str], folder: str | os.PathLike[str] | None) -> None:
        # In a group of its own it is spared the signals of the terminal.
        self._child = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._input = cast(IO[bytes], self._child.stdin)
        self._output = cast(IO[bytes], self._child.stdout)
        self._owner = os.getpid()
        self._turn = threading.Lock()
        self._number = 0
        self._end = weakref.finalize(self, _end, self._child, self._owner)

    @property
    def closed(self) -> bool:
        return not self._end.alive

    def close(self) -> None:
        self._end()

    def ask(self, request: Message, hear: Callable[[Message], None]) -> Any:
        """Return the answer to a request. What it writes before that goes to hear."""
        if os.getpid() != self._owner:
            raise Error("this session belongs to the process that started it; start one in each worker")
        body = json.dumps(request, ensure_ascii=False, separators=(",", ":")).encode()
        with self._turn:
            try:
                reply = self._exchange(body, hear)
            except ClosedError:
                raise
            except BaseException:  # usually KeyboardInterrupt; the next request stops the work
                with contextlib.suppress(ClosedError):
                    self._exchange(b'{"op":"wait"}', hear)
                raise
        if error := reply.get("error"):
            raise (BudgetError if error["budget"] else Error)(error["message"])
        return reply["answer"]

    def _exchange(self, body: bytes, hear: Callable[[Message], None]) -> Message:
        if self.closed:
            raise ClosedError("the dds session is closed")
        self._number += 1
        self._send(b"\n%d %s\n" % (self._number, body))
        start, last_words = b'{"request":%d,' % self._number, b""
        while (line := self._receive()).endswith(b"\n"):
            if line.startswith(start):
                message: Message = json.loads(line)
                if "answer" in message or "error" in message:
                    return message
                hear(message)
            elif not line.startswith(b"{"):
                last_words = (last_words + line)[:2000]
        self.close()
        said = last_words.decode(errors="replace")
        raise ClosedError(f"dds has ended, with status {self._child.returncode}\n{said}".strip())

    def _send(self, data: bytes) -> None:
        rest = memoryview(data)
        with contextlib.suppress(OSError, ValueError):  # it has ended, and its output says why
            while rest:
                rest = rest[os.write(self._input.fileno(), rest) :]

    def _receive(self) -> bytes:
        try:
            return self._output.readline()
        except ValueError:  # another thread has closed the session
            return b""


def _end(child: "subprocess.Popen[bytes]", owner: int) -> None:
    if os.getpid() != owner:
        return
    # The end of its input is enough, unless a forked process holds that open too.
    cast(IO[bytes], child.stdin).close()
    if sys.platform != "win32":
        child.terminate()
    try:
        child.wait(timeout=5)
    except subprocess.TimeoutExpired:
        child.kill()
        child.wait()
    cast(IO[bytes], child.stdout).close()
