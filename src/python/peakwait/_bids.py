"""What each kind of object means as bids. Whatever could mean two things is refused."""

import os
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ._input import OTHER_KINDS, Flags, Input, as_written
from ._numerals import fraction, is_finite, is_missing, is_several, listed, numeral, one_a_line, plain
from ._table import columns_of, from_columns, from_frame, from_records, names_bidders
from ._types import Number

Bidders = dict[Hashable, list[str]]

_ONE_EACH: Flags = {"quantity_column": "none"}
_QUANTITY = r"(bid.?)?(quantit(y|ies)|qty|units|copies|volume|size|count|proportion|shares|lots)"
_COLUMN = rf"(.*[ _]|unit|bid)?prices?|bids?|(bid.?)?(values?|amount)|valuation|bidder|budget|{_QUANTITY}"
_GROUP = r"(.*[ _])?(auction|lot|item|round|session|period|year|month|week|day|trial|run|sample)"
_ROW_LABEL = rf"{_GROUP}(.?(id|no|number))?|(.*[ _])?(id|index|row|date|time(stamp)?|seed|supply)|unnamed.*"


def prepared(bids: Any, flags: Flags, needs_bidders: bool = True) -> Input:
    """Without `needs_bidders`, the result is the same whoever made each bid."""
    needs_bidders = needs_bidders or flags.get("keep") == "highest"
    if bids is None:
        return Input([], flags)
    if isinstance(bids, (str, bytes, os.PathLike)):
        return _from_text(os.fsdecode(bids), flags)
    if _is_frame(bids):
        return from_frame(bids, flags, needs_bidders)
    if isinstance(bids, Mapping) and bids:
        return _from_bidders([_of_mapping(bids, flags)], flags | {"as_is": True})
    if not is_several(bids):
        raise ValueError(f"bids are a list, a dict, a DataFrame or a path, not {bids!r}")
    rows = listed(bids)
    if not rows:
        return Input(["-"], _fixed(flags), b"price,quantity\n1,0\n", is_own_table=True)
    if all(isinstance(row, Mapping) for row in rows):
        return from_records(rows, flags)
    if _is_series(bids) and not isinstance(bids, Mapping):
        labels = _bidders_in(bids, needs_bidders, flags)
        if bids.index.nlevels > 1 or _is(_GROUP + "(.?id)?", bids.index.name):  # It may pool auctions.
            return from_frame(bids.to_frame("price"), _ONE_EACH | flags, needs_bidders, keeps_keys=True)
        if labels is not None:
            return _from_bidders([_grouped(zip(labels, rows), flags)], flags)
    prices = one_a_line(bids, rows) or "".join(f"{_price(bid, flags)}\n" for bid in rows)
    return Input(["-"], _fixed(flags), b"price\n" + prices.encode(), is_own_table=True)


def many_auctions(auctions: Any, flags: Flags) -> Input:
    counting = []
    if _is_frame(auctions):
        labels, columns = zip(*columns_of(auctions)) if len(auctions.columns) else ((), ())
        if any(_is(_COLUMN, label) for label in labels) and "as_is" not in flags:
            raise ValueError("this is a table of bids, not a column for each bidder; give each=COLUMN")
        counting = [label for label, column in zip(labels, columns) if len(column) > 4
                    and isinstance(column[0], int) and column == [*range(column[0], column[0] + len(column))]]
        every = [_grouped(zip(labels, row), flags) for row in zip(*columns)]
    elif is_several(auctions) and not isinstance(auctions, Mapping):
        every = [_one_of_many(number, auction, flags) for number, auction in enumerate(auctions)]
    else:
        raise ValueError("the auctions are rows of values, or dicts of bidders; for a file, give each=COLUMN")
    if {} in every:
        raise ValueError(f"auction {every.index({})} has no bidder")
    doubted = [key for bidders in every[:1] for key in bidders if key in counting or _is(_ROW_LABEL, key)]
    if doubted and "as_is" not in flags:
        raise ValueError(f"{doubted} may be ids and not bidders; leave them out, or give as_is=True")
    return _from_bidders(every, flags | {"each": "auction", "as_is": True})


def _one_of_many(number: int, auction: Any, flags: Flags) -> Bidders:
    if not is_several(auction) or _is_frame(auction):
        raise ValueError(f"auction {number} is {auction!r:.200}, not a row of values or a dict of bidders")
    if isinstance(auction, Mapping):
        return _of_mapping(auction, flags)
    if _is_series(auction):
        return _grouped(zip(_bidders_in(auction, True, flags) or auction.index, listed(auction)), flags)
    return _grouped(enumerate(auction), flags)


def _from_text(text: str, flags: Flags) -> Input:
    if not os.path.exists(text) and re.fullmatch(r"[0-9][0-9.,x/ ]*", text):
        return Input(["--bids", text], flags)
    if not os.path.exists(text) and re.search(r"=[0-9][0-9.,x/@ ]*$", text):
        return Input(["--bidders", text], flags)
    return Input([os.path.join(os.curdir, text) if text.startswith("-") else text], flags, path=text)


def _bidders_in(series: Any, needs_bidders: bool, flags: Flags) -> list[Any] | None:
    """Whose each price of a Series is, or None if the index only tells its rows apart."""
    index = series.index
    levels = [level for level, name in enumerate(index.names) if names_bidders(name)]
    if len(levels) == 1:
        return list(index.get_level_values(levels[0]))
    is_numbered = index.inferred_type in ("integer", "empty") and index.name is None
    has_prices = any(_is(_COLUMN, name) for name in index.names) or index.dtype.kind == "f"
    has_counts = _is(_QUANTITY, series.name) or is_numbered and _may_be_tally(series)
    if has_prices or has_counts and "as_is" not in flags:
        raise ValueError("the index may hold prices: for prices with quantities pass series.reset_index(), "
                         'for bidders series.rename_axis("bidder"), and for bids alone list(series)')
    is_timed = index.inferred_type.startswith(("date", "time", "period"))
    if index.nlevels == 1 and not is_numbered and not is_timed:
        return list(index)
    if needs_bidders and (index.nlevels > 1 or not index.is_unique):
        raise ValueError('the index does not say who bids: name it, or one level of it, "bidder" with '
                         "rename_axis, or pass list(series) if each bid is a bidder of its own")
    return None


def _may_be_tally(series: Any) -> bool:
    """Before pandas 2, which names it "count", value_counts() looks just like some rows of whole prices."""
    index = series.index
    is_column = getattr(series.to_numpy().base, "ndim", 1) == 2  # It lies in the array of its frame.
    if is_column or type(index).__name__ != "Int64Index" or series.dtype.kind != "i" or not index.is_unique:
        return False
    # Rows are numbered from 0, and those that were only sorted still have every number.
    is_like_counts = index.min() > 0 and series.min() == 1 or series.is_monotonic_decreasing
    return bool(is_like_counts and series.min() > 0 and index.max() >= len(index))


def _of_mapping(bidders: Mapping[Any, Any], flags: Flags) -> Bidders:
    if isinstance(bidders, Counter) or any(isinstance(key, float) and key % 1 for key in bidders):
        raise ValueError('a dict is {bidder: bids}; give prices with quantities as records, such as '
                         '[{"price": 5, "quantity": 2}]')
    labels = [key for key in bidders if _is(_COLUMN, key)]
    bidders = {key: listed(bids) if isinstance(bids, Iterator) else bids for key, bids in bidders.items()}
    lengths = {len(bids) if is_several(bids) else None for bids in bidders.values()}
    if (len(labels) > 1 or labels and len(lengths) == 1 and None not in lengths) and "as_is" not in flags:
        raise ValueError(f"a dict is {{bidder: bids}}, but {labels[0]!r} looks like a column; pass a table "
                         "as a DataFrame or a list of records, which may also name a bidder so")
    names = [" ".join(key.split()) for key in bidders if isinstance(key, str)]
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise ValueError(f"the bidder {twice[0]!r} needs a name that no other has, apart from its spaces")
    return _grouped(bidders.items(), flags)


def _grouped(pairs: Iterable[tuple[Any, Any]], flags: Flags) -> Bidders:
    bidders: Bidders = {}
    for key, bids in pairs:
        if is_missing(key) or not str(key).strip():
            raise ValueError(f"the bidder {key!r} needs a name")
        if isinstance(bids, Mapping) or _is_frame(bids):
            raise ValueError(f"the bids of {key!r} are a number or a list, not a {type(bids).__name__}; "
                             "pass a table, or prices with quantities, as a DataFrame or a list of records"
                             + OTHER_KINDS)
        prices = [_price(bid, flags) for bid in (listed(bids) if is_several(bids) else [bids])]
        values = (fraction(price) for price in prices if price != "NaN")
        if prices[1:] and not isinstance(bids, Set) and any(a < b for a, b in pairwise(values)):
            raise ValueError(f"the bids of {key!r} rise, but no copy may be worth more than the one before; "
                             "sort them if their order means nothing, and pass a table as a DataFrame"
                             + OTHER_KINDS)
        bidders.setdefault(key, []).extend(prices)
    return {key: prices or ["0"] for key, prices in bidders.items()}


def _from_bidders(auctions: list[Bidders], flags: Flags) -> Input:
    rows = [(price, key, str(number))
            for number, bidders in enumerate(auctions) for key, prices in bidders.items() for price in prices]
    labels = ["price", "bidder", "auction"] if "regret" in flags else ["price", "bidder"]
    columns = [(label, [row[k] for row in rows]) for k, label in enumerate(labels)]
    return replace(from_columns(columns, _fixed(flags), keeps_keys=True), is_own_table=True)


def _fixed(flags: Flags) -> Flags:
    """For a table of our own, every choice of the reader is made. A bidder here may be called Total."""
    if named := [keyword for keyword in flags if re.fullmatch(".*_column|decimal|totals", keyword)]:
        raise ValueError(f"{named[0]} is for a DataFrame, records or a file; these bids have no columns")
    return as_written(flags) | {"decimal": "point", "totals": "keep"}


def _price(value: Any, flags: Flags) -> str:
    if isinstance(value, str) and re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3}|/0*[1-9]\d*)?", value):
        return value
    if isinstance(value, Number):
        raise ValueError(f"a bid is one price, not a range{OTHER_KINDS}")
    if is_several(value):
        raise ValueError(f"a bid is one number, not {value!r:.200}; give bidders as a dict, or use a table")
    if is_finite(plain(value)):
        return numeral(value)
    if "skip_invalid" not in flags:
        raise ValueError(f"{value!r} is not a finite number; skip_invalid=True skips such bids")
    return "NaN"


def _is(pattern: str, label: object) -> bool:
    return isinstance(label, str) and bool(re.fullmatch(pattern, label, re.IGNORECASE))


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and not _is_series(value)  # A Series lets a label pass for an attribute.


def _is_series(value: Any) -> bool:
    return hasattr(value, "reset_index") and value.ndim == 1
