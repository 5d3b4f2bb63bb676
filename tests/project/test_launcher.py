"""Where `./run` may not install, it names the packages and stops. It builds without conda."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path


class Launcher(unittest.TestCase):
    def test_names_what_is_missing(self):
        with tempfile.TemporaryDirectory() as folder:
            only_cmake = Path(folder, "dpkg-query")
            only_cmake.write_text("#!/bin/sh\necho installed cmake\n")
            only_cmake.chmod(0o755)
            settings = {"PATH": f"{folder}:{os.environ['PATH']}", "PEAKWAIT_NO_INSTALL": "1"}
            ran = subprocess.run([Path(__file__).resolve().parents[2] / "run", "verify"], env=settings,
                                 capture_output=True, text=True)
        self.assertEqual((ran.returncode, ran.stdout), (2, ""))
        self.assertIn("libgmp-dev", ran.stderr)
        for unneeded in ("cmake", "coq", "gtest"):
            self.assertNotIn(unneeded, ran.stderr)


class WithConda(unittest.TestCase):
    """A copy of `./run`, whose CMake and whose command only print their environments."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        self.conda = self.root / "conda"
        (self.conda / "conda-meta").mkdir(parents=True)
        shutil.copy(Path(__file__).resolve().parents[2] / "run", self.root)
        for name, text in {"own/cmake": "env", "own/ninja": "", "build/peakwait": "env",
                           "own/dpkg-query": "shift 3; printf 'installed %s\\n' \"$@\"",
                           "conda/bin/cmake": "exit 1", "conda/bin/conda-c++": ""}.items():
            script = self.root / name
            script.parent.mkdir(exist_ok=True)
            script.write_text(f"#!/bin/sh\n{text}\n")
            script.chmod(0o755)
        self.own_path = f"{self.root}/own:/usr/bin:/bin"
        self.path = f"{self.conda}/bin:{self.conda}/condabin:{self.own_path}"

    def environments(self, **settings):
        ran = subprocess.run([self.root / "run", "verify"], env={"PATH": self.path, **settings},
                             capture_output=True, text=True, check=True)
        return [dict(line.split("=", 1) for line in text.splitlines()) for text in (ran.stderr, ran.stdout)]

    def test_the_build_sees_nothing_of_it_and_the_command_sees_all(self):
        active = {"CONDA_PREFIX": str(self.conda), "CXX": "conda-c++", "LDFLAGS": f"-Wl,-rpath,{self.conda}",
                  "CXXFLAGS": f"-O2 -isystem {self.conda}/include", "CMAKE_PREFIX_PATH": str(self.conda)}
        build, command = self.environments(**active)
        self.assertEqual((build["PATH"], build.keys() & active.keys()), (self.own_path, set()))
        self.assertLessEqual({"PATH": self.path, **active}.items(), command.items())

    def test_other_settings_stay(self):
        own = {"CXX": "g++", "CXXFLAGS": "-O1 -I/opt/include"}
        build, _ = self.environments(**own, PKG_CONFIG_PATH=f"{self.conda}/lib/pkgconfig:/opt/pc")
        self.assertLessEqual({"PKG_CONFIG_PATH": "/opt/pc", **own}.items(), build.items())

    def test_a_build_that_found_its_libraries_there_is_configured_again(self):
        (self.root / "build/build.ninja").touch()
        for place, configures in (("/usr", False), (self.conda, True)):
            (self.root / "build/CMakeCache.txt").write_text(f"fmt_DIR:PATH={place}/lib/cmake/fmt\n")
            self.assertEqual(bool(self.environments()[0]), configures)


if __name__ == "__main__":
    unittest.main()
