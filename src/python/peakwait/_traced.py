"""A number that carries a linear form in the bids, and records how it is compared."""

import copy
import functools
import math
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from types import NoneType
from typing import Any, NoReturn

# Its exact value in the run's unit, its constant, and the factor of each bid. All share one denominator.
Form = tuple[int, ...]
Parts = tuple[Form, int, Any]  # A form, its denominator, and the plain number that it stands for.

ROUNDING = 1e-9  # As a share of the largest bid.
_NEGATIVE, _ZERO, _POSITIVE, _ANY_SIGN = 1, 2, 4, 7
_MOST_COMPARISONS = 1000
_ENDLESS = (math.inf, -math.inf)
_FRACTION_OPERATORS = {vars(Fraction)[name].__code__ for name in ("__add__", "__eq__", "_richcmp")}


class Lost(BaseException):
    """Why there is no proof. It is no Exception, so that little of her code catches it."""


class Point:
    """All the bids, as plain numbers of her kind and as forms."""

    def __init__(self, bids: list[Fraction], number: Callable[[Any], Any]) -> None:
        self.prices = list(map(number, bids))
        self.unit = math.lcm(*(bid.denominator for bid in bids))
        self.scale = max([1.0, *(abs(float(price)) for price in self.prices)])
        self.forms = [(int(bid * self.unit), 0, *[0] * k, 1, *[0] * (len(bids) - k - 1))
                      for k, bid in enumerate(bids)]


class Run:
    """One call of her function. Outside it, or once it is lost, its numbers act as plain ones."""

    now: "Run | None" = None

    def __init__(self, point: Point, place: Callable[[], str], follows_floats: bool = False) -> None:
        self._place, self.follows_floats = place, follows_floats
        self.unit, self.scale, self.zeros = point.unit, point.scale, (0,) * len(point.prices)
        self.comparisons: dict[tuple[int, Form], None] = {}
        self.was_rounded = self.is_on_edge = False
        self.loss = ""

    def lose(self, reason: str) -> NoReturn:
        self.loss = self.loss or f"{self._place()} {reason}."
        Run.now = None
        raise Lost(self.loss)

    def parts(self, number: Any) -> Parts:
        if type(number) is Traced:
            run, parts = _inside(number)
            return parts if run is self else self.lose("uses a price that it kept from an earlier call")
        if not (math.isfinite(number) if type(number) is float else type(number) in (int, bool, Fraction)):
            self.lose(f"mixes prices with {number if type(number) is float else type(number).__name__}")
        top, bottom = _decimal_ratio(number) if type(number) is float else number.as_integer_ratio()
        return (top * self.unit, top, *self.zeros), bottom, number

    def compare(self, test: Callable[[Any, Any], bool], signs: int, left: Any, right: Any) -> bool:
        first = self.parts(left)
        if right in _ENDLESS if type(right) is float else type(right) in (str, NoneType):
            return test(first[2], right)
        second = self.parts(right)
        form, _ = _joined(operator.sub, first, second)
        holds = bool(signs & (_POSITIVE if form[0] > 0 else _NEGATIVE if form[0] else _ZERO))
        if test(first[2], second[2]) != holds:
            steepest = max(abs(term) for term in form[2:])
            if steepest and abs(form[0]) / (steepest * self.unit) > ROUNDING * self.scale:
                self.lose("makes a comparison that the rounding of floats decides")
            self.was_rounded = True
            self.is_on_edge |= steepest > 0
            holds ^= self.follows_floats
        self.comparisons[signs if holds else _ANY_SIGN - signs, form[1:]] = None
        if len(self.comparisons) > _MOST_COMPARISONS:
            self.lose(f"compares prices in over {_MOST_COMPARISONS:,} ways")
        return holds

    def calculate(self, operation: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
        is_sum = operation in (operator.add, operator.sub)
        other = right if type(left) is Traced else left
        if is_sum and type(other) is float and other in _ENDLESS:
            return operation(_plain(left), _plain(right))
        first, second = self.parts(left), self.parts(right)
        plain = operation(first[2], second[2])
        if type(plain) is float and plain and not 1e-100 < abs(plain) < 1e12 * self.scale:
            self.lose("takes a price to a size at which floats lose its digits")
        if is_sum:
            return Traced(self, *_joined(operation, first, second), plain)
        if operation is operator.mul and any(second[0][2:]):
            first, second = second, first
        if any(second[0][2:]):
            self.lose("multiplies two prices" if operation is operator.mul else "divides by a price")
        top, bottom = second[0][1], second[1]
        if operation is operator.truediv:
            top, bottom = Fraction(bottom, top).as_integer_ratio()
        return Traced(self, tuple([top * term for term in first[0]]), first[1] * bottom, plain)


@functools.lru_cache(maxsize=1024)
def _decimal_ratio(number: float) -> tuple[int, int]:
    return Fraction(repr(number)).as_integer_ratio()


def _joined(operation: Callable[[int, int], int], first: Parts, second: Parts) -> tuple[Form, int]:
    if first[1] == second[1]:
        return tuple(map(operation, first[0], second[0])), first[1]
    common = math.lcm(first[1], second[1])
    left, right = common // first[1], common // second[1]
    return tuple([operation(left * a, right * b) for a, b in zip(first[0], second[0])]), common


class Traced:
    """It is no kind of float, so that nothing can read its value unnoticed."""

    __slots__ = ("inside",)

    def __init__(self, run: Run, form: Form, denominator: int, plain: Any) -> None:
        self.inside = run, (form, denominator, plain)

    def __getattribute__(self, name: str) -> Any:
        """`isinstance`, `pickle` and NumPy all come through here."""
        caller = sys._getframe(1)
        if name == "__deepcopy__" and caller.f_globals is vars(copy):
            return lambda memo: self
        if Run.now is None:
            return getattr(_plain(self), name)
        if name != "__class__":
            Run.now.lose(f"asks a price for its {name}")
        if caller.f_globals.get("__name__") == "abc" and caller.f_back:
            caller = caller.f_back
        return Traced if caller.f_code in _FRACTION_OPERATORS else Run.now.lose("asks for a price's type")

    def __copy__(self) -> "Traced":
        return self

    def __bool__(self: Any) -> bool:
        return bool(self != 0)

    def __neg__(self) -> Any:
        run, (form, denominator, plain) = _inside(self)
        return Traced(run, tuple(map(operator.neg, form)), denominator, -plain) if Run.now else -plain

    def __pos__(self: Any) -> Any:
        return self if type(_plain(self)) is float else self * 1  # As `is` sees a plain one.

    def __abs__(self: Any) -> Any:
        return -self if self < 0 else self * 1


_inside: Callable[[Traced], tuple[Run, Parts]] = vars(Traced)["inside"].__get__


def _plain(number: Any) -> Any:
    return _inside(number)[1][2] if type(number) is Traced else number


def _comparison(test: Callable[[Any, Any], bool], signs: int) -> Callable[[Any, Any], bool]:
    return lambda a, b: Run.now.compare(test, signs, a, b) if Run.now else test(_plain(a), _plain(b))


def _arithmetic(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda a, b: Run.now.calculate(operation, a, b) if Run.now else operation(_plain(a), _plain(b))


def _refusal(operation: Callable[..., Any], reason: str) -> Callable[..., Any]:
    return lambda *numbers: Run.now.lose(reason) if Run.now else operation(*map(_plain, numbers))


def _define(name: str, method: Callable[..., Any], is_binary: bool = False) -> None:
    setattr(Traced, f"__{name}__", method)
    if is_binary:
        setattr(Traced, f"__r{name}__", lambda a, b: method(b, a))


for _name, _signs in {"lt": _NEGATIVE, "le": _NEGATIVE | _ZERO, "eq": _ZERO, "ne": _NEGATIVE | _POSITIVE,
                      "ge": _ZERO | _POSITIVE, "gt": _POSITIVE}.items():
    _define(_name, _comparison(getattr(operator, _name), _signs))
for _name in "add", "sub", "mul", "truediv":
    _define(_name, _arithmetic(getattr(operator, _name)), is_binary=True)
_REFUSED: dict[str, list[Callable[..., Any]]] = {
    "turns a price into a float": [float], "rounds a price": [int, round, math.floor, math.ceil, math.trunc],
    "turns a price into text": [str, repr, format], "hashes a price, as a set or a cache does": [hash],
    "takes a whole quotient or a remainder of a price": [operator.floordiv, operator.mod, divmod],
    "takes a power with a price": [pow]}
for _reason, _operations in _REFUSED.items():
    for _each in _operations:
        _define(_each.__name__, _refusal(_each, _reason), is_binary=_reason.startswith("takes"))
