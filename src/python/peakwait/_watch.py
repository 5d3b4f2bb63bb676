"""The path that a call takes through her bytecode."""

import dis
import functools
import gc
import os
import random
import sys
import threading
from collections.abc import Callable
from contextlib import redirect_stdout
from io import StringIO
from types import CodeType, FrameType
from typing import Any, TypeVar

from ._reach import Reach
from ._traced import Lost, Run

_T = TypeVar("_T")
_Hook = Callable[[FrameType, str, Any], Any]
_NOT_HERS = (os.path.dirname(__file__) + os.sep, "<frozen ")
_STANDARD = os.path.dirname(random.__file__) + os.sep
_SEEDING = random.Random.seed.__code__
_ONE_AT_A_TIME = threading.RLock()  # Audits in several threads share Run.now.
_MOST_STEPS = 100_000
_SPAN = 1 << 24  # A step is its code's number times this, plus its offset. It is negated if it raises.


class Watch:
    def __init__(self, hers: object, name: str) -> None:
        self.reach = Reach()
        self._hers, self._name = hers, name
        self._steps: list[int] = []
        self._checked: set[int] = set()
        self._codes: list[tuple[CodeType, dict[str, Any]]] = []
        self._hooks: dict[int, tuple[_Hook | None, CodeType]] = {}  # By id, which the code keeps its own.

    def call(self, run: Run, work: Callable[[], _T]) -> tuple[_T, list[int]]:
        """Its result and its path. Whatever goes wrong raises Lost."""
        with _ONE_AT_A_TIME:
            return self._call(run, work)

    def _call(self, run: Run, work: Callable[[], _T]) -> tuple[_T, list[int]]:
        self._steps.clear()
        earlier, collects = sys.gettrace(), gc.isenabled()
        sys._getframe().f_trace_opcodes = True  # Python 3.12 wants one such frame beforehand.
        try:
            with redirect_stdout(StringIO()):
                gc.disable()  # A finalizer would join the path.
                Run.now = run
                sys.settrace(self._enter)
                result = work()
                is_whole = sys.gettrace() == self._enter and Run.now is run
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            while len(self._steps) > 1 and max(self._steps[-2:]) < 0:  # Back to the line that raised it.
                self._steps.pop()
            run.lose(f"raises {type(error).__name__}")
        finally:
            sys.settrace(earlier)
            Run.now = None
            if collects:
                gc.enable()
        if run.loss or not is_whole or not self._steps:
            run.lose("runs code that cannot be followed")
        self._check_new_steps()
        return result, self._steps.copy()

    def place(self, step: int | None = None) -> str:
        """The start of a sentence about a step, by default her latest."""
        if step is None and not self._steps:
            return self._name
        number, offset = divmod(abs(self._steps[-1] if step is None else step), _SPAN)
        code = self._codes[number][0]
        line = next((line for start, end, line in code.co_lines() if start <= offset < end and line), None)
        return f"At {os.path.basename(code.co_filename)}:{line or code.co_firstlineno}, {self._name}"

    def _enter(self, frame: FrameType, event: str, argument: Any) -> _Hook | None:
        code = frame.f_code
        hook = (self._hooks.get(id(code)) or self._meet(frame))[0]
        if hook:
            frame.f_trace_lines, frame.f_trace_opcodes = False, True
        elif code is _SEEDING and frame.f_locals["a"] is None and Run.now:
            Run.now.lose("tosses coins that do not come from seed")
        return hook

    def _meet(self, frame: FrameType) -> tuple[_Hook | None, CodeType]:
        code, steps, base = frame.f_code, self._steps, len(self._codes) * _SPAN

        def hook(frame: FrameType, event: str, argument: Any) -> _Hook:
            if event == "opcode":
                steps.append(base + frame.f_lasti)
                if len(steps) > _MOST_STEPS and Run.now:
                    Run.now.lose(f"takes over {_MOST_STEPS:,} steps in one call")
            elif event == "exception":
                steps.append(-base - frame.f_lasti)
                if issubclass(argument[0], (TypeError, RecursionError)) and Run.now:  # These can tell on us.
                    Run.now.lose(f"meets a {argument[0].__name__}")
            return hook

        file = code.co_filename
        is_hers = not file.startswith(_NOT_HERS) and (not file.startswith(_STANDARD) or "-packages" in file)
        self._codes.append((code, frame.f_globals))
        self._hooks[id(code)] = hook if is_hers else None, code
        return self._hooks[id(code)]

    def _check_new_steps(self) -> None:
        if self._checked.issuperset(self._steps):
            return
        listing = functools.cache(lambda number: list(dis.get_instructions(self._codes[number][0])))
        for step in (each for each in self._steps if each not in self._checked):
            number, offset = divmod(abs(step), _SPAN)
            code, scope = self._codes[number]
            instruction = next(each for each in listing(number)
                               if each.offset >= offset and each.opname != "EXTENDED_ARG")
            if name := self.reach.of(self._hers) or self.reach.by(instruction, code.co_name, scope):
                raise Lost(f"{self.place(step)} uses {name}, which a proof cannot follow.")
            self._checked.add(step)
