"""The guard on exported Go names, in a source archive: without git, and without the history."""

import shutil
import subprocess

from support import ROOT


def test_an_incompatible_change_fails(tmp_path):
    for folder in (".ci", "bench", "cmd", "dsl", "kernel", "solver"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for file in ("CITATION.cff", "Makefile", "go.mod", "go.sum"):
        shutil.copy(ROOT / file, tmp_path)
    (ROOT / ".tools").mkdir(exist_ok=True)
    (tmp_path / ".tools").symlink_to(ROOT / ".tools")

    def check():
        return subprocess.run(["make", "api"], cwd=tmp_path, capture_output=True, text=True)

    (tmp_path / "kernel" / "jupyter" / "added.go").write_text("package jupyter\n\nfunc Added() {}\n")
    added = check()
    assert added.returncode == 0, added.stdout + added.stderr

    for path in tmp_path.glob("[ck]*/**/*.go"):
        path.write_text(path.read_text().replace("SysPrefixDir", "EnvironmentDir"))
    renamed = check()
    assert renamed.returncode != 0
    assert "SysPrefixDir: removed" in renamed.stdout
