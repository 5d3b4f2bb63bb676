"""Runs the command, and answers its requests meanwhile."""

import math
import os
import re
import selectors
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

Answerer = Callable[[bytes], bytes]

_HERE = Path(__file__).resolve().parent
_PROGRESS = re.compile(r"\r\x1b\[K((?:(?!peakwait: |Warning: )[^\r\n])*)")


class ProgramError(ValueError):
    """Your function cannot be tested: its answer is malformed, late, or differs from one call to the next."""


def executable() -> str:
    """That which PEAKWAIT names, or else the wheel's, or else the checkout's."""
    for path in (os.environ.get("PEAKWAIT"), _HERE / "bin/peakwait", _HERE / "../../../build/peakwait"):
        if path and os.path.isfile(path):
            return str(path)
    raise RuntimeError("the peakwait command was not found: install the wheel, or build it with ./run")


def run(words: list[str], table: bytes, answer: Answerer | None = None, shows_progress: bool = False,
        **settings: str) -> tuple[int, str, str]:
    """The command's status, output and errors. `settings` join its environment."""
    with ExitStack() as stack:
        ours, theirs = (stack.enter_context(end) for end in socket.socketpair())
        given, output = (stack.enter_context(tempfile.TemporaryFile()) for _ in range(2))
        given.write(table)
        given.seek(0)
        relay = [sys.executable, "-I", "-S", str(_HERE / "_relay.py"), str(theirs.fileno())]
        process = stack.enter_context(subprocess.Popen(
            ["peakwait", *words, *(["--", *relay] if answer else [])], executable=executable(),
            stdin=given, stdout=output, stderr=subprocess.PIPE, pass_fds=[theirs.fileno()],
            env={**os.environ, "PEAKWAIT_PROGRESS": "1", **settings}))
        stack.callback(process.terminate)
        progress = _Progress(shows_progress)
        stack.callback(progress.write, "")
        assert process.stderr
        errors = _PROGRESS.sub("", _attend(process.stderr.fileno(), ours, answer, progress)).strip()
        status = process.wait()
        output.seek(0)
        report = output.read().decode()
    return status, report, errors.removeprefix("peakwait: ")


def _attend(errors: int, door: socket.socket, answer: Answerer | None, progress: "_Progress") -> str:
    """Serves each relay that comes to the door, until the command ends. Returns its standard error."""
    written = b""
    with selectors.DefaultSelector() as selector, ExitStack() as stack:
        selector.register(errors, selectors.EVENT_READ)
        selector.register(door, selectors.EVENT_READ)
        while errors in selector.get_map():
            for key, _ in selector.select(timeout=1):
                if key.fd == errors:
                    if not (chunk := os.read(errors, 1 << 16)):
                        selector.unregister(errors)
                    written += chunk
                elif key.fileobj is door and answer:
                    relay = _Relay(socket.recv_fds(door, 1, 3)[1], answer)
                    stack.callback(relay.close)
                    selector.register(relay.requests, selectors.EVENT_READ, relay)
                elif not key.data.serve():
                    selector.unregister(key.fd)
                    key.data.close()
            progress.show(written)
    return written.decode(errors="replace")


class _Relay:
    """The pipes of one program that the command has started. Closing them lets it exit."""

    def __init__(self, descriptors: list[int], answer: Answerer) -> None:
        self.requests, self._replies = descriptors[:2]
        self._open, self._answer, self._partial = descriptors, answer, b""
        for descriptor in descriptors:
            os.set_inheritable(descriptor, False)
        _unclosed.add(self)

    def serve(self) -> bool:
        chunk = os.read(self.requests, 1 << 20)
        *lines, self._partial = (self._partial + chunk).split(b"\n")
        for line in lines:
            reply = self._answer(line)
            try:
                while reply:
                    reply = reply[os.write(self._replies, reply):]
            except BrokenPipeError:  # The command has stopped waiting, so the other requests are void.
                return False
        return bool(chunk)

    def close(self) -> None:
        _unclosed.discard(self)
        while self._open:
            os.close(self._open.pop())


def _close_all() -> None:
    """A worker that the function forks would hold the pipes open, and the command would wait for it."""
    while _unclosed:
        _unclosed.pop().close()


_unclosed: set[_Relay] = set()
os.register_at_fork(after_in_child=_close_all)


class _Progress:
    """Shown after two seconds: as one line that changes where it is watched, and as a few lines in a log."""

    def __init__(self, is_wanted: bool) -> None:
        self._due = time.monotonic() + 2 if is_wanted and sys.stderr else math.inf
        self._is_watched = sys.stderr and sys.stderr.isatty() or "ipykernel" in sys.modules
        self._shown = ""

    def show(self, errors: bytes) -> None:
        if time.monotonic() >= self._due:
            lines = _PROGRESS.findall(errors[-2000:].decode(errors="replace"))
            self.write(next(filter(None, reversed(lines)), self._shown))
            self._due = time.monotonic() + (0.3 if self._is_watched or not self._shown else 5)

    def write(self, line: str) -> None:
        if line != self._shown and (line or self._is_watched):
            end = "\r" if self._is_watched else "\n"
            print(line.ljust(len(self._shown)), end=end, file=sys.stderr, flush=True)
            self._shown = line
