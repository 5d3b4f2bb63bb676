"""The agents' types of any mechanism: as she gives them, and as the command knows them."""

import copy
import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, SupportsFloat

from ._input import Ids
from ._numerals import fraction, is_finite, numeral, plain

Profile = dict[Any, dict[Any, Any]]


@dataclass(frozen=True)
class Number:
    """A private number. Its true values and its reports lie in this range, ends included."""

    low: SupportsFloat
    high: SupportsFloat
    whole: bool = False
    lies: Literal["any", "up", "down", "none"] = "any"

    def __post_init__(self) -> None:
        if not (is_finite(plain(self.low)) and is_finite(plain(self.high))):
            raise ValueError(f"the ends of a Number are finite numbers, not {self.low!r} and {self.high!r}")
        if self.whole not in (False, True):
            raise ValueError(f"whole is True or False, not {self.whole!r}")


class Types:
    """The command gets a name for each key and a text for each public value. She gets her own back."""

    def __init__(self, given: Any) -> None:
        if not isinstance(given, Mapping) or not all(isinstance(each, Mapping) for each in given.values()):
            raise ValueError(f"types are {{agent: {{field: Number or public value}}}}, not {given!r:.200}")
        self.given: Profile = {who: dict(fields) for who, fields in given.items()}
        self.agents, self._fields = Ids(), Ids()
        self.json = {self.agents.of(who): {self._fields.of(key): _written(hers[key]) for key in hers}
                     for who, hers in self.given.items()}

    def profile(self, sent: Any, real: Callable[[Any], Any]) -> Profile:
        """`real` reads a number that is not whole."""
        return {who: self.type_of(who, sent[self.agents.of(who)], real) for who in self.given}

    def type_of(self, who: Hashable, sent: Any, real: Callable[[Any], Any]) -> dict[Any, Any]:
        return {key: (_whole if value.whole else real)(sent[self._fields.of(key)])
                if isinstance(value, Number) else _fresh(value) for key, value in self.given[who].items()}


def shown(value: Any, longest: int = 300) -> str:
    """Short, and the same in every run."""
    text = repr(value)
    if text == object.__repr__(value) and hasattr(value, "__dict__"):
        text = f"{type(value).__name__}({vars(value)})"
    text = " ".join(re.sub(r" at 0x[0-9a-f]+", "", text).split())
    return text if len(text) <= longest else text[:longest] + "…"


def _written(value: Any) -> Any:
    if isinstance(value, Number):
        low, high = (numeral(fraction(numeral(end))) for end in (value.low, value.high))
        return {"number": {"low": low, "high": high, "whole": bool(value.whole), "lies": str(value.lies)}}
    if value is Number or "Number(low=" in repr(value):
        raise ValueError(f"each Number(low, high) must be a field of its own, unlike in {shown(value)}")
    if isinstance(value, Iterator):
        raise ValueError(f"the public value {shown(value)} can be read only once; give a list")
    is_short_number = type(value) in (int, float) and (value == 0 or 1e-4 <= abs(value) < 1e15)
    return value if is_short_number or value is None or type(value) in (bool, str) else shown(value)


def _whole(sent: Any) -> int:
    return sent if type(sent) is int else int(fraction(str(sent)))


def _fresh(value: Any) -> Any:
    """A copy that she may change. What can be a key stays itself, since she may compare it by identity."""
    if type(value) in (list, tuple, set):
        return type(value)(map(_fresh, value))
    if isinstance(value, dict):
        copied = copy.copy(value)
        for key, item in value.items():
            copied[key] = _fresh(item)
        return copied
    try:
        return value if isinstance(value, Hashable) else copy.deepcopy(value)
    except TypeError:  # Such as a view of a dict, which is read-only.
        return value
