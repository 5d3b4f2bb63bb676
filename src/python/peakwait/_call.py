"""One call of the command: keywords become flags, and its JSON a result."""

import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any

from ._bids import Bids
from ._command import run
from ._function import Function
from ._numerals import numeral
from ._result import Result

_REPLAY = re.compile(r"(Replay it with:\n).*")


def call(command: str, bids: Bids,
         functions: Mapping[str, Function] | None = None) -> tuple[dict[str, Any], str]:
    """The report as JSON and as text. `functions` answer the protocol's operations."""
    flags = dict(bids.flags)
    shows_progress = flags.pop("progress", True)

    def answer(line: bytes) -> bytes:
        request = json.loads(line)
        function = (functions or {}).get(request["op"])
        members = function.answer(request) if function else '"unsupported":true'
        return f'{{"id":{request["id"]},{members}}}\n'.encode()

    with tempfile.NamedTemporaryFile("w") as witness:
        if isinstance(stored := flags.get("replay"), Mapping):
            json.dump(stored.json if isinstance(stored, Result) else stored, witness)
            witness.flush()
            flags["replay"] = witness.name
        words = [command, *bids.words, *_flag_words(flags), "--json", "--with-text"]
        output, relay = run(words, bids.table, answer if functions else None, shows_progress)
    report: dict[str, Any] = json.loads(output)
    text: str = report.pop("text")
    if bids.is_own_table:
        report.pop("read", None)
        text = re.sub(r"\ARead .*\n(Note: .*\n)*", "", text)
    elif bids.table:
        text = text.replace("standard input", "the table", 1)
    if functions:
        text = _renamed(report, text, relay, next(iter(functions.values())).name)
    return report, text.rstrip()


def page(bids: Bids) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "page.html")
        call("analyze", Bids(bids.words, {**bids.flags, "html": path, "curve": None}, bids.table))
        with open(path, encoding="utf-8") as file:
            return file.read()


def _renamed(report: dict[str, Any], text: str, relay: str, name: str) -> str:
    """The relay is gone, so the report names the function, and replays through it."""
    replay = f"peakwait.audit({name}, replay=report.witness), and this call's flags"
    for part in (report, *report.get("means", []), *(report["auctions"] if "means" in report else [])):
        if part.get("mechanism") == relay:
            part["mechanism"] = name
    for witness in [report["witness"], *report["witnesses"]] if report.get("witness") else []:
        witness["replay"] = replay
    return _REPLAY.sub(lambda found: f"{found[1]}  {replay}", text).replace(relay, name)


def _flag_words(flags: Mapping[str, Any]) -> Iterable[str]:
    for keyword, value in flags.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            yield flag
        elif keyword == "where" and value is not None:
            if isinstance(value, Mapping):
                value = [f"{column}={_text(cell)}" for column, cell in value.items()]
            yield from (f"{flag}={test}" for test in ([value] if isinstance(value, str) else value))
        elif value is not None and value is not False:
            yield f"{flag}={_text(value, ',:', is_id=keyword == 'side_s')}"


def _text(value: Any, separators: str = ",", is_id: bool = False) -> str:
    if isinstance(value, (str, os.PathLike)):
        return str(os.fspath(value))
    if isinstance(value, Iterable):
        items = value.items() if isinstance(value, Mapping) else value
        return separators[0].join(_text(item, separators[-1], is_id) for item in items)
    if value is None:
        return "never"  # A wait that does not end is null in a result.
    return str(value) if is_id or isinstance(value, bool) else numeral(value)
