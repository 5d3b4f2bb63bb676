"""What each kind of object means as bids. Whatever could mean two things is refused."""

import os
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._flags import conditions
from ._ids import Ids
from ._input import AS_WRITTEN, Flags, Input, as_csv
from ._numerals import is_missing, is_several, listed, numeral
from ._table import columns_of, from_frame, from_records, names_bidders

Bidders = dict[Hashable, list[str]]

_COLUMN_LABEL = re.compile("(?i)(unit|bid)?[ _]?prices?|bids?|values?|quantity|qty|bidder|budget")


def prepared(bids: Any, flags: Flags, needs_bidders: bool = True) -> Input:
    """Without `needs_bidders`, the result is the same whoever made each bid."""
    needs_bidders = needs_bidders or flags.get("keep") == "highest"
    if bids is None:
        return Input([], flags)
    if isinstance(bids, (str, bytes, os.PathLike)):
        return _from_text(os.fsdecode(bids), flags)
    if _is_frame(bids):
        return from_frame(bids, flags, needs_bidders)
    if isinstance(bids, Mapping):
        return _from_bidders(_of_mapping(bids), flags)
    if not is_several(bids):
        raise ValueError(f"bids are a list, a dict, a DataFrame or a path, not {bids!r}")
    rows = listed(bids)
    if rows and all(isinstance(row, Mapping) for row in rows):
        return from_records(rows, flags)
    if _is_series(bids) and (labels := _bidders_in(bids.index, needs_bidders)) is not None:
        return _from_bidders(_grouped(zip(labels, rows)), flags)
    if not rows:
        return Input(["--bids", "1x0"], flags)
    numbered = ([_price(bid), str(k)] for k, bid in enumerate(rows, 1))
    return _own_table(["price", "bidder"], numbered, flags, Ids())


def many_auctions(auctions: Any, flags: Flags) -> Input:
    if _is_frame(auctions):
        labels, columns = zip(*columns_of(auctions)) if len(auctions.columns) else ((), ())
        if any(map(_is_column_label, labels)):
            raise ValueError("this is a table of bids, not a column for each bidder; give each=COLUMN")
        every = [_grouped(zip(labels, row)) for row in zip(*columns)]
    elif is_several(auctions) and not isinstance(auctions, Mapping):
        every = [_one_of_many(number, auction) for number, auction in enumerate(auctions)]
    else:
        raise ValueError("the auctions are rows of values, or dicts of bidders; for a file, give each=COLUMN")
    ids = Ids()
    rows = ([price, ids.of(key), str(number)]
            for number, bidders in enumerate(every) for key, prices in bidders.items() for price in prices)
    return _own_table(["price", "bidder", "auction"], rows, {**flags, "each": "auction"}, ids)


def _one_of_many(number: int, auction: Any) -> Bidders:
    if not is_several(auction) or _is_frame(auction):
        raise ValueError(f"auction {number} is {auction!r:.200}, not a row of values or a dict of bidders")
    if isinstance(auction, Mapping):
        bidders = _of_mapping(auction)
    elif _is_series(auction):
        labels = _bidders_in(auction.index, True) or auction.index
        bidders = _grouped(zip(labels, listed(auction)))
    else:
        bidders = _grouped(enumerate(auction))
    if not bidders:
        raise ValueError(f"auction {number} has no bidder")
    return bidders


def _from_text(text: str, flags: Flags) -> Input:
    if not os.path.exists(text) and re.fullmatch(r"[0-9][0-9.,x/ ]*", text):
        return Input(["--bids", text], flags)
    if not os.path.exists(text) and re.search(r"=[0-9][0-9.,x/@ ]*$", text):
        return Input(["--bidders", text], flags)
    return Input([os.path.join(os.curdir, text) if text.startswith("-") else text], flags)


def _bidders_in(index: Any, needs_bidders: bool) -> list[Any] | None:
    """Whose each price of a Series is, or None if the index only tells its rows apart."""
    levels = [level for level, name in enumerate(index.names) if names_bidders(name)]
    if len(levels) == 1:
        return list(index.get_level_values(levels[0]))
    if any(map(_is_column_label, index.names)) or index.dtype.kind == "f":
        raise ValueError("the index may hold prices: for prices with quantities pass series.reset_index(), "
                         'for bidders series.rename_axis("bidder"), and for bids alone list(series)')
    is_numbered = index.inferred_type in ("integer", "empty") and index.name is None
    is_timed = index.inferred_type.startswith(("date", "time", "period"))
    if index.nlevels == 1 and not is_numbered and not is_timed:
        return list(index)
    if needs_bidders and (index.nlevels > 1 or not index.is_unique):
        raise ValueError('the index does not say who bids: name it, or one level of it, "bidder" with '
                         "rename_axis, or pass list(series) if each bid is a bidder of its own")
    return None


def _of_mapping(bidders: Mapping[Any, Any]) -> Bidders:
    if isinstance(bidders, Counter) or any(isinstance(key, float) and key % 1 for key in bidders):
        raise ValueError('a dict is {bidder: bids}; give prices with quantities as records, such as '
                         '[{"price": 5, "quantity": 2}]')
    labels = [key for key in bidders if _is_column_label(key)]
    owned = _grouped(bidders.items()) if len(labels) < 2 else {}
    is_oblong = all(map(is_several, bidders.values())) and len(set(map(len, owned.values()))) == 1
    if len(labels) > 1 or labels and is_oblong:
        raise ValueError(f"a dict is {{bidder: bids}}, but {labels[0]!r} looks like a column; pass a table "
                         "as a DataFrame or a list of records, which may also name a bidder so")
    names = [" ".join(key.split()) for key in owned if isinstance(key, str)]
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise ValueError(f"the bidder {twice[0]!r} needs a name that no other has, apart from its spaces")
    return owned


def _grouped(pairs: Iterable[tuple[Any, Any]]) -> Bidders:
    bidders: Bidders = {}
    for key, bids in pairs:
        if is_missing(key) or not str(key).strip():
            raise ValueError(f"the bidder {key!r} needs a name")
        if isinstance(bids, Mapping) or _is_frame(bids):
            raise ValueError(f"the bids of {key!r} are a number or a list, not a {type(bids).__name__}; "
                             "pass a table, or prices with quantities, as a DataFrame or a list of records")
        bidders.setdefault(key, []).extend(map(_price, listed(bids) if is_several(bids) else [bids]))
    return {key: prices or ["0"] for key, prices in bidders.items()}


def _from_bidders(bidders: Bidders, flags: Flags) -> Input:
    if not bidders:
        return prepared([], flags)
    ids = Ids()
    rows = ([price, ids.of(key)] for key, prices in bidders.items() for price in prices)
    return _own_table(["price", "bidder"], rows, flags, ids)


def _own_table(header: list[str], rows: Iterable[list[str]], flags: Flags, ids: Ids) -> Input:
    """Every choice of the reader is made for it. A bidder here may be called Total."""
    if named := [keyword for keyword in flags if keyword.endswith("_column")]:
        raise ValueError(f"{named[0]} is for a DataFrame, records or a file; these bids have no columns")
    fixed: Flags = {**AS_WRITTEN, "totals": "keep", "price_column": "price", "quantity_column": "quantity",
                    "bidder_column": "bidder", "budget_column": "none"}
    table = as_csv([[*header, "quantity"], *([*row, "1"] for row in rows)])
    if "where" in flags and ids.keys:
        fixed["where"] = [f"{label}={ids.find(value) or ids.of(value) if label == 'bidder' else value}"
                          for label, value in conditions(flags["where"])]
    return Input(["-"], {**flags, **fixed}, table, ids, is_own_table=True)


def _price(value: Any) -> str:
    if isinstance(value, str) and re.fullmatch(r"[0-9.][0-9./eE+-]*", value):
        return value
    if is_several(value):
        raise ValueError(f"a bid is one number, not {value!r:.200}; give bidders as a dict, or use a table")
    try:
        text = numeral(value)
    except ValueError as error:
        raise ValueError(f"{error}; a table may have text or gaps, with skip_invalid=True") from None
    if text.startswith("-"):
        raise ValueError(f"the bid {text} is negative")
    return text


def _is_column_label(key: object) -> bool:
    return isinstance(key, str) and bool(_COLUMN_LABEL.fullmatch(key))


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and not _is_series(value)  # A Series lets a label pass for an attribute.


def _is_series(value: Any) -> bool:
    return hasattr(value, "reset_index") and value.ndim == 1
