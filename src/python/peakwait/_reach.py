"""What her code can reach. Some things see a number's type, the tracer or the world, and leave no trace."""

import dis
import gc
import logging
import operator
import random
import re
import sys
from fractions import Fraction
from types import BuiltinFunctionType, FunctionType, MethodWrapperType, ModuleType, WrapperDescriptorType
from typing import Any

from ._types import Number

_FOLLOWED = {"abc", "bisect", "builtins", "collections", "contextlib", "copy", "dataclasses", "decimal",
             "enum", "fractions", "functools", "hashlib", "heapq", "itertools", "logging", "math", "numbers",
             "operator", "random", "statistics", "string", "struct", "types", "typing", "warnings", "zlib"}
_FOLLOWED |= {f"_{name}" for name in _FOLLOWED}
_UNFOLLOWED = sys.stdlib_module_names - _FOLLOWED | {"numpy", "pandas", "scipy", "torch", "peakwait"}
_UNSEEN = {id(each) for each in (type, id, getattr, eval, exec, globals, locals, vars, open, input,
                                 __import__, operator.methodcaller, random.SystemRandom)}
_INTERNAL = re.compile(r"\b(__(?!((post_)?init|name|setattr)__)\w+__|(gi|cr|ag)_frame|f_(back|trace)|mro)\b")
_ORDERINGS = ("__eq__", "__lt__", "__le__", "__gt__", "__ge__")  # A dataclass's ask for its own class.
_HARMLESS = (int, float, Fraction, str, Number, logging.Logger)
_IS_HEAP_TYPE = 1 << 9


class Reach:
    """Each method returns the name of a thing that cannot be followed, or nothing."""

    def __init__(self) -> None:
        self.generators: list[random.Random] = [getattr(random.random, "__self__")]
        self._seen: dict[int, Any] = {}
        self._namespaces: list[Any] = []  # Of modules and classes, where only what she names is reached.
        self._attributes: set[str] = set()

    def by(self, step: dis.Instruction, function_name: str, scope: dict[str, Any]) -> str:
        name = step.argval
        if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            builtins = scope["__builtins__"]  # In a script or a notebook it is the module.
            return self.of(scope.get(name, getattr(builtins, "__dict__", builtins).get(name)))
        if step.opname == "IMPORT_NAME":  # A relative name is known only by its end.
            named = [each for key, each in list(sys.modules.items()) if f".{key}".endswith(f".{name}")]
            return self.of(sys.modules.get(name.partition(".")[0], named) if name else sys.modules)
        is_attribute = step.opname in ("LOAD_ATTR", "LOAD_METHOD", "LOAD_SUPER_ATTR", "IMPORT_FROM")
        if type(name) is not str or not is_attribute and step.opname != "LOAD_CONST":
            return ""
        if (found := _INTERNAL.search(name)) and not (name == "__class__" and function_name in _ORDERINGS):
            return found[0]
        self._attributes.add(name)
        return self.of([each[name] for each in self._namespaces if name in each])

    def of(self, start: Any) -> str:
        waiting = [start]
        while waiting:
            thing = waiting.pop()
            if isinstance(thing, _HARMLESS) or id(thing) in self._seen:
                continue
            if name := _unfollowed(thing):
                return name
            self._seen[id(thing)] = thing
            waiting += self._within(thing)
        return ""

    def _within(self, thing: Any) -> list[Any]:
        if isinstance(thing, FunctionType):  # Its globals count once it loads them.
            return [thing.__closure__, thing.__defaults__, thing.__kwdefaults__, vars(thing)]
        if isinstance(thing, BuiltinFunctionType):
            return [] if isinstance(thing.__self__, ModuleType) else [thing.__self__]
        if isinstance(thing, type) and thing.__module__ in _FOLLOWED - {"abc", "types"}:
            return []
        if isinstance(thing, (type, ModuleType)):
            self._namespaces.append(vars(thing))
            named = [each for name, each in vars(thing).items() if name in self._attributes
                     or isinstance(thing, type) and name.startswith("__") and callable(each)]
            return [*named, *getattr(thing, "__bases__", ())]
        if isinstance(thing, random.Random):
            self.generators.append(thing)
        return gc.get_referents(thing)


def _unfollowed(thing: Any) -> str:
    if id(thing) in _UNSEEN or isinstance(thing, (MethodWrapperType, WrapperDescriptorType)):
        return str(thing.__name__)
    if isinstance(thing, operator.attrgetter) and (found := _INTERNAL.search(repr(thing))):
        return found[0]
    owner = thing if isinstance(thing, (type, FunctionType, BuiltinFunctionType, ModuleType)) else type(thing)
    module = str(owner.__name__ if isinstance(owner, ModuleType) else owner.__module__ or "builtins")
    package = module.partition(".")[0]
    is_compiled = (isinstance(owner, type) and not owner.__flags__ & _IS_HEAP_TYPE
                   or str(getattr(sys.modules.get(module), "__file__", "")).endswith(".so"))
    return package.lstrip("_") if package in _UNFOLLOWED or is_compiled and package not in _FOLLOWED else ""
