"""Any mechanism is audited from its utility and the ranges of its types."""

import dataclasses
import enum
import itertools
import json
import math
import random
import re
import statistics
from collections import namedtuple
from fractions import Fraction

import numpy
import pytest
from test_types import assert_typed
from textbook_mechanisms import CASES

import peakwait
from peakwait import Number, ProgramError

pytestmark = pytest.mark.filterwarnings("error")
SELLERS = {who: {"cost": Number(0, 100)} for who in "AB"}


def audit(mechanism, utility=None, types=SELLERS, **keywords):
    return peakwait.audit_mechanism(mechanism, utility or profit, types, **{"reports": 100} | keywords)


def tender(reports):
    first, second = sorted(reports, key=lambda who: reports[who]["cost"])[:2]
    return first, reports[second]["cost"]


def pays_the_bid(reports):
    winner, _ = tender(reports)
    return winner, reports[winner]["cost"]


def profit(who, true_type, outcome):
    winner, price = outcome
    return price - true_type["cost"] if who == winner else 0


@pytest.mark.parametrize("keywords", [{}, {"number": Fraction}, {"prove": True}])
def test_a_tender_is_proved(keywords):
    report = audit(tender, **keywords)
    assert report.verdict == "no-gain-found" and report.proof.types == SELLERS and report.proof.seeds is None
    assert_typed(report, type(report), "report")


def test_the_proof_can_be_skipped():
    report = audit(tender, prove=False)
    assert report.verdict == "no-gain-found" and report.proof is None


@pytest.mark.parametrize("number", [float, Fraction])
def test_a_witness_has_her_own_keys_and_values_and_replays(number, tmp_path):
    badge, looks_private = object(), {"number": {"low": 0, "high": 1}}
    types = {who: {"cost": Number(Fraction(1, 3), 9.5), 7: Number(1, 3, whole=True), (): badge,
                   "note": looks_private, "cap": math.inf} for who in (1, "1", ("x", 2))}
    report = audit(pays_the_bid, types=types, number=number)
    found = report.witness
    assert_typed(found, type(found), "witness")
    truth = found.types[found.who]
    assert list(found.types) == list(types) and truth[()] is badge and found.report["note"] == looks_private
    assert type(truth["cost"]) is number and type(found.report[7]) is int
    lying, honest = (profit(found.who, truth, pays_the_bid(found.types | {found.who: each}))
                     for each in (found.report, truth))
    assert lying - honest == pytest.approx(found.gain) and found.gain > 0
    assert "Replay it with:\n  peakwait.audit_mechanism(pays_the_bid, " in str(report)
    (tmp_path / "witness").write_text(json.dumps(found.json))
    for stored in found, report, found.json, tmp_path / "witness":
        assert audit(pays_the_bid, types=types, number=number, replay=stored, reports=None).witness.gain > 0
    assert audit(tender, types=types, replay=found, reports=None).verdict == "no-gain-found"
    with pytest.raises(ValueError, match="replay"):
        audit(tender, replay=found, reports=None)
    with pytest.raises(ValueError, match="audit_mechanism"):
        peakwait.audit(tender, replay=found)


def test_the_proof_finds_a_window_that_the_search_misses():
    def bonus(reports):
        winner, price = tender(reports)
        return winner, price + (41.17 < reports[winner]["cost"] < 41.1701)

    assert audit(bonus, prove=False).verdict == "no-gain-found"
    assert 41.17 < audit(bonus).witness.report["cost"] < 41.1701


@pytest.mark.parametrize("prove", [None, False])
@pytest.mark.parametrize("fields, wealth", [
    ({"cost": Number(0, 1), "date": Number(1.7e12, 1.8e12, lies="up")}, 0),
    ({"cost": Number(1e9, 1e9 + 5)}, 0), ({"cost": Number(0, 1)}, 1e7)])
def test_a_large_number_does_not_pass_a_gain_off_as_rounding(fields, wealth, prove):
    def riches(who, true_type, outcome):
        return wealth + profit(who, true_type, outcome)

    def noisy(reports):
        winner, price = tender(reports)
        return winner, price * 0.7 + reports[winner]["cost"] - reports[winner]["cost"] + price * 0.3

    types = dict.fromkeys("AB", fields)
    report = audit(pays_the_bid, riches, types, prove=prove)
    assert report.verdict == "manipulable"
    assert audit(pays_the_bid, riches, types, replay=report.witness, reports=None).verdict == "manipulable"
    assert audit(noisy, riches, types, prove=prove).verdict == "no-gain-found"


@pytest.mark.parametrize("worth", [lambda money: money / 1e9, lambda money: math.log(2e8 + money),
                                   lambda money: float(money > 0)])
def test_utility_need_not_be_in_the_unit_of_the_numbers(worth):
    def verdict(mechanism):
        types = dict.fromkeys("AB", {"cost": Number(1e7, 2e7)})
        return audit(mechanism, lambda *each: worth(profit(*each)), types).verdict

    assert (verdict(tender), verdict(pays_the_bid)) == ("no-gain-found", "manipulable")


def test_a_large_number_does_not_hide_an_average_gain():
    def by_chance(reports, seed):
        return pays_the_bid(reports) if seed % 2 else tender(reports)

    types = dict.fromkeys("AB", {"cost": Number(0, 1), "date": Number(1.7e9, 1.8e9, lies="none")})
    report = audit(by_chance, types=types, notion="expectation", reports=1500, no_shrink=True)
    assert report.verdict == "manipulable" and report.witness.expected_gain > 0


def test_a_rare_prize_is_not_taken_for_none():
    def raffle(reports, seed):
        stake = reports["A"]["value"] / 1e6
        return random.Random(seed).random() < stake / 1e5, 5 * stake**2

    report = audit(raffle, lambda who, own, draw: own["value"] * draw[0] - draw[1],
                   {"A": {"value": Number(0, 1e6)}}, notion="expectation")
    assert report.verdict == "no-gain-found"


def test_a_utility_that_is_all_rounding_is_no_gain():
    def leftover(who, true_type, reports):
        return reports[who]["cost"] * 0.7 + reports[who]["cost"] * 0.3 - reports[who]["cost"]

    report = audit(lambda reports: reports, leftover, reports=1500)
    assert report.verdict == "no-gain-found" and report.rounding > 0


def test_whole_numbers_are_exact():
    def pays_for_odd_costs(reports):
        winner, price = tender(reports)
        return winner, price + reports[winner]["cost"] % 2

    types = dict.fromkeys("AB", {"cost": Number(10**7, 10**8, whole=True)})
    assert audit(pays_for_odd_costs, types=types, reports=1500).witness.gain == 1


def test_a_proof_for_a_few_seeds_does_not_end_the_search():
    def rarely_wrong(reports, seed):
        return pays_the_bid(reports) if seed % 200 == 199 else tender(reports)

    assert audit(rarely_wrong).proof.seeds == [0, 1, 2]
    report = audit(rarely_wrong, reports=None)
    assert report.verdict == "manipulable" and report.proof is None


def test_a_proof_does_not_pass_it_off_either():
    def bonus(reports):
        winner, price = tender(reports)
        return winner, price + (41.17 < reports[winner]["cost"] < 41.1701)

    types = dict.fromkeys("AB", {"cost": Number(0, 100), "date": Number(1.7e9, 1.8e9, lies="none")})
    assert audit(bonus, types=types).verdict == "manipulable"


def test_single_precision_is_still_rounding_beside_a_narrow_range():
    def coarse(reports):
        winner, price = tender(reports)
        own = numpy.float32(reports[winner]["cost"])
        return winner, float(own + numpy.float32(price) - own)

    types = dict.fromkeys("AB", {"cost": Number(0, 1e6), "care": Number(0, 1)})
    report = audit(coarse, types=types, reports=1500)
    assert report.verdict == "no-gain-found" and report.rounding > 0


def test_lies_keep_to_their_direction():
    for lies, verdict in ("down", "no-gain-found"), ("up", "manipulable"), ("none", "incomplete"):
        types = {who: {"cost": Number(0, 9, lies=lies)} for who in "AB"}
        assert audit(lambda reports: ("A", reports["A"]["cost"]), types=types).verdict == verdict


def test_an_invariant_must_hold_for_all_types():
    assert audit(tender, invariant=lambda types, sale: sale[1] >= types[sale[0]]["cost"]).proof
    report = audit(tender, invariant=lambda types, sale: not 41.17 < sale[1] < 41.1701)
    assert report.verdict == "unsound" and report.witness.who is None and report.witness.report is None
    assert 41.17 < tender(report.witness.types)[1] < 41.1701


def test_rounding_does_not_break_an_invariant():
    def is_shared_out(types, sale):
        return sale[1] / 11 * 11 == sale[1]

    assert not is_shared_out({}, ("A", 100.0))
    assert audit(tender, invariant=is_shared_out).proof


class Side(enum.Enum):
    SELLER = 1


@dataclasses.dataclass
class Award:
    winner: str
    price: float


class Plain:
    def __init__(self, winner, price):
        self.winner, self.price = winner, price


@pytest.mark.parametrize("kind", [Award, Plain, namedtuple("Pair", "winner price")])
def test_ordinary_outcomes_and_public_values_are_followed(kind):
    types = {who: {"cost": Number(-5, 5), "side": Side.SELLER, "wants": {"x", "y"}, "lots": ("x", [1.5]),
                   "scores": {"x": 2}, "goods": frozenset("xy")} for who in "AB"}

    def award(reports):
        return kind(*tender({who: reports[who] for who in types if reports[who]["side"] is Side.SELLER}))

    report = audit(award, lambda who, own, sale: profit(who, own, (sale.winner, sale.price)), types)
    assert report.proof, report.why_no_proof


@pytest.mark.parametrize("peak", [Number(-1, 1), Number(-1, 1, whole=True)])
def test_the_median_is_proved_and_the_mean_is_not(peak):
    def audit_of(middle):
        return audit(lambda reports: middle([each["peak"] for each in reports.values()]),
                     lambda who, own, place: -abs(place - own["peak"]), dict.fromkeys("ABC", {"peak": peak}))

    assert audit_of(statistics.median).proof
    assert audit_of(statistics.mean).verdict == "manipulable"


def test_coins_come_from_the_seed():
    def lottery(reports, seed):
        return tender(reports) if random.Random(seed).random() < 0.5 else (None, 0)

    assert audit(lottery).proof.seeds == [0, 1, 2]
    calls = itertools.count()
    with pytest.raises(ProgramError, match="repeat itself"):
        audit(lambda reports: ("A", next(calls)))


@pytest.mark.parametrize("keywords, reason", [
    ({"mechanism": lambda reports: tender(reports) if numpy.ones(1) else None}, "numpy"),
    ({"utility": lambda who, own, sale: float(profit(who, own, sale))}, "float"),
    ({"utility": lambda who, own, sale, kind=type: kind(own) and profit(who, own, sale)}, "type"),
    ({"invariant": lambda types, sale, kind=type: bool(kind(sale[1]))}, "type"),
    ({"mechanism": lambda reports: reports["A"]["look"](reports["A"]["cost"]) and tender(reports),
      "types": {who: {"cost": Number(0, 1), "look": type} for who in "AB"}}, "type")])
def test_what_cannot_be_followed_is_searched(keywords, reason):
    report = audit(**{"mechanism": tender} | keywords)
    assert report.verdict == "no-gain-found" and report.proof is None
    assert re.match(rf"At test_mechanisms.py:\d+, your code .*{reason}", report.why_no_proof)


def test_changing_the_input_does_no_harm():
    types = {who: {"cost": Number(0, 9), "fees": {"entry": [1]}} for who in "AB"}

    def spoil(fields):
        fields["cost"] = fields["fees"]["entry"].pop()
        return True

    def mechanism(reports):
        return [*tender(reports), all(map(spoil, reports.values()))]

    def utility(who, own, sale):
        return profit(who, own, (sale.pop(0), sale.pop(0))) * spoil(own)

    report = audit(mechanism, utility, types, invariant=lambda truth, sale: spoil(truth["A"]) and sale.pop())
    assert report.proof and types["A"]["fees"] == {"entry": [1]}


@pytest.mark.parametrize("wrap, unwrap", [(lambda sales: sales, iter), (lambda sales: [sales], min)])
def test_every_agent_sees_the_whole_of_a_generator(wrap, unwrap):
    report = audit(lambda reports: wrap(("B", each["cost"]) for each in [reports["B"]]),
                   lambda who, own, sales: sum(profit(who, own, sale) for sale in unwrap(sales)), prove=False)
    assert report.witness.who == "B" and "0x" not in report.witness.lying.outcome


@pytest.mark.parametrize("role", ["mechanism", "utility", "invariant"])
def test_her_exception_comes_back_as_itself(role):
    with pytest.raises(ZeroDivisionError):
        audit(**{"mechanism": tender, role: lambda *_: 1 / 0})


@pytest.mark.parametrize("amount", [None, "1", math.nan, -math.inf, [1]])
def test_a_utility_must_be_a_number(amount):
    with pytest.raises(ProgramError, match="utility of 'B' must be a finite number"):
        audit(tender, lambda who, own, sale: amount if who == "B" else numpy.True_)


@pytest.mark.parametrize("call, message", [
    (lambda: Number(0, math.inf), "finite"), (lambda: Number("0", 1), "finite"),
    (lambda: Number(0, 1, "up"), "whole is"), (lambda: audit(tender, types={}), "at least one agent"),
    (lambda: audit(tender, types={"A": {"cost": Number(2, 1)}}), "empty"),
    (lambda: audit(tender, types={"A": {"cost": Number(0, 1, lies="over")}}), "lies"),
    (lambda: audit(tender, types={"A": Number(0, 1)}), "types are"),
    (lambda: audit(tender, types={"A": {"costs": [Number(0, 1)]}}), "field of its own"),
    (lambda: audit(tender, types={"A": {"lots": iter("xy")}}), "only once"),
    (lambda: audit(tender, SELLERS), "not a function"), (lambda: audit(tender, prove=(2, 1, 1)), "prove is"),
    (lambda: audit(tender, invariant=lambda types, sale: None), "True or False")])
def test_bad_input_gets_a_plain_message(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("bidders, copies", [
    ({"A": [1, 2]}, 1), ({"A": {"tea": 1}}, 1), ({"A": Number(0, 1)}, 1), ({"A": -1}, 1), ({"A": 1}, -1),
    ({"A": 1}, {"tea": 1})])
def test_the_audit_of_one_good_points_here(bidders, copies):
    with pytest.raises(ValueError, match="audit_mechanism"):
        peakwait.audit(lambda bidders, supply: ({"A": copies}, {}), bidders, 1)


@pytest.mark.parametrize("name, kind, mechanism, utility, types, keywords, is_truthful", CASES,
                         ids=[case[0] for case in CASES])
def test_textbook_mechanisms_get_their_verdicts(name, kind, mechanism, utility, types, keywords, is_truthful):
    report = audit(mechanism, utility, types, prove=False, reports=200 if is_truthful else None, **keywords)
    assert report.verdict == ("no-gain-found" if is_truthful else "manipulable")
