"""The fields of every result, as spec/commands.md describes them. A result has those that its call gives.

A field of the type `X | Any` is None only where the call did not ask for it, so mypy demands no check.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from ._result import Id, Prices, Result


class Reading(Result):
    how: str
    skipped: int
    notes: list[str]
    unused: list[str]


class Report(Result):
    read: Reading
    seed: int | Any
    note: str
    warnings: list[str]


class Estimate(Result):
    mean: Fraction
    low: Fraction
    high: Fraction
    confidence: Fraction
    samples: int
    standard_error: Fraction


# The protocol

class Bidder(Result):
    id: Id
    bids: Prices
    budget: Fraction


class Request(Result):
    op: str
    bids: Prices
    bidders: list[Bidder]
    supply: int
    gamma: Fraction
    seed: int
    waits: list[int]
    side_s: list[Id]
    waits_s: list[int]
    waits_t: list[int]


class Reply(Result):
    decisions: str
    copies: dict[Id, int | Fraction]
    payments: dict[Id, Fraction]
    error: str
    unsupported: bool
    event: str
    probability: Fraction
    frequency: Fraction


class Exchange(Result):
    request: Request
    reply: Reply


# analyze, allocate and search

class CriticalPoints(Result):
    a: list[int]
    b: list[int]
    d: list[int]


class Ratio(Result):
    ratio: Fraction
    supply: int


class Stretch(Result):
    from_: int | Fraction
    to: int | Fraction
    probability: Fraction


class AtSupply(Ratio):
    opt: Fraction
    expected_revenue: Fraction
    case: str
    law: list[Stretch]


class Policy(Result):
    worst: Ratio | None
    expected_revenue: Fraction | None


class Policies(Result):
    paper: Policy
    two_thirds: Policy
    long_tail: Policy
    never_wait: Policy
    best_in_worst_case: str | None
    best_at_supply: str | None


class Curve(Result):
    rows: int
    last_supply: int
    sampled: bool
    exact: bool


class _Sampled(Ratio):
    opt: Fraction
    estimate: Estimate
    ratio_low: Fraction
    ratio_high: Fraction


class _OfAlgorithm(Report):
    online: bool | None
    worst_up_to: int | None
    runs: list[Exchange]


class Analysis(_Sampled, _OfAlgorithm):
    """A notebook shows it as charts."""

    model: str
    policy: str
    units: int
    levels: int
    peaks: int
    whole_list: bool
    critical_points: CriticalPoints
    worst: Ratio
    at_supply: AtSupply | Any
    policies: Policies | Any
    curve: Curve | Any
    auction: str
    auctions: "list[Analysis]"
    page: Callable[[], str] | None = None

    def _repr_html_(self) -> str | None:
        return self.page() if self.page else None


class Allocation(Report):
    decisions: str
    allocated: int
    price: Fraction
    revenue: Fraction
    waits: list[int | None]


class Lowest(_Sampled):
    bids: str
    lower: Fraction
    upper: Fraction


class Search(_OfAlgorithm):
    lowest: Lowest | Any
    profiles: int
    exact: bool
    interrupted: bool
    least_lower_bound: Fraction
    small_profiles: int
    local_profiles: int
    improves_upper_bound: bool


class Optimum(Report):
    lower: Fraction
    upper: Fraction
    gap: Fraction
    paper: Fraction
    coarse: bool
    out_of_time: bool
    valid: bool
    fault: str | None
    bids: str


# auction

class RevenueTheorem(Result):
    hypothesis_holds: bool
    delta: Fraction


class Earnings(Result):
    mechanism: str
    gamma: Fraction | Any
    revenue: Fraction
    welfare: Fraction | Any
    ratio: Fraction


class Auction(Report, Earnings):
    policy: str
    copies: dict[Id, int]
    payments: dict[Id, Fraction]
    expected_revenue: Fraction
    estimate: Estimate
    opt: Fraction
    eta: Fraction | None
    revenue_theorem: RevenueTheorem
    side_s: list[Id]
    waits_s: list[int | None]
    waits_t: list[int | None]
    single_sale: bool
    impossible: str | None
    sample: list[Id]
    benchmark: Fraction
    auction: str
    supply: int
    auctions: "list[Auction]"
    means: list[Earnings]


# verify

class Step(Result):
    name: str
    left: Fraction
    relation: str
    right: Fraction
    holds: bool


class Counterexample(Result):
    bids: str | None
    supply: int | None
    instance: str
    form: str
    step: Step


class ClaimFiles(Result):
    check: str | None
    test: str | None
    proof: str | None


class Claim(Result):
    id: str
    model: str | None
    verdict: str
    documented: str
    basis: str
    error: str | None
    checked: int
    too_large: int
    witness: Counterexample | None
    witnesses: list[Counterexample]
    proof: str | None
    fault: str | None
    place: str
    statement: str
    files: ClaimFiles


class Verification(Report):
    version: int
    as_documented: bool
    incomplete: bool
    summary: list[str]
    evidence: list[str]
    claims: list[Claim]


# audit and regret

class Witness(Result):
    version: int
    property: str
    deviation: str
    domain: str
    request: Request
    bidder: Id
    report: Prices
    reported_budget: Fraction
    reports: list[Bidder]
    truthful: Reply
    lying: Reply
    with_one_more_copy: Reply
    gain: Fraction
    expected_gain: Fraction | None
    expected_gain_seeds: int | None
    pays_on_average: bool | None
    error_probability: Fraction | None
    assumed_worst_loss: Fraction | None
    member_gains: list[Fraction]
    needs_side_payments: bool
    replay: str


class TooSlow(Result):
    bidders: int
    bids: int
    supply: int
    op: str
    dimension: str
    reached: int
    stopped_at: int
    timed_out: bool


class Coverage(Result):
    most_bidders: int
    largest_supply: int
    longest_bids: int
    most_peaks: int
    widest_gap: int
    lowest_price: Fraction | None
    highest_price: Fraction | Any
    bidders_tried: int
    copies_sold: int
    declined: int
    truthful_runs: int
    too_slow: list[TooSlow]


class Regret(Result):
    bidder: Id
    gain: Fraction
    report: Prices | None
    reported_budget: Fraction
    seed: int | None
    tried: bool
    estimated: bool


class StudyRow(Result):
    auction: str
    supply: int
    regret: list[Regret]
    revenue: Fraction
    welfare: Fraction
    estimated: bool


class Measures(Result):
    regret: Fraction
    revenue: Fraction
    welfare: Fraction


class Proof(Result):
    bidders: int
    bids: int
    supply: int
    seeds: list[int] | None
    gamma: Fraction | None
    regions: int


class _Audit(Report):
    verdict: str
    truthfulness: str
    mechanism: str
    notion: str
    reports_tried: int
    tolerance: Fraction
    round_to: Fraction
    rounding: Fraction | None
    out_of_time: bool
    interrupted: bool
    untested: list[str]
    why_no_proof: str | None


class Audit(_Audit):
    properties: Mapping[str, str]
    witness: Witness | None
    witnesses: list[Witness]
    deviation: str
    exhaustive: bool
    auctions: int
    exhaustive_auctions: int
    largest_gain: Fraction
    largest_expected_gain: Fraction | None
    coverage: Coverage
    proof: Proof | None
    regret: list[Regret] | Any
    rows: list[StudyRow]
    mean: Measures
    standard_error: Measures


# audit_mechanism

class Experience(Result):
    utility: Fraction | Any
    outcome: str


class MechanismWitness(Result):
    """For an invariant nobody lies, so `who`, `report`, `gain` and `lying` are None."""

    version: int
    property: str
    types: dict[Id, dict[Any, Any]]
    who: Id
    report: dict[Any, Any] | Any
    seed: int
    most_rounding: Fraction
    gain: Fraction | Any
    truthful: Experience
    lying: Experience | Any
    expected_gain: Fraction | None
    expected_gain_seeds: int | None
    replay: str


class MechanismProof(Result):
    types: dict[Id, dict[Any, Any]]
    seeds: list[int] | None
    regions: int


class MechanismAudit(_Audit):
    profiles: int
    witness: MechanismWitness | None
    witnesses: list[MechanismWitness]
    proof: MechanismProof | None


# conform

class Requests(Result):
    run: int
    skipped: int


class LeftOut(Result):
    op: str
    test: str
    cases: int
    skipped: int
    cut_short: int


class Difference(Result):
    request: Request | None
    kind: str
    expected: Reply | list[Reply] | None
    actual: Reply | list[Reply] | None
    first_copy: int | None
    claim: str
    reading: str
    flags: list[str]
    runs: list[Exchange]


class Conformance(Report, Difference, Requests):
    verdict: str
    conventions: list[str]
    differences: list[Difference]
    forms: Mapping[str, Requests]
    frequency_tests: int
    coverage: Coverage
    too_slow: list[TooSlow]
    left_out: list[LeftOut]
    replayed: int | None
    untested: list[str]
    hint: str | None
