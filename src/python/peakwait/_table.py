"""A DataFrame or a list of records. Labels, ids and the values of `where` are matched here, by equality."""

import csv
import io
import re
from collections.abc import Hashable, Mapping
from typing import Any

from ._input import Flags, Ids, Input, as_written, conditions, day_or_text
from ._numerals import is_finite, is_missing, is_several, listed, numeral, plain, text_of

Columns = list[tuple[Any, list[Any]]]

_AMOUNTS = ("price_column", "quantity_column", "budget_column", "supply_column")


def names_bidders(label: object) -> bool:
    """The labels that the command takes for the bidders' column, in bidfile/header_names.cpp."""
    letters = re.sub(r"[(\[].*|[^a-z0-9]", "", str(label).lower())
    return letters in ("bidder", "bidders", "bidderid", "biddername", "buyer", "buyerid", "advertiser")


def from_records(records: list[Mapping[Any, Any]], flags: Flags) -> Input:
    labels = dict.fromkeys(label for record in records for label in record)
    return from_columns([(label, [record.get(label) for record in records]) for label in labels], flags)


def from_frame(frame: Any, flags: Flags, needs_bidders: bool, keeps_keys: bool = False) -> Input:
    columns = columns_of(frame)
    labels = [label for label, _ in columns]
    if (index := getattr(frame, "index", None)) is None:
        return from_columns(columns, flags)
    columns[:0] = [(name, listed(index.get_level_values(level))) for level, name in enumerate(index.names)
                   if name is not None and name not in labels]
    has_bidders = "bidder_column" in flags or any(names_bidders(label) for label, _ in columns)
    if needs_bidders and not has_bidders and index.name is None and not index.is_unique and any(
            isinstance(label, str) for label in index):
        raise ValueError('the index repeats its names: if they are the bidders, pass '
                         'frame.rename_axis("bidder"), and otherwise bidder_column="none"')
    return from_columns(columns, flags, keeps_keys)


def columns_of(frame: Any) -> Columns:
    pairs = frame.items() if hasattr(frame, "items") else ((label, frame[label]) for label in frame.columns)
    return [(label, listed(column)) for label, column in pairs]


class _Header:
    """Each column gets a name that the command can take for no other, nor for a number or a position."""

    def __init__(self, labels: list[Any]) -> None:
        self._labels = labels
        names = Ids()
        self.names = [names.of(k, self._name(label, k)) for k, label in enumerate(labels)]

    @staticmethod
    def _name(label: object, position: int) -> str:
        name = re.sub("[,=]", " ", text_of(label))
        if not any(map(str.isalpha, name)):  # With one word before each, they would pass for price1, price2.
            name = f"{chr(ord('A') + position % 26)} {name}"
        return f"column {name}" if re.match(r"\W*\w{0,3}\W*\d|(?i:none|nan)$", name) else name

    def columns(self, keyword: str, wanted: Any) -> list[int]:
        """The positions of one label or a list of them. None for "none"."""
        found = self._labelled(wanted)
        if len(found) > 1:
            raise ValueError(f"{keyword}: several columns are labelled {wanted!r}; rename them")
        if found or isinstance(wanted, str) and wanted in ("", "none"):
            return found
        if isinstance(wanted, str) and "," in wanted:
            wanted = [part.strip() for part in wanted.split(",")]
        if is_several(wanted):
            return [column for each in wanted for column in self.columns(keyword, each)]
        # Beside labels that are numbers, a number that is none of them is a mistake and not a position.
        if text_of(wanted).isdecimal() and not any(text_of(label).isdecimal() for label in self._labels):
            if 1 <= int(wanted) <= len(self._labels):
                return [int(wanted) - 1]
        raise ValueError(f"{keyword}: there is no column {wanted!r}; the labels are {self._labels!r:.500}")

    def one_column(self, keyword: str, wanted: Any) -> int:
        if len(found := self.columns(keyword, wanted)) != 1:
            raise ValueError(f"{keyword} takes the label of one column, not {wanted!r}")
        return found[0]

    def _labelled(self, wanted: Any) -> list[int]:
        for form in (lambda label: label, text_of, _loosely):
            if found := [k for k, each in enumerate(self._labels) if _is_same(form(each), form(wanted))]:
                return found
        return [k for k, name in enumerate(self.names) if _is_same(name, wanted)]  # As a refusal names it.


def _is_same(one: object, other: object) -> bool:
    """As keys of a dict are. The == of NumPy and pandas may warn, or give an array."""
    return isinstance(one, Hashable) and isinstance(other, Hashable) and {one} == {other}


def _loosely(label: object) -> object:
    """As in a file, "unit price" finds "Unit_Price". In a number, every sign counts."""
    is_words = isinstance(label, str) and "," not in label and any(each.isalpha() for each in label)
    return re.sub(r"(?!!$)[\W_]", "", str(label)).casefold() if is_words else label


def from_columns(columns: Columns, flags: Flags, keeps_keys: bool = False) -> Input:
    header = _Header([label for label, _ in columns])
    flags = as_written(flags)
    roles = {keyword: header.columns(keyword, flags[keyword])
             for keyword in (*_AMOUNTS, "bidder_column", "each") if keyword in flags}
    for keyword, found in roles.items():
        if found or flags[keyword] != "":
            flags[keyword] = [header.names[column] for column in found] or "none"
    tests = [(header.one_column("where", label), sign, value)
             for label, sign, value in conditions(flags.get("where"))]

    amounts = {column for keyword in _AMOUNTS for column in roles.get(keyword, [])}
    bidders = roles.get("bidder_column", [k for k, name in enumerate(header.names) if names_bidders(name)])
    bidder_ids = Ids()
    ids = {column: Ids() for column in (*roles.get("each", []), *(column for column, *_ in tests))}
    ids.update(dict.fromkeys(bidders, bidder_ids))
    mark = "," if flags.get("decimal") == "comma" else "."
    cells = [[_cell(value, mark, None if k in amounts else ids.get(k)) for value in values]
             for k, (_, values) in enumerate(columns)]
    if tests:
        flags["where"] = [f"{header.names[k]}{sign}{_cell_equal_to(value, *columns[k], cells[k])}"
                          for k, sign, value in tests]
    if not keeps_keys and not any(isinstance(key, str) for key in bidder_ids.keys.values()):
        bidder_ids.keys = {name: name for name in bidder_ids.keys}  # Numbers come back as from a file.
    if len(cells) == 1:  # An empty line would be passed over in silence.
        cells = [[cell or "NaN" for cell in cells[0]]]
    table = io.StringIO()
    csv.writer(table).writerows([header.names, *zip(*cells)])
    return Input(["-"], flags, table.getvalue().encode(), bidder_ids)


def _cell(value: Any, mark: str, ids: Ids | None) -> str:
    if is_missing(value) or isinstance(value, str) and not value.strip():
        return ""
    value = value if isinstance(value, (str, int, float)) or is_several(value) else plain(value)
    text = numeral(value).replace(".", mark) if is_finite(value) else str(value)
    if ids:
        return ids.of(value if isinstance(value, Hashable) else text, text)
    may_group_thousands = text[-4:-3] == mark and is_finite(value) and "e" not in text.lower()
    return text + "0" if may_group_thousands else text


def _cell_equal_to(wanted: Any, label: Any, values: list[Any], cells: list[str]) -> str:
    """The cell of an equal value, or else of one that is written so."""
    if is_missing(wanted):
        return ""
    distinct = {cell: value for cell, value in zip(cells, values) if cell}
    if equal := [cell for cell, value in distinct.items() if _is_same(value, wanted)]:
        return equal[0]
    for cell, value in distinct.items():
        if day_or_text(wanted) in (cell, day_or_text(value)):
            return cell
    raise ValueError(f"where: no row has {wanted!r} in the column {label!r}; "
                     f"it has {list(distinct.values())[:10]!r:.500}")
