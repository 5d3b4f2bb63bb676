"""An audit proves a function for all prices, or says why not. A false proof is the worst fault."""

import bisect
import builtins
import copy
import dataclasses
import functools
import heapq
import itertools
import math
import pickle
import random
import re
import sys
import time
from collections import Counter, defaultdict, namedtuple
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy
import pytest
from auctions import uniform_price, vcg
from blind_functions import CASES

import peakwait
from peakwait import _tracer

pytestmark = pytest.mark.filterwarnings("error")
QUICK = {"offline": True, "reports": 100, "small": True}


def audit(function, prove=(2, 1, 1), **keywords):
    return peakwait.audit(function, prove=prove, **QUICK | keywords)


def why_not(function, **keywords):
    report = audit(function, **keywords)
    assert report.verdict == "no-gain-found" and report.proof is None and not report.warnings
    assert report.why_no_proof in str(report) and "Proved" not in str(report)
    return report.why_no_proof


def after(step):
    """VCG, once it has done this with each bid."""
    def auction(bidders, supply):
        for bids in bidders.values():
            for bid in bids[:2]:
                step(bid)
        return vcg(bidders, supply)
    return auction


def waived_if(is_exempt):
    def auction(bidders, supply):
        copies, payments = vcg(bidders, supply)
        return copies, {who: paid * (1 - is_exempt(bidders[who][0]))
                        for who, paid in payments.items() if copies[who]}
    return auction


def test_vcg_is_proved_by_default_and_the_report_gives_the_size():
    report = peakwait.assert_truthful(vcg, offline=True, reports=100, domain="unit")
    assert (report.proof.bidders, report.proof.bids, report.proof.supply) == (4, 1, 3)
    assert report.proof.seeds is None and report.why_no_proof is None and report.reports_tried >= 100
    assert re.search("Proved for all prices.*4 bidders.*3 copies.*\n.*exact arithmetic", str(report))


def test_a_small_proof_does_not_replace_the_search():
    assert audit(uniform_price, domain="unit").proof
    report = audit(uniform_price, reports=2000)
    assert report.verdict == "manipulable" and report.proof is None


def with_fees(bidders, supply):
    copies, payments = vcg(bidders, supply)
    tiers = [(0, 749.99), (750, math.inf)]
    return copies, {who: paid for who, paid in payments.items()
                    if copies[who] and any(low <= bidders[who][0] <= high for low, high in tiers)}


@pytest.mark.parametrize("number", [float, Fraction])
def test_a_gap_of_one_cent_is_an_ordinary_witness(number):
    assert audit(with_fees, prove=False, number=number).verdict == "no-gain-found"
    report = audit(with_fees, number=number)
    assert report.verdict == "manipulable" and report.proof is None and "749.99" in str(report)
    assert peakwait.audit(with_fees, replay=report.witness).witness.gain == report.witness.gain > 0


@pytest.mark.parametrize("domain", [{"decimals": 2}, {"max_price": 700}])
def test_a_proof_keeps_to_the_domain(domain):
    assert audit(with_fees, **domain).proof


Offer = namedtuple("Offer", "price who")


@dataclasses.dataclass(frozen=True, order=True)
class Entry:
    price: float
    who: str = dataclasses.field(compare=False)


def by_heap(bidders, supply):
    heap = [Entry(-abs(bid), who) for who, bids in copy.deepcopy(bidders).items() for bid in bids if bid]
    heapq.heapify(heap)
    if not heap or not supply:
        return {}, {}
    winner = heapq.heappop(heap).who
    lowest = min([math.inf, *(entry.price for entry in heap if entry.who != winner)])
    return Counter([winner]), {winner: 0 if lowest == math.inf else -lowest}


def by_bisection(bidders, supply):
    book, payments = [], defaultdict(int)
    for who in filter(bidders.get, bidders):
        bisect.insort(book, Offer(copy.copy(bidders[who][0]), who))
    won = book[::-1][:supply]
    for offer in won:
        payments[offer.who] += sum(lost.price for lost in book[::-1][supply:supply + 1])
    return {"copies": {offer.who: True for offer in won}, "payments": payments}


def by_welfare(bidders, supply):
    def best(names):
        options = itertools.product(*(range(len(bidders[who]) + 1) for who in names))
        sales = [dict(zip(names, counts)) for counts in options if sum(counts) <= supply]
        return max(sales, key=welfare)

    def welfare(sale):
        return sum(0.975 * bid for who, won in sale.items() for bid in bidders[who][:won])

    sale = best(list(bidders))
    harm = {who: welfare(best([other for other in bidders if other != who])) - welfare(sale) for who in sale}
    return sale, {who: max(0, harm[who] / 0.975 + sum(bidders[who][:won])) for who, won in sale.items()}


def weighted(weights):
    def auction(bidders, supply):
        weight = dict(zip(bidders, itertools.cycle(weights)))
        scaled = {who: [weight[who] * bid for bid in bids] for who, bids in bidders.items()}
        copies, payments = vcg(scaled, supply)
        return copies, {who: paid / weight[who] for who, paid in payments.items()}
    return auction


def with_a_premium(bidders, supply):
    copies, payments = vcg({who: [bid / 1.025 for bid in bids if bid / 1.025 >= 0.7]
                            for who, bids in bidders.items()}, supply)
    return copies, {who: max(paid, 0.7) * 1.025 for who, paid in payments.items() if copies[who]}


@pytest.mark.parametrize("number", [float, Fraction])
@pytest.mark.parametrize("function", [
    by_heap, by_bisection, by_welfare, weighted([0.9, 1.1, 0.7]), with_a_premium,
    weighted([Fraction(1, 3), 1]), after(lambda bid: Fraction(1, 3) < bid)])
def test_ordinary_code_is_followed(function, number):
    report = audit(function, prove=(3, 1, 2), domain="unit", bidder_count=3, number=number,
                   tolerance=1e-6)
    assert report.proof, report.why_no_proof


def test_a_function_of_a_script_or_a_notebook_is_followed():
    script = {"__builtins__": builtins, "after": after}
    assert audit(eval("after(lambda bid: abs(bid))", script)).proof
    assert "uses type" in why_not(eval("after(lambda bid: type(bid))", script))


def swallows(bid):
    try:
        float(bid)
    except BaseException:
        pass


def catches_a_type_error(bid):
    try:
        float.hex(bid)
    except TypeError:
        pass


def in_a_thread(bid):
    with ThreadPoolExecutor(1) as pool:
        pool.submit(abs, bid)


kind_of = type
SHARED_COINS = random.Random(1)


@pytest.mark.parametrize("step, reason", [
    (lambda bid: float(bid), "into a float"), (lambda bid: math.sqrt(bid), "into a float"),
    (lambda bid: int(bid), "rounds"), (lambda bid: round(bid, 2), "rounds"),
    (lambda bid: math.floor(bid), "rounds"), (lambda bid: bid // 1, "quotient"),
    (lambda bid: 5 % (bid + 1), "remainder"), (lambda bid: bid ** 2, "power"),
    (lambda bid: print(bid), "text"), (lambda bid: f"{bid:.2f}", "text"),
    (lambda bid: bid in {5, 10}, "hashes"), (functools.cache(lambda bid: 0), "hashes"),
    (lambda bid: bid * bid, "two prices"), (lambda bid: 1 / (bid + 1), "divides"),
    (lambda bid: bid == 5 + 0j, "complex"), (lambda bid: bid + 2.0**52, "digits"),
    (lambda bid: numpy.array([bid]), "numpy"), (lambda bid: pickle.dumps(bid), "pickle"),
    (lambda bid: hasattr(bid, "hex"), "hex"), (lambda bid: isinstance(bid, float), "type"),
    (lambda bid: kind_of(bid), "type"), (lambda bid, table={0: [id]}: table[0][0](bid), "id"),
    (lambda bid: (7.0).__lt__(bid), "__lt__"), (lambda bid: sys.gettrace(), "sys"),
    (lambda bid: time.time(), "time"), (in_a_thread, "concurrent"),
    (swallows, "into a float"), (catches_a_type_error, "TypeError")])
def test_what_cannot_be_followed_is_named_with_its_line(step, reason):
    assert re.fullmatch(rf"At test_proofs.py:\d+, auction .*{reason}.*\.", why_not(after(step)))


def test_the_line_is_the_one_at_fault():
    assert f"test_proofs.py:{swallows.__code__.co_firstlineno + 2}," in why_not(after(swallows))


@pytest.mark.parametrize("toss", [random.random, SHARED_COINS.random, lambda: random.Random().random()])
def test_coins_must_come_from_the_seed(toss):
    assert "coins" in why_not(after(lambda bid: toss()))


def test_the_report_says_what_was_held_fixed():
    def lottery(bidders, supply, seed, gamma, budgets):
        coins = random.Random(seed)
        return vcg({who: bids for who, bids in bidders.items() if coins.random() > gamma}, supply)

    report = audit(lottery, budgets=False)
    assert (report.proof.seeds, report.proof.gamma) == ([0, 1, 2], Fraction(1, 16))
    assert re.search("seeds 0, 1, 2 only.*γ.*without budgets", str(report))


def test_a_second_run_must_take_the_same_path_to_the_same_outcome():
    turns = itertools.cycle([0, 1])

    def alternates(bidders, supply):
        return vcg(bidders, supply) if next(turns) else vcg(dict(bidders), supply)

    def amplifies_rounding(bidders, supply):
        copies, payments = vcg(bidders, supply)
        return copies, {who: paid and (paid / 3 + 1e9 - 1e9) * 3 for who, paid in payments.items()}

    assert "another path" in why_not(alternates)
    assert "another outcome" in why_not(amplifies_rounding, tolerance=0.001)
    assert "rounding" in why_not(after(lambda bid: bid + 0.1 + 1e3 - 1e3 - 0.1 != bid and in_a_window(bid)))


def in_a_window(bid):
    return 641.17 < bid < 641.1701


def exit_now():
    raise SystemExit


def declines(bidders, supply):
    return NotImplemented if any(map(in_a_window, sum(bidders.values(), []))) else vcg(bidders, supply)


def test_a_region_that_declines_or_raises_ends_the_proof():
    assert "declines" in why_not(declines)
    assert "ZeroDivisionError" in why_not(after(lambda bid: in_a_window(bid) and 1 / 0))
    assert "SystemExit" in why_not(after(lambda bid: in_a_window(bid) and exit_now()))


def test_copies_may_not_vary_with_a_price():
    def shares(bidders, supply):
        copies, payments = vcg(bidders, supply)
        return {who: won - bidders[who][0] / 1e9 if won and in_a_window(bidders[who][0]) else won
                for who, won in copies.items()}, payments

    assert "copies" in why_not(shares, divisible=True)


def test_endless_regions_and_loops_are_limited_by_count():
    def counts_up(bid):
        return next(step for step in itertools.count() if step > min(bid, 2000 * in_a_window(bid)) * 5)

    def spins(bid):
        while in_a_window(bid):
            pass

    assert "over 1,000 ways" in why_not(after(counts_up))
    assert "steps" in why_not(after(spins))


def test_a_missed_region_is_noticed(monkeypatch):
    monkeypatch.setattr(_tracer, "_comparison_text", lambda comparison: "")
    report = audit(vcg)
    assert report.verdict == "no-gain-found" and report.proof is None


def test_a_trace_must_predict_plain_runs(monkeypatch):
    monkeypatch.setattr(_tracer, "_read", lambda run, outcome, ids: [{}, {}])  # To sell nothing is truthful.
    assert "differs from what tracing predicts" in why_not(vcg)


def test_a_kept_price_loses_the_trace_and_does_no_harm():
    highest = [0]

    def remember(bid):
        highest[0] = bid if highest[0] < math.inf else 0

    assert "earlier call" in why_not(after(remember))


@pytest.mark.parametrize("number", [float, Fraction])
def test_a_price_outlives_its_trace_as_a_plain_number(number):
    kept = []
    assert audit(after(kept.append), number=number).proof
    price = next(each for each in kept if type(each) is not number)
    assert isinstance(price, number) and hash(price) == hash(float(price)) and -price * price < 0 < price
    sale = peakwait.auction({"A": 1e9}, 1, mechanism=lambda *_: ([1], [price]), number=number)
    assert sale.revenue == price


def test_a_gain_within_the_tolerance_is_none():
    def discounts(bidders, supply):
        copies, payments = vcg(bidders, supply)
        return copies, {who: paid * (1 - 1e-9 * in_a_window(bidders[who][0]))
                        for who, paid in payments.items() if copies[who]}

    assert audit(discounts).proof
    with pytest.warns(UserWarning, match="near the tolerance"):
        assert audit(discounts, tolerance=1e-12).verdict == "manipulable"


def test_a_lie_that_plain_runs_do_not_confirm_is_not_reported():
    assert "do not confirm" in why_not(waived_if(lambda bid: 0 < bid - 641 < 1e-20))


@pytest.mark.parametrize("keywords", [{"deviation": "coalition"}, {"notion": "expectation"}])
def test_only_a_single_lie_with_fixed_coins_is_proved(keywords):
    report = audit(lambda bidders, supply: ({who: supply > 0 for who in list(bidders)[:1]}, {}), **keywords)
    assert report.proof is None and report.why_no_proof


def test_audits_in_two_threads_keep_apart():
    with ThreadPoolExecutor(2) as pool:
        right, wrong = pool.map(lambda function: audit(function, prove=(2, 2, 1)), [vcg, with_fees])
    assert right.proof and wrong.verdict == "manipulable"


def test_a_debuggers_hook_is_put_back_and_ctrl_c_gets_through():
    def interrupt(bid):
        if in_a_window(bid):
            raise KeyboardInterrupt

    def hook(frame, event, argument):
        return None

    earlier = sys.gettrace()
    sys.settrace(hook)
    try:
        with pytest.raises(KeyboardInterrupt):
            audit(after(interrupt))
        assert sys.gettrace() is hook
    finally:
        sys.settrace(earlier)


@pytest.mark.parametrize("keywords", [
    {"prove": (2, 1)}, {"prove": (2, 0, 1)}, {"prove": "yes"}, {"prove": (2, 1.5, 1)},
    {"bidders": {"A": 1}, "supply": 1}, {"function": None}, {"replay": {}}])
def test_a_size_that_cannot_be_used_is_refused(keywords):
    with pytest.raises(ValueError, match="prove is|a proof is"):
        audit(**{"function": vcg, **keywords})


def test_no_proof_is_sought_for_given_bids_or_when_it_is_turned_off():
    for report in audit(vcg, prove=False), audit(vcg, prove=True, bidders={"A": 2, "B": 1}, supply=1):
        assert report.proof is None and report.why_no_proof is None


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("function, keywords, bidders, supply, liar, lie", CASES,
                         ids=[case[0].__name__ for case in CASES])
def test_no_function_written_to_fool_it_is_proved(function, keywords, bidders, supply, liar, lie):
    def utility(reports):
        copies, payments = function(reports, supply)
        values = bidders[liar] * (supply if keywords.get("domain") == "linear" else 1)
        return sum(values[:copies[liar]]) - payments[liar]

    assert utility({**bidders, liar: lie}) > utility(bidders)
    smallest = len(bidders), max(map(len, [lie, *bidders.values()])), supply
    report = audit(function, prove=smallest, **keywords)
    assert report.proof is None and (report.why_no_proof or report.verdict == "manipulable")
