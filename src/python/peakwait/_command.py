"""Runs the command, and answers its requests meanwhile."""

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
        has_timeout: bool = False, name: str = "") -> tuple[int, str, str]:
    """The command's status, output and errors. In them the function that `answer` calls has this name."""
    settings = {"PEAKWAIT_PROGRESS": "1", "PEAKWAIT_PROGRAM_NAME": name}
    if not has_timeout:
        settings["PEAKWAIT_AWAIT_REPLIES"] = "1"
    with ExitStack() as stack:
        ours, theirs = (stack.enter_context(end) for end in socket.socketpair())
        given, output = (stack.enter_context(tempfile.TemporaryFile()) for _ in range(2))
        given.write(table)
        given.seek(0)
        relay = [sys.executable, "-I", "-S", str(_HERE / "_relay.py"), str(theirs.fileno())]
        process = stack.enter_context(subprocess.Popen(
            ["peakwait", *words, *(["--", *relay] if answer else [])], executable=executable(),
            stdin=given, stdout=output, stderr=subprocess.PIPE, pass_fds=[theirs.fileno()],
            env={**os.environ, **settings}))
        stack.callback(process.terminate)
        progress = _Progress(shows_progress)
        stack.callback(progress.clear)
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
                    progress.note(chunk.decode(errors="replace"))
                elif key.fileobj is door and answer:
                    relay = _Relay(socket.recv_fds(door, 1, 3)[1], answer)
                    stack.callback(relay.close)
                    selector.register(relay.requests, selectors.EVENT_READ, relay)
                elif not key.data.serve():
                    selector.unregister(key.fd)
                    key.data.close()
            progress.show()
    return written.decode(errors="replace")


class _Relay:
    """The pipes of one program that the command has started. Closing them lets it exit."""

    _unclosed: set["_Relay"] = set()

    def __init__(self, descriptors: list[int], answer: Answerer) -> None:
        self.requests, self._replies = descriptors[:2]
        self._open, self._answer, self._partial = descriptors, answer, b""
        for descriptor in descriptors:
            os.set_inheritable(descriptor, False)
        self._unclosed.add(self)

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
        self._unclosed.discard(self)
        while self._open:
            os.close(self._open.pop())

    @classmethod
    def close_all(cls) -> None:
        for relay in list(cls._unclosed):
            relay.close()


# A worker that the function forks would hold the pipes open, and the command would wait for it.
os.register_at_fork(after_in_child=_Relay.close_all)


class _Progress:
    """Shown after two seconds: as one line that changes where it is watched, and as a few lines in a log."""

    def __init__(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted and sys.stderr is not None
        self._is_watched = self._is_wanted and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._due = time.monotonic() + 2
        self._latest = self._shown = ""

    def note(self, errors: str) -> None:
        self._latest = next(filter(None, reversed(_PROGRESS.findall(errors))), self._latest)

    def show(self) -> None:
        if not self._is_wanted or self._latest == self._shown or time.monotonic() < self._due:
            return
        self._write(self._latest)
        self._due = time.monotonic() + (0.3 if self._is_watched else 5)

    def clear(self) -> None:
        if self._is_watched and self._shown:
            self._write("")

    def _write(self, line: str) -> None:
        end = "\r" if self._is_watched else "\n"
        print(line.ljust(len(self._shown)), end=end, file=sys.stderr, flush=True)
        self._shown = line
