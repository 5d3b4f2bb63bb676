"""The command's JSON, with fields as attributes and amounts as fractions."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from ._numerals import fraction, numeral

Names = Mapping[str, Hashable]

_AMOUNT = re.compile(r"-?[0-9]+([./][0-9]+)?")
_IDS = {"id", "bidder", "side_s"}
_BY_ID = {"copies", "payments", "member_gains"}
# Fields that may look like a number and are not one.
_WORDS = {"auction", "case", "instance", "mechanism", "place", "unused"}


class Result(Mapping[str, Any]):
    """A field is an attribute, or a key: `result.worst.ratio`, `result.law[0]["from"]`.

    `json` is the object as the command wrote it, which is the form to store.
    """

    def __init__(self, json: dict[str, Any], names: Names, text: str = "") -> None:
        self.json = json
        self._text = text
        self._fields = {key: _convert(key, value, names) for key, value in json.items()}

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, name: str) -> Any:
        fields = self.__dict__.get("_fields", {})
        if name not in fields:
            raise AttributeError(f"there is no field {name!r}; there are: {', '.join(fields)}")
        return fields[name]

    def __dir__(self) -> list[str]:
        return [*self._fields, "json"]

    def __repr__(self) -> str:
        return self._text or "(" + ", ".join(f"{key}={_shown(value)}" for key, value in self.items()) + ")"


class Analysis(Result):
    """A result that a notebook shows as charts."""

    page: Callable[[], str] | None = None

    def _repr_html_(self) -> str | None:
        if self.page is None:
            return None
        # A frame keeps the page's styles out of the notebook.
        page = self.page().replace("&", "&amp;").replace('"', "&quot;")
        return f'<iframe title="Analysis" style="width:100%;height:48em;border:0" srcdoc="{page}"></iframe>'


def _convert(key: str, value: Any, names: Names) -> Any:
    if isinstance(value, list):
        return [_convert(key, item, names) for item in value]
    if isinstance(value, dict) and key in _BY_ID:
        return {names.get(name, name): _convert("", amount, names) for name, amount in value.items()}
    if isinstance(value, dict):
        return Result(value, names)
    if not isinstance(value, str) or key in _WORDS:
        return value
    if key in _IDS:
        return names.get(value, value)
    return fraction(value) if _AMOUNT.fullmatch(value) else value


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(_shown, value)) + "]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_shown(item)}" for key, item in value.items()) + "}"
    return numeral(value) if isinstance(value, Fraction) else repr(value)
