"""Getting dds: from a clone, from a release archive, and as a Go library."""

import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import tarfile
import time
import urllib.error
import urllib.request
import zipfile

import pytest
from client import start_kernel
from support import EXAMPLE, ROOT, run

PLATFORMS = [f"{system}-{cpu}" for system in ("linux", "darwin", "windows") for cpu in ("amd64", "arm64")]


def assert_solves(program, home):
    assert "6 solutions" in run(program, "-e", EXAMPLE, cwd=home)
    with start_kernel(home) as kernel:
        assert "6 solutions" in kernel.run(EXAMPLE).text


def test_a_clone_installs_twice_and_can_then_go(clone, home):
    for _ in range(2):
        said = run("./install.sh", cwd=clone)
        assert "6 solutions" in said and "The first build takes" in said
        assert f'export PATH="{home}/.local/bin:$PATH"' in said
    assert run("git", "status", "--porcelain", cwd=clone) == ""
    commit = run("git", "rev-parse", "--short=12", "HEAD", cwd=clone).strip()
    shutil.rmtree(clone)

    program = home / ".local" / "bin" / "dds"
    assert f"(commit {commit}," in run(program, "version")
    assert_solves(program, home)
    run(program, "uninstall")
    assert not list(home.rglob("kernel.json"))


def test_a_failed_build_installs_nothing(clone, home):
    (clone / "cmd" / "dds" / "broken.go").write_text("package main\n\nvar _ = missing\n")
    done = subprocess.run(["./install.sh"], cwd=clone, capture_output=True, text=True)
    assert done.returncode == 1 and "undefined: missing" in done.stderr
    assert not (home / ".local").exists()


def test_the_archives_match_their_checksums(dist):
    sums = dict(line.split()[::-1] for line in (dist / "SHA256SUMS").read_text().splitlines())
    assert sums == {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in dist.glob("dds*")}
    assert sorted(re.findall(r"-(\w+-\w+)\.(?:zip|tar\.gz)", " ".join(sums))) == sorted(PLATFORMS)


@pytest.mark.parametrize("target", PLATFORMS)
def test_an_archive_holds_a_program_for_its_platform(dist, tmp_path, target):
    folder = unpack(dist, target, tmp_path)
    system, cpu = target.split("-")
    built = run("go", "version", "-m", folder / ("dds.exe" if system == "windows" else "dds")).split()
    assert {f"GOOS={system}", f"GOARCH={cpu}", "CGO_ENABLED=0"} <= set(built)
    assert (folder / "LICENSE").is_file()


def unpack(dist, target, into):
    (path,) = dist.glob(f"dds-*-{target}.*")
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as archive:
            archive.extractall(into)
    else:
        with tarfile.open(path) as archive:
            archive.extractall(into, filter="data")
    (folder,) = into.glob("dds-*")
    return folder


def test_the_archive_installs_without_go(dist, home, tmp_path):
    cpu = "arm64" if platform.machine() in ("aarch64", "arm64") else "amd64"
    folder = unpack(dist, f"{platform.system().lower()}-{cpu}", tmp_path)
    tools = tmp_path / "only these tools"
    tools.mkdir()
    for name in ("cat", "chmod", "cp", "dirname", "mkdir", "mv"):
        (tools / name).symlink_to(shutil.which(name))
    run(folder / "install.sh", "--prefix", "my tools", cwd=home, env=os.environ | {"PATH": str(tools)})
    shutil.rmtree(folder)
    assert_solves(home / "my tools" / "bin" / "dds", home)


@pytest.mark.parametrize("arguments", [["--prefix"], ["--prefix="], ["--lba"], ["--", "--port=1"]])
def test_wrong_usage_installs_nothing(home, arguments):
    done = subprocess.run([ROOT / "install.sh", *arguments], capture_output=True, text=True)
    assert done.returncode == 2
    assert "Usage:" in done.stderr
    assert not (home / ".local").exists()


def fetch(url, server):
    """JupyterLab prints its address a moment before it listens there."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(600):
        try:
            with direct.open(url) as reply:
                return json.load(reply)
        except urllib.error.URLError as error:
            if not isinstance(error.reason, ConnectionRefusedError) or server.poll() is not None:
                raise
            time.sleep(0.2)
    pytest.fail("JupyterLab never listened")


@pytest.mark.skipif(os.environ.get("CI") != "true", reason="downloads JupyterLab; set CI=true to run it")
def test_lab_starts_on_the_notebooks(clone, home):
    command = ["./install.sh", "--lab", "--", "--no-browser", "--ip=127.0.0.1"]
    with subprocess.Popen(
        command, cwd=clone, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as lab:
        try:
            said = ""
            while not (found := re.search(r"(http://127\.0\.0\.1:\d+)/lab\?token=(\w+)", said)):
                line = lab.stdout.readline()
                assert line, said
                said += line

            def get(path):
                return fetch(f"{found[1]}/api/{path}?token={found[2]}", lab)

            assert "dds" in get("kernelspecs")["kernelspecs"]
            cells = get("contents/tour.ipynb")["content"]["cells"]
            assert all(cell["metadata"]["trusted"] for cell in cells if cell["cell_type"] == "code")
        finally:
            lab.terminate()


def test_another_module_imports_the_solver_as_the_manual_says(tmp_path):
    section = (ROOT / "docs" / "go.md").read_text().partition("## The library")[2]
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", section, re.DOTALL))
    project = tmp_path / "study"
    project.mkdir()
    (tmp_path / "dds").symlink_to(ROOT)
    (project / "main.go").write_text(blocks["go"])
    assert run("sh", "-ec", blocks["sh"], cwd=project).endswith(blocks["text"])
    linked = run("go", "list", "-deps", cwd=project)
    assert not re.search("participle|yaegi|zmq4|readline", linked)
