"""What a proof for all prices adds to the audit of a plain VCG in Python."""

import os
import sys
import time
from pathlib import Path

sys.path[:0] = [str(Path(__file__).resolve().parents[2] / name) for name in ("src/python", "tests/python")]

from auctions import vcg  # noqa: E402

import peakwait  # noqa: E402


def timed(**keywords):
    start = time.perf_counter()
    proof = peakwait.assert_truthful(vcg, offline=True, reports=100, progress=False, **keywords).proof
    return time.perf_counter() - start, proof


def measure(program, smoke, report):
    os.environ["PEAKWAIT"] = str(program)
    for domain in "multi", "unit":
        seconds, proof = timed(domain=domain, prove=(2, 1, 1) if smoke else True)
        seconds -= timed(domain=domain, prove=False)[0]
        report(f"Proving a plain VCG in Python, with `prove={proof.bidders, proof.bids, proof.supply}`",
               f"{seconds:.1f} s, {proof.regions:,} regions", "5 s", seconds <= 5)
