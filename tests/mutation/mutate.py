"""Plants each mistake of mistakes.py in a copy of one file, and expects `verify` to exit 1.

Usage: mutate.py BUILD [--list] [TEXT]. With TEXT, only the mistakes whose file or name has it are tried.
With --list nothing is built: it only checks that every mistake still fits the source.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mistakes import MISTAKES

LIBRARY = Path(__file__).resolve().parents[2] / "src/peakwait"
FOLDERS = ("paper", "engine", "fast", "beyond")
# Any claim that fails alone fails the whole run, so the quick ones that catch most go first.
ATTEMPTS = (
    ["--claim", "mechanism-box"],
    ["--claim", "closed-forms"],
    ["--claim", "large-runs"],
    ["--claim", "market-sums"],
    ["--claim", "two-thirds"],
    ["--claim", "long-tail"],
    ["--claim", "cor-1.6"],
    ["--claim", "last-offers"],
    [],
)


def planted(file, name, right, wrong):
    source = (LIBRARY / file).read_text(encoding="utf-8")
    if source.count(right) != 1:
        sys.exit(f"mutate: '{name}' fits {file} in {source.count(right)} places, not one")
    return source.replace(right, wrong)


class Mutator:
    """Links those folders file by file, ahead of the library, so a mistake costs one small compile."""

    def __init__(self, build, scratch, pool):
        self.build, self.scratch = build, scratch
        commands = subprocess.check_output(
            ["ninja", "-C", build, "-t", "commands", "peakwait_program"], text=True
        )
        self.link = shlex.split(commands.splitlines()[-1].split(" && ")[1])
        unit = shlex.split(next(line for line in commands.splitlines() if "unity_peakwait_paper" in line))
        self.compiler = [word for word in unit[: unit.index("-MD")] if not word.startswith("-W")]
        files = [
            str(path.relative_to(LIBRARY)) for folder in FOLDERS for path in (LIBRARY / folder).glob("*.cpp")
        ]
        self.objects = dict(
            zip(files, pool.map(lambda file: self.compiled((LIBRARY / file).read_text("utf-8")), files))
        )

    def compiled(self, source):
        target = Path(tempfile.mkdtemp(dir=self.scratch), "unit.o")
        subprocess.run(
            [*self.compiler, "-x", "c++", "-c", "-", "-o", target], input=source.encode(), check=True
        )
        return target

    def objections(self, changed):
        """Returns the claims that object to the program with these files changed."""
        objects = self.objects | {file: self.compiled(source) for file, source in changed.items()}
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            program, output = Path(folder, "peakwait"), self.link.index("-o")
            libraries = self.link[output:][2:]
            subprocess.run(
                [*self.link[:output], *objects.values(), "-o", program, *libraries],
                cwd=self.build,
                check=True,
            )
            for attempt in ATTEMPTS:
                ran = subprocess.run(
                    [program, "verify", "--json", "--jobs", "1", *attempt], capture_output=True, timeout=900
                )
                if ran.returncode not in (0, 1):
                    sys.exit(
                        f"mutate: verify lost its table, with status {ran.returncode}, on {list(changed)}"
                    )
                if ran.returncode == 1:
                    rows = json.loads(ran.stdout)["claims"]
                    return list(
                        dict.fromkeys(row["id"] for row in rows if row["verdict"] != row["documented"])
                    )
        return []


def main(build, *words):
    chosen = [
        (file, name, planted(file, name, right, wrong), why)
        for file, mistakes in MISTAKES.items()
        for name, right, wrong, *why in mistakes
        if all(word in f"{file} {name}" for word in words if word != "--list")
    ]
    if "--list" in words or not chosen:
        print(f"{len(chosen)} mistakes fit the source")
        return 0 if chosen else 1
    tally = {"caught": 0, "harmless": 0, "SURVIVED": 0, "NOT HARMLESS": 0}
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        mutator = Mutator(build, scratch, pool)
        changes = [{}, *({file: source} for file, _, source, _ in chosen)]
        results = pool.map(mutator.objections, changes)
        if next(results):
            sys.exit("mutate: verify fails with no mistake planted")
        for (file, name, _, why), claims in zip(chosen, results):
            fate = ("NOT HARMLESS" if why else "caught") if claims else "harmless" if why else "SURVIVED"
            tally[fate] += 1
            print(f"{fate:9}{file}: {name} ({', '.join(claims[:4] or why)})", flush=True)
    print(", ".join(f"{count} {fate.lower()}" for fate, count in tally.items()))
    return 1 if tally["SURVIVED"] or tally["NOT HARMLESS"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
