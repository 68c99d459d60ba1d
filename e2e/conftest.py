"""Fixtures for every end-to-end test."""

import json
import os
import signal
from collections.abc import Iterator
from pathlib import Path

import pytest

pytest.register_assert_rewrite("client")

from client import Client, start_kernel  # noqa: E402
from support import ROOT, build, install, run  # noqa: E402


@pytest.fixture(scope="session")
def dds(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The program, built once."""
    return build(tmp_path_factory.mktemp("bin"))


@pytest.fixture(scope="session", autouse=True)
def default_budgets() -> None:
    """Keep the developer's own budgets out of the tests."""
    for name in ("DDS_TIMEOUT", "DDS_MAX_MEMORY", "DDS_THREADS"):
        os.environ.pop(name, None)


@pytest.fixture(scope="session", autouse=True)
def ctrl_c() -> None:
    """A shell's background job ignores Ctrl-C, and so would all that it starts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def jupyter_env(dds: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """A temporary prefix that holds the kernel, and that the environment points Jupyter to."""
    prefix = tmp_path_factory.mktemp("prefix")
    with pytest.MonkeyPatch.context() as patch:
        for name, value in install(dds, prefix).items():
            patch.setenv(name, value)
        yield prefix


@pytest.fixture
def kernel(jupyter_env: Path, tmp_path: Path) -> Iterator[Client]:
    """A client of a fresh kernel that works in tmp_path."""
    with start_kernel(tmp_path) as client:
        yield client


@pytest.fixture
def home(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """An empty home folder. Go keeps its caches and settings, which saves minutes."""
    for name, value in json.loads(run("go", "env", "-json", "GOCACHE", "GOMODCACHE", "GOENV")).items():
        monkeypatch.setenv(name, value)
    for name in [name for name in os.environ if name.startswith(("JUPYTER", "XDG_", "MAKE", "PYTHONPATH"))]:
        monkeypatch.delenv(name)
    folder = tmp_path / "my home"
    folder.mkdir()
    monkeypatch.setenv("HOME", str(folder))
    return folder


@pytest.fixture
def clone(tmp_path: Path) -> Path:
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    run("git", "clone", "--quiet", ROOT.as_uri(), tmp_path / "my clone")
    return tmp_path / "my clone"


@pytest.fixture(scope="session")
def dist(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The archives and the wheels."""
    folder = tmp_path_factory.mktemp("dist")
    run("make", "dist", f"DIST={folder}", cwd=ROOT)
    return folder
