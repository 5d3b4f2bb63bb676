"""Answers `trace` requests: what her function does on the whole region of prices around one point."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count
from typing import Any, TypeVar

from ._function import Function, by_key, halves
from ._traced import ROUNDING, Form, Lost, Parts, Point, Run, Traced
from ._watch import Watch

Comparisons = dict[tuple[int, Form], None]
_T = TypeVar("_T")
_Sale = list[dict[str, Parts]]  # The copies and the payments.


class Tracer(ABC):
    def __init__(self, function: Function, *others: object) -> None:
        """`others` are her further functions, and whatever else of hers they are given."""
        self._function = function
        self._watch = Watch((function.call, *others), "your code" if others else function.name)

    def answer(self, request: dict[str, Any]) -> str:
        """The members of the reply, as JSON text."""
        try:
            return self._trace(request)
        except Lost as loss:
            reason = str(loss)
        except Exception as error:  # Such as a price too large for a float.
            reason = f"{self._function.name} could not be traced ({type(error).__name__})."
        return f'"lost":{json.dumps(reason)}'

    @abstractmethod
    def _trace(self, request: dict[str, Any]) -> str: ...

    def _checked(self, point: Point, work: Callable[[Run, list[Any]], _T],
                 agree: Callable[[Run, _T, _T], bool], comparisons: Comparisons) -> _T:
        """The traced result, if plain numbers give the same by the same path. It adds to `comparisons`."""
        watch = self._watch

        def follow(run: Run, is_traced: bool = True) -> tuple[_T, list[int]]:
            numbers = [Traced(run, form, 1, price) if is_traced else price
                       for form, price in zip(point.forms, point.prices)]
            return watch.call(run, lambda: work(run, numbers))

        # The plain run is first, so that no traced number reaches what cannot be followed.
        plain, plain_path = follow(Run(point, watch.place), is_traced=False)
        coins = [each.getstate() for each in watch.reach.generators]
        run = Run(point, watch.place)
        result, path = follow(run)
        if any(each.getstate() != state for each, state in zip(watch.reach.generators, coins)):
            raise Lost(f"{self._function.name} tosses coins that do not come from seed.")
        expected = result
        if run.was_rounded:  # If rounding alone is to blame, comparing as floats do gives the plain run.
            twin = Run(point, watch.place, follows_floats=True)
            rounded, path = follow(twin)
            if twin.is_on_edge:  # Beyond it lies another region, which gets its own trace.
                expected = rounded
            elif any(any(form[1:]) for _, form in twin.comparisons.keys() - run.comparisons.keys()):
                run.lose("takes a path that only the rounding of floats opens")
        if path != plain_path:
            fork = next((k for k, (a, b) in enumerate(zip(path, plain_path)) if a != b), 0)
            raise Lost(f"{watch.place(path[fork - 1])} takes another path on plain numbers.")
        if not agree(run, expected, plain):
            run.lose("gives another outcome on plain numbers")
        comparisons |= run.comparisons
        return result


class AuctionTracer(Tracer):
    def _trace(self, request: dict[str, Any]) -> str:
        extras = self._function.extras({**request, "op": "auction"}, {})
        if extras is None or self._function.number not in (float, Fraction):
            raise Lost("A proof needs a function that takes floats or Fractions, and no coins but a seed.")
        bids = [Fraction(bid) for bidder in request["bidders"] for bid in bidder["bids"]]
        point, place = Point(bids, self._function.number), count()
        places = {each["id"]: [next(place) for _ in each["bids"]] for each in request["bidders"]}

        def sell(supply: int, given: dict[str, Any], run: Run, numbers: list[Any]) -> _Sale:
            bidders = {who: [numbers[k] for k in hers] for who, hers in places.items()}
            fresh = {**given, "budgets": {}} if "budgets" in given else given
            return _read(run, self._function.call(bidders, supply, **fresh), places)

        comparisons: Comparisons = {}
        sales = []
        for supply in request["supplies"]:
            copies, payments = self._checked(point, partial(sell, supply, extras), _agree, comparisons)
            sales.append({
                "copies": {who: _ratio(form[1], bottom) for who, (form, bottom, _) in copies.items()},
                "payments": {who: form_of(paid) for who, paid in payments.items() if any(paid[0])}})
        named = [name for name in ("seed", "gamma", "budgets") if name in extras]
        return f'"named":{json.dumps(named)},"path":{path_text(comparisons)},"sales":{json.dumps(sales)}'


def _read(run: Run, outcome: Any, ids: dict[str, Any]) -> _Sale:
    if outcome is NotImplemented:
        run.lose("declines some auctions of this size")
    copies, payments = ([(who, run.parts(amount)) for who, amount in by_key(half, ids)]
                        for half in halves(outcome))
    if any(len(half) != len(ids.keys() & dict(half)) for half in (copies, payments)):
        run.lose("names a bidder who is not there, or one twice")
    if any(any(form[2:]) for _, (form, _, _) in copies):
        run.lose("gives a number of copies that varies with a price")
    return [dict(copies), dict(payments)]


def _agree(run: Run, traced: _Sale, plain: _Sale) -> bool:
    return all(ours.keys() == hers.keys()
               and all(is_near(run, ours[who], hers[who], ROUNDING * scale) for who in ours)
               for ours, hers, scale in zip(traced, plain, (1, run.scale)))


def is_near(run: Run, traced: Parts, plain: Parts, slack: float) -> bool:
    return bool(abs(traced[0][0] / (traced[1] * run.unit) - plain[2]) <= slack)


def form_of(amount: Parts) -> list[int | str]:
    return [_ratio(term, amount[1]) for term in amount[0][1:]]


def path_text(comparisons: Comparisons) -> str:
    return "[" + ",".join(filter(None, map(_comparison_text, comparisons))) + "]"


def _ratio(top: int, bottom: int = 1) -> int | str:
    return top if bottom == 1 and abs(top) < 2**53 or not top else f"{top}/{bottom}"


@lru_cache(maxsize=4096)
def _comparison_text(comparison: tuple[int, Form]) -> str:
    signs, form = comparison
    return json.dumps([signs, *map(_ratio, form)]) if any(form[1:]) else ""
