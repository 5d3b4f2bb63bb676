"""Python refuses, and warns of, just what the command does."""

import json
import random
import subprocess
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
from auctions import pay_as_bid, vcg
from conftest import ROOT
from pandas import DataFrame, Series

import peakwait
from peakwait._command import executable

FILES = sorted((ROOT / "tests/bidfile/inputs").iterdir())
CALLS = {"analyze": {}, "allocate": {"seed": 1}, "auction": {"seed": 1}, "optimal": {"grid": 4},
         "verify": {"claim": "opt-cases"}, "audit": {"reports": 5},
         "regret": {"reports": 5, "each": "1"}}
READING = [{}, {"as_is": True}, {"cumulative": True}, {"price_is_total": True}, {"keep": "highest"},
           {"skip_invalid": True}, {"lot": "0.3"}, {"lot": "0.3", "round_down": True}, {"sheet": "1"},
           {"where": "price=5"}, {"as_is": True, "skip_invalid": True}]


def by_command(name, path, flags):
    """None for a refusal, or else the result and the warnings."""
    words = ["--" + key.replace("_", "-") + ("" if value is True else f"={value}")
             for key, value in flags.items()]
    command = ["audit", "--regret"] if name == "regret" else [name]
    ran = subprocess.run(["peakwait", *command, path, "--json", "--with-text", *words],
                         executable=executable(), capture_output=True, text=True)
    if ran.returncode == 2:
        return None
    report = json.loads(ran.stdout)
    lines = (report.pop("text") + ran.stderr).splitlines()
    said = {line.split(": ", 1)[1] for line in lines if line.startswith(("Note: ", "Warning: "))}
    return {**report, "read": None}, said


def by_python(name, bids, flags):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = getattr(peakwait, name)(**{"auctions" if name == "regret" else "bids": bids}, **flags)
        except ValueError:
            return None
    assert all(each.filename == __file__ for each in caught)
    return {**result.json, "read": None}, {str(each.message).splitlines()[0] for each in caught}


def flags_for(name, reading):
    return {**CALLS[name], **({} if name == "optimal" else {"supply": 3}), **reading}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_file_fares_as_with_the_command(path):
    draw = random.Random(path.name)
    small = [name for name in CALLS if name != "optimal"]  # Its work grows with the quantities.
    for name, reading in zip(["analyze", *draw.sample(small, 2)], [{}, {}, draw.choice(READING)]):
        flags = flags_for(name, reading)
        assert by_python(name, path, flags) == by_command(name, path, flags), (name, flags)


def as_frame(path, **reading):
    frame = pandas.read_csv(path, keep_default_na=False, **reading)
    # pandas renames these columns, and to Python such names are different keys.
    is_faithful = frame.columns.is_unique and not any(frame.columns.str.match(r"Unnamed|.*\.\d|\W*\d"))
    return frame if is_faithful and frame.to_csv(index=False).isascii() else None


@pytest.mark.parametrize("path", [each for each in FILES if each.suffix == ".csv"],
                         ids=lambda path: path.name)
def test_so_does_its_table(path, tmp_path):
    try:
        frame = as_frame(path, dtype=str, encoding_errors="replace")
    except pandas.errors.ParserError:
        frame = None
    if frame is None:
        pytest.skip("it is no plain table")
    frame.to_csv(tmp_path / "bids.csv", index=False)
    for name, bids in ("analyze", frame), ("auction", frame.to_dict("records")):
        flags = flags_for(name, {})
        assert by_python(name, bids, flags) == by_command(name, tmp_path / "bids.csv", flags), name


@pytest.mark.parametrize("name", [name for name in CALLS if name != "regret"])
@pytest.mark.parametrize("text, forms", [
    ("price\n5\n3\n4\n", [[5, 3, 4], numpy.array([5., 3, 4]), Series([5, 3, 4])]),
    ("price,bidder\n5,A\n3,A\n4,B\n", [{"A": [5, 3], "B": 4}, Series([5, 3, 4], index=list("AAB"))])])
def test_so_do_lists_and_dicts(name, text, forms, tmp_path):
    (tmp_path / "bids.csv").write_text(text)
    draw = random.Random(name)
    for reading in READING:
        flags, bids = flags_for(name, reading), draw.choice(forms)
        assert by_python(name, bids, flags) == by_command(name, tmp_path / "bids.csv", flags), flags


@pytest.mark.parametrize("keyword, value", [
    ("delimiter", "tab"), ("encoding", "cp1251"), ("decimal", "comma"), ("totals", "skip")])
def test_a_keyword_that_cannot_apply_is_refused(keyword, value):
    tables = [DataFrame({"price": [5]})] if keyword in ("delimiter", "encoding") else []
    for bids in [5, 3], {"A": 5}, [], *tables:
        with pytest.raises(ValueError, match=keyword):
            peakwait.analyze(bids, **{keyword: value})


def test_a_refusal_names_keywords():
    frame = DataFrame({"price": [9, 5, 4, 3], "side": ["sell", "buy", "buy", "sell"]})
    with pytest.raises(ValueError, match="(?s)where=….*as_is=True"):
        peakwait.analyze(frame, 1)
    for where in "side=buy", "side != sell":
        assert peakwait.analyze(frame, 1, where=where).at_supply.opt == 5
    assert peakwait.analyze(frame, 1, as_is=True).at_supply.opt == 9


def test_a_column_with_a_number_for_its_label_can_be_named_as_advised():
    frame = DataFrame([[9, 2, 3], [5, 7, 4]])
    assert peakwait.analyze(frame, price_column=[0, 2], quantity_column="none").units == 4
    with pytest.raises(ValueError, match="--quantity-column .column B 1"):
        peakwait.analyze(frame[[0, 1]], price_column=0)
    assert peakwait.analyze(frame[[0, 1]], price_column=0, quantity_column="column B 1").units == 9


def test_text_may_group_thousands_but_a_number_does_not():
    with pytest.raises(ValueError, match="decimal="):
        peakwait.analyze(DataFrame({"price": ["4.000", "650"]}))
    assert peakwait.analyze(DataFrame({"price": [4.125, 650]}), 2).at_supply.opt == 650
    with pytest.raises(ValueError):
        peakwait.analyze(DataFrame({"price": [4.125], "quantity": ["1.000,0"]}))


@pytest.mark.parametrize("rising", [[0, 0, 12], (5, 3, 4), numpy.array([1, 2]), Series([1, 2]), ["9", "10"]])
def test_a_list_that_rises_is_refused(rising):
    for call in lambda: peakwait.auction({"A": rising}, 1), lambda: peakwait.regret(vcg, [[rising, 1]], 1):
        with pytest.raises(ValueError, match="rise"):
            call()


def test_rows_and_sets_come_in_any_order():
    for bids in Series([3, 5], index=["A", "A"]), {"A": {3, 5}}, {"A": iter([5, 3, 3, 0])}:
        assert peakwait.analyze(bids, 2).at_supply.opt == 6


@pytest.mark.parametrize("bids", [
    Series([5, 5, 5, 9]).value_counts(), Series([5, 5, 9], name="price").value_counts(),
    Series([5, 9, 9]).value_counts().sort_index(),
    DataFrame({"price": [5, 7, 7, 7, 9, 9]}).price.value_counts().sort_index(ascending=False),
    Series([5, 9, 9, 7]).value_counts(sort=False), Series([5, 9, 9]).value_counts(ascending=True),
    DataFrame({"pb": [5, 9], "qty": [3, 1]}).groupby("pb").qty.sum(),
    {"Bid Price": [9, 5], "volume": [3, 1]}, {"pb": [9, 5], "units": [3, 1]},
    DataFrame({"auction": [1, 1, 2, 2], "bidder": list("abab"), "price": [9, 5, 8, 4]})
    .set_index(["auction", "bidder"]).price])
def test_a_table_in_disguise_is_refused(bids):
    with pytest.raises(ValueError):
        peakwait.analyze(bids)


def test_a_sorted_or_filtered_series_is_still_a_list():
    prices = Series([3, 9, 1, 5])
    frame = DataFrame({"lot": [1, 2, 2, 2], "price": prices})
    for bids in (prices.sort_values(ascending=False), prices[prices > 1], frame[frame.lot == 2].price,
                 Series([2, 5, 9, 3]).loc[lambda each: each > 2]):
        assert peakwait.analyze(bids, 2).at_supply.opt == 10


@pytest.mark.parametrize("label", ["id", "auction_id", "AuctionID", "Unnamed: 0", "round", "k"])
def test_regret_takes_no_ids_for_a_bidder(label):
    frame = DataFrame({label: range(1, 7), "A": [3, 1, 4, 1, 5, 9], "B": 2})
    with pytest.raises(ValueError, match="ids.*as_is"):
        peakwait.regret(vcg, frame, 1)
    assert len(peakwait.regret(vcg, frame.set_index(label), 1, reports=5).rows[0].regret) == 2
    assert len(peakwait.regret(vcg, frame, 1, reports=5, as_is=True).rows[0].regret) == 3


@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_an_array_is_read_as_its_numbers_are(dtype):
    draw = numpy.random.default_rng(1)
    for scale, decimals in (1, 2), (1, 7), (1, 17), (1e5, 3), (1e14, 2), (1e22, 0), (1e-5, 12), (0, 0):
        array = (draw.random(20) * scale).round(decimals).astype(dtype)
        assert peakwait.analyze(array, 9).json == peakwait.analyze([Decimal(str(x)) for x in array], 9).json
    gaps = numpy.array([3, numpy.nan, -1, -0.0, 2], dtype=dtype)
    for bids in gaps, list(gaps), {"A": gaps[:3], "B": [None, 2]}:
        with pytest.raises(ValueError, match="skip_invalid"):
            peakwait.analyze(bids, 2)
        assert peakwait.analyze(bids, 2, skip_invalid=True).at_supply.opt == 4


def declines_lies(bidders, supply):
    return pay_as_bid(bidders, supply) if bidders == {"A": [10], "B": [6]} else NotImplemented


@pytest.mark.parametrize("function, bids", [
    (declines_lies, ({"A": 10, "B": 6}, 1)), (lambda bidders, supply: ({}, {}), ())])
def test_a_pass_must_have_tested_something(function, bids):
    with pytest.raises(AssertionError, match="incomplete"), pytest.warns(UserWarning):
        peakwait.assert_truthful(function, *bids, reports=300)


def test_a_function_that_names_budgets_gets_some():
    seen = []

    def watching(bidders, supply, budgets):
        seen.extend(budgets)
        return vcg(bidders, supply)

    peakwait.audit(watching, budgets=False, reports=300, prove=False)
    assert not seen
    peakwait.audit(watching, reports=300, prove=False)
    assert seen


def test_an_oversold_run_has_no_revenue():
    def oversells(bidders, supply):
        return {"A": 2}, {"A": 6}

    with pytest.raises(peakwait.ProgramError, match="suppl"):
        peakwait.auction({"A": [3, 3]}, 1, mechanism=oversells)
    assert peakwait.auction({"A": [3, 3]}, 1, mechanism=oversells, skip="within-supply").revenue == 6


def test_an_endless_list_is_not_held():
    def spends(bidders, supply, budgets):
        assert len(bidders["A"]) == 10**15 and bidders["A"][:2] == [2, 2]
        return {"A": supply}, {"A": Fraction(supply)}

    assert peakwait.auction("A=2@1000", 3, mechanism=spends, compact=True).revenue == 3
