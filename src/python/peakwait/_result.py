"""The command's JSON, with each field as an attribute of the type that its class declares."""

import functools
import re
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate
from types import UnionType
from typing import TYPE_CHECKING, Annotated, Any, Union, get_args, get_origin, get_type_hints

from ._numerals import fraction, numeral

Names = Mapping[str, Hashable]
Id = Annotated[Any, "the caller's own key for a bidder"]
Prices = Sequence[Fraction]

_AMOUNT = re.compile(r"-?[0-9]+([./][0-9]+)?")


class Result(Mapping[str, Any]):
    """A field is an attribute, or a key: `result.worst.ratio`, `result.law[0]["from"]`.

    `json` is the object as the command wrote it, which is the form to store.
    """

    def __init__(self, json: dict[str, Any], names: Names, text: str = "", others: Any = None) -> None:
        """`others` is the type of the fields that are not declared."""
        self.json, self._names, self._text = json, names, text
        kinds = declared(type(self))
        others = others or (Any if kinds else Fraction | Result | list[Fraction | Result])
        self._fields = {key: _convert(value, kinds.get(attribute(key), others), names)
                        for key, value in json.items()}

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    if not TYPE_CHECKING:  # mypy would allow any name.
        def __getattr__(self, name):
            fields = self.__dict__.get("_fields", {})
            for key in fields:
                if name in (key, attribute(key)):
                    return fields[key]
            raise AttributeError(f"there is no field {name!r}; there are: {', '.join(fields)}")

    def __dir__(self) -> list[str]:
        return [*map(attribute, self._fields), "json"]

    def __repr__(self) -> str:
        return self._text or "(" + ", ".join(f"{key}={_shown(value)}" for key, value in self.items()) + ")"


def attribute(key: str) -> str:
    return "from_" if key == "from" else key.replace("-", "_")


@functools.cache
def declared(kind: type) -> dict[str, Any]:
    return get_type_hints(kind, include_extras=True)


class LongBids(Sequence[Fraction]):
    """Bids that came as "5x1200". There may be too many to hold."""

    def __init__(self, texts: list[str], number: Callable[[str], Any] = fraction) -> None:
        self._texts, self._number = texts, number
        self._ends = list(accumulate(int(text.partition("x")[2] or 1) for text in texts))

    def __len__(self) -> int:
        return self._ends[-1]

    def __getitem__(self, index: Any) -> Any:
        places = range(len(self))[index]
        if isinstance(places, range):
            return [self[place] for place in places]
        return self._number(self._texts[bisect_right(self._ends, places)].partition("x")[0])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, LongBids):
            return self._texts == other._texts
        return isinstance(other, list) and len(other) == len(self) and other == list(self)

    def __repr__(self) -> str:
        return "[" + ", ".join(self._texts) + "]"


def _convert(value: Any, kind: Any, names: Names) -> Any:
    """What does not fit its type, such as null or a faulty reply, stays as it is."""
    origin, parts = get_origin(kind), get_args(kind)
    if value is None:
        return None
    if kind == Id:
        return names.get(value, value)
    if origin in (Union, UnionType):
        converted = (_convert(value, part, names) for part in parts)
        is_count = int in parts and isinstance(value, int)
        return value if is_count else next((each for each in converted if each is not value), value)
    if isinstance(value, list):
        if kind == Prices and any("x" in str(text) for text in value):
            return LongBids(value)
        return [_convert(item, parts[0], names) for item in value] if origin in (list, Sequence) else value
    if isinstance(value, dict):
        if origin is dict:
            return {names.get(key, key): _convert(item, parts[1], names) for key, item in value.items()}
        if origin is Mapping:
            return Result(value, names, others=parts[1])
        return kind(value, names) if Result in getattr(kind, "__mro__", ()) else value
    return fraction(str(value)) if kind is Fraction and _AMOUNT.fullmatch(str(value)) else value


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(_shown, value)) + "]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_shown(item)}" for key, item in value.items()) + "}"
    return numeral(value) if isinstance(value, Fraction) else repr(value)
