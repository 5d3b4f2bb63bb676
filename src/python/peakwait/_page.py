"""The charts of an analysis, which are drawn only when a notebook asks."""

import html
import os
import tempfile
import warnings
from pathlib import Path

from ._command import run
from ._flags import flag_words
from ._input import Input


class Page:
    """It keeps the bids and the flags, since a file or a list may have changed by then."""

    def __init__(self, bids: Input) -> None:
        flags = {keyword: value for keyword, value in bids.flags.items() if keyword not in ("html", "curve")}
        is_file = not bids.table and len(bids.words) == 1
        self._source = bids.words[0] if is_file else "the table"
        self._table = Path(self._source).read_bytes() if is_file else bids.table
        self._words = ["analyze", *(["-"] if is_file else bids.words), *flag_words(flags, bids.ids)]

    def __call__(self) -> str:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # The analysis has given them.
            path = Path(folder, "page.html")
            run([*self._words, f"--html={path}"], self._table)
            page = path.read_text(encoding="utf-8")
        return page.replace("Read standard input", f"Read {html.escape(self._source)}", 1)


def page_of(bids: Input) -> Page | None:
    """A pipe cannot be read twice."""
    return Page(bids) if bids.table or len(bids.words) != 1 or os.path.isfile(bids.words[0]) else None
