"""Each kind of object has one meaning, and what could mean two things is refused."""

import datetime
import inspect
from collections import Counter
from fractions import Fraction

import numpy
import pandas
import pytest
from auctions import uniform_price, vcg
from pandas import DataFrame, Index, MultiIndex, Series, Timestamp

import peakwait

FRAME = DataFrame({"price": [10, 3, 4], "quantity": [2, 5, 7]})
ALIKE = [("1", "１"), (1, "1"), ("é", "e\u0301"), ("ab", "a\u200bb"), ("ab", "a\u00adb"), ("ﬁ", "fi"),
         ("❤", "❤\ufe0f"), ("a,b", "a，b"), ('"a', "'a"), ((1, 2), "(1, 2)"), ("x\0", "x"), ("a", "A")]


def second_price(bids, **flags):
    return peakwait.auction(bids, 1, mechanism="vcg", **flags)


@pytest.mark.parametrize("index, winner", [
    (pandas.CategoricalIndex(list("aba")), "a"), (pandas.CategoricalIndex([7, 8, 7]), 7),
    (Index([7, 8, 7], name="who"), 7), (Index(list("aba"), dtype="string"), "a"), (Index([7, "b", 7]), 7),
    (Index(["columns", "items", "columns"]), "columns"), (Index([7.0, 8.0, 7.0], name="bidder"), 7),
    (MultiIndex.from_arrays([[1, 1, 2], list("aba")], names=["step", "bidder"]), "a")])
def test_the_index_of_a_series_names_its_bidders(index, winner):
    series = Series([5, 3, 4], index=index)
    assert second_price(series).payments[winner] == 3
    assert peakwait.regret(vcg, [series], 1, reports=10).mean.revenue == 3


def test_a_uniform_price_is_manipulable_whatever_the_index():
    series = Series([5, 5, 4], index=pandas.CategoricalIndex(list("aab")))
    assert peakwait.audit(uniform_price, series, 2, offline=True, no_shrink=True).witness.bidder == "a"


@pytest.mark.parametrize("bids", [
    Series([5, 3, 4], index=[7, 8, 7]), Series([5, 3, 4], index=[list("aba"), [1, 1, 2]]),
    Series([5, 3, 4], index=pandas.to_datetime(["2024-01-01"] * 3)),
    DataFrame({"price": [5, 3, 4]}, index=list("aba"))])
def test_an_unclear_index_is_refused_where_bidders_matter(bids):
    with pytest.raises(ValueError, match="rename_axis"):
        second_price(bids)
    assert peakwait.analyze(bids, 3).at_supply.opt == 9


def test_row_numbers_are_no_bidders():
    assert second_price(Series([1, 5, 3, 4])[1:]).payments == {"1": 4, "2": 0, "3": 0}


@pytest.mark.parametrize("bids, flags, advice", [
    ({"A": {10: 2, 3: 5}, "B": {4: 7}}, {}, "records"), (FRAME.to_dict(), {}, "DataFrame"),
    (FRAME.to_dict("list"), {}, "DataFrame"), (FRAME.to_dict("series"), {}, "DataFrame"),
    (FRAME.to_dict("index"), {}, "DataFrame"), (FRAME.to_dict("split"), {}, "table"),
    ({"price": [3, 4]}, {}, "DataFrame"), ({"price": 3, "qty": 4}, {}, "records"),
    ({"pb": [3, 4], "n": [1, 2]}, {"price_column": "pb"}, "DataFrame"), ({"A": FRAME}, {}, "DataFrame"),
    (Counter([5, 5, 3]), {}, "records"), ({2.5: 4}, {}, "records"), ({"A": b"12"}, {}, "number"),
    (FRAME.groupby("price").quantity.sum(), {}, "reset_index"), (FRAME.to_numpy(), {}, "table"),
    (Series([5, 3], index=["a", None]), {}, "name"), (numpy.ma.array([5, 3], mask=[0, 1]), {}, "number"),
    (FRAME, {"where": {"price": [3, 4]}}, "one value"), (FRAME, {"where": {"price": 5}}, "no row has 5"),
    (DataFrame([[5, 1]], columns=[0, 7]), {"price_column": 1}, "labels are"),
    (DataFrame([[5, 1]], columns=["p", "p"]), {"price_column": "p"}, "rename")])
def test_what_could_be_misread_is_refused_with_advice(bids, flags, advice):
    with pytest.raises(ValueError, match=advice):
        peakwait.analyze(bids, 14, **flags)


@pytest.mark.parametrize("auctions", [FRAME, FRAME.to_dict("records"), [FRAME], [{"A": {10: 2}}], {"A": [1]}])
def test_so_are_auctions(auctions):
    with pytest.raises(ValueError):
        peakwait.regret(vcg, auctions, 1)


def test_a_bidder_may_have_the_name_of_a_column():
    assert second_price({"Price": [5, 4], "Total": 3}).payments == {"Price": 3, "Total": 0}


@pytest.mark.parametrize("labels", [
    [0, 1, 2], [2, 0, 1], [1, 2, 3], [-1, 1, 0.5], ["1", 1, "１"], ["a,b", "a", "b"], ["x=y", "", " "],
    ["nan", "p", "P"], [("p", 1), ("p", 2), ("q", 1)], ["quantity", "price", "$5"]])
def test_a_column_is_named_by_its_label_in_every_keyword(labels):
    frame = DataFrame([[12, 1, 7], [5, 2, 1], [9, 1, 2]], columns=Index(labels, dtype=object))
    price, quantity, week = labels
    for columns in {"price_column": price, "quantity_column": quantity}, {"price_column": [price],
                                                                          "quantity_column": [quantity]}:
        assert peakwait.analyze(frame, 3, where={week: 1}, **columns).at_supply.opt == 10
    each = peakwait.analyze(frame, each=week, supply_column=week, **columns)
    assert [row.at_supply.opt for row in each.auctions] == [12, 5, 9]
    assert peakwait.analyze(frame, price_column=[price, week], quantity_column="none", as_is=True).units == 6


def test_a_column_may_still_be_named_as_in_a_file():
    frame = DataFrame({"First_Bid": [5], "second": [4]})
    for column, opt in ("first bid", 5), (2, 4), ("First_Bid,second", 8):
        assert peakwait.analyze(frame, 2, price_column=column, quantity_column="none").at_supply.opt == opt


@pytest.mark.parametrize("one, other", ALIKE)
def test_keys_that_differ_are_different_bidders(one, other):
    bids = {one: [8], other: [5], "b": [1]}
    records = [{"bidder": who, "price": price} for who, (price,) in bids.items()]
    for form, flags in (bids, {}), (records, {"as_is": True}):
        assert second_price(form, **flags).payments == {one: 5, other: 0, "b": 0}
        assert peakwait.auction(form, 1, side_s=[other], **flags).side_s == [other]
        assert peakwait.analyze(form, 1, where={"bidder": other}, **flags).at_supply.opt == 5
    assert len(peakwait.analyze(records, each="bidder", bidder_column="none", as_is=True).auctions) == 3
    assert [row.bidder for row in peakwait.regret(vcg, [bids], 1, reports=10).rows[0].regret] == list(bids)


def test_only_the_bidders_column_gives_keys():
    frame = DataFrame({"price": [5, 3], "n_bidders": [2, 2], "buyer_type": ["x", "y"]})
    assert list(second_price(frame).payments) == ["1", "2"]
    assert list(second_price(frame.assign(Bidder_ID=["x", "ｘ"])).payments) == ["x", "ｘ"]


def test_a_side_lists_whole_keys():
    bids = {"a": 3, "b": 2, "a,b": 4}
    for side, picked in (["a,b"], ["a,b"]), (["a", "b"], ["a", "b"]), ([], []), ({"b"}, ["b"]):
        assert peakwait.auction(bids, 2, side_s=side).side_s == picked
    for unknown in ["a,b"], ["ａ"]:
        with pytest.raises(ValueError, match="not a bidder"):
            peakwait.auction({"a": 3, "b": 2}, 2, side_s=unknown)


@pytest.mark.parametrize("day", [
    Timestamp("2024-01-02"), datetime.date(2024, 1, 2), numpy.datetime64("2024-01-02"), "2024-01-02"])
def test_where_takes_a_day(day, tmp_path):
    frame = DataFrame({"day": pandas.to_datetime(["2024-01-01", "2024-01-02"]), "price": [9, 4]})
    frame.to_csv(tmp_path / "bids.csv", index=False)
    for bids in frame, tmp_path / "bids.csv":
        assert peakwait.analyze(bids, 1, where={"day": day}).at_supply.opt == 4


def test_numpys_scalars_and_tiny_amounts_are_taken():
    assert "expected_revenue" in peakwait.auction([3, 2], numpy.int8(1), exact=numpy.True_)
    assert "expected_revenue" not in peakwait.auction([3, 2], 1, exact=numpy.False_)
    run = peakwait.auction({"A": 3}, 1, mechanism=lambda bidders, supply: ({"A": 1}, {"A": 1e-120}))
    assert run.revenue == Fraction(1, 10**120)


def test_true_is_only_for_a_switch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for keyword, parameter in inspect.signature(peakwait.analyze).parameters.items():
        if keyword not in ("bids", "number", "progress"):
            with pytest.raises(ValueError):
                peakwait.analyze([12, 5, 5], **{keyword: "no" if parameter.annotation is bool else True})
    with pytest.raises(ValueError, match="takes a path"):
        peakwait.analyze([12, 5, 5], html=1)
    assert not list(tmp_path.iterdir())


def test_the_charts_are_those_of_the_result(tmp_path):
    path, where = tmp_path / "bids.csv", {"week": 1}
    path.write_text("week,price\n1,12\n1,5\n1,5\n")
    result = peakwait.analyze(path, where=where)
    charts = result._repr_html_()
    path.write_text("week,price\n2,7\n")
    where["week"] = 2
    assert result._repr_html_() == charts and "11/15" in charts and "bids.csv" in charts
