"""Lists, dicts, tables and paths, as bids for the command."""

import csv
import io
import os
import re
import unicodedata
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._numerals import is_number, numeral, plain

# What we write needs no guessing, and a bidder in it may be called Total.
_AS_WRITTEN = {"delimiter": "comma", "decimal": "point", "encoding": "utf-8"}
_OWN_COLUMNS = {**_AS_WRITTEN, "totals": "keep", "price_column": "price"}
_BIDDER_HEADER = ["price", "quantity", "bidder"]
_BIDDER_COLUMNS = {**_OWN_COLUMNS, "quantity_column": "quantity", "bidder_column": "bidder"}


@dataclass
class Bids:
    words: list[str] = field(default_factory=list)
    flags: dict[str, Any] = field(default_factory=dict)
    table: bytes = b""  # For the command's standard input.
    names: dict[str, Hashable] = field(default_factory=dict)  # The caller's own key for each id.
    is_own_table: bool = False  # If so, how it was read is of no interest.


def prepared(bids: Any, flags: dict[str, Any]) -> Bids:
    if bids is None:
        return Bids([], flags)
    if isinstance(bids, (str, bytes, os.PathLike)):
        return _from_text(os.fsdecode(bids), flags)
    if hasattr(bids, "columns"):
        return _from_frame(bids, flags)
    if isinstance(bids, Mapping):
        return _from_bidders(bids, flags)
    if not isinstance(bids, Iterable):
        raise ValueError(f"bids are a list, a dict, a DataFrame or a path, not {bids!r}")
    rows = _listed(bids)
    index: Any = getattr(bids, "index", None)
    if getattr(index, "inferred_type", "") == "string":  # A Series, labelled with the bidders' names.
        owned: dict[Hashable, list[Any]] = {}
        for name, bid in zip(index, rows):
            owned.setdefault(name, []).append(bid)
        return _from_bidders(owned, flags)
    if rows and all(isinstance(row, Mapping) for row in rows):
        labels = list(dict.fromkeys(label for row in rows for label in row))
        return _from_columns([(label, [row.get(label) for row in rows]) for label in labels], flags)
    if not rows:
        return Bids(["--bids", "1x0"], flags)
    table = _csv([["price", "bidder"], *([_price(bid), str(k)] for k, bid in enumerate(rows, 1))])
    return Bids(["-"], {**flags, **_OWN_COLUMNS, "bidder_column": "bidder"}, table, is_own_table=True)


def _from_text(text: str, flags: dict[str, Any]) -> Bids:
    if not os.path.exists(text) and re.fullmatch(r"[0-9][0-9.,x/ ]*", text):
        return Bids(["--bids", text], flags)
    if not os.path.exists(text) and re.search(r"=[0-9][0-9.,x/@ ]*$", text):
        return Bids(["--bidders", text], flags)
    return Bids([os.path.join(os.curdir, text) if text.startswith("-") else text], flags)


def many_auctions(auctions: Any, flags: dict[str, Any]) -> Bids:
    if hasattr(auctions, "columns"):
        auctions = auctions.to_dict("records")
    if isinstance(auctions, (str, bytes, os.PathLike, Mapping)) or not isinstance(auctions, Iterable):
        raise ValueError("the auctions are rows of values, or dicts of bidders; for a file, give each=COLUMN")
    names: dict[str, Hashable] = {}
    rows = [["auction", *_BIDDER_HEADER]]
    for number, auction in enumerate(auctions):
        if isinstance(auction, str) or not isinstance(auction, Iterable):
            raise ValueError(f"auction {number} is {auction!r}, and not a row of values or a dict of bidders")
        bidders = dict(auction.items() if hasattr(auction, "items") else enumerate(auction))
        if not bidders:
            raise ValueError(f"auction {number} has no bidder")
        rows += [[str(number), *row] for row in _bidder_rows(bidders, names)]
    return Bids(["-"], {**flags, **_BIDDER_COLUMNS, "each": "auction"}, _csv(rows), names, is_own_table=True)


def _from_bidders(bidders: Mapping[Hashable, Any], flags: dict[str, Any]) -> Bids:
    if not bidders:
        return prepared([], flags)
    names: dict[str, Hashable] = {}
    table = _csv([_BIDDER_HEADER, *_bidder_rows(bidders, names)])
    return Bids(["-"], {**flags, **_BIDDER_COLUMNS}, table, names, is_own_table=True)


def _bidder_rows(bidders: Mapping[Hashable, Any], names: dict[str, Hashable]) -> list[list[str]]:
    rows = []
    for key, bids in bidders.items():
        name = " ".join(unicodedata.normalize("NFC", str(key)).split())
        if not name or names.setdefault(name, key) != key:
            raise ValueError(f"the bidder {key!r} needs a name that no other has, apart from its spaces")
        prices = _listed(bids) if isinstance(bids, Iterable) and not isinstance(bids, str) else [bids]
        rows += [[_price(price), "1", name] for price in prices] or [["0", "1", name]]
    return rows


def _from_frame(frame: Any, flags: dict[str, Any]) -> Bids:
    if hasattr(frame, "index") and any(name not in (None, *frame.columns) for name in frame.index.names):
        frame = frame.reset_index()
    pairs = frame.items() if hasattr(frame, "items") else ((label, frame[label]) for label in frame.columns)
    return _from_columns([(label, _listed(column)) for label, column in pairs], flags)


def _from_columns(columns: list[tuple[Any, list[Any]]], flags: dict[str, Any]) -> Bids:
    # A header of numbers would be read as a bid, and a number in a flag as a position.
    renamed = {str(label): f"column {label}" for label, _ in columns if re.fullmatch(r"[0-9.]+", str(label))}
    flags = {**_AS_WRITTEN, **flags}
    for flag, value in flags.items():
        if flag.endswith("_column") or flag == "each":
            flags[flag] = renamed.get(str(value), value)
    mark = "," if flags["decimal"] == "comma" else "."
    header = [renamed.get(str(label), str(label)) for label, _ in columns]
    missing = "NaN" if len(columns) == 1 else ""  # An empty line would be passed over in silence.
    cells = ([_cell(value, mark) or missing for value in values] for _, values in columns)
    return Bids(["-"], flags, _csv([header, *zip(*cells)]))


def _listed(values: Any) -> list[Any]:
    """Going through NumPy keeps a float32 one, where iterating a Series would widen it."""
    is_narrow = str(getattr(values, "dtype", "")) in ("float16", "float32") and hasattr(values, "to_numpy")
    return list(values.to_numpy() if is_narrow else values)


def _price(value: Any) -> str:
    if isinstance(value, str) and re.fullmatch(r"[0-9.][0-9./eE+-]*", value):
        return value
    if isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", None) != 0:
        raise ValueError(f"a bid is one number, not {value!r}; give bidders as a dict, or use a table")
    text = numeral(value)
    if text.startswith("-"):
        raise ValueError(f"the bid {text} is negative")
    return text


def _cell(value: Any, mark: str) -> str:
    if value is None or not isinstance(value, str) and str(value) in ("nan", "NaN", "NaT", "<NA>"):
        return ""
    if is_number(plain(value)) and "inf" not in str(value).lower():
        return numeral(value).replace(".", mark)
    return str(value)


def _csv(rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()
