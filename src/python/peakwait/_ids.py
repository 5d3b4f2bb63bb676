"""The id by which the command knows each of the caller's keys."""

import re
import unicodedata
from collections.abc import Hashable

from ._numerals import text_of

_UNSEEN_MARKS = re.compile("[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u3164\ufe00-\ufe0f\uffa0"
                           "\U000e0100-\U000e01ef]")


class Ids:
    """The command joins names that look alike, as is right in a file. So where keys differ and their names
    would not, the later one gets a number, as in `1 (2)`. `keys` leads back."""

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
