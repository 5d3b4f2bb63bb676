"""Audits each mechanism of tests/audit/collection, and counts the flaws caught and the controls accused."""

import json
import subprocess
import sys
import time
from pathlib import Path

SERVE = [sys.executable, "-B", Path(__file__).resolve().parents[1] / "audit/collection/serve.py"]


def subjects():
    return [json.loads(line) for line in subprocess.check_output([*SERVE, "--list"]).splitlines()]


def accuses(program, subject, flags):
    """Returns whether the audit calls it manipulable or finds a memory, and the seconds that it took."""
    start = time.perf_counter()
    command = [program, "audit", "--json", *subject["flags"], *flags, "--", *SERVE, subject["name"]]
    ran = subprocess.run(command, capture_output=True, text=True)
    if "depend on earlier requests" in ran.stderr:
        return True, time.perf_counter() - start
    assert ran.returncode in (0, 1), ran.stderr
    return json.loads(ran.stdout)["verdict"] == "manipulable", time.perf_counter() - start


def measure(program, smoke, report):
    kinds = (False, "flawed programs caught", "all"), (True, "controls accused", "none")
    for truthful, work, target in kinds:
        chosen = [subject for subject in subjects() if subject["truthful"] == truthful][:1 if smoke else None]
        results = {subject["name"]: accuses(program, subject, ["--reports", "50"] if smoke else [])
                   for subject in chosen}
        wrong = [name for name, (accused, _) in results.items() if accused == truthful]
        slowest = max(seconds for _, seconds in results.values())
        accusations = sum(accused for accused, _ in results.values())
        figure = f"{accusations} of {len(results)}, the slowest in {slowest:.0f} s"
        report(f"`audit`, {work}", "; wrong on ".join([figure, *wrong]), f"{target}, each in 60 s",
               not wrong and slowest <= 60)
