"""Runs `optimal` on books of each kind, and reports the certified gap and the time."""

import csv
import json
import random
import subprocess
import time
from fractions import Fraction
from pathlib import Path


def books_of_2000():
    draw, heavy = random.Random(1), random.Random(1)
    return {
        "one valley": [700] + [1] * 1999,
        "one valley, every price different": [700] + [1 + draw.random() / 20 for _ in range(1999)],
        "four nested valleys": [1000] + [300] * 7 + [100] * 42 + [30] * 250 + [10] * 1700,
        "a peak at each doubling": [1000 * 0.55 ** rank.bit_length() for rank in range(2000)],
        "uniform prices": [draw.randint(101, 200) for _ in range(2000)],
        "Pareto(2) prices": [draw.paretovariate(2) for _ in range(2000)],
        "Pareto(1.1) prices": [heavy.paretovariate(1.1) for _ in range(4000)][2000:],
        "nineteen equal valleys": [(10 + rank // 100 / 10) / (rank // 100 + 1) for rank in range(2000)],
    }


def few_levels(seed, units):
    """Three to five levels with peaks of similar height. They end anywhere, or at every scale."""
    draw = random.Random(seed)
    inner = draw.choice([2, 3, 4, 4, 4])
    spread = (draw.sample(range(1, units), inner) if seed % 2
              else {int(units ** draw.random()) for _ in range(inner)})
    ends, heights = [*sorted(spread), units], [1.0]
    for _ in ends[1:]:
        heights.append(heights[-1] * draw.uniform(0.9, 1.6))
    heights[-1] = max(heights) * 1.02
    return ",".join(f"{1e5 * height / end:.6f}x{end - before}"
                    for height, end, before in zip(heights, ends, [0, *ends]))


def solve(program, arguments):
    """Returns the gap, the seconds and the whole report."""
    start = time.perf_counter()
    result = json.loads(subprocess.check_output([program, "optimal", "--json", *arguments]))
    return float(Fraction(result["gap"])), time.perf_counter() - start, result


def measure(program, smoke, report, swiss):
    def report_worst(work, runs, digits):
        gap, seconds = max(run[0] for run in runs), max(run[1] for run in runs)
        report(f"`optimal`, {work}", f"gap {gap:.0e} in {seconds:.0f} s", f"10⁻{'⁰¹²³⁴⁵⁶'[digits]} in 60 s",
               gap <= 10 ** -digits and seconds <= 60)

    for name, prices in books_of_2000().items():
        Path("book").write_text("".join(f"{price:.6f}\n" for price in prices[:40 if smoke else None]))
        run = solve(program, ["book"])
        assert smoke or run[2]["paper"] != "1", "a book with one peak measures nothing"
        report_worst(f"2,000 bids: {name}", [run], 6)
    for book in [] if smoke else ["24000,24x2649,17x5350", "25000,25x2699,18x4000"]:
        report_worst(f"`{book}`", [solve(program, ["--bids", book])], 5)
    runs = [solve(program, ["--bids", few_levels(seed, 150 if smoke else 15_000)])
            for seed in range(100, 101 if smoke else 112)]
    report_worst(f"the worst of {len(runs)} random books of 15,000 units in up to five levels", runs, 5)
    if swiss.exists() and not smoke:
        with open(swiss) as file:
            names = sorted({row["auction"] for row in csv.DictReader(file)})[1::4]
        columns = ["--price-column", "pb", "--quantity-column", "qb"]
        runs = [solve(program, [swiss, *columns, "--where", f"auction={name}"]) for name in names]
        report_worst(f"the worst of {len(runs)} Swiss auctions, every fourth", runs, 4)
