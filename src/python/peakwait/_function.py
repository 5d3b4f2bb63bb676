"""A Python function, as a program that answers the protocol."""

import inspect
import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

from ._command import ProgramError
from ._input import OTHER_KINDS
from ._numerals import fraction, numeral, plain
from ._result import LongBids, Names

_REPLAY_FIELDS = {"allocate": ("waits",), "auction": ("side_s", "waits_s", "waits_t")}
_PASSES_ON = [inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD]
_DECLINED = '"unsupported":true'


class Function:
    """It is called with the bids and the supply, and with those other fields that it names."""

    def __init__(self, call: Callable[..., Any], number: Callable[[Any], Any], names: Names) -> None:
        if not callable(call):
            raise ValueError(f"{call!r} is not a function")
        self.call, self.number, self.names = call, number, names
        self.name = str(getattr(getattr(call, "func", call), "__name__", type(call).__name__))
        self.declines_rounded_bids = False
        self.parameters = _parameters(call)
        self._takes_any = any(each.kind is each.VAR_KEYWORD for each in self.parameters.values())
        # What functools.partial has fixed is the caller's choice.
        self._withheld = set(getattr(call, "keywords", None) or ())
        self.takes_budgets = "budgets" in self.parameters and self.takes("budgets")

    def takes(self, name: str) -> bool:
        return name not in self._withheld and (name in self.parameters or self._takes_any)

    def answer(self, request: dict[str, Any]) -> str:
        """The members of the reply, as JSON text."""
        keys = {each["id"]: self.names.get(each["id"], each["id"]) for each in request.get("bidders", [])}
        extras = self.extras(request, keys)
        if extras is None or self.declines_rounded_bids and not _fits_floats(request):
            return _DECLINED
        if request["op"] == "allocate":
            decisions = self._call(extras, self._bids(request["bids"]), request["supply"])
            return _DECLINED if decisions is NotImplemented else f'"decisions":"{self._letters(decisions)}"'
        ids = {key: name for name, key in keys.items()}
        bidders = {keys[bidder["id"]]: self._bids(bidder["bids"]) for bidder in request["bidders"]}
        outcome = self._call(extras, bidders, request["supply"])
        if outcome is NotImplemented:
            return _DECLINED
        try:
            copies, payments = halves(outcome)
            return (f'"copies":{self._by_id(copies, ids, self._copies)},'
                    f'"payments":{self._by_id(payments, ids, self._amount)}')
        except (KeyError, TypeError, ValueError) as error:
            raise ProgramError(f"{self.name} must return copies and payments, each {{id: number}} ({error}). "
                               f"It returned {outcome!r:.500} for {json.dumps(request):.500}"
                               + OTHER_KINDS) from None

    def _call(self, extras: dict[str, Any], *arguments: Any) -> Any:
        """Behind a decorator's `**kwargs` may be a function that does not take them."""
        while True:
            try:
                return self.call(*arguments, **extras)
            except TypeError as error:
                refused = re.search(r"unexpected keyword argument '(\w+)'", str(error))
                if not refused or refused[1] not in extras or refused[1] in self.parameters:
                    raise
                self._withheld.add(refused[1])
                del extras[refused[1]]

    def extras(self, request: dict[str, Any], keys: Names) -> dict[str, Any] | None:
        """The keyword arguments, or None if the function does not take this form of request."""
        replay = _REPLAY_FIELDS[request["op"]]
        fields: dict[str, Any] = {}
        if "seed" in request:
            if "seed" not in self.parameters and any(self._needs(name) for name in replay):
                return None
            fields["seed"] = request["seed"]
        elif all(self.takes(name) for name in replay) and replay[0] in self.parameters:
            fields = {name: request.get(name, []) for name in replay}
        else:
            return None
        if "gamma" in request:
            fields["gamma"] = self._number(request["gamma"])
        budgets = {keys[bidder["id"]]: self._number(bidder["budget"])
                   for bidder in request.get("bidders", []) if bidder.get("budget") is not None}
        if budgets and not self.takes_budgets:
            return None
        if self.takes_budgets:
            fields["budgets"] = budgets
        absent = {name: None for name in ("seed", *replay) if self._needs(name)}
        return {**absent, **{name: value for name, value in fields.items() if self.takes(name)}}

    def _needs(self, name: str) -> bool:
        return name in self.parameters and self.parameters[name].default is inspect.Parameter.empty

    def _number(self, text: str) -> Any:
        return self.number(fraction(text) if "/" in text else text)

    def _bids(self, texts: list[str]) -> Sequence[Any]:
        bids = []
        for price, _, times in (text.partition("x") for text in texts):
            if len(times) > 9:  # As is the endless list of a bidder with a budget.
                return LongBids(texts, self._number)
            bids += [self._number(price)] * int(times or 1)
        return sorted(bids, reverse=True)

    def _letters(self, decisions: Any) -> str:
        letters = {"A": "A", "D": "D", True: "A", False: "D"}
        try:
            return "".join(letters[decision] for decision in decisions)
        except (KeyError, TypeError):
            raise ProgramError(f"{self.name} must return a decision for each copy, as in 'ADA' or "
                               f"[True, False, True]. It returned {decisions!r:.500}") from None

    def _by_id(self, amounts: Any, ids: dict[Any, str], text: Callable[[Any], str]) -> str:
        return "{" + ",".join(f"{json.dumps(ids.get(key, str(key)))}:{text(plain(amount))}"
                              for key, amount in by_key(amounts, ids)) + "}"

    def _copies(self, count: Any) -> str:
        text = numeral(int(count) if isinstance(count, bool) else count)
        return text if text.isdecimal() else self._amount(count)

    def _amount(self, amount: Any) -> str:
        """A JSON number tells the audit to allow for rounding, as is due if a float went in or out."""
        if isinstance(amount, (Rational, Decimal)) and self.number is Fraction:
            return f'"{numeral(Fraction(amount))}"'
        text = numeral(float(amount) if isinstance(amount, Fraction) else amount)
        return format(Decimal(text), "f") if "e" in text else text  # The command takes only small exponents.


def halves(outcome: Any) -> Any:
    """The copies and the payments."""
    return (outcome["copies"], outcome["payments"]) if isinstance(outcome, Mapping) else outcome


def by_key(amounts: Any, keys: Iterable[Any]) -> Any:
    return amounts.items() if hasattr(amounts, "items") else zip(keys, amounts, strict=True)


def _parameters(call: Callable[..., Any], depth: int = 8) -> dict[str, inspect.Parameter]:
    """With those of the function behind a decorator that only passes `*args, **kwargs` on."""
    try:
        own = dict(inspect.signature(call).parameters)
        if [each.kind for each in own.values()] != _PASSES_ON or not inspect.isfunction(call) or not depth:
            return own
        inner = [each for each in inspect.getclosurevars(call).nonlocals.values() if inspect.isroutine(each)]
    except ValueError:  # A compiled function may not tell.
        return {}
    return {**_parameters(inner[0], depth - 1), **own} if len(inner) == 1 else own


def _fits_floats(request: dict[str, Any]) -> bool:
    """Whether the amounts are exact as floats, with bits to spare for sums and products."""
    texts = {request.get("gamma", "0"), *request.get("bids", [])}
    texts.update(text for bidder in request.get("bidders", []) for text in bidder["bids"])
    scaled = (fraction(text.partition("x")[0]) * 2**8 for text in texts)
    return all(amount.denominator == 1 and amount < 2**32 for amount in scaled)
