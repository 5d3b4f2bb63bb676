"""The online multi-unit auction of Chakraborty and Devanur, and an auditor of truthfulness.

Each function runs the `peakwait` command of its name. A flag is a keyword, a JSON field an attribute, and an
exact amount a `Fraction`. Bids are a list of prices, `{bidder: bids}`, a DataFrame or a path.
Bad input raises `ValueError`. The manual's page is spec/python.md.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from ._bids import many_auctions, prepared
from ._call import call, page
from ._command import ProgramError
from ._function import Function
from ._result import Analysis, Result

__all__ = ["Analysis", "ProgramError", "Result", "allocate", "analyze", "assert_truthful", "auction", "audit",
           "conform", "optimal", "regret", "search", "verify"]

Number = Callable[[Any], Any]


def analyze(bids: Any, supply: int | None = None, *, algorithm: Callable[..., Any] | None = None,
            number: Number = float, **flags: Any) -> Analysis:
    """The worst ratio over all supplies, and the expected revenue at one. Your own `algorithm` is sampled."""
    given = prepared(bids, {"supply": supply, **flags})
    functions = {"allocate": Function(algorithm, number, {})} if algorithm else None
    report, text = call("analyze", given, functions)
    analysis = Analysis(report, given.names, text)
    if not algorithm and flags.get("each") is None:
        analysis.page = partial(page, given)
    return analysis


def allocate(bids: Any, supply: int, **flags: Any) -> Result:
    """One run of the allocation algorithm, from `seed` or with given `waits`."""
    if supply is None:
        raise ValueError("allocate needs a supply")
    return _result("allocate", bids, {"supply": supply, **flags})


def auction(bids: Any = None, supply: int | None = None, *, mechanism: Any = None, number: Number = float,
            **flags: Any) -> Result:
    """One run of an auction, or its expected revenue with `exact=True` or `samples=N`.

    `mechanism` is a name, your own function as `audit` takes it, or a list of several to compare.
    """
    several = list(mechanism) if isinstance(mechanism, (list, tuple)) else [mechanism]
    functions = [each for each in several if callable(each)]
    if len(functions) > 1:
        raise ValueError("one call compares one function with the built-in mechanisms; call again for another")
    names = [each for each in several if each is not None and not callable(each)]
    flags = {"supply": supply, "mechanism": names or None, **flags}
    return _result("auction", bids, flags, "auction", functions[0] if functions else None, number)


def optimal(bids: Any = None, **flags: Any) -> Result:
    """Proved bounds on the best ratio that any online algorithm has on these bids."""
    return _result("optimal", bids, flags)


def verify(bids: Any = None, supply: int | None = None, **flags: Any) -> Result:
    """The verdict on each claim of the paper, on our instances or on your bids."""
    return _result("verify", bids, {"supply": supply, **flags})


def search(algorithm: Callable[..., Any] | None = None, *, number: Number = float, **flags: Any) -> Result:
    """The bids on which a `policy`, a `wait_law` or your `algorithm(bids, supply, seed)` does worst."""
    return _result("search", None, flags, "allocate", algorithm, number)


def audit(function: Callable[..., Any] | None = None, bidders: Any = None, supply: int | None = None, *,
          number: Number = float, **flags: Any) -> Result:
    """Searches `function(bidders, supply)`, or a built-in `mechanism`, for lies that pay.

    The function gets `{id: bids, highest first}`, and also `seed`, `gamma` or `budgets` if it names them.
    It returns `copies, payments`, each `{id: number}`. With `number=Fraction` its bids are exact.
    """
    return _result("audit", bidders, {"supply": supply, **flags}, "auction", function, number)


def assert_truthful(function: Callable[..., Any] | None = None, bidders: Any = None,
                    supply: int | None = None, **flags: Any) -> Result:
    """As `audit`, but a lie that pays, or a side property that fails, raises `AssertionError`."""
    __tracebackhide__ = True  # noqa: F841 (pytest reads it)
    report = audit(function, bidders, supply, **flags)
    if report.verdict not in ("no-gain-found", "no-failure-found"):
        raise AssertionError(str(report))
    return report


def regret(function: Callable[..., Any] | None = None, auctions: Any = None, supply: int | None = None, *,
           number: Number = float, **flags: Any) -> Result:
    """Mean regret, revenue and welfare over many auctions, with their standard errors.

    `auctions` has a row for each auction and a column for each bidder, or is an iterable of `{bidder: bids}`.
    With `each=COLUMN` it is a table or a file of bids.
    """
    if auctions is None:
        raise ValueError("regret needs the auctions to measure")
    flags = {"supply": supply, "regret": True, **flags}
    given = prepared(auctions, flags) if flags.get("each") is not None else many_auctions(auctions, flags)
    functions = None if function is None else {"auction": Function(function, number, given.names)}
    report, text = call("audit", given, functions)
    return Result(report, given.names, text)


def conform(function: Callable[..., Any] | None = None, *, allocate: Callable[..., Any] | None = None,
            auction: Callable[..., Any] | None = None, number: Number = float, **flags: Any) -> Result:
    """Tests your implementation of the paper's algorithm, of its auction, or of both.

    They are `allocate(bids, supply, waits, seed)` and `auction(bidders, supply, gamma, side_s, waits_s,
    waits_t, seed)`. Either may leave out its waits or its seed.
    """
    given = {"allocate": allocate, "auction": auction}
    functions = {op: Function(each, number, {}) for op, each in given.items() if each}
    if function is not None:
        only = Function(function, number, {})
        is_auction = {"bidders", "gamma", "side_s"} & only.parameters.keys()
        functions[flags.get("op") or ("auction" if is_auction else "allocate")] = only
    if not functions:
        raise ValueError("conform needs a function to test")
    for each in functions.values():
        each.declines_rounded_bids = number is float
    op = next(iter(functions)) if len(functions) == 1 else None
    report, text = call("conform", prepared(None, {"op": op, **flags}), functions)
    if number is float:
        report["warnings"].append("Amounts that floats would round were skipped; number=Fraction tests them.")
        text += "\nWarning: " + report["warnings"][-1]
    return Result(report, {}, text)


def _result(command: str, bids: Any, flags: dict[str, Any], op: str = "",
            function: Callable[..., Any] | None = None, number: Number = float) -> Result:
    for alias in ("bids", "bidders"):
        bids = flags.pop(alias, None) if bids is None else bids
    given = prepared(bids, flags)
    functions = None if function is None else {op: Function(function, number, given.names)}
    report, text = call(command, given, functions)
    return Result(report, given.names, text)
