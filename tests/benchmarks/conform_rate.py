"""Runs `conform` on the Python example, a slow control, the variants that are wrong only at size, and a set
of programs that were written blind."""

import json
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/project"))
from wrong_variants import WRONG_AT_SIZE, WRONG_COINS_AT_SIZE  # noqa: E402

SOURCE = (ROOT / "spec/examples/reference.py").read_text(encoding="utf-8")


def verdict(program, source, smoke):
    start = time.perf_counter()
    ran = subprocess.run([program, "conform", "--", sys.executable, "-c", "" if smoke else source],
                         capture_output=True, text=True)
    return ran.stdout.partition("\n")[0], time.perf_counter() - start


def blind_verdicts(program, smoke):
    """Yields each blind program's name, whether it is right, and the exit status of `conform`."""
    blind = [sys.executable, "-B", ROOT / "tests/project/blind_implementations.py"]
    for line in subprocess.check_output([*blind, "--list"]).splitlines()[:1 if smoke else None]:
        each = json.loads(line)
        flags = ["--seconds", "1"] if smoke else []
        ran = subprocess.run([program, "conform", *flags, "--", *blind, each["name"]], capture_output=True)
        yield each["name"], each["right"], ran.returncode


def measure(program, smoke, report):
    found, seconds = verdict(program, SOURCE, smoke)
    report("`conform`, the Python example", f"{found} in {seconds:.0f} s", "about a minute",
           found.startswith("conforms") and seconds <= 90)
    found, seconds = verdict(program, (ROOT / "tests/project/textbook.py").read_text(encoding="utf-8"), smoke)
    report("`conform`, a slow and right program", f"{found.partition(',')[0]} in {seconds:.0f} s",
           "under two minutes", found.startswith("conforms") and seconds <= 120)
    variants = WRONG_AT_SIZE | WRONG_COINS_AT_SIZE
    assert all(SOURCE.count(right) == 1 for _, right, _ in variants.values())
    missed = [name for name, (_, right, wrong) in variants.items()
              if verdict(program, SOURCE.replace(right, wrong), smoke)[0] != "differs"]
    figure = f"{len(variants) - len(missed)} of {len(variants)}"
    report("`conform`, variants caught that are wrong only at size", "; missed ".join([figure, *missed]),
           "all", not missed)
    blind = list(blind_verdicts(program, smoke))
    for right, work, target in (False, "wrong programs caught", "all"), (True, "controls accused", "none"):
        statuses = {name: status for name, is_right, status in blind if is_right == right}
        misjudged = [name for name, status in statuses.items() if (status == 0) != right]
        figure = f"{sum(status != 0 for status in statuses.values())} of {len(statuses)}"
        report(f"`conform`, blind {work}", "; wrong on ".join([figure, *misjudged]), target, not misjudged)
