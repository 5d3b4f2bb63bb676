"""Twenty programs that speak the protocol: fourteen with one mistake each, and six right ones as controls.

They are model-written, from three pages of the manual alone: protocol.md, algorithm.md and mechanism.md.

    python3 blind_implementations.py NAME      answer requests on standard input
    python3 blind_implementations.py --list    one JSON line for each program
"""
import hashlib
import json
import math
import random
import re
import sys
from collections import Counter
from fractions import Fraction
from itertools import accumulate


def require(condition, why):
    if not condition:
        raise ValueError(why)


class Base:
    largest_supply = 10 ** 7

    def read_line(self):
        return sys.stdin.buffer.readline()

    def serve(self):
        for line in iter(self.read_line, b""):
            if line.strip():
                print(self.encode(self.reply(line)), flush=True)

    def encode(self, reply):
        return json.dumps(reply)

    def reply(self, line):
        request_id = None
        try:
            request = json.loads(line.decode("utf-8"))
            require(isinstance(request, dict), "a request must be an object")
            request_id = request.get("id")
            return {"id": request_id, **self.answer(request)}
        except (ValueError, TypeError, LookupError, ArithmeticError, AttributeError, RecursionError) as why:
            return {"id": request_id, "error": f"{type(why).__name__}: {why}"}

    def answer(self, request):
        handler = {"allocate": self.allocate, "auction": self.auction}.get(request["op"])
        if handler is None or any("budget" in part for part in [request, *request.get("bidders", [])]):
            return {"unsupported": True}
        require(type(request["supply"]) is int and request["supply"] >= 0, "supply must be a whole number")
        return {"unsupported": True} if request["supply"] > self.largest_supply else handler(request)

    def read_bids(self, texts):
        require(isinstance(texts, list), "bids must be a list")
        bids = sorted(map(Fraction, texts), reverse=True)
        require(not bids or bids[-1] >= 0, "a bid is negative")
        return [bid for bid in bids if self.is_bid(bid)]

    def is_bid(self, price):
        return price > 0

    def revenues(self, bids):
        return [count * bid for count, bid in enumerate(bids, 1)]

    def has_recovered(self, revenue, peak_revenue):
        return revenue >= peak_revenue

    def peaks_and_gaps(self, bids):
        f = [0] + self.revenues(bids)
        peaks, gaps, climbing = [], [], True
        for count in range(1, len(f)):
            if not climbing and self.has_recovered(f[count], f[peaks[-1]]):
                gaps.append(count - peaks[-1])
                climbing = True
            if climbing and (count == len(bids) or f[count + 1] < f[count]):
                peaks.append(count)
                climbing = False
        return peaks, gaps

    def stream(self, seed, purpose):
        return random.Random(f"{seed}/{purpose}")

    def next_wait(self, coins, wait, old_width, width):
        return wait if coins.randrange(width) < old_width else coins.randint(old_width + 1, width)

    def replayed_waits(self, request, field):
        return request.get(field, [])

    def waits(self, request, field, gaps):
        if "seed" not in request:
            waits = self.replayed_waits(request, field)
            require(len(waits) >= len(gaps), f"{field} is too short")
            require(all(type(wait) is int and wait > 0 for wait in waits), "a wait must be a positive count")
            return waits[:len(gaps)]
        coins, widths, waits = self.stream(request["seed"], field), [0, *accumulate(gaps, max)], [0]
        for old_width, width in zip(widths, widths[1:]):
            waits.append(self.next_wait(coins, waits[-1], old_width, width))
        return waits[1:]

    def decisions(self, peaks, waits, supply):
        wait_at, last_peak = dict(zip(peaks, waits)), max(peaks, default=0)
        sold, discarded, due, letters = 0, 0, 0, []
        for _ in range(supply):
            if discarded < due or sold == last_peak:
                discarded += 1
                letters.append("D")
            else:
                sold += 1
                due = wait_at.get(sold, due)
                letters.append("A")
        return "".join(letters)

    def run(self, request, field, bids, supply):
        peaks, gaps = self.peaks_and_gaps(bids)
        return self.decisions(peaks, self.waits(request, field, gaps), supply)

    def allocate(self, request):
        return {"decisions": self.run(request, "waits", self.read_bids(request["bids"]), request["supply"])}

    def id_order(self, bidder):
        return bidder.encode("utf-8")

    def draw_side_s(self, seed, book):
        coins = self.stream(seed, "split")
        return {bidder for bidder in sorted(book) if coins.getrandbits(1)}

    def turns(self, supply):
        return (supply + 1) // 2, supply // 2

    def quota(self, gamma, other_half_decisions):
        return math.ceil((1 - 6 * gamma) * other_half_decisions.count("A"))

    def sets_price_for(self, loser, winner):
        return loser != winner

    def sell(self, half, quota):
        offers = [(bid, bidder) for bidder in sorted(half, key=self.id_order) for bid in half[bidder]]
        offers.sort(key=lambda offer: offer[0], reverse=True)
        won, losing = Counter(bidder for _, bidder in offers[:quota]), offers[quota:]
        for bidder in half:
            prices = (bid for bid, loser in losing if self.sets_price_for(loser, bidder))
            yield bidder, won[bidder], sum(next(prices, 0) for _ in range(won[bidder]))

    def write_amount(self, amount):
        return str(amount)

    def auction(self, request):
        book = {bidder["id"]: self.read_bids(bidder["bids"]) for bidder in request["bidders"]}
        require(len(book) == len(request["bidders"]), "two bidders share an id")
        gamma = Fraction(request["gamma"])
        require(0 <= gamma < Fraction(1, 6), "gamma must be at least 0 and below 1/6")
        side_s = self.draw_side_s(request["seed"], book) if "seed" in request else set(request["side_s"])
        require(side_s <= book.keys(), "side_s names an unknown bidder")
        s = {bidder: bids for bidder, bids in book.items() if bidder in side_s}
        t = {bidder: bids for bidder, bids in book.items() if bidder not in side_s}
        copies, payments = {}, {}
        for half, other, field, turns in zip((s, t), (t, s), ("waits_t", "waits_s"),
                                             self.turns(request["supply"])):
            other_bids = sorted((bid for bids in other.values() for bid in bids), reverse=True)
            quota = self.quota(gamma, self.run(request, field, other_bids, turns))
            for bidder, won, payment in self.sell(half, quota):
                copies[bidder], payments[bidder] = won, self.write_amount(payment)
        return {"copies": copies, "payments": payments}


class RecoveryMustExceedPeak(Base):
    """It takes the recovery point to be the first l with f(l) > f(b), where equality should be enough."""
    def has_recovered(self, revenue, peak_revenue):
        return revenue > peak_revenue


class DiscardCountResetsAtPeaks(Base):
    """It resets Y at each peak, so it waits T_i more copies there although T_i is a running total."""
    def decisions(self, peaks, waits, supply):
        return super().decisions(peaks, list(accumulate(waits)), supply)


class ZerosCountAsBids(Base):
    """It keeps bids of zero, which can then win copies, as the paper allows."""
    def is_bid(self, price):
        return price >= 0


class LastOddCopyIsLost(Base):
    """It deals the copies in pairs, so S is never offered the last copy of an odd supply."""
    def turns(self, supply):
        return supply // 2, supply // 2


class OwnLosingBidsSetPrice(Base):
    """It charges a winner the highest losing bids of her half, without leaving out her own."""
    def sets_price_for(self, loser, winner):
        return True


class TiesByUtf16Order(Base):
    """It compares ids by UTF-16 code units, as Java and JavaScript do, and not by UTF-8 bytes."""
    def id_order(self, bidder):
        return bidder.encode("utf-16-be")


class RevenuesInDoubles(Base):
    """It finds the peaks in floating point, where revenues such as 3 * 0.7 and 2.1 no longer tie."""
    def revenues(self, bids):
        return super().revenues([float(bid) for bid in bids])


class DiscountInDoubles(Base):
    """It computes c * x in floating point, so a product that should be whole can round up to a copy more."""
    def quota(self, gamma, other_half_decisions):
        return super().quota(float(gamma), other_half_decisions)


class RevenuesOverflowInt64(Base):
    """It scales the prices to whole numbers and keeps l * u_l in a signed 64-bit integer, which can wrap."""
    def revenues(self, bids):
        scale = math.lcm(*{bid.denominator for bid in bids})
        return [(int(revenue * scale) + 2 ** 63) % 2 ** 64 - 2 ** 63 for revenue in super().revenues(bids)]


class PaymentsToSixDigits(Base):
    """It rounds payments to six significant digits, as a C++ stream does by default, so long ones are off."""
    def write_amount(self, amount):
        return str(Fraction(format(float(amount), ".6g")))


class WaitIsMaximumOfDraws(Base):
    """It keeps T from falling by taking the larger of it and a fresh draw, so later waits are not uniform."""
    def next_wait(self, coins, wait, old_width, width):
        return max(wait, coins.randint(1, width))


class HalvesShareCoins(Base):
    """It seeds both fictitious runs alike, so each has the right law but neither has coins of its own."""
    def stream(self, seed, purpose):
        return super().stream(seed, "split" if purpose == "split" else "waits")


class NoCoinForEmptyBidders(Base):
    """It tosses no coin for a bidder who bids nothing, so by withdrawing she shifts the others' coins."""
    def draw_side_s(self, seed, book):
        return super().draw_side_s(seed, [bidder for bidder in book if book[bidder]])


class GeneratorOutlivesRequest(Base):
    """It reseeds a generator only when the seed changes, so an answer depends on what came before."""
    def __init__(self):
        self.seed, self.streams = None, {}

    def stream(self, seed, purpose):
        if seed != self.seed:
            self.seed, self.streams = seed, {}
        return self.streams.setdefault(purpose, super().stream(seed, purpose))


class WaitsMayNotBeLeftOut(Base):
    """It fails on a replayed request without waits, although they may be left out with at most one peak."""
    def replayed_waits(self, request, field):
        return request[field]


class FixedLineBuffer(Base):
    """It reads into a 64 KiB buffer, as fgets would, and so answers a longer line as several broken ones."""
    def read_line(self):
        return sys.stdin.buffer.readline(2 ** 16 - 1)


class PlainAndSlow(Base):
    """It deals copy by copy, rescans the bidders each time and charges the textbook VCG externality."""
    largest_supply = 10 ** 5

    def quota(self, gamma, other_half_decisions):
        given = 0
        for sold in accumulate(letter == "A" for letter in other_half_decisions):
            given += given < (1 - 6 * gamma) * sold
        return given

    def sell(self, half, quota):
        won = dict.fromkeys(half, 0)
        for _ in range(quota):
            wanting = [bidder for bidder in half if won[bidder] < len(half[bidder])]
            if wanting:
                won[min(wanting, key=lambda bidder: (-half[bidder][won[bidder]], self.id_order(bidder)))] += 1
        for bidder in half:
            others = [other for other in half if other != bidder] if won[bidder] else []
            without_her = sorted((bid for other in others for bid in half[other]), reverse=True)[:quota]
            with_her = [bid for other in others for bid in half[other][:won[other]]]
            yield bidder, won[bidder], sum(without_her) - sum(with_her)


class HashedLotteryCoins(Base):
    """It hashes each id to a half, and each possible wait to a ticket, of which the lowest so far is T."""
    def stream(self, seed, purpose):
        return lambda item: hashlib.sha256(json.dumps([seed, purpose, item]).encode()).digest()

    def draw_side_s(self, seed, book):
        return {bidder for bidder in book if self.stream(seed, "split")(bidder)[0] % 2}

    def next_wait(self, coins, wait, old_width, width):
        return min([wait or 1, *range(old_width + 1, width + 1)], key=coins)


class SparseExponentNumbers(Base):
    """It writes payments as exact JSON numbers such as 299e-2, leaves out zeros and puts the id last."""
    def write_amount(self, amount):
        for places in range(amount.denominator.bit_length()):
            if 10 ** places % amount.denominator == 0:
                return f"{amount * 10 ** places}e-{places}" if amount else None
        return f'"{amount}"'

    def encode(self, reply):
        def sparse(values):
            return "{" + ", ".join(f"{json.dumps(key)} : {text}" for key, text in values if text) + "}"
        return sparse((key, sparse(value.items()) if key in ("copies", "payments") else json.dumps(value))
                      for key, value in reversed(reply.items()))


class ClosedFormUnreducedFractions(Base):
    """It uses the closed form for X, not the state machine, and writes payments as unreduced fractions."""
    def decisions(self, peaks, waits, supply):
        def sold(copies):
            return min(copies, max(peaks, default=0), *(max(b, copies - t) for b, t in zip(peaks, waits)))
        counts = [sold(copies) for copies in range(supply + 1)]
        return "".join("DA"[after - before] for before, after in zip(counts, counts[1:]))

    def write_amount(self, amount):
        return f"{amount.numerator * 100}/{amount.denominator * 100}"


RIGHT = (PlainAndSlow, HashedLotteryCoins, SparseExponentNumbers, ClosedFormUnreducedFractions,
         ZerosCountAsBids, TiesByUtf16Order)
PROGRAMS = {re.sub(r"(?<=.)(?=[A-Z])", "-", cls.__name__).lower(): (cls, cls in RIGHT)
            for cls in Base.__subclasses__()}

if __name__ == "__main__":
    if sys.argv[1:] == ["--list"]:
        for name, (cls, is_right) in PROGRAMS.items():
            print(json.dumps({"name": name, "right": is_right, "why": cls.__doc__}))
    elif len(sys.argv) == 2 and sys.argv[1] in PROGRAMS:
        PROGRAMS[sys.argv[1]][0]().serve()
    else:
        sys.exit("usage: blind_implementations.py NAME | --list")
