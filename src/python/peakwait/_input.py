"""Bids in the form that the command takes."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ._ids import Ids

Flags = dict[str, Any]

AS_WRITTEN = {"delimiter": "comma", "decimal": "point", "encoding": "utf-8"}


@dataclass
class Input:
    words: list[str]
    flags: Flags
    table: bytes = b""  # For the command's standard input.
    ids: Ids = field(default_factory=Ids)  # Those of the bidders.
    is_own_table: bool = False  # If so, how it was read is of no interest.


def as_csv(rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()
