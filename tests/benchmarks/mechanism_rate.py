"""The verdicts and times of `audit_mechanism` on textbook mechanisms, with its default keywords."""

import os
import sys
import time
from pathlib import Path

sys.path[:0] = [str(Path(__file__).resolve().parents[2] / name) for name in ("src/python", "tests/python")]

from textbook_mechanisms import CASES  # noqa: E402

import peakwait  # noqa: E402


def measure(program, smoke, report):
    os.environ["PEAKWAIT"] = str(program)
    right, proved, seconds, of_four = 0, 0, [], []
    cases = CASES[:2] if smoke else CASES
    for _, _, mechanism, utility, types, keywords, is_truthful in cases:
        start = time.perf_counter()
        audit = peakwait.audit_mechanism(mechanism, utility, types, progress=False, **keywords)
        seconds.append(time.perf_counter() - start)
        of_four += seconds[-1:] if len(types) == 4 else []
        right += audit.verdict == ("no-gain-found" if is_truthful else "manipulable")
        proved += audit.proof is not None
    report("`audit_mechanism`, textbook mechanisms written blind",
           f"{right} of {len(cases)} right, {proved} proved, the slowest in {max(seconds):.0f} s", "all",
           right == len(cases))
    slowest = max(of_four, default=0)
    report("`audit_mechanism`, the slowest of those with four agents", f"{slowest:.1f} s", "15 s",
           slowest <= 15)
