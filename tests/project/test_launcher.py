"""Where `./run` may not install, it names the packages and stops."""

import os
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


if __name__ == "__main__":
    unittest.main()
