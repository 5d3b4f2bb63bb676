"""Answers `trace` requests: what her function does on the whole region of prices around one point."""

import functools
import json
from fractions import Fraction
from itertools import count
from typing import Any

from ._function import Function, by_key, halves
from ._traced import ROUNDING, Form, Lost, Parts, Point, Run, Traced
from ._watch import Watch

_Sale = list[dict[str, Parts]]  # The copies and the payments.


class Tracer:
    def __init__(self, function: Function) -> None:
        self._function = function
        self._watch = Watch(function.call, function.name)

    def answer(self, request: dict[str, Any]) -> str:
        """The members of the reply, as JSON text."""
        try:
            return self._trace(request)
        except Lost as loss:
            reason = str(loss)
        except Exception as error:  # Such as a price too large for a float.
            reason = f"{self._function.name} could not be traced ({type(error).__name__})."
        return f'"lost":{json.dumps(reason)}'

    def _trace(self, request: dict[str, Any]) -> str:
        extras = self._function.extras({**request, "op": "auction"}, {})
        if extras is None or self._function.number not in (float, Fraction):
            raise Lost("A proof needs a function that takes floats or Fractions, and no coins but a seed.")
        bids = [Fraction(bid) for bidder in request["bidders"] for bid in bidder["bids"]]
        point, place = Point(bids, self._function.number), count()
        places = {each["id"]: [next(place) for _ in each["bids"]] for each in request["bidders"]}
        comparisons: dict[tuple[int, Form], None] = {}
        sales = []
        for supply in request["supplies"]:
            run, (copies, payments) = self._checked_sale(point, places, supply, extras)
            comparisons |= run.comparisons
            sales.append({
                "copies": {who: _ratio(form[1], bottom) for who, (form, bottom, _) in copies.items()},
                "payments": {who: [_ratio(term, bottom) for term in form[1:]]
                             for who, (form, bottom, _) in payments.items() if any(form)}})
        named = [name for name in ("seed", "gamma", "budgets") if name in extras]
        path = ",".join(filter(None, map(_comparison_text, comparisons)))
        return f'"named":{json.dumps(named)},"path":[{path}],"sales":{json.dumps(sales)}'

    def _checked_sale(self, point: Point, places: dict[str, list[int]], supply: int,
                      extras: dict[str, Any]) -> tuple[Run, _Sale]:
        """A traced sale, if plain numbers give the same by the same path."""
        watch, prices = self._watch, point.prices

        def sell(run: Run, is_traced: bool = True) -> tuple[_Sale, list[int]]:
            bidders = {who: [Traced(run, point.forms[k], 1, prices[k]) if is_traced else prices[k]
                             for k in hers] for who, hers in places.items()}
            fresh = {**extras, "budgets": {}} if "budgets" in extras else extras
            return watch.call(run, lambda: _read(run, self._function.call(bidders, supply, **fresh), places))

        # The plain run is first, so that no traced number reaches what cannot be followed.
        plain, plain_path = sell(Run(point, watch.place), is_traced=False)
        coins = [each.getstate() for each in watch.reach.generators]
        run = Run(point, watch.place)
        sale, path = sell(run)
        if any(each.getstate() != state for each, state in zip(watch.reach.generators, coins)):
            raise Lost(f"{self._function.name} tosses coins that do not come from seed.")
        expected = sale
        if run.was_rounded:  # If rounding alone is to blame, comparing as floats do gives the plain run.
            twin = Run(point, watch.place, follows_floats=True)
            rounded, path = sell(twin)
            if twin.is_on_edge:  # Beyond it lies another region, which gets its own trace.
                expected = rounded
            elif any(any(form[1:]) for _, form in twin.comparisons.keys() - run.comparisons.keys()):
                run.lose("takes a path that only the rounding of floats opens")
        if path != plain_path:
            fork = next((k for k, (a, b) in enumerate(zip(path, plain_path)) if a != b), 0)
            raise Lost(f"{watch.place(path[fork - 1])} takes another path on plain numbers.")
        if not _agree(run, expected, plain):
            run.lose("gives another outcome on plain numbers")
        return run, sale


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
               and all(abs(form[0] / (bottom * run.unit) - hers[who][2]) <= ROUNDING * scale
                       for who, (form, bottom, _) in ours.items())
               for ours, hers, scale in zip(traced, plain, (1, run.scale)))


def _ratio(top: int, bottom: int = 1) -> int | str:
    return top if bottom == 1 and abs(top) < 2**53 or not top else f"{top}/{bottom}"


@functools.lru_cache(maxsize=4096)
def _comparison_text(comparison: tuple[int, Form]) -> str:
    signs, form = comparison
    return json.dumps([signs, *map(_ratio, form)]) if any(form[1:]) else ""
