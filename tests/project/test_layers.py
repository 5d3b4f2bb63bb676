"""The lint of the layout must fail on each kind of breach."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Layers(unittest.TestCase):
    def test_each_breach_is_named(self):
        for file, line, fault in [
            ("paper/new.cpp", '#include "peakwait/fast/waits.hpp"', "paper/ may not include fast/"),
            ("oracle/new.hpp", '#include "peakwait/report/html.hpp"', "oracle/ may not include report/"),
            ("report/new.cpp", '#include "cli/command.hpp"', "report/ may not include cli/"),
            ("paper/new.cpp", "double share = 0;", "paper/ may not use double"),
            ("misc/new.cpp", "", "does not list misc/"),
        ]:
            with self.subTest(fault), tempfile.TemporaryDirectory() as folder:
                shutil.copytree(ROOT / "spec", Path(folder, "spec"))
                path = Path(folder, "src/peakwait", file)
                path.parent.mkdir(parents=True)
                path.write_text(line)
                ran = subprocess.run([sys.executable, ROOT / ".ci/layers.py", folder], capture_output=True)
                self.assertEqual(ran.returncode, 1)
                self.assertIn(fault, ran.stderr.decode())


if __name__ == "__main__":
    unittest.main()
