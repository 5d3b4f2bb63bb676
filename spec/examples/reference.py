"""The allocation algorithm and the auction, speaking spec/protocol.md."""

import json
import sys
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate
from math import ceil
from random import Random
from typing import Any

Bids = list[Fraction]  # Positive, and highest first.
Bidders = dict[str, Bids]
Json = dict[str, Any]


def ranked(prices: Iterable[str | Fraction]) -> Bids:
    """Sort prices into bids; a bid of zero is no bid."""
    bids = sorted((bid for p in prices if (bid := Fraction(p))), reverse=True)
    if bids and bids[-1] < 0:
        raise ValueError("a bid is negative")
    return bids


def critical_points(bids: Bids) -> tuple[list[int], list[int]]:
    """Return the peaks b_1..b_K and the widest gaps D_1..D_{K-1}."""
    peaks: list[int] = []
    gaps: list[int] = []
    best = Fraction(0)
    for sold, price in enumerate(bids, 1):
        if (revenue := sold * price) < best:
            continue
        best = revenue
        if not peaks:
            peaks.append(sold)
        elif peaks[-1] == sold - 1:
            peaks[-1] = sold
        else:
            gaps.append(sold - peaks[-1])
            peaks.append(sold)
    return peaks, list(accumulate(gaps, max))


def draw_waits(widest: list[int], coins: Random) -> list[int]:
    """Draw T_1..T_{K-1}, each uniform on 1..D_i and none below the last."""
    waits, wait, previous = [], 0, 0
    for gap in widest:
        # One draw makes both choices: it is at most D_{i-1} with probability
        # D_{i-1}/D_i, and otherwise uniform on the rest.
        if (draw := coins.randint(1, gap)) > previous:
            wait = draw
        waits.append(wait)
        previous = gap
    return waits


def decisions(peaks: list[int], waits: list[int], supply: int) -> str:
    """Run the state machine: A for a copy allocated, D for one discarded."""
    wait_at = dict(zip(peaks, waits))
    last_peak = peaks[-1] if peaks else 0
    sold = discarded = due = 0  # X, Y and T.
    letters = []
    for _ in range(supply):
        if discarded < due or sold == last_peak:
            discarded += 1
            letters.append("D")
        else:
            sold += 1
            due = wait_at.get(sold, due)
            letters.append("A")
    return "".join(letters)


def allocate(bids: Bids, supply: int, chance: Random | list[int]) -> str:
    """Run the algorithm, with coins to draw from or waits to replay."""
    peaks, widest = critical_points(bids)
    waits = chance if isinstance(chance, list) else draw_waits(widest, chance)
    if len(waits) != len(widest):
        raise ValueError(f"these bids need {len(widest)} wait(s)")
    return decisions(peaks, waits, supply)


def vcg(half: Bidders, supply: int) -> dict[str, tuple[int, Fraction]]:
    """Sell to the highest bids; return each bidder's copies and payment."""
    # Python orders strings by code point, which is their order in UTF-8.
    book = sorted((-bid, who) for who in half for bid in half[who])
    winners = [who for _, who in book[:supply]]
    outcome = {}
    for who in half:
        won = winners.count(who)
        losing = [-bid for bid, other in book[supply:] if other != who]
        outcome[who] = won, sum(losing[:won], Fraction(0))
    return outcome


def auction(
    bidders: Bidders, supply: int, gamma: Fraction, side_s: set[str],
    chance_s: Random | list[int], chance_t: Random | list[int],
) -> dict[str, tuple[int, Fraction]]:
    """Sell by VCG in each half what the other half's fictitious run allows."""
    if not 0 <= gamma < Fraction(1, 6):
        raise ValueError("gamma must be at least 0 and below 1/6")
    s = {who: bids for who, bids in bidders.items() if who in side_s}
    t = {who: bids for who, bids in bidders.items() if who not in side_s}
    bids_s = ranked(bid for bids in s.values() for bid in bids)
    bids_t = ranked(bid for bids in t.values() for bid in bids)
    x_s = allocate(bids_s, supply // 2, chance_s).count("A")
    x_t = allocate(bids_t, (supply + 1) // 2, chance_t).count("A")
    c = 1 - 6 * gamma
    return vcg(s, ceil(c * x_t)) | vcg(t, ceil(c * x_s))


def chance_for(request: Json, field: str) -> Random | list[int]:
    """Return the coins of a seeded request, or else the waits to replay."""
    if "seed" in request:
        # A stream for each run: were it shared, a bidder could shift the
        # other half's coins by changing how many her own half draws.
        return Random(f"{request['seed']} {field}")
    return list(request.get(field, []))


def answer(request: Json) -> Json:
    """Answer one request, leaving out its id."""
    if request["op"] not in ("allocate", "auction") or any(
        "budget" in bidder for bidder in request.get("bidders", [])
    ):
        return {"unsupported": True}
    supply = request["supply"]
    if type(supply) is not int or supply < 0:
        raise ValueError("supply must be a whole number")
    if request["op"] == "allocate":
        bids, chance = ranked(request["bids"]), chance_for(request, "waits")
        return {"decisions": allocate(bids, supply, chance)}
    bidders = {b["id"]: ranked(b["bids"]) for b in request["bidders"]}
    if "seed" in request:
        coins = Random(f"{request['seed']} side_s")
        side_s = {who for who in sorted(bidders) if coins.getrandbits(1)}
    else:
        side_s = set(request["side_s"])
    outcome = auction(
        bidders, supply, Fraction(request["gamma"]), side_s,
        chance_for(request, "waits_s"), chance_for(request, "waits_t"),
    )
    return {
        "copies": {who: outcome[who][0] for who in bidders},
        "payments": {who: str(outcome[who][1]) for who in bidders},
    }


def main() -> None:
    """Answer each line of standard input, carrying on after a bad one."""
    for line in sys.stdin.buffer:
        reply: Json = {"id": None}
        try:
            request = json.loads(line)
            reply["id"] = request["id"]
            reply |= answer(request)
        except (ArithmeticError, KeyError, TypeError, ValueError) as error:
            reply["error"] = f"{type(error).__name__}: {error}"
        print(json.dumps(reply, separators=(",", ":")), flush=True)


if __name__ == "__main__":
    main()
