"""Puts the program and its kernelspec into the wheel.

Go's GOOS and GOARCH choose the platform. DDS_WHEEL_PROGRAM names a program already built for it.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The program is linked statically, so any C library will do. Go itself needs macOS 12.
TAGS = {
    "linux-amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux-arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin-amd64": "macosx_12_0_x86_64",
    "darwin-arm64": "macosx_12_0_arm64",
    "windows-amd64": "win_amd64",
    "windows-arm64": "win_arm64",
}

NO_GO = """
Building dds from its source needs Go, and `go` is not on the PATH.
Install Go from https://go.dev/dl and run this again, or install a ready-built wheel, which needs no Go.
"""


class ProgramHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not shutil.which("go"):
            sys.exit(NO_GO)
        self.scratch = tempfile.TemporaryDirectory()
        system, cpu = self.output("go", "env", "GOOS", "GOARCH").split()
        name = "dds.exe" if system == "windows" else "dds"
        program = os.environ.get("DDS_WHEEL_PROGRAM") or self.compile(Path(self.scratch.name, name))
        native = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + TAGS.get(f"{system}-{cpu}", native)
        build_data["shared_scripts"][str(program)] = name
        build_data["shared_data"][str(self.kernelspec(system))] = "share/jupyter/kernels/dds"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def output(self, *command: str) -> str:
        done = subprocess.run(command, cwd=self.root, stdout=subprocess.PIPE, text=True)
        if done.returncode != 0:
            sys.exit(f"`{command[0]} {command[1]}` failed, for the reason above.")
        return done.stdout.strip()

    def compile(self, program: Path) -> Path:
        """Build as the Makefile does, which Windows could not run."""
        commit = ""
        if Path(self.root, ".git").exists() and shutil.which("git"):
            commit = self.output("git", "describe", "--always", "--dirty", "--abbrev=12", "--exclude", "*")
        os.environ["CGO_ENABLED"] = "0"
        flags = ["-trimpath", "-ldflags", f"-s -w -X main.commit={commit}"]
        self.output("go", "build", *flags, "-o", str(program), "./cmd/dds")
        return program

    def kernelspec(self, system: str) -> Path:
        """A wheel cannot know where it will be installed, and its folder need not be on the PATH."""
        folder = Path(self.scratch.name, "kernelspec")
        shutil.copytree(Path(self.root, "kernel", "jupyter", "kernelspec"), folder)
        spec = json.loads((folder / "kernel.json").read_text())
        if system == "windows":  # where the folder of programs depends on the kind of installation
            spec["argv"][:1] = ["python", "-m", "dds_kernel"]
        else:
            spec["argv"][0] = "{resource_dir}/../../../../bin/dds"
        (folder / "kernel.json").write_text(json.dumps(spec, indent=2) + "\n")
        return folder
