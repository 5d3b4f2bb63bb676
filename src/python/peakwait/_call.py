"""One call of the command: keywords become flags, and its JSON a result."""

import html
import json
import re
import sys
import tempfile
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from ._command import ProgramError, run
from ._function import Function
from ._input import OTHER_KINDS, Input, flag_words
from ._keywords import with_keywords
from ._result import Result
from ._tracer import Tracer

_ERRORS = {1: ProgramError, 2: ValueError, 3: ProgramError}
_NEGATIVE = re.compile(r'number of copies .*(not "?-|negative)|price .* is negative')
_NO_ERRORS = "\nIt wrote nothing to standard error."


def call(command: str, bids: Input, functions: Mapping[str, Function], progress: bool,
         tracer: Tracer | None = None) -> tuple[Any, str]:
    """The report as JSON and as text. `functions` answer the protocol's operations."""
    flags = dict(bids.flags)

    def answer(line: bytes) -> bytes:
        request = json.loads(line)
        function = functions.get(request["op"])
        if request["op"] == "trace" and tracer:
            members = tracer.answer(request)
        else:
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
        settings = {"PEAKWAIT_PROGRAM_NAME": name} | ({} if has_timeout else {"PEAKWAIT_AWAIT_REPLIES": "1"})
        status, output, errors = run(words, bids.table, answer if functions else None, progress, **settings)
    if status not in (0, 1) or status == 1 and command == "auction":  # An oversold run has no revenue.
        errors = re.sub(r"^standard input", "the table", errors.removesuffix(_NO_ERRORS))
        cause = errors or (json.loads(output)["text"] if output else f"peakwait ended with {status}")
        is_selling = command in ("audit", "auction") and _NEGATIVE.search(cause)
        raise _ERRORS.get(status, RuntimeError)(with_keywords(cause) + (OTHER_KINDS if is_selling else ""))
    report: dict[str, Any] = json.loads(output)
    text: str = report.pop("text")
    said = [line.removeprefix("Warning: ") for line in errors.splitlines()]
    for line in dict.fromkeys([*report.get("read", {}).get("notes", []), *said, *report.get("warnings", [])]):
        _warn(with_keywords(line))
    if bids.is_own_table:
        report.pop("read", None)
        text = re.sub(r"\ARead .*\n(Note: .*\n)*", "", text)
    elif bids.table:
        text = text.replace("standard input", "the table", 1)
    if functions:  # The relay is gone, so a witness replays through the function.
        start = f"audit_mechanism({name}, utility, types" if "mechanism" in functions else f"audit({name}"
        replay = f"peakwait.{start}, replay=report.witness), and this call's flags"
        for found in [report["witness"], *report["witnesses"]] if report.get("witness") else []:
            found["replay"] = replay
        text = re.sub(r"(Replay it with:\n).*", lambda line: f"{line[1]}  {replay}", text)
    return report, text.rstrip()


def _warn(message: str) -> None:
    """At the caller's line."""
    depth = next(k for k in count() if sys._getframe(k + 1).f_globals.get("__package__") != __package__)
    warnings.warn(message, stacklevel=depth + 1)


def page_of(bids: Input) -> Callable[[], str] | None:
    """The charts are drawn only when a notebook asks, so this keeps the bids, which may change meanwhile."""
    if "each" in bids.flags or bids.path and not Path(bids.path).is_file():  # A pipe cannot be read twice.
        return None
    flags = {keyword: value for keyword, value in bids.flags.items() if keyword not in ("html", "curve")}
    words = ["analyze", *(["-"] if bids.path else bids.words), *flag_words(flags, bids.ids)]
    return partial(_page, words, Path(bids.path).read_bytes() if bids.path else bids.table, bids.path)


def _page(words: list[str], table: bytes, path: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        status, _, errors = run([*words, f"--html={folder}/page.html"], table)
        if status != 0:
            raise ValueError(errors)
        page = Path(folder, "page.html").read_text("utf-8")
    page = page.replace("Read standard input", f"Read {html.escape(path or 'the table')}", 1)
    # A frame keeps the page's styles out of the notebook.
    page = page.replace("&", "&amp;").replace('"', "&quot;")
    return f'<iframe title="Analysis" style="width:100%;height:48em;border:0" srcdoc="{page}"></iframe>'
