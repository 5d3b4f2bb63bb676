"""Bids, ids and flags in the form that the command takes."""

import os
import re
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._numerals import is_missing, is_several, numeral, text_of

Flags = dict[str, Any]

OTHER_KINDS = "\nFor sellers, packages or several goods, use audit_mechanism (spec/any-mechanism.md)."

_UNSEEN_MARKS = re.compile("[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u3164\ufe00-\ufe0f\uffa0"
                           "\U000e0100-\U000e01ef]")


class Ids:
    """The id by which the command knows each key. It joins names that look alike, as is right in a file, so
    of two such keys the later one gets a number, as in `1 (2)`. `keys` leads back."""

    def __init__(self) -> None:
        self.keys: dict[str, Hashable] = {}
        self._ids: dict[Hashable, str] = {}
        self._taken: set[str] = set()

    def of(self, key: Hashable, name: str | None = None) -> str:
        if key not in self._ids:
            # A quotation mark in front would be taken for one that --side-s puts around an id.
            spelled = name = re.sub('^"', "'", _tidy(text_of(key) if name is None else name)) or "unnamed"
            count = 1
            while _look(spelled) in self._taken:
                count += 1
                spelled = f"{name} ({count})"
            self._taken.add(_look(spelled))
            self._ids[key], self.keys[spelled] = spelled, key
        return self._ids[key]

    def find(self, key: object) -> str | None:
        """The id of an equal key, or else of one that is written so."""
        if isinstance(key, Hashable) and key in self._ids:
            return self._ids[key]
        return text_of(key) if text_of(key) in self.keys else None


def _tidy(name: str) -> str:
    """A name that the command gives back unchanged."""
    if not (name.isascii() and name.isprintable()):
        name = "".join(each for each in _UNSEEN_MARKS.sub("", name) if each.isprintable() or each.isspace())
    return " ".join(unicodedata.normalize("NFC", name).split())


def _look(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).split())


@dataclass
class Input:
    words: list[str]
    flags: Flags
    table: bytes = b""  # For the command's standard input.
    ids: Ids = field(default_factory=Ids)  # Those of the bidders.
    is_own_table: bool = False  # If so, how it was read is of no interest.
    path: str = ""


def as_written(flags: Flags) -> Flags:
    ours = {"delimiter": "comma", "encoding": "utf-8"}
    if named := [keyword for keyword in ours if flags.get(keyword, ours[keyword]) != ours[keyword]]:
        raise ValueError(f"{named[0]} is for a file, and these bids are in memory")
    return flags | ours


def flag_words(flags: Mapping[str, Any], ids: Ids) -> Iterator[str]:
    for keyword, value in flags.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            yield flag
        elif keyword == "where":
            yield from (f"{flag}={label}{sign}{day_or_text(cell)}" for label, sign, cell in conditions(value))
        elif keyword == "side_s":
            yield f"{flag}={_side(value, ids)}"
        else:
            try:
                yield f"{flag}={_text(value, ',:')}"
            except ValueError as error:
                raise ValueError(f"{keyword}: {error}") from None


def conditions(where: Any) -> list[Any]:
    """Each column of `where`, with = or != and its value."""
    tests: list[Any]
    if where is None or isinstance(where, Mapping):
        tests = [(label, "=", value) for label, value in (where or {}).items()]
    else:
        tests = [re.split(r"\s*(!?=)\s*", str(test).strip(), maxsplit=1)
                 for test in (where if is_several(where) else [where])]
    if any(len(test) != 3 or is_several(test[2]) for test in tests):
        raise ValueError(f'where is {{column: one value}}, "NAME=VALUE" or "NAME!=VALUE", not {where!r:.200}')
    return tests


def day_or_text(value: Any) -> str:
    """A file writes a day without its midnight."""
    text = "" if is_missing(value) else text_of(value)
    return text if isinstance(value, str) else re.sub(r"[ T]00:00:00(\.0+)?$", "", text)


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
