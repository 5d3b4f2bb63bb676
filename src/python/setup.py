"""The wheel carries the command, and the source distribution has its sources in `command/`."""
# mypy: disable-error-code="import, misc"

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.install import install
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE / "command" if (HERE / "PKG-INFO").exists() else HERE.parents[1]
SOURCES = ["README.md", "run", "CMakeLists.txt", "src/CMakeLists.txt", "src/*.cmake", "src/cli/*.[ch]pp",
           "src/peakwait/**/*.[ch]pp", "spec/claims.md", "spec/vectors/schema.json"]


class WithCommand(build_py):
    def run(self) -> None:
        super().run()
        # A folder of its own, since build/ may be configured in any way. An editable install runs build/'s.
        folder = "build" if self.editable_mode else "build/python"
        # pip's PYTHONPATH would break a CMake that is a Python package, and pip should not change the system.
        settings = {**os.environ, "PYTHONPATH": "", "PEAKWAIT_NO_INSTALL": "1", "PEAKWAIT_BUILD": folder}
        subprocess.run(["bash", ROOT / "run", "--version"], env=settings, check=True)
        self.mkpath(f"{self.build_lib}/peakwait/bin")
        shutil.copy(ROOT / folder / "peakwait", f"{self.build_lib}/peakwait/bin")


class WithSources(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, [*files, "backend/offline_setuptools.py"])
        for name in (path.relative_to(ROOT) for pattern in SOURCES for path in ROOT.glob(pattern)):
            self.mkpath(f"{base_dir}/command/{name.parent}")
            shutil.copy(ROOT / name, f"{base_dir}/command/{name}")


# Debian's setuptools reads these, which only Debian's Python defines.
install.install_layout = install.prefix_option = None

with tempfile.TemporaryDirectory() as scratch:  # setuptools would pack what an earlier build left.
    setup(version=re.findall(r"peakwait VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0],
          packages=["peakwait"], package_data={"peakwait": ["py.typed"]},
          cmdclass={"build_py": WithCommand, "sdist": WithSources},
          options={"build": {"build_base": scratch}, "bdist_wheel": {"plat_name": sysconfig.get_platform()}})
