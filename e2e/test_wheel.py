"""Installing dds with pip."""

import json
import os
import platform
import shutil
import subprocess
import sys
import zipfile

import pytest
from client import start_kernel
from support import EXAMPLE, ROOT, run

FROM_PYTHON = f"import dds_kernel; print(dds_kernel.Session().eval({EXAMPLE!r}).count)"
PIP = [sys.executable, "-m", "pip", "--quiet", "--python"]


@pytest.fixture
def wheel(dist):
    system = {"Darwin": "macosx", "Linux": "manylinux"}[platform.system()]
    (path,) = dist.glob(f"dds_kernel-*-{system}*_{platform.machine()}.whl")
    return path


@pytest.fixture
def no_go(tmp_path, monkeypatch):
    """Call it to leave nothing on the PATH."""
    return lambda: monkeypatch.setenv("PATH", str(tmp_path / "nothing"))


def new_venv(folder):
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    return folder / "bin" / "python"


def files_in(folder):
    return {path for path in folder.rglob("*") if path.is_file() and ".cache" not in path.parts}


def assert_solves(prefix, python, home, monkeypatch):
    """In the shell, from Python and in the kernel."""
    assert "6 solutions" in run(prefix / "bin" / "dds", "-e", EXAMPLE, cwd=home)
    assert "6 solutions" in run(python, "-m", "dds_kernel", "-e", EXAMPLE, cwd=home)
    assert run(python, "-c", FROM_PYTHON, cwd=home) == "6\n"
    monkeypatch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(home.parent / "runtime"))
    with start_kernel(home) as kernel:
        assert kernel.manager.kernel_spec.resource_dir.startswith(str(prefix))
        assert "6 solutions" in kernel.run(EXAMPLE).text
    extension = prefix / "share" / "jupyter" / "labextensions" / "dds-kernel"
    entry = json.loads((extension / "package.json").read_text())["jupyterlab"]["_build"]["load"]
    assert (extension / entry).is_file() and (extension / "words.json").is_file()


def test_the_wheel_needs_no_go_survives_a_move_and_uninstalls(wheel, home, no_go, monkeypatch):
    no_go()
    python = new_venv(home / "first")
    before = {path.relative_to(home / "first") for path in files_in(home / "first")}
    run(*PIP, python, "install", "--no-index", wheel)
    venv = (home / "first").rename(home / "my env")
    python = venv / "bin" / "python"
    assert_solves(venv, python, home, monkeypatch)
    run(*PIP, python, "uninstall", "--yes", "dds-kernel")
    assert {path.relative_to(venv) for path in files_in(venv)} == before


def test_the_wheel_installs_for_one_user(wheel, home, no_go, monkeypatch):
    no_go()
    monkeypatch.setenv("PYTHONUSERBASE", str(home / ".local"))
    monkeypatch.setenv("PIP_BREAK_SYSTEM_PACKAGES", "1")  # Debian asks for this even with --user
    python = os.path.realpath(sys.executable)  # in a venv, pip will not remove the user's packages
    run(*PIP, python, "install", "--no-index", "--user", wheel)
    assert_solves(home / ".local", python, home, monkeypatch)
    run(*PIP, python, "uninstall", "--yes", "dds-kernel")
    assert files_in(home / ".local") == set()


def test_a_git_url_installs(clone, home, no_go, monkeypatch):
    python = new_venv(home / "env")
    run(*PIP, python, "install", f"git+{clone.as_uri()}")
    commit = run("git", "rev-parse", "--short=12", "HEAD", cwd=clone).strip()
    shutil.rmtree(clone)
    no_go()
    built = run(home / "env" / "bin" / "dds", "version")
    assert f"(commit {commit}," in built
    assert b"CGO_ENABLED=0" in (home / "env" / "bin" / "dds").read_bytes()
    assert_solves(home / "env", python, home, monkeypatch)


def test_the_source_says_that_it_needs_go(home, no_go):
    python = new_venv(home / "env")
    no_go()
    done = subprocess.run([*PIP, python, "install", ROOT], capture_output=True, text=True)
    assert done.returncode != 0
    assert "needs Go" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("tag", "system", "cpu"),
    [
        ("manylinux*_x86_64", "linux", "amd64"),
        ("manylinux*_aarch64", "linux", "arm64"),
        ("macosx*_x86_64", "darwin", "amd64"),
        ("macosx*_arm64", "darwin", "arm64"),
        ("win_amd64", "windows", "amd64"),
        ("win_arm64", "windows", "arm64"),
    ],
)
def test_a_wheel_holds_a_program_for_its_platform(dist, tmp_path, tag, system, cpu):
    (path,) = dist.glob(f"dds_kernel-*-py3-none-{tag}.whl")
    with zipfile.ZipFile(path) as archive:
        archive.extractall(tmp_path)
    (program,) = tmp_path.glob("*.data/scripts/*")
    assert program.name == ("dds.exe" if system == "windows" else "dds")
    os.chmod(program, 0o755)
    built = run("go", "version", "-m", program).split()
    assert {f"GOOS={system}", f"GOARCH={cpu}", "CGO_ENABLED=0"} <= set(built)
    assert (tmp_path / "dds_kernel" / "py.typed").is_file()
