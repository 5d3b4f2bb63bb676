"""The claim matrix must fail on each kind of broken tie."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class ClaimMatrix(unittest.TestCase):
    def assert_caught(self, file, old, new, fault):
        with tempfile.TemporaryDirectory() as folder:
            for part in ("spec", "src", "tests", "proofs"):
                shutil.copytree(ROOT / part, Path(folder, part))
            path = Path(folder, file)
            path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
            command = [sys.executable, ROOT / "coverage/claim_matrix.py", folder, Path(folder, "out")]
            ran = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(ran.returncode, 1)
        self.assertIn(fault, ran.stdout)

    def test_a_missing_tag(self):
        self.assert_caught("src/peakwait/claims/section3/case_1b.cpp", "@claim", "",
                           "case-1b: no tag in src/")

    def test_an_unknown_id(self):
        self.assert_caught("src/peakwait/claims/section3/case_1b.cpp", "case-1b", "case-9z",
                           "case-9z: unknown id")

    def test_a_claim_that_is_not_checked(self):
        self.assert_caught("src/peakwait/claims/all_claims.cpp", '"smoothness"', "",
                           "smoothness: verify does not")

    def test_a_theorem_that_does_not_exist(self):
        self.assert_caught("spec/claims.md", "`thm_1_5`", "`wishful`", "no theorem wishful")

    def test_a_second_theorem_that_does_not_exist(self):
        self.assert_caught("spec/claims.md", "[`thm_1_5`]",
                           "[`wishful`](../proofs/Statements.v), [`thm_1_5`]", "no theorem wishful")

    def test_a_link_to_the_wrong_check(self):
        self.assert_caught("spec/claims.md", "case_1b.cpp", "case_1c.cpp", "case-1b: no tag in src/")

    def test_a_theorem_that_is_no_longer_stated(self):
        self.assert_caught("proofs/Statements/Section3.v", "Theorem eq_2", "Theorem eq", "no theorem eq_2")


if __name__ == "__main__":
    unittest.main()
