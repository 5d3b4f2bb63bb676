"""`peakwait.analyze` of an array, against the same prices in a file."""

import os
import sys
import time
from pathlib import Path
from statistics import median

import numpy

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "src/python"))

import peakwait  # noqa: E402


def seconds_for(bids):
    start = time.perf_counter()
    peakwait.analyze(bids)
    return time.perf_counter() - start


def measure(program, smoke, report):
    os.environ["PEAKWAIT"] = str(program)
    prices = 1 + numpy.random.default_rng(1).pareto(2, 1000 if smoke else 1_000_000)
    ratios = []
    for array in prices.round(2), prices.round(6), prices:
        Path("array").write_text("\n".join(map(str, array.tolist())))
        ratios.append(median(seconds_for(array) / seconds_for("array") for _ in range(1 if smoke else 5)))
    report("`peakwait.analyze`, a million prices in an array with 2, 6 and all decimals, against a file",
           ", ".join(f"{ratio:.2f}×" for ratio in ratios), "at most 2×", max(ratios) <= 2)
