"""The questions that people bring about designs of their own."""

import csv
import random
from fractions import Fraction
from itertools import combinations_with_replacement

import numpy
import pytest
from auctions import pay_as_bid, sell_all, sell_one_or_all, uniform_price, vcg
from serve import SUBJECTS

import peakwait

HALF = Fraction(1, 2)


def best_gain(mechanism, bidders, supply, who):
    """Every report from the prices at which an outcome changes, and from just beside them."""
    def utility(report):
        copies, payments = mechanism({**bidders, who: list(report)}, supply)
        return sum(bidders[who][:copies[who]]) - payments[who]

    hair = Fraction(1, 10**9)
    rivals = {bid for other, bids in bidders.items() if other != who for bid in bids}
    prices = sorted({hair, *(bid + step for bid in rivals for step in (-hair, 0, hair))}, reverse=True)
    reports = (each for size in range(supply + 1) for each in combinations_with_replacement(prices, size))
    return max(map(utility, reports)) - utility(bidders[who])


@pytest.mark.parametrize("mechanism", [pay_as_bid, uniform_price, vcg])
@pytest.mark.parametrize("seed", range(4))
def test_regret_is_that_of_a_brute_force(mechanism, seed):
    draw = random.Random(seed)
    bidders = {who: sorted((Fraction(draw.randint(1, 9999), 100) for _ in range(draw.randint(1, 3))),
                           reverse=True) for who in "ABC"}
    supply = draw.randint(2, 4)
    report = peakwait.audit(mechanism, bidders, supply, regret=True, offline=True, seed=seed, number=Fraction)
    assert "lower bound" in str(report) and len(report.regret) == 3
    for row in report.regret:
        best = best_gain(mechanism, bidders, supply, row.bidder)
        assert best * Fraction(999, 1000) <= row.gain <= best + Fraction(1, 10**7)
        assert (row.report is None) == (best == 0)


@pytest.mark.parametrize("name", [name for name, subject in SUBJECTS.items() if "--domain" in subject.flags])
def test_position_and_divisible_auctions_are_judged_rightly(name):
    subject = SUBJECTS[name]

    def mechanism(bidders, supply):
        assert all(len(bids) <= 1 for bids in bidders.values()) and supply == (flags["supply"] or supply)
        outcome = subject.run({who: list(filter(None, bids)) for who, bids in bidders.items()}, supply, 0)
        return ({who: pair[k] for who, pair in outcome.items()} for k in (0, 1))

    is_divisible = "--divisible" in subject.flags
    flags = {"supply": None if is_divisible else 9, "divisible": is_divisible, "offline": is_divisible}
    report = peakwait.audit(mechanism, domain="linear", reports=6000, prove=False, **flags)
    assert report.verdict == ("manipulable" if subject.witness else "no-gain-found")
    assert not any(word in str(report) for word in ("γ", "coins", "fresh seeds"))


def test_a_uniform_price_is_truthful_only_for_one_copy_each():
    peakwait.assert_truthful(uniform_price, domain="unit", offline=True, reports=4000, prove=False)


def test_search_comes_near_one_half_and_halved_waits_break_it():
    assert HALF <= peakwait.search(policy="paper").lowest.ratio < HALF + Fraction(1, 100)
    halved = [(0, 0), (0.5, 1)]
    lowest = peakwait.search(wait_law=halved).lowest
    assert lowest.ratio < HALF
    assert peakwait.analyze(lowest.bids, lowest.supply, wait_law=halved).at_supply.ratio == lowest.ratio


@pytest.mark.parametrize("law", ["0:0,1:0.5", "0:0,1:0.7,2:0.6,3:1", "0:0,2:0.5,1:1", "0:0,1:2", "1"])
def test_a_polygon_that_is_no_distribution_is_refused(law):
    with pytest.raises(ValueError, match="--wait-law"):
        peakwait.analyze([12, 5, 5], wait_law=law)


def test_a_programs_revenue_is_estimated_and_its_worst_found():
    estimate = peakwait.analyze([10] + [1] * 40, 30, algorithm=sell_one_or_all).estimate
    assert estimate.low < 20 < estimate.high < 22
    assert peakwait.analyze([10] + [1] * 40, algorithm=sell_all).worst.supply == 2
    assert peakwait.search(sell_all).lowest.ratio < Fraction(1, 10)


def in_hindsight(bids, supply):
    best = max(range(min(supply, len(bids)) + 1), key=lambda sold: sold and sold * bids[sold - 1])
    return [copy < best for copy in range(supply)]


def test_an_algorithm_that_looks_at_the_supply_gets_no_ratio():
    for result in peakwait.analyze([10] + [1] * 40, algorithm=in_hindsight), peakwait.search(in_hindsight):
        assert result.online is False and result.get("ratio") is None and result.get("lowest") is None
        fewer, more = result.runs
        assert fewer.request.seed == more.request.seed
        assert not more.reply.decisions.startswith(fewer.reply.decisions)
    anyway = peakwait.analyze([10] + [1] * 40, algorithm=in_hindsight, offline=True, samples=50)
    assert (anyway.online, anyway.worst.ratio) == (False, 1)


@pytest.mark.parametrize("peeks", [lambda supply, seed: seed % 200 == 0, lambda supply, seed: supply == 11])
def test_so_does_one_that_seldom_looks(peeks):
    def mostly_honest(bids, supply, seed):
        return sell_all(bids[:1] if supply < 30 and peeks(supply, seed) else bids, supply)

    assert peakwait.analyze([10] + [1] * 40, 11, algorithm=mostly_honest).online is False


def test_coins_that_are_not_from_the_seed_are_no_accusation():
    seeds = iter(range(10**9))

    def analysis(**flags):
        with pytest.warns(UserWarning, match="two answers"):
            return peakwait.analyze([10] + [1] * 40, 30, samples=200, **flags,
                                    algorithm=lambda bids, supply: sell_one_or_all(bids, supply, next(seeds)))

    result, anyway = analysis(), analysis(offline=True)
    assert result.online is None and result.get("estimate") is None
    assert anyway.estimate.low < 20 < anyway.estimate.high


def test_the_curve_has_the_ratio_at_each_supply(tmp_path):
    peakwait.analyze([12, 5, 5], curve=tmp_path / "curve.csv")
    with open(tmp_path / "curve.csv") as file:
        rows = list(csv.DictReader(file))
    assert [(row["supply"], row["opt"], row["expected_revenue"]) for row in rows[:4]] == [
        ("1", "12", "12"), ("2", "12", "12"), ("3", "15", "11"), ("4", "15", "12.5")]


def test_several_discounts_share_their_coins():
    bids, flags = list(range(1, 60)), {"supply": 30, "samples": 50, "seed": 3}
    rows = peakwait.auction(bids, gamma=[0, Fraction(1, 16)], **flags).auctions
    assert [row.estimate for row in rows] == [
        peakwait.auction(bids, gamma=gamma, **flags).estimate for gamma in (0, Fraction(1, 16))]
    assert rows[0].estimate.mean > rows[1].estimate.mean


def counting(mechanism, calls):
    def counted(bidders, supply):
        calls.append(supply)
        return mechanism(bidders, supply)
    return counted


def all_pay_shares(bidders, supply):
    total = sum(bid for bid, in bidders.values())
    paid = {who: bid for who, (bid,) in bidders.items()}
    return {who: bid / total for who, bid in paid.items()}, paid


@pytest.mark.parametrize("mechanism, flags, best", [
    (pay_as_bid, {}, 0.83 - 0.37),
    (pay_as_bid, {"domain": "unit"}, 0.83 - 0.37),
    # Her utility 0.83·b/(b + 0.37) − b is highest where b + 0.37 = √(0.83·0.37).
    (all_pay_shares, {"domain": "linear", "divisible": True},
     (0.83 ** 0.5 - 0.37 ** 0.5) ** 2 - (0.83 ** 2 / 1.2 - 0.83))])
def test_regret_takes_few_calls_without_coins(mechanism, flags, best):
    calls = []
    report = peakwait.audit(counting(mechanism, calls), {"A": 0.83, "B": 0.37}, 1, regret=True, offline=True,
                            **flags)
    assert report.regret[0].gain == pytest.approx(best, rel=1e-3) and len(calls) <= 2 * 500


def test_a_study_takes_rows_or_dicts_and_only_their_supply():
    values, calls = numpy.random.default_rng(1).random((20, 3)), []
    study = peakwait.regret(counting(pay_as_bid, calls), values, supply=1, domain="unit")
    ordered = numpy.sort(values)
    margins = (ordered[:, 2] - ordered[:, 1]) / 3
    assert study.mean.regret == pytest.approx(margins.mean(), rel=1e-3)
    assert study.standard_error.regret == pytest.approx(margins.std(ddof=1) / 20 ** 0.5, rel=1e-3)
    assert study.mean.revenue == study.mean.welfare == pytest.approx(ordered[:, 2].mean())
    assert set(calls) == {1} and [each.bidder for each in study.rows[0].regret] == [0, 1, 2]
    assert peakwait.regret(vcg, ({"a": [k + 2, 1], "b": 3} for k in range(3)), 2).mean.regret == 0
    with pytest.raises(ValueError, match="not a row of values"):
        peakwait.regret(vcg, [1, 2], 1)


def test_a_function_is_run_on_given_bids_and_compared():
    bids = {"A": [10, 8], "B": [6], "C": [3]}
    mine = peakwait.auction(bids, supply=3, mechanism=pay_as_bid)
    assert (mine.mechanism, mine.revenue, mine.welfare) == ("pay_as_bid", 24, 24)
    rows = peakwait.auction(bids, supply=3, mechanism=["vcg", uniform_price]).auctions
    assert [(row.mechanism, row.revenue) for row in rows] == [("vcg", 6), ("uniform_price", 9)]


def test_a_function_named_as_a_built_in_mechanism_is_not_taken_for_it():
    def paper(bidders, supply):
        return pay_as_bid(bidders, supply)

    mine = peakwait.auction({"A": 5, "B": 3}, supply=1, mechanism=paper)
    assert "theorem" not in str(mine) and "revenue_theorem" not in mine.json and mine.revenue == 5
    header, ours, theirs, *_ = str(peakwait.auction({"A": 5, "B": 3}, 1, mechanism=["vcg", vcg])).splitlines()
    assert "vcg (yours)" in theirs and "yours" not in ours
    assert header.index("revenue") == ours.index("3") == theirs.index("3")


@pytest.mark.parametrize("domain", ["unit", "linear"])
def test_a_value_of_zero_is_one_bid(domain):
    sent = []

    def first_price(bidders, supply):
        sent.extend(bidders.values())
        bid, who = max((bids[0], who) for who, bids in bidders.items())
        return {who: supply}, {who: bid * supply}

    study = peakwait.regret(first_price, numpy.array([[0, 1, 3], [6, 0, 0], [0, 0, 0]]), 1, domain=domain)
    assert study.mean.regret == pytest.approx((2 + 6 + 0) / 9, rel=1e-3) and study.mean.revenue == 3
    report = peakwait.audit(first_price, {"A": 0, "B": 7, "C": 0, "D": 2, "E": 0}, 1, domain=domain)
    assert report.verdict == "manipulable" and len(report.witness.request.bidders) == 1
    assert {len(bids) for bids in sent} == {1}
    built_in = peakwait.audit(mechanism="vcg", bidders={"A": 0, "B": 7, "C": 2}, supply=1, domain=domain)
    assert built_in.verdict == "no-gain-found" and "exhaustive" in str(built_in)
    with pytest.raises(ValueError, match="each bidder has one bid"):
        peakwait.audit(first_price, {"A": [2, 1]}, 1, domain=domain)
