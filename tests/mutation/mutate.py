"""Plants each mistake of mistakes.py in a copy of one file, and expects `verify` to exit 1. Then it expects
the proof in proofs/Source to fail on those in paper/.

Usage: mutate.py BUILD [--list | --proof] [TEXT]. With TEXT, only the mistakes whose file or name has it are
tried. With --proof `verify` is left out. With --list nothing is built: it only checks that every mistake
still fits the source.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mistakes import MISTAKES, PAST_THE_PROOF

LIBRARY = Path(__file__).resolve().parents[2] / "src/peakwait"
PROOF = LIBRARY.parents[1] / "proofs/Source"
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


def sources_in(*folders):
    return [path for folder in folders for path in (LIBRARY / folder).glob("*.cpp")]


class Mutator:
    """Links these sources file by file, ahead of the library, so a mistake costs one small compile."""

    def __init__(self, build, scratch, pool, sources, flags=()):
        self.build, self.scratch = build, scratch
        commands = subprocess.check_output(
            ["ninja", "-C", build, "-t", "commands", "peakwait_program"], text=True
        )
        link = shlex.split(commands.splitlines()[-1].split(" && ")[1])
        self.linker, self.libraries = link[: link.index("-o")], link[link.index("-o"):][2:]
        if any(path.name == "main.cpp" for path in sources):
            self.linker = [word for word in self.linker if not word.endswith(".o")]
        unit = shlex.split(next(line for line in commands.splitlines() if "unity_peakwait_paper" in line))
        self.compiler = [*(word for word in unit[: unit.index("-MD")] if not word.startswith("-W")), *flags]
        self.objects = dict(
            zip(sources, pool.map(lambda path: self.compiled(path.read_text("utf-8")), sources))
        )

    def compiled(self, source):
        target = Path(tempfile.mkdtemp(dir=self.scratch), "unit.o")
        subprocess.run(
            [*self.compiler, "-x", "c++", "-c", "-", "-o", target], input=source.encode(), check=True
        )
        return target

    def judged(self, judge, changed):
        """Returns what `judge` has against the program with these files changed."""
        objects = self.objects | {LIBRARY / file: self.compiled(source) for file, source in changed.items()}
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            program = Path(folder, "peakwait")
            subprocess.run(
                [*self.linker, *objects.values(), "-o", program, *self.libraries], cwd=self.build, check=True
            )
            return judge(program, list(changed))


def claims_that_object(program, changed):
    for attempt in ATTEMPTS:
        ran = subprocess.run(
            [program, "verify", "--json", "--jobs", "1", *attempt], capture_output=True, timeout=900
        )
        if ran.returncode not in (0, 1):
            sys.exit(f"mutate: verify lost its table, with status {ran.returncode}, on {changed}")
        if ran.returncode == 1:
            rows = json.loads(ran.stdout)["claims"]
            return list(dict.fromkeys(row["id"] for row in rows if row["verdict"] != row["documented"]))
    return []


def counterexamples(program, changed):
    """Each part of the proof begins with its smallest size, and stops at its first counterexample."""
    in_auction = {Path(file).stem in ("bidders", "payments", "box") for file in changed} or {False, True}
    for part in ("auction" if each else "allocation" for each in in_auction):
        ran = subprocess.run([program, part], capture_output=True, encoding="utf-8", timeout=900)
        if ran.returncode not in (0, 1):
            sys.exit(f"mutate: the proof ended with status {ran.returncode} on {changed}: {ran.stderr}")
        if ran.returncode == 1:
            return ran.stdout.splitlines()[-1:]
    return []


def all_as_listed(name_of_judge, judge, mutator, pool, chosen):
    """A mistake must be caught, unless it comes with a reason; and then it must not be."""
    tally = {"caught": 0, "excused": 0, "SURVIVED": 0, "WRONGLY EXCUSED": 0}
    changes = [{}, *({file: source} for file, _, source, _ in chosen)]
    results = pool.map(lambda changed: mutator.judged(judge, changed), changes)
    if next(results):
        sys.exit(f"mutate: {name_of_judge} fails with no mistake planted")
    for (file, name, _, why), objections in zip(chosen, results):
        fate = ("WRONGLY EXCUSED" if why else "caught") if objections else "excused" if why else "SURVIVED"
        tally[fate] += 1
        print(f"{fate:8} {file}: {name} ({', '.join(objections[:4] or why)})", flush=True)
    print(f"{name_of_judge}:", ", ".join(f"{count} {fate.lower()}" for fate, count in tally.items()))
    return not tally["SURVIVED"] and not tally["WRONGLY EXCUSED"]


def main(build, *words):
    chosen = [
        (file, name, planted(file, name, right, wrong), why)
        for file, mistakes in MISTAKES.items()
        for name, right, wrong, *why in mistakes
        if all(word in f"{file} {name}" for word in words if word not in ("--list", "--proof"))
    ]
    in_paper = [
        (file, name, source, [PAST_THE_PROOF[name]] if name in PAST_THE_PROOF else why)
        for file, name, source, why in chosen
        if file.startswith("paper/")
    ]
    if "--proof" in words:
        chosen = in_paper
    if "--list" in words or not chosen:
        print(f"{len(chosen)} mistakes fit the source")
        return 0 if chosen else 1
    passed = True
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        if "--proof" not in words:
            mutator = Mutator(build, scratch, pool, sources_in("paper", "engine", "fast", "beyond"))
            passed &= all_as_listed("verify", claims_that_object, mutator, pool, chosen)
        if in_paper:
            sources = [PROOF / "main.cpp", LIBRARY / "exact/chance.cpp", *sources_in("paper")]
            flags = ["-O1", f"-I{PROOF}", "-include", PROOF / "traced.hpp"]
            mutator = Mutator(build, scratch, pool, sources, flags)
            passed &= all_as_listed("the proof", counterexamples, mutator, pool, in_paper)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
