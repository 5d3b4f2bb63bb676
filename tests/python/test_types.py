"""The declared keywords and fields are the command's, and Python says what the command says."""

import inspect
import json
import os
import re
import subprocess
import sys
import typing
from fractions import Fraction
from types import UnionType

import pandas
import pytest
from auctions import pay_as_bid, sell_all, sell_one_or_all, vcg
from conftest import ROOT

import peakwait
from peakwait._command import executable
from peakwait._keywords import NOT_FLAGS, SWITCHES
from peakwait._result import Id, attribute, declared

WITH_BIDS = ["analyze", "allocate", "auction", "optimal", "verify", "audit"]
NOT_KEYWORDS = {"bids", "bidders", "json", "with_text", "csv", "types"}
BIDS = pandas.DataFrame({"week": 1, "stock": 3, "bidder": ["1", "1", "2", "7/2"], "price": [6, 1, 2.5, 4],
                         "quantity": [1, 2, 1, 1], "budget": None})
VALUES = {"each": "week", "supply_column": "stock", "where": "week=1", "lot": "1/2", "encoding": "utf-8",
          "wait_law": "0:0,0.5:0.6,2:1", "side_s": "1,2", "gamma": "0", "delta": "1/2", "claim": "case",
          "grid": "20", "tolerance": "0.001", "max_price": "50", "seconds": "60", "skip": "no-loss",
          "check": "truthful,efficient"}
QUICK = {"allocate": {"seed": "1"}, "auction": {"seed": "1"}, "verify": {"claim": "opt-cases"},
         "audit": {"reports": "20"}}


def options_of(command):
    """Each keyword in the help, with what follows it there."""
    text = subprocess.run([executable(), command, "--help"], capture_output=True, text=True).stdout
    found = re.findall(r"^  --([a-z-]+)(?:\{false\})?(?: (\S+))?", text, re.MULTILINE)
    return {name: kind for flag, kind in found if (name := flag.replace("-", "_")) not in NOT_KEYWORDS}


@pytest.mark.parametrize("command", [*WITH_BIDS, "search", "conform"])
def test_the_keywords_are_the_flags_of_the_help(command):
    parameters = inspect.signature(getattr(peakwait, command)).parameters
    switches = {name: parameters[name].annotation in SWITCHES for name in parameters.keys() - NOT_FLAGS}
    options = {name: not kind for name, kind in options_of(command).items()}
    assert switches == options


def assert_typed(value, kind, path):
    origin, parts = typing.get_origin(kind), typing.get_args(kind)
    if kind in (Id, typing.Any) or value is None:
        return
    if origin in (typing.Union, UnionType):
        kind = next((part for part in parts if part is not typing.Any
                     and isinstance(value, typing.get_origin(part) or part)), type(None))
        return assert_typed(value, kind, path)
    assert isinstance(value, origin or kind) and isinstance(value, bool) == (kind is bool), path
    if parts:
        for item in value.values() if len(parts) == 2 else value:
            assert_typed(item, parts[-1], path)
    elif isinstance(value, peakwait.Result):
        for key, item in value.items():
            assert attribute(key) in declared(kind), f"results.py lacks {path}.{key}"
            assert_typed(item, declared(kind)[attribute(key)], f"{path}.{key}")


def assert_says(value, written):
    if isinstance(written, dict):
        assert list(value) == list(written)
        value, written = list(value.values()), list(written.values())
    if isinstance(written, list):
        for pair in zip(value, written, strict=True):
            assert_says(*pair)
    else:
        assert value == (Fraction(written) if isinstance(value, Fraction) else written)


def settings_of(command, folder):
    for name, kind in options_of(command).items():
        if name in ("delimiter", "decimal", "supply"):  # The first two say how the file was written.
            continue
        usual = name.removesuffix("_column") if name.endswith("_column") else "2"
        value = str(folder / name) if kind == "FILE" else VALUES.get(name, usual) if kind else True
        yield from ({name: word} for word in (kind.split("|") if "|" in kind else [value]))


@pytest.mark.filterwarnings("ignore:.*does nothing")
@pytest.mark.parametrize("command", WITH_BIDS)
def test_python_and_the_command_agree_under_every_option(command, tmp_path):
    BIDS.to_csv(tmp_path / "bids.csv", index=False)
    accepted = 0
    for setting in settings_of(command, tmp_path):
        flags = {"supply": "3", **QUICK.get(command, {}), **setting}
        if command == "optimal":
            del flags["supply"]
        for name, excluded in ("supply_column", "supply"), ("side_s", "seed"):
            if name in flags:
                del flags[excluded]
        words = ["--" + name.replace("_", "-") + ("" if value is True else f"={value}")
                 for name, value in flags.items()]
        ran = subprocess.run(["peakwait", command, tmp_path / "bids.csv", "--json", *words],
                             executable=executable(), capture_output=True)
        if ran.returncode == 2:
            with pytest.raises(ValueError):
                getattr(peakwait, command)(bids=BIDS, **flags)
            continue
        result = getattr(peakwait, command)(bids=BIDS, **flags)
        assert {**result.json, "read": None} == {**json.loads(ran.stdout), "read": None}, flags
        assert_says(result, result.json)
        assert_typed(result, type(result), command)
        accepted += 1
    assert accepted > 10


def peeks(bids, supply):
    return [supply % 2 == 0 and copy < len(bids) for copy in range(supply)]


@pytest.mark.parametrize("call", [
    lambda: peakwait.analyze([10] + [1] * 40, 12, model="fractional"),
    lambda: peakwait.analyze([12, 5, 5], algorithm=sell_all, samples=20),
    lambda: peakwait.analyze([12, 5, 5], algorithm=peeks, samples=20),
    lambda: peakwait.auction([3, 2, 1], 2, mechanism=["paper", "unit-demand", vcg]),
    lambda: peakwait.auction({"5": 3, "6": 2, "7": 2}, 2, mechanism="unit-demand", seed=2),
    lambda: peakwait.verify([12, 5, 5], 3),
    lambda: peakwait.verify(claim="opt-cases"),
    lambda: peakwait.search(small=1, restarts=0),
    lambda: peakwait.search(policy="paper", small=1, restarts=0),
    lambda: peakwait.audit(pay_as_bid, {"A": [5, 5], "B": 3}, 2, deviation="coalition", reports=200),
    lambda: peakwait.audit(pay_as_bid, {"A": [5, 5], "B": 3}, 2, regret=True, reports=200),
    lambda: peakwait.audit(bids="A=5x3@9;B=3x3@4", supply=3, mechanism="budget", regret=True, reports=200),
    lambda: peakwait.audit(lambda bidders, supply, seed, gamma: vcg(bidders, supply), offline=True,
                           reports=100, prove=(2, 1, 1)),
    lambda: peakwait.regret(pay_as_bid, [[3, 2], [1, 4]], 1, reports=20),
    lambda: peakwait.conform(sell_one_or_all, seconds=5),
    lambda: peakwait.conform(vcg, seconds=5)])
def test_every_field_is_declared_and_has_its_type(call):
    result = call()
    assert_typed(result, type(result), "result")


def test_a_field_has_one_type_whatever_its_value():
    assert peakwait.results.Lowest({"bids": "5"}, {}).bids == "5"
    assert peakwait.results.Auction({"mechanism": "1", "sample": ["1", "2"]}, {"1": 1}).sample == [1, "2"]
    report = peakwait.results.Regret({"report": ["5x1000000000000", "0.5x2"]}, {}).report
    assert (len(report), report[7], report[-3:]) == (10**12 + 2, 5, [5, Fraction(1, 2), Fraction(1, 2)])


USER = """
from fractions import Fraction
import peakwait
r = peakwait.analyze([12, 5, 5], 3, policy="paper", wait_law=[(0, 0), (0.5, 1)], where={"week": 1})
ratio: Fraction = r.worst.ratio + r.at_supply.law[0].probability
paid: Fraction = peakwait.auction({"A": [3]}, supply=1, gamma=Fraction(1, 16), side_s=["A"]).payments["A"]
mean: Fraction = peakwait.regret(print, [[1, 2]], 1, domain="unit", number=Fraction).mean.regret
proof = peakwait.audit(print, prove=(2, 2, 3)).proof
size: int = proof.bidders if proof else 0
peakwait.audit(print, prove=(2, 2))  # wrong
peakwait.analyze([1], suply=3)  # wrong
peakwait.assert_truthful(print, offline="yes")  # wrong
peakwait.optimal([1], policy="paper")  # wrong
r.wrst  # wrong
r.at_supply.otp  # wrong
word: str = r.worst.ratio  # wrong
peakwait.audit(print).witness.gain  # wrong
types = {"A": {"cost": peakwait.Number(0, Fraction(1, 2), lies="up"), "name": "a"}}
found = peakwait.audit_mechanism(print, lambda who, true_type, outcome: 0, types, prove=True).witness
cost: float = found.types[found.who]["cost"] if found else 0
peakwait.Number(0, 1, lies="upward")  # wrong
peakwait.audit_mechanism(print, print, types, offline=True)  # wrong
peakwait.audit_mechanism(print, print, types).coverage  # wrong
"""


def test_mypy_catches_a_wrong_keyword_or_field(tmp_path):
    (tmp_path / "user.py").write_text(USER)
    ran = subprocess.run([sys.executable, "-m", "mypy", "--strict", "--python-version=3.10", "user.py"],
                         cwd=tmp_path, env={**os.environ, "MYPYPATH": str(ROOT / "src/python")},
                         capture_output=True, text=True)
    wrong = {f"user.py:{k}" for k, line in enumerate(USER.split("\n"), 1) if line.endswith("# wrong")}
    assert set(re.findall(r"^(\S+:\d+): error", ran.stdout, re.MULTILINE)) == wrong, ran.stdout


def test_a_wrong_keyword_is_named_at_run_time_too():
    with pytest.raises(ValueError, match="suply.*did you mean supply"):
        peakwait.analyze([1], suply=3)
