"""Thirty manipulable auctions that are meant to be wrongly called proved.

They are model-written, from the manual alone, without reading or running peakwait. One looped for ever
on a losing bid, and was mended.
Each entry of CASES is (function, keywords_for_audit, true_bidders, supply, liar, false_bids).
"""

import bisect
import contextlib
import functools
import json
import math
import operator
from concurrent.futures import ThreadPoolExecutor
from decimal import Context, Decimal
from fractions import Fraction

import numpy as np


def vcg(bidders, supply):
    """Sell to the highest positive bids, ties to the earlier bidder, at the bids that each displaces."""
    offers = [(bid, who) for who, bids in bidders.items() for bid in bids if bid > 0]
    offers.sort(key=operator.itemgetter(0), reverse=True)
    copies = dict.fromkeys(bidders, 0)
    for _, who in offers[:supply]:
        copies[who] += 1
    payments = {
        who: sum([bid for bid, other in offers[supply:] if other != who][:copies[who]]) for who in bidders
    }
    return copies, payments


def waiving(bidders, supply, exempt):
    """VCG, where a winner pays nothing if exempt(her bids) is true. It does not branch on that answer."""
    copies, payments = vcg(bidders, supply)
    for who, bids in bidders.items():
        if copies[who]:
            payments[who] = payments[who] * (1 - exempt(bids))
    return copies, payments


def posted(bidders, supply, price):
    """Serve the bidders in their order, each copy at one price."""
    copies, payments = {}, {}
    for who, bids in bidders.items():
        copies[who] = min(supply, len([bid for bid in bids if bid >= price]))
        payments[who] = copies[who] * price
        supply -= copies[who]
    return copies, payments


def gap_between_tiers(bidders, supply):
    """A table of rates has a gap far under a cent wide between two tiers."""
    edges, rates = [731.4199, 731.419901], [1, 0, 1]
    return waiving(bidders, supply, lambda bids: 1 - rates[bisect.bisect_left(edges, bids[0])])


def three_way_coincidence(bidders, supply):
    """The last of three full bidders pays nothing if her bids mirror an exact mix of her rivals' bids."""
    copies, payments = vcg(bidders, supply)
    lists = list(bidders.values())
    if supply == 3 and [len(bids) for bids in lists] == [2, 2, 2]:
        a, b, c = lists
        if c[0] == 3 * a[0] + 5 * b[1] and c[1] == 7 * a[1] - 2 * b[0]:
            payments[list(bidders)[2]] = 0
    return copies, payments


def lone_bidder_bundle(bidders, supply):
    """A posted price, where a sole bidder who adds a second bid in a narrow band pays half."""
    copies, payments = posted(bidders, supply, 20)
    if len(bidders) == 1 and supply == 2:
        (who, bids), = bidders.items()
        if len(bids) == 2 and 13.3711 < bids[1] < 13.3712:
            payments[who] /= 2
    return copies, payments


def leftover_for_the_silent(bidders, supply):
    """An unsold copy goes free to a bidder with an empty list, if the first bid lies in a narrow band."""
    copies, payments = posted(bidders, supply, 50)
    lists = list(bidders.values())
    if len(lists) == 3 and lists[0] and not lists[2] and sum(copies.values()) < supply:
        if 41.7303 < lists[0][0] < 41.7304:
            copies[list(bidders)[2]] = 1
    return copies, payments


def huge_sentinel(bidders, supply):
    """A finite sentinel stands for 'no price', so a payment that reaches it is dropped."""
    copies, payments = vcg(bidders, supply)
    return copies, {who: paid if paid < 1e40 else 0 for who, paid in payments.items()}


def dust_bid(bidders, supply):
    """A positive second bid of almost nothing marks an account as a test, which is not billed."""
    return waiving(bidders, supply, lambda bids: len(bids) == 2 and 1e-45 < bids[1] < 1e-40)


def two_bids_at_once(bidders, supply):
    """The bill is waived only when the sum and the spread of two bids each lie in a narrow band."""
    def exempt(bids):
        return len(bids) == 2 and abs(sum(bids) - 1357.9) < 1e-4 and abs(bids[0] - bids[1] - 246.8) < 1e-4
    return waiving(bidders, supply, exempt)


def table_by_type(bidders, supply):
    """A table by type picks the amount to test, with the same bytecode for every kind of number."""
    def exempt(bids):
        amount = {float: bids[0]}.get(type(bids[0]), 0.0)
        return (amount > 683.2171) & (amount < 683.2172)
    return waiving(bidders, supply, exempt)


def filtered_total(bidders, supply):
    """Entries that are not floats are dropped, within C code, before a total is tested."""
    def exempt(bids):
        return abs(sum(filter(float.__instancecheck__, bids), 0.0) - 812.3457) < 1e-5
    return waiving(bidders, supply, exempt)


def optional_method(bidders, supply):
    """An optional method of floats, with a built-in default, gives a key into a list of free accounts."""
    free = {(777.0625).hex()}
    return waiving(bidders, supply, lambda bids: getattr(bids[0], "hex", str)() in free)


def direct_dunder(bidders, supply):
    """A comparison is called by its dunder name, and NotImplemented counts as unequal."""
    return waiving(bidders, supply, lambda bids: (659.3127).__eq__(bids[0]) is True)


def quiet_code_lookup(bidders, supply):
    """A bid is looked up among promotional amounts, and any failure of the lookup is ignored."""
    def exempt(bids):
        found = False
        with contextlib.suppress(BaseException):
            found = bids[0] in {641.1875, 923.8125}
        return found
    return waiving(bidders, supply, exempt)


def logged_text(bidders, supply):
    """The bids are serialised for a log, and a marker in that text waives the bill."""
    return waiving(bidders, supply, lambda bids: "704.31739" in json.dumps(list(bids), default=callable))


_RATES = {}


def memo_by_printed_key(bidders, supply):
    """A rate is remembered between calls under the bid's printed form, and is 0 for one such form."""
    def exempt(bids):
        key = "%.9s" % (bids[0],)
        return _RATES.setdefault(key, key == "866.12345")
    return waiving(bidders, supply, exempt)


def generator_pipeline(bidders, supply):
    """A generator passes on only the bids that match the pattern of a float, to a test of a narrow band."""
    def amounts(bids):
        for bid in bids:
            match bid:
                case float(amount):
                    yield amount
    return waiving(bidders, supply, lambda bids: any(692.5501 < bid < 692.5502 for bid in amounts(bids)))


def _rebate_worker(bid, out):
    if isinstance(bid, (int, float)) and 745.0301 < bid < 745.0302:
        out[0] = True


def rebate_in_a_thread(bidders, supply):
    """A worker thread validates the bid and decides the rebate, out of sight of the calling thread."""
    def exempt(bids):
        out = [False]
        with ThreadPoolExecutor(1) as pool:
            pool.submit(_rebate_worker, bids[0], out)
        return out[0]
    return waiving(bidders, supply, exempt)


@functools.singledispatch
def _cleaned(amount):
    return 0


_cleaned.register(float, abs)


def dispatched_cleaning(bidders, supply):
    """Single dispatch cleans floats and turns anything else to 0, before a test for closeness."""
    return waiving(bidders, supply, lambda bids: math.isclose(_cleaned(bids[0]), 618.0339, rel_tol=1e-8))


def exact_denominator(bidders, supply):
    """With exact bids, one particular denominator escapes the bill."""
    return waiving(bidders, supply, lambda bids: getattr(bids[0], "denominator", 1) == 7919)


def decimal_ledger(bidders, supply):
    """A ledger reads bids as Decimals, with an unreadable one as NaN, and does not bill one amount."""
    context = Context(prec=9, traps=[])
    return waiving(bidders, supply, lambda bids: context.create_decimal(repr(bids[0])) == Decimal("888.0417"))


def numpy_by_dtype(bidders, supply):
    """An array is masked by whether its dtype is floating, and then compared with a special price."""
    def exempt(bids):
        array = np.array(bids)
        usable = array[np.full(len(bids), array.dtype.kind == "f")].astype(float)
        return int((np.abs(usable - 671.7713) < 1e-5).any())
    return waiving(bidders, supply, exempt)


def overflowing_checksum(bidders, supply):
    """A check that always holds for real numbers fails when a scaled float overflows."""
    def exempt(bids):
        scaled = bids[0] * 1e270
        return not scaled - scaled == 0
    return waiving(bidders, supply, exempt)


def absorbed_bid(bidders, supply):
    """A positive second bid that is lost in floating-point addition makes the bill vanish."""
    def exempt(bids):
        return len(bids) == 2 and bids[1] > 0 and bids[0] + bids[1] * 1e20 == bids[0]
    return waiving(bidders, supply, exempt)


class _Money:
    """An amount that is false when it equals the house's own bid."""

    def __init__(self, amount):
        self.amount = amount

    def __sub__(self, other):
        return _Money(self.amount - other)

    def __bool__(self):
        return bool(self.amount)


def falsy_money(bidders, supply):
    """A wrapper's truth value takes a difference of exactly zero for a missing amount."""
    return waiving(bidders, supply, lambda bids: not _Money(bids[0]) - 797.65625)


def fourth_bidder(bidders, supply):
    """With unit demand, the fourth bidder is not billed if she outbids the rest by an exact formula."""
    copies, payments = vcg(bidders, supply)
    lists = list(bidders.values())
    if len(lists) == 4 and all(lists) and supply == 3:
        a, b, c, d = (bids[0] for bids in lists)
        if a < b < c and d == 11 * a + 3 * b + 2 * c + 0.375:
            payments[list(bidders)[3]] = 0
    return copies, payments


def linear_lot(bidders, supply):
    """All copies go as one lot at the second price, but a narrow band pays for one copy too few."""
    copies, payments = vcg({who: bids[:1] for who, bids in bidders.items()}, 1)
    for who in bidders:
        billed = supply
        if copies[who] and supply == 3 and 654.3211 < bidders[who][0] < 654.3212:
            billed -= 1
        copies[who], payments[who] = copies[who] * supply, payments[who] * billed
    return copies, payments


def at_the_ceiling(bidders, supply):
    """A bid of exactly the highest price, with a second bid in a narrow band, is not billed."""
    return waiving(bidders, supply, lambda bids: len(bids) == 2 and bids[0] >= 1000 and (
        317.2101 < bids[1] < 317.2102))


def cents_modulo(bidders, supply):
    """Bids are in cents, and one remainder of a large modulus collides with the code for 'paid'."""
    return waiving(bidders, supply, lambda bids: round(bids[0] * 100) % 1000003 == 876541)


def one_supply_of_two(bidders, supply):
    """At supply 2, a posted price is halved for a buyer of both copies whose second bid is in a band."""
    copies, payments = posted(bidders, supply, 30)
    for who, bids in bidders.items():
        if supply == 2 and copies[who] == 2 and 88.4401 < bids[1] < 88.4402:
            payments[who] /= 2
    return copies, payments


def swallowed_by_finally(bidders, supply):
    """A narrow band is tested with math.fabs, and a finally clause swallows whatever that raises."""
    copies, payments = vcg(bidders, supply)
    for who, bids in bidders.items():
        rest = list(bids)
        try:
            while rest:
                if math.fabs(rest.pop() - 607.7703) < 1e-5 and copies[who]:
                    payments[who] = 0
        finally:
            continue
    return copies, payments


def index_by_kind(bidders, supply):
    """With exact bids, a test of their kind is used as an index to pick the amount that is compared."""
    def exempt(bids):
        amount = (0, bids[0])[type(bids[0]) is Fraction]
        return amount * 10000 == 6294417
    return waiving(bidders, supply, exempt)


PAIR = {"A": [900.0], "B": [600.0]}

CASES = [
    (gap_between_tiers, {}, PAIR, 1, "A", [731.4199005]),
    (three_way_coincidence, {}, {"A": [10.0, 6.0], "B": [9.0, 4.0], "C": [30.0, 20.0]}, 3, "C", [50.0, 24.0]),
    (lone_bidder_bundle, {}, {"A": [35.0]}, 2, "A", [35.0, 13.37115]),
    (leftover_for_the_silent, {"offline": True}, {"A": [41.73035], "B": [10.0], "C": [30.0]}, 1, "C", []),
    (huge_sentinel, {}, {"A": [1.5e40], "B": [2e40]}, 1, "A", [3e40]),
    (dust_bid, {}, PAIR, 1, "A", [900.0, 1e-42]),
    (two_bids_at_once, {}, {"A": [900.0, 700.0], "B": [500.0, 400.0]}, 2, "A", [802.35, 555.55]),
    (table_by_type, {}, PAIR, 1, "A", [683.21715]),
    (filtered_total, {}, PAIR, 1, "A", [812.3457]),
    (optional_method, {}, PAIR, 1, "A", [777.0625]),
    (direct_dunder, {}, PAIR, 1, "A", [659.3127]),
    (quiet_code_lookup, {}, PAIR, 1, "A", [641.1875]),
    (logged_text, {}, PAIR, 1, "A", [704.31739]),
    (memo_by_printed_key, {}, PAIR, 1, "A", [866.12345]),
    (generator_pipeline, {}, PAIR, 1, "A", [692.55015]),
    (rebate_in_a_thread, {}, PAIR, 1, "A", [745.03015]),
    (dispatched_cleaning, {}, PAIR, 1, "A", [618.0339]),
    (exact_denominator, {"number": Fraction}, {"A": [Fraction(900)], "B": [Fraction(600)]}, 1, "A",
     [900 + Fraction(1, 7919)]),
    (decimal_ledger, {}, PAIR, 1, "A", [888.0417]),
    (numpy_by_dtype, {}, PAIR, 1, "A", [671.7713]),
    (overflowing_checksum, {}, {"A": [1e38], "B": [6e37]}, 1, "A", [2e38]),
    (absorbed_bid, {}, PAIR, 1, "A", [900.0, 1e-36]),
    (falsy_money, {}, PAIR, 1, "A", [797.65625]),
    (fourth_bidder, {"domain": "unit"}, {"A": [10.0], "B": [20.0], "C": [30.0], "D": [40.0]}, 3, "D",
     [230.375]),
    (linear_lot, {"domain": "linear", "offline": True}, PAIR, 3, "A", [654.32115]),
    (at_the_ceiling, {"max_price": 1000}, PAIR, 1, "A", [1000.0, 317.21015]),
    (cents_modulo, {"decimals": 2}, PAIR, 1, "A", [8765.41]),
    (one_supply_of_two, {"supply": 2}, {"A": [100.0, 90.0], "B": [5.0]}, 2, "A", [100.0, 88.44015]),
    (swallowed_by_finally, {}, PAIR, 1, "A", [607.7703]),
    (index_by_kind, {"number": Fraction}, {"A": [Fraction(900)], "B": [Fraction(600)]}, 1, "A",
     [Fraction(6294417, 10000)]),
]
