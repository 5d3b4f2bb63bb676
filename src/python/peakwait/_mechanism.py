"""Any mechanism with its utility and invariant, as a program that answers the protocol."""

import json
import pickle
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from ._command import ProgramError
from ._function import Function
from ._keywords import AuditMechanism
from ._numerals import fraction, is_finite, plain
from ._traced import ROUNDING, Lost, Parts, Point, Run
from ._tracer import Comparisons, Tracer, form_of, is_near, path_text
from ._types import Number, Profile, Types, shown
from .results import MechanismAudit


class Mechanism(Function):
    def __init__(self, given: AuditMechanism) -> None:
        super().__init__(given.mechanism, given.number, {})
        for each in (given.utility,) if given.invariant is None else (given.utility, given.invariant):
            if not callable(each):
                raise ValueError(f"{each!r:.200} is not a function")
        self.utility, self.invariant, self.types = given.utility, given.invariant, Types(given.types)
        fields = [each for hers in self.types.given.values() for each in hers.values()]
        if all(each.whole for each in fields if isinstance(each, Number)):
            self.number = Fraction  # No float goes in, so an integer that comes out is exact.

    def answer(self, request: dict[str, Any]) -> str:
        reports = partial(self.types.profile, request["reports"], self._real)
        outcomes = _unspoilt(lambda: self.outcome(reports(), request))
        members = f'"outcome":{json.dumps(shown(next(outcomes)))}'
        if self.invariant is not None and request["reports"] == request["types"]:
            holds = self.holds(self.types.profile(request["types"], self._real), next(outcomes))
            members += f',"invariant":{json.dumps(holds or self._holds_exactly(request))}'
        utilities = (f"{json.dumps(name)}:{self._utility(who, request['types'][name], next(outcomes))}"
                     for name, who in self.types.agents.keys.items())
        return f'{members},"utilities":{{{",".join(utilities)}}}'

    def outcome(self, reports: Profile, request: dict[str, Any]) -> Any:
        outcome = self._call({"seed": request["seed"]} if self.takes("seed") else {}, reports)
        return list(outcome) if issubclass(type(outcome), Iterator) else outcome

    def holds(self, types: Profile, outcome: Any) -> bool:
        if self.invariant is not None and (holds := self.invariant(types, outcome)) is not None:
            return bool(holds)
        raise ProgramError("the invariant must return True or False, and returned None")

    def result(self, report: Any, text: str) -> MechanismAudit:
        """With her own keys and values."""
        audit = MechanismAudit(report, self.types.agents.keys, text)
        for witness in [audit.witness, *audit.witnesses] if audit.witness else []:
            witness._fields["types"] = self.types.profile(witness.json["types"], self._real)
            if (lie := witness.json["report"]) is not None:
                witness._fields["report"] = self.types.type_of(witness.who, lie, self._real)
        if audit.proof:
            audit.proof._fields["types"] = self.types.given
        return audit

    def _real(self, sent: Any) -> Any:
        return float(sent) if self.number is float and type(sent) is not str else self._number(str(sent))

    def _utility(self, who: Any, sent: Any, outcome: Any) -> str:
        amount = plain(self.utility(who, self.types.type_of(who, sent, self._real), outcome))
        if not isinstance(amount, bool) and not is_finite(amount):
            raise ProgramError(f"the utility of {who!r} must be a finite number. It is {shown(amount)} "
                               f"for the type {shown(sent)} and the outcome {shown(outcome)}")
        return self._amount(int(amount) if isinstance(amount, bool) else amount)

    def _holds_exactly(self, request: dict[str, Any]) -> bool:
        """Three shares of a cost may miss it in floats, and that is no fault of the mechanism."""
        exact = partial(self.types.profile, request["types"], lambda sent: fraction(str(sent)))
        try:
            return self.number is float and self.holds(exact(), self.outcome(exact(), request))
        except Exception:  # She never promised to take Fractions.
            return False


def _unspoilt(make: Callable[[], Any]) -> Iterator[Any]:
    """The same outcome for each reader. It is made again if the last one may have changed or consumed it."""
    while True:
        outcome = make()
        state = _state(outcome)
        yield outcome
        while state and _state(outcome) == state:
            yield outcome


def _state(outcome: Any) -> bytes:
    try:
        return pickle.dumps(outcome)
    except Exception:  # It holds a generator, say.
        return b""


class MechanismTracer(Tracer):
    def __init__(self, mechanism: Mechanism) -> None:
        super().__init__(mechanism, mechanism.utility, mechanism.invariant, mechanism.types.given)
        self._mechanism = mechanism

    def _trace(self, request: dict[str, Any]) -> str:
        mechanism, types = self._mechanism, self._mechanism.types
        if mechanism.number not in (float, Fraction):
            raise Lost("A proof needs a mechanism that takes floats or Fractions.")
        point, name = Point(list(map(Fraction, request["point"])), mechanism.number), request["who"]
        who = types.agents.keys[name]

        def utility(reports: Any, run: Run, numbers: list[Any]) -> Parts:
            outcome = mechanism.outcome(types.profile(reports, numbers.__getitem__), request)
            true_type = types.type_of(who, request["types"][name], numbers.__getitem__)
            return run.parts(mechanism.utility(who, true_type, outcome))

        def invariant(run: Run, numbers: list[Any]) -> bool:
            truth = partial(types.profile, request["types"], numbers.__getitem__)
            return mechanism.holds(truth(), mechanism.outcome(truth(), request))

        # Each has a run of its own, so that a number kept from one to the next is noticed.
        comparisons: Comparisons = {}
        reply: dict[str, Any] = {"invariant": True}
        for member, reports in ("honest", request["types"]), ("lying", request["reports"]):
            reply[member] = form_of(self._checked(point, partial(utility, reports), _agree, comparisons))
        if request.get("invariant") and mechanism.invariant is not None:
            reply["invariant"] = self._checked(point, invariant, _agree_but_for_rounding, comparisons)
        reply["named"] = ["seed"] if mechanism.takes("seed") else []
        return f'"path":{path_text(comparisons)},{json.dumps(reply)[1:-1]}'


def _agree_but_for_rounding(run: Run, traced: bool, plain: bool) -> bool:
    return traced == plain or run.was_rounded


def _agree(run: Run, traced: Parts, plain: Parts) -> bool:
    return is_near(run, traced, plain, ROUNDING * max(run.scale, abs(plain[2])))
