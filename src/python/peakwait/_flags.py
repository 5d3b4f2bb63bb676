"""The value of a keyword, as the words of a flag."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._ids import Ids
from ._numerals import is_missing, is_several, numeral, text_of


def flag_words(flags: Mapping[str, Any], ids: Ids) -> Iterator[str]:
    for keyword, value in flags.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            yield flag
        elif keyword == "where":
            yield from (f"{flag}={label}={day_or_text(cell)}" for label, cell in conditions(value))
        elif keyword == "side_s":
            yield f"{flag}={_side(value, ids)}"
        else:
            try:
                yield f"{flag}={_text(value, ',:')}"
            except ValueError as error:
                raise ValueError(f"{keyword}: {error}") from None


def conditions(where: Any) -> list[tuple[Any, Any]]:
    """Each column of `where` with its value."""
    pairs: list[Any]
    if where is None or isinstance(where, Mapping):
        pairs = list((where or {}).items())
    else:
        tests = where if is_several(where) else [where]
        pairs = [[part.strip() for part in str(test).split("=", 1)] for test in tests]
    if any(len(pair) != 2 or is_several(pair[1]) for pair in pairs):
        raise ValueError(f'where is {{column: one value}} or "COLUMN=VALUE", not {where!r:.200}')
    return pairs


def day_or_text(value: Any) -> str:
    """A file writes a day without its midnight."""
    if isinstance(value, str):
        return value
    return "" if is_missing(value) else re.sub(r"[ T]00:00:00(\.0+)?$", "", text_of(value))


def _side(side: Any, ids: Ids) -> str:
    if ids.find(side) is not None or not isinstance(side, Iterable):
        side = [side]
    if isinstance(side, str):
        return side
    names = [ids.find(key) or (ids.of(key) if ids.keys else text_of(key)) for key in side]
    return ",".join(f'"{name}"' if "," in name else name for name in names)


def _text(value: Any, separators: str) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if is_several(value):
        items = value.items() if isinstance(value, Mapping) else value
        return separators[0].join(_text(item, separators[-1]) for item in items)
    return "never" if value is None else numeral(value)  # A wait that does not end is null in a result.
