"""Bids go in in every form, and exact results come out."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest

import peakwait

TEN = [10] + [1] * 40


@pytest.mark.parametrize("bids", [
    TEN, iter(TEN), numpy.array(TEN), pandas.Series(TEN, dtype="float32"), "10,1x40", "A=10;B=1x40",
    {"Total": 10, 2: [1] * 40, "none": []}, [{"price": 10, "quantity": 1}, {"price": 1, "quantity": 40}],
    pandas.DataFrame({"price": [10, 1], "quantity": [1, 40.0]})])
def test_every_form_of_bids_gives_the_same_result(bids):
    result = peakwait.analyze(bids, supply=11)
    assert (result.worst.ratio, result.at_supply.opt) == (Fraction(6, 11), 11)


@pytest.mark.parametrize("bid, exact", [
    (0.1, Fraction(1, 10)), (numpy.float32(0.1), Fraction(1, 10)), (1e-7, Fraction(1, 10**7)),
    (1.25e22, 125 * 10**20), (Decimal("1.250"), Fraction(5, 4)), (Fraction(1, 3), Fraction(1, 3))])
def test_a_number_is_its_shortest_decimal(bid, exact):
    for bids in [bid], {"A": bid}, pandas.DataFrame({"price": [bid]}):
        assert peakwait.analyze(bids, 1).at_supply.opt == exact


def test_a_table_takes_the_flags_for_files(tmp_path):
    frame = pandas.DataFrame({"week": [1, 1, 1, 2, 2], "pb": [12, 5, 5, 7, None]})
    frame.to_csv(tmp_path / "bids.csv", index=False)
    for bids in frame, tmp_path / "bids.csv", frame.set_index("week"):
        assert peakwait.analyze(bids, price_column="pb", where={"week": 1}).worst.ratio == Fraction(11, 15)
        each = peakwait.analyze(bids, price_column="pb", each="week", skip_invalid=True)
        assert [row.auction for row in each.auctions] == ["1", "2"]


def test_labels_that_are_numbers_are_not_read_as_a_bid():
    frame = pandas.DataFrame([[40, 1], [1, 10]])
    assert peakwait.analyze(frame, price_column=1, quantity_column=0).worst.ratio == Fraction(6, 11)


@pytest.mark.parametrize("bids, flags", [
    ([1, float("nan")], {}), ([float("inf")], {}), ([-1], {}), ([True], {}), (["a"], {}), ([[1, 2]], {}),
    (5, {}), ({"A": 1, "A ": 2}, {}), ("missing.csv", {}), ([1], {"supply": -1}), ([1], {"colour": 3}),
    ([1], {"supply": 1.5}), (pandas.DataFrame({"price": [3, None, 2]}), {})])
def test_bad_input_is_a_value_error(bids, flags):
    with pytest.raises(ValueError):
        peakwait.analyze(bids, **flags)


def test_bidders_keep_the_callers_keys():
    run = peakwait.auction({1: [3, 1], 2: [2], "7/2": [4]}, 3, side_s=[1, 2])
    assert (run.copies, run.payments) == ({1: 1, 2: 0, "7/2": 1}, {1: 2, 2: 0, "7/2": 0})
    assert run.side_s == [1, 2]
    series = pandas.Series([3, 1, 2], index=["A", "A", "B"])
    assert peakwait.auction(series, 1, mechanism="vcg").payments == {"A": 2, "B": 0}


def test_the_other_commands():
    assert peakwait.allocate([12, 5, 5], 4, waits=[2]).decisions == "ADDA"
    assert peakwait.optimal([5] + [1] * 14).paper == Fraction(7, 12)
    assert peakwait.verify([12, 5, 5], claim="opt-cases").claims[0].verdict == "repaired"
    assert peakwait.analyze([], 3).at_supply.expected_revenue == 0


def test_a_result_prints_as_the_report_and_can_be_stored():
    result = pickle.loads(pickle.dumps(peakwait.analyze(TEN)))
    assert repr(result).startswith("41 bids at 2 prices")
    assert repr(result.worst) == "(ratio=6/11, supply=11)"
    assert result.json["worst"]["ratio"] == "6/11"
    assert result._repr_html_().count("<svg") == 4
    with pytest.raises(AttributeError, match="there are: .*worst"):
        result.wurst


def test_an_amount_may_have_more_digits_than_python_parses():
    result = peakwait.Result({"amount": "1/" + "3" * 5000}, {})
    assert result.amount == Fraction(3, 10**5000 - 1)
    assert len(repr(result)) > 5000


def test_a_warning_of_the_command_is_one_in_python():
    with pytest.warns(UserWarning, match="--gamma does nothing"):
        peakwait.auction([3, 2], 1, mechanism="vcg", gamma=0)
