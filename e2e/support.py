"""What the end-to-end tests and the notebook tool share: building and installing dds."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parent.parent

EXAMPLE = "C(1,4)*x^2 + C(1,3)*y = C(3,6) + C(5,12)"


def run(*command: str | Path, **options: Any) -> str:
    """Run a command that must succeed, and return all that it wrote."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert done.returncode == 0, done.stdout
    return str(done.stdout)


def build(folder: Path) -> Path:
    """Build the program into folder, and return its path."""
    subprocess.run(["go", "build", "-o", f"{folder}/", "./cmd/dds"], cwd=ROOT, check=True)
    return folder / ("dds.exe" if os.name == "nt" else "dds")


def install(dds: Path, prefix: Path) -> dict[str, str]:
    """Register the kernel under prefix.

    Returns the environment variables that make Jupyter and Python use it and this checkout, and
    that keep Jupyter away from the user's own files.
    """
    subprocess.run([dds, "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
    return {
        "PATH": f"{dds.parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(ROOT / "kernel" / "python"),
        "JUPYTER_PATH": str(prefix / "share" / "jupyter"),
        "JUPYTER_DATA_DIR": str(prefix / "data"),
        "JUPYTER_CONFIG_DIR": str(prefix / "config"),
        "JUPYTER_RUNTIME_DIR": str(prefix / "runtime"),
        "IPYTHONDIR": str(prefix / "ipython"),
    }


def require(*programs: str) -> str:
    """Return the path of the first of programs on the PATH.

    Without any of them the test is skipped, except in CI, where it fails.
    """
    for program in programs:
        if path := shutil.which(program):
            return path
    reason = f"{programs[0]} is not on the PATH"
    if os.environ.get("CI", "").lower() in ("true", "1"):
        pytest.fail(reason)
    pytest.skip(reason)
