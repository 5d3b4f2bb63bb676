"""The arguments of each function. As dataclasses, commands can share them and mypy can see them."""

import difflib
import functools
import inspect
import os
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, fields
from typing import Any, ParamSpec, SupportsFloat, SupportsIndex, TypeVar

from ._numerals import plain

Count = SupportsIndex | None
Amount = SupportsFloat | str | None
Path = str | bytes | os.PathLike[str] | None
Words = str | Iterable[str] | None
Column = Hashable
Bids = Iterable[Any] | os.PathLike[str] | None
Waits = str | Iterable[Count] | None
Stored = Mapping[str, Any] | Path
Code = Callable[..., Any] | None

SWITCHES = (bool, bool | None)
NOT_FLAGS = {"bids", "bidders", "auctions", "function", "algorithm", "allocate", "auction", "number",
             "progress", "prove", "utility", "types", "invariant"}


@dataclass(kw_only=True)
class Keywords:
    progress: bool = True

    def flags(self) -> dict[str, Any]:
        """Those that were given, and that the command takes."""
        given = {}
        for field in fields(self):
            value = getattr(self, field.name)
            kind: object = field.type
            if field.name in NOT_FLAGS or value is None:
                continue
            if kind in SWITCHES and plain(value) not in (False, True):
                raise ValueError(f"{field.name} is True or False, not {value!r}")
            if kind in SWITCHES or type(value).__name__ in ("bool", "bool_"):
                value = bool(value)
            if value is True and kind not in SWITCHES:
                raise ValueError(f"{field.name} takes a value, such as a number or a path, and not True")
            if kind is Path and value is not False and not isinstance(value, (str, bytes, os.PathLike)):
                raise ValueError(f"{field.name} takes a path, not {value!r}")
            if value is not False:
                given[field.name] = list(value) if isinstance(value, Iterator) else value
        return given


@dataclass(kw_only=True)
class _Reading(Keywords):
    price_column: Column | Iterable[Column] = None
    quantity_column: Column | Iterable[Column] = None
    bidder_column: Column = None
    budget_column: Column = None
    where: Mapping[Any, Any] | Words = None
    lot: Amount = None
    round_down: bool = False
    price_is_total: bool = False
    cumulative: bool = False
    keep: str | None = None
    totals: str | None = None
    skip_invalid: bool = False
    as_is: bool = False
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | Count = None


@dataclass
class _OneBook(_Reading):
    bids: Bids = None
    supply: Count = None
    _: KW_ONLY
    bidders: Bids = None


@dataclass(kw_only=True)
class _ReadingMany(_Reading):
    each: Column = None
    supply_column: Column = None


@dataclass(kw_only=True)
class _Policy(Keywords):
    policy: str | None = None
    wait_law: str | Iterable[Iterable[Amount]] | Mapping[Any, Amount] | None = None
    wait_scale: str | None = None


@dataclass(kw_only=True)
class _Program(Keywords):
    number: Callable[[Any], Any] = float
    timeout: Amount = None
    seed: Count = None


@dataclass(kw_only=True)
class _Auditing(_ReadingMany, _Policy, _Program):
    mechanism: str | None = None
    gamma: Amount = None
    deviation: str | None = None
    notion: str | None = None
    check: Words = None
    skip: Words = None
    tolerance: Amount = None
    round_to: Amount = None
    domain: str | None = None
    bidder_count: Count = None
    divisible: bool = False
    decimals: Count = None
    max_price: Amount = None
    offline: bool = False
    reports: Count = None
    seconds: Amount = None
    strict: bool = False
    no_shrink: bool = False
    small: bool = False
    compact: bool = False
    sample_coins: bool = False
    jobs: Count = None


@dataclass(kw_only=True)
class Analyze(_OneBook, _ReadingMany, _Policy, _Program):
    algorithm: Code = None
    model: str | None = None
    html: Path = None
    curve: Path = None
    samples: Count = None
    offline: bool = False


@dataclass(kw_only=True)
class Allocate(_OneBook, _Policy):
    seed: Count = None
    waits: Waits = None


@dataclass(kw_only=True)
class Auction(_OneBook, _ReadingMany, _Policy, _Program):
    mechanism: str | Code | Iterable[str | Code] = None
    gamma: Amount | Iterable[Amount] = None
    delta: Amount = None
    side_s: Iterable[Hashable] | Hashable = None
    waits_s: Waits = None
    waits_t: Waits = None
    exact: bool = False
    skip: Words = None
    samples: Count = None
    compact: bool = False
    jobs: Count = None


@dataclass
class Optimal(_Reading):
    bids: Bids = None
    _: KW_ONLY
    bidders: Bids = None
    certificate: Path = None
    check: Path = None
    seconds: Amount = None
    grid: Count = None


@dataclass(kw_only=True)
class Verify(_OneBook):
    claim: str | float | None = None
    depth: str | None = None
    seed: Count = None
    html: Path = None
    jobs: Count = None


@dataclass
class Search(_Policy, _Program):
    algorithm: Code = None
    _: KW_ONLY
    offline: bool = False
    small: Count = None
    restarts: Count = None
    steps: Count = None
    units: Count = None
    shard: str | None = None
    certificate: Path = None
    seconds: Amount = None
    grid: Count = None
    jobs: Count = None


@dataclass
class Audit(_Auditing):
    function: Code = None
    bidders: Bids = None
    supply: Count = None
    _: KW_ONLY
    bids: Bids = None
    regret: bool = False
    budgets: bool | None = None
    prove: bool | tuple[int, int, int] = True
    replay: Stored = None


@dataclass
class AuditMechanism(_Program):
    mechanism: Callable[..., Any]
    utility: Callable[[Any, Any, Any], Any]
    types: Mapping[Any, Mapping[Any, Any]]
    _: KW_ONLY
    invariant: Callable[[Any, Any], object] | None = None
    notion: str | None = None
    tolerance: Amount = None
    round_to: Amount = None
    reports: Count = None
    seconds: Amount = None
    strict: bool = False
    no_shrink: bool = False
    prove: bool | None = None
    replay: Stored = None


@dataclass
class Regret(_Auditing):
    function: Code = None
    auctions: Bids = None
    supply: Count = None


@dataclass
class Conform(_Program):
    function: Code = None
    _: KW_ONLY
    allocate: Code = None
    auction: Code = None
    op: str | None = None
    decimals: Count = None
    max_price: Amount = None
    strict: bool = False
    seconds: Amount = None
    replay: Stored = None


def with_keywords(message: str) -> str:
    """A message of the command, and how to type the flags that it names."""
    kinds = {field.name: field.type for each in (Analyze, Auction, Optimal, Audit) for field in fields(each)}
    named = dict.fromkeys(flag.replace("-", "_") for flag in re.findall(r"--([a-z-]*[a-z])", message))
    typed = [name + ("=True" if kinds[name] in SWITCHES else "=…") for name in named if name in kinds]
    return message + (f"\nIn Python a flag is a keyword: {', '.join(typed)}" if typed else "")


P = ParamSpec("P")
K = TypeVar("K")
R = TypeVar("R")


def takes(keywords: Callable[P, K]) -> Callable[[Callable[[K], R]], Callable[P, R]]:
    """Gives a function the signature of one of these classes. Its body gets an instance."""
    signature = inspect.signature(keywords)

    def decorate(body: Callable[[K], R]) -> Callable[P, R]:
        @functools.wraps(body)
        def function(*args: P.args, **kwargs: P.kwargs) -> R:
            __tracebackhide__ = True  # noqa: F841 (pytest reads it)
            for unknown in sorted(kwargs.keys() - signature.parameters.keys()):
                near = "".join(f"; did you mean {each}?"
                               for each in difflib.get_close_matches(unknown, signature.parameters, 1))
                raise ValueError(f"the keyword {unknown} was not expected by {body.__name__}{near}")
            return body(keywords(*args, **kwargs))

        returned = inspect.signature(body).return_annotation
        setattr(function, "__signature__", signature.replace(return_annotation=returned))
        return function

    return decorate
