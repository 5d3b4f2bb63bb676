"""Runs every command that the README and the manual show, and compares what it prints.

In a `console` block each "$ " line is a command, and the lines after it are its output, in which "…" stands
for anything. A command should exit 0 unless it ends in "# exits N". The blocks of a page share one folder.
Lines of progress, which only a slow machine prints, are left out.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "spec").rglob("*.md"))]


def blocks(page, language):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def examples(page):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, output = re.split(r"(?<!\\)\n", example, maxsplit=1)
            yield command, output


def pattern_for(output):
    pieces = re.split(r"^…\n|…", output, flags=re.MULTILINE)
    return re.compile(".*".join(re.escape(piece) for piece in pieces), re.DOTALL)


class Manual(unittest.TestCase):
    def run_in(self, folder, command):
        path = f"/usr/bin:{os.environ['PATH']}"
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, text=True, timeout=600,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              env={**os.environ, "PATH": path})

    def test_commands_print_what_the_pages_show(self):
        count = 0
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "run").symlink_to(os.environ["PEAKWAIT"])
                Path(folder, "spec").symlink_to(ROOT / "spec")
                for command, output in examples(page):
                    with self.subTest(page=page.name, command=command):
                        ran = self.run_in(folder, command)
                        status = re.search(r"# exits (\d)$", command)
                        self.assertEqual(ran.returncode, int(status[1]) if status else 0, ran.stdout)
                        printed = re.sub(r"(?m)^audit: .* of the plan after .*\n", "", ran.stdout)
                        self.assertTrue(not output or pattern_for(output).fullmatch(printed), printed)
                        count += 1
        self.assertGreater(count, 10)

    def test_commands_that_cannot_run_inside_a_test_are_run_by_a_script(self):
        scripts = "".join(path.read_text() for path in [ROOT / ".ci/run", *ROOT.glob("tests/*/check")])
        for page in PAGES:
            # .ci/wheel reads the steps of installing from the README itself.
            shown = [block for block in blocks(page, "sh") if page != PAGES[0] or "pip install" not in block]
            for line in "".join(shown).splitlines():
                command = line.split("#")[0].strip()
                if command != "./run check-all":  # It is .ci/run itself.
                    self.assertIn(command, scripts, page.name)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_each_command_has_an_example_that_works(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "peakwait").symlink_to(os.environ["PEAKWAIT"])
            Path(folder, "spec").symlink_to(ROOT / "spec")
            usage = self.run_in(folder, "./peakwait --help").stdout
            listed, shown = usage.split("Subcommands:")[1].split("Examples:")
            lines = shown.strip().splitlines()
            commands = re.findall(r"^  (\w+)", listed, re.MULTILINE)
            self.assertEqual(commands, [line.split()[1] for line in lines])
            for line in lines:
                ran = self.run_in(folder, "./" + line.strip())
                self.assertEqual(ran.returncode, 0, line + ran.stdout)


if __name__ == "__main__":
    unittest.main()
