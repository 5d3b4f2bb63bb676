"""One call of the command: keywords become flags, and its JSON a result."""

import json
import re
import tempfile
from collections.abc import Mapping
from typing import Any

from ._command import run
from ._flags import flag_words
from ._function import Function
from ._input import Input
from ._result import Result

_REPLAY = re.compile(r"(Replay it with:\n).*")


def call(command: str, bids: Input, functions: Mapping[str, Function],
         shows_progress: bool) -> tuple[dict[str, Any], str]:
    """The report as JSON and as text. `functions` answer the protocol's operations."""
    flags = dict(bids.flags)

    def answer(line: bytes) -> bytes:
        request = json.loads(line)
        function = functions.get(request["op"])
        members = function.answer(request) if function else '"unsupported":true'
        return f'{{"id":{request["id"]},{members}}}\n'.encode()

    with tempfile.NamedTemporaryFile("w") as witness:
        if isinstance(stored := flags.get("replay"), Mapping):
            json.dump(stored.json if isinstance(stored, Result) else stored, witness)
            witness.flush()
            flags["replay"] = witness.name
        words = [command, *bids.words, *flag_words(flags, bids.ids), "--json", "--with-text"]
        has_timeout = "timeout" in flags or command == "conform" and "strict" in flags
        name = next((function.name for function in functions.values()), "")
        output = run(words, bids.table, answer if functions else None, shows_progress, has_timeout, name)
    report: dict[str, Any] = json.loads(output)
    text: str = report.pop("text")
    if bids.is_own_table:
        report.pop("read", None)
        text = re.sub(r"\ARead .*\n(Note: .*\n)*", "", text)
    elif bids.table:
        text = text.replace("standard input", "the table", 1)
    if functions:
        text = _replaying_in_python(report, text, name)
    return report, text.rstrip()


def _replaying_in_python(report: dict[str, Any], text: str, name: str) -> str:
    """The relay is gone, so a witness replays through the function."""
    replay = f"peakwait.audit({name}, replay=report.witness), and this call's flags"
    for witness in [report["witness"], *report["witnesses"]] if report.get("witness") else []:
        witness["replay"] = replay
    return _REPLAY.sub(lambda found: f"{found[1]}  {replay}", text)
