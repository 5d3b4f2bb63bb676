"""The online multi-unit auction of Chakraborty and Devanur, and an auditor of truthfulness.

Each function runs the `peakwait` command of its name. A flag is a keyword, a JSON field an attribute, and an
exact amount a `Fraction`. Bids are a list of prices, `{bidder: bids}`, a DataFrame or a path.
Bad input raises `ValueError`. The manual's page is spec/python.md.
"""

import json
import tempfile
from typing import Any, TypeVar

from . import _keywords, results
from ._bids import many_auctions, prepared
from ._call import call, page_of
from ._command import ProgramError
from ._function import Function
from ._input import Input
from ._keywords import takes
from ._mechanism import Mechanism, MechanismTracer
from ._numerals import is_several, text_of
from ._result import Result
from ._tracer import AuctionTracer
from ._types import Number
from .results import Analysis

__all__ = ["Analysis", "Number", "ProgramError", "Result", "allocate", "analyze", "assert_truthful",
           "auction", "audit", "audit_mechanism", "conform", "optimal", "regret", "results",
           "search", "verify"]

_R = TypeVar("_R", bound=Result)


@takes(_keywords.Analyze)
def analyze(given: _keywords.Analyze) -> Analysis:
    """The worst ratio over all supplies, and the expected revenue at one. Your own `algorithm` is sampled."""
    bids = _bids(given, needs_bidders=False)
    analysis = _run("analyze", Analysis, given, bids, allocate=given.algorithm)
    analysis.page = page_of(bids) if given.algorithm is None else None
    return analysis


@takes(_keywords.Allocate)
def allocate(given: _keywords.Allocate) -> results.Allocation:
    """One run of the allocation algorithm, from `seed` or with given `waits`."""
    if given.supply is None:
        raise ValueError("allocate needs a supply")
    return _run("allocate", results.Allocation, given, _bids(given, needs_bidders=False))


@takes(_keywords.Auction)
def auction(given: _keywords.Auction) -> results.Auction:
    """One run of an auction, or its expected revenue with `exact=True` or `samples=N`.

    `mechanism` is a name, your own function as `audit` takes it, or a list of several to compare.
    """
    bids = _bids(given)
    chosen = bids.flags.pop("mechanism", [])
    several = list(chosen) if is_several(chosen) and not callable(chosen) else [chosen]
    functions = [each for each in several if callable(each)]
    if len(functions) > 1:
        raise ValueError("one call compares one function with built-in mechanisms; call again for another")
    if names := [each for each in several if not callable(each)]:
        bids.flags["mechanism"] = names
    return _run("auction", results.Auction, given, bids, auction=next(iter(functions), None))


@takes(_keywords.Optimal)
def optimal(given: _keywords.Optimal) -> results.Optimum:
    """Proved bounds on the best ratio that any online algorithm has on these bids."""
    return _run("optimal", results.Optimum, given, _bids(given, needs_bidders=False))


@takes(_keywords.Verify)
def verify(given: _keywords.Verify) -> results.Verification:
    """The verdict on each claim of the paper, on our instances or on your bids."""
    return _run("verify", results.Verification, given, _bids(given))


@takes(_keywords.Search)
def search(given: _keywords.Search) -> results.Search:
    """The bids on which a `policy`, a `wait_law` or your `algorithm(bids, supply, seed)` does worst."""
    return _run("search", results.Search, given, Input([], given.flags()), allocate=given.algorithm)


@takes(_keywords.Audit)
def audit(given: _keywords.Audit) -> results.Audit:
    """Searches `function(bidders, supply)`, or a built-in `mechanism`, for lies that pay.

    The function gets `{id: bids, highest first}`, and also `seed`, `gamma` or `budgets` if it names them.
    It returns `copies, payments`, each `{id: number}`. With `number=Fraction` its bids are exact.
    Without bids, it then seeks a proof for all prices. `prove` is its size, or False.
    """
    bids = _bids(given)
    is_open = given.budgets is None and not bids.words and given.replay is None
    if is_open and given.function is not None and Function(given.function, given.number, {}).takes_budgets:
        bids.flags["budgets"] = True
    can_prove = given.function is not None and not bids.words and given.replay is None
    if not isinstance(given.prove, bool):
        bids.flags["prove"] = _proof_size(given.prove, can_prove)
    elif given.prove and can_prove:
        bids.flags["prove"] = "default"
    if isinstance(given.replay, Result):  # The function is to meet the same keys again.
        bids.ids.keys.update(given.replay._names)
    report = _run("audit", results.Audit, given, bids, auction=given.function)
    if "profiles" in report:
        raise ValueError("this is a witness of audit_mechanism, so replay it with that")
    return report


@takes(_keywords.Audit)
def assert_truthful(given: _keywords.Audit) -> results.Audit:
    """As `audit`, but any verdict that is no pass raises `AssertionError`."""
    __tracebackhide__ = True  # noqa: F841 (pytest reads it)
    report = audit(**vars(given))
    if report.verdict not in ("no-gain-found", "no-failure-found"):
        raise AssertionError(str(report))
    return report


@takes(_keywords.AuditMechanism)
def audit_mechanism(given: _keywords.AuditMechanism) -> results.MechanismAudit:
    """Finds a lie that pays in `mechanism(reports)`, or proves that there is none.

    `types` is `{agent: {field: Number or public value}}`. The mechanism gets `seed` if it names it, and
    returns any outcome, which `utility(who, true_type, outcome)` values. `invariant(types, outcome)` must
    hold when all tell the truth. `prove=True` allows a larger proof, and False skips it.
    """
    mechanism, flags = Mechanism(given), given.flags()
    del flags["mechanism"]
    if given.prove not in (None, False, True):
        raise ValueError(f"prove is True or False, not {given.prove!r}")
    if given.prove in (None, True) and given.replay is None:
        flags["prove"] = "1,1,1" if given.prove else "default"  # Any size lifts the limit on regions.
    with tempfile.NamedTemporaryFile("w") as file:
        json.dump(mechanism.types.json, file)
        file.flush()
        return mechanism.result(*call("audit", Input([], flags | {"types": file.name}),
                                      {"mechanism": mechanism}, given.progress, MechanismTracer(mechanism)))


@takes(_keywords.Regret)
def regret(given: _keywords.Regret) -> results.Audit:
    """Mean regret, revenue and welfare over many auctions, with their standard errors.

    `auctions` has a row for each auction and a column for each bidder, or is an iterable of `{bidder: bids}`.
    With `each=COLUMN` it is a table or a file of bids.
    """
    if given.auctions is None:
        raise ValueError("regret needs the auctions to measure")
    flags = {**given.flags(), "regret": True}
    bids = prepared(given.auctions, flags) if "each" in flags else many_auctions(given.auctions, flags)
    return _run("audit", results.Audit, given, bids, auction=given.function)


@takes(_keywords.Conform)
def conform(given: _keywords.Conform) -> results.Conformance:
    """Tests your implementation of the paper's algorithm, of its auction, or of both.

    They are `allocate(bids, supply, waits, seed)` and `auction(bidders, supply, gamma, side_s, waits_s,
    waits_t, seed)`. Either may leave out its waits or its seed.
    """
    named = {"allocate": given.allocate, "auction": given.auction}
    functions = {op: Function(each, given.number, {}) for op, each in named.items() if each is not None}
    if bool(functions) == (given.function is not None):
        raise ValueError("conform needs a function to test, or else allocate= or auction=")
    if given.function is not None:
        only = Function(given.function, given.number, {})
        is_auction = {"bidders", "gamma", "side_s"} & only.parameters.keys()
        functions[given.op or ("auction" if is_auction else "allocate")] = only
    for each in functions.values():
        each.declines_rounded_bids = given.number is float
    flags = {"op": next(iter(functions)), **given.flags()} if len(functions) == 1 else given.flags()
    report, text = call("conform", Input([], flags), functions, given.progress)
    if given.number is float:
        report["warnings"].append("Amounts that floats would round were skipped; number=Fraction tests them.")
        text += "\nWarning: " + report["warnings"][-1]
    return results.Conformance(report, {}, text)


def _bids(given: Any, needs_bidders: bool = True) -> Input:
    if given.bids is not None and given.bidders is not None:
        raise ValueError("give bids or bidders, not both")
    return prepared(given.bidders if given.bids is None else given.bids, given.flags(), needs_bidders)


def _proof_size(size: Any, can_prove: bool) -> str:
    counts = [text_of(count) for count in size] if is_several(size) else []
    if len(counts) != 3 or not all(count.isdecimal() and int(count) for count in counts):
        raise ValueError(f"prove is True, False, or three counts, (bidders, bids, supply), not {size!r}")
    if not can_prove:
        raise ValueError("a proof is of a function for all prices, so it takes neither bids nor a replay")
    return ",".join(counts)


def _run(command: str, kind: type[_R], given: _keywords.Keywords, bids: Input, **by_op: Any) -> _R:
    functions = {op: Function(each, getattr(given, "number"), bids.ids.keys)
                 for op, each in by_op.items() if each is not None}
    tracer = AuctionTracer(functions["auction"]) if "prove" in bids.flags else None
    report, text = call(command, bids, functions, given.progress, tracer)
    return kind(report, bids.ids.keys, text)
