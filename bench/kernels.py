"""The targets against ipykernel: start-up, and the round trip of a trivial cell.

The client is a bare socket, because jupyter_client's own waiting and reconnecting would take longer than
the start of dds.
"""

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import Any

import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

from measure import DDS, Run, Settings, agree, output
from table import Headline, Ratio, Result, at_least

COMMANDS = {"dds": [str(DDS), "kernel"], "ipykernel": [sys.executable, "-m", "ipykernel_launcher", "-f"]}
STARTS = 7
TRIPS = 300


class Client:
    def __init__(self, context: "zmq.Context[Any]", connection: dict[str, Any]) -> None:
        self.session = Session(key=connection["key"].encode())
        self.shell, self.iopub = context.socket(zmq.DEALER), context.socket(zmq.SUB)
        self.iopub.subscribe(b"")
        for socket, port in ((self.shell, "shell_port"), (self.iopub, "iopub_port")):
            socket.reconnect_ivl = 1
            socket.rcvtimeo = 60_000
            socket.connect(f"tcp://127.0.0.1:{connection[port]}")

    def ask(self, kind: str, content: dict[str, Any]) -> str:
        """Sends a request, waits for its reply, and returns the request's id."""
        self.session.send(self.shell, kind, content)
        return str(self.receive(self.shell)["parent_header"]["msg_id"])

    def execute(self, code: str) -> str:
        """Returns a cell's result once the kernel is idle again."""
        request, result = self.ask("execute_request", {"code": code, "silent": False}), ""
        while True:
            message = self.receive(self.iopub)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return result
            result = message["content"].get("data", {}).get("text/plain", result)

    def receive(self, socket: "zmq.Socket[bytes]") -> dict[str, Any]:
        _, message = self.session.recv(socket, mode=0)
        return dict(message or {})


def start(settings: Settings) -> Iterator[Result]:
    ours, peer = (_kernel_start(name, settings.folder) for name in COMMANDS)
    program = Run(median(_program_start() for _ in range(STARTS)), "")
    yield at_least(
        10, Ratio.of(peer, program), "Start the program and add 1 + 1", program, f"ipykernel {peer}"
    )
    work = "Start the kernel, to its first reply"
    yield at_least(10, Ratio.of(peer, ours), work, ours, f"ipykernel {peer}")
    yield Headline(work, [ours], "ipykernel", [peer])


def round_trip(settings: Settings) -> Iterator[Result]:
    ours, peer = (_round_trip(name, settings.folder) for name in COMMANDS)
    agree("1 + 1", {"dds": ours.answer, "ipykernel": peer.answer})
    yield at_least(1, Ratio.of(peer, ours), "Round trip of the cell 1 + 1", ours, f"ipykernel {peer}")


@contextmanager
def _running(name: str, folder: Path) -> Iterator[tuple[Client, float]]:
    """A client of a new kernel, and the seconds until that answered."""
    path, connection = write_connection_file(str(folder / "kernel.json"), ip="127.0.0.1", key=Session().key)
    context: zmq.Context[Any] = zmq.Context()
    client = Client(context, dict(connection))
    began = time.perf_counter()
    kernel = subprocess.Popen([*COMMANDS[name], path], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        client.ask("kernel_info_request", {})
        yield client, time.perf_counter() - began
    finally:
        kernel.kill()
        kernel.wait()
        context.destroy(linger=0)


def _kernel_start(name: str, folder: Path) -> Run:
    times = []
    for _ in range(STARTS):
        with _running(name, folder) as (_, seconds):
            times.append(seconds)
    return Run(median(times), "")


def _program_start() -> float:
    began = time.perf_counter()
    output(DDS, "-e", "1 + 1")
    return time.perf_counter() - began


def _round_trip(name: str, folder: Path) -> Run:
    times, result = [], ""
    with _running(name, folder) as (client, _):
        client.receive(client.iopub)  # the subscription has arrived, so no output will be missed
        for _ in range(TRIPS):
            began = time.perf_counter()
            result = client.execute("1 + 1")
            times.append(time.perf_counter() - began)
    return Run(median(times), result)
