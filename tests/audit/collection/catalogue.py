"""What is known about each mechanism of the collection.

A mechanism is a function of `bids` (each id's positive bids, highest first), `supply` and `coin` (uniform on
[0, 1), from the seed alone). It returns copies and payment by id, and may leave out those who get nothing.
Its docstring says in one sentence why it is truthful or not.
"""

from collections.abc import Callable
from typing import NamedTuple


class Witness(NamedTuple):
    """A move that pays. An id that only `reports` has is a false name or a shill."""

    values: dict
    supply: int
    reports: dict
    coin: float = 0.5


class Subject(NamedTuple):
    run: Callable
    flags: list[str]
    witness: Witness | None
    number: type  # Floats are answered as JSON numbers, and other types as strings.
    memory: dict | None  # What it keeps from one request to the next.

    def option(self, flag, default):
        return self.flags[self.flags.index(flag) + 1] if flag in self.flags else default


SUBJECTS: dict[str, Subject] = {}


def flawed(witness, flags="", number=float, memory=None):
    def enter(run):
        SUBJECTS[run.__name__.replace("_", "-")] = Subject(run, flags.split(), witness, number, memory)
        return run
    return enter


def control(flags="", number=float):
    return flawed(None, flags, number)
