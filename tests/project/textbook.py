"""A right implementation, written as plainly as the manual reads and with no care for speed.

It rescans its decisions for every copy, and runs VCG again for each winner. Nothing may blame it.
"""

import json
import sys
from fractions import Fraction
from random import Random


def critical_points(bids):
    """The peaks, and the widest gap up to each."""
    revenue = [count * bid for count, bid in enumerate(bids, 1)]
    records = [count for count in range(1, len(bids) + 1) if revenue[count - 1] == max(revenue[:count])]
    peaks = [count for count in records if count + 1 not in records]
    gaps = [min(count for count in records if count > peak) - peak for peak in peaks[:-1]]
    return peaks, [max(gaps[:i + 1]) for i in range(len(gaps))]


def allocate(bids, supply, waits=None, seed=None):
    remaining = sorted((bid for bid in bids if bid > 0), reverse=True)
    peaks, widest = critical_points(remaining)
    if seed is not None:
        coins, waits = Random(seed), []
        for before, gap in zip([0, *widest], widest):
            waits.append(waits[-1] if coins.randrange(gap) < before else coins.randint(before + 1, gap))
    decisions = ""
    for _ in range(supply):
        sold = decisions.count("A")
        due = max([wait for peak, wait in zip(peaks, waits or []) if peak <= sold], default=0)
        decisions += "A" if peaks and sold < peaks[-1] and decisions.count("D") >= due else "D"
    return decisions


def best_bids(bidders, copies):
    return sorted(((bid, who) for who in bidders for bid in bidders[who] if bid > 0),
                  key=lambda offer: (-offer[0], offer[1].encode()))[:copies]


def auction(bidders, supply, gamma, side_s=None, waits_s=None, waits_t=None, seed=None):
    if seed is not None:
        coins = Random(f"{seed} split")
        side_s = [who for who in sorted(bidders) if coins.random() < 0.5]
    s = {who: bids for who, bids in bidders.items() if who in side_s}
    t = {who: bids for who, bids in bidders.items() if who not in side_s}
    copies, payments = {}, {}
    for half, other, arrived, waits, name in [(s, t, (supply + 1) // 2, waits_t, "t"),
                                              (t, s, supply // 2, waits_s, "s")]:
        run = allocate(sum(other.values(), []), arrived, waits, None if seed is None else f"{seed} {name}")
        quota = 0
        while quota < (1 - 6 * gamma) * run.count("A"):
            quota += 1
        winners = best_bids(half, quota)
        for who in {who for _, who in winners}:
            without_her = best_bids({name: bids for name, bids in half.items() if name != who}, quota)
            copies[who] = sum(winner == who for _, winner in winners)
            with_her = [bid for bid, winner in winners if winner != who]
            payments[who] = sum(bid for bid, _ in without_her) - sum(with_her)
    return copies, payments


def answer(request):
    names = "waits", "side_s", "waits_s", "waits_t", "seed"
    coins = {name: request[name] for name in names if name in request}
    if request["op"] == "allocate":
        return {"decisions": allocate(map(Fraction, request["bids"]), request["supply"], **coins)}
    bidders = {bidder["id"]: list(map(Fraction, bidder["bids"])) for bidder in request["bidders"]}
    copies, payments = auction(bidders, request["supply"], Fraction(request["gamma"]), **coins)
    return {"copies": copies, "payments": {who: str(amount) for who, amount in payments.items()}}


if __name__ == "__main__":
    for request in map(json.loads, sys.stdin):
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
