"""A Python function is audited and tested as a program would be."""

import multiprocessing
import os
import random
import signal
import time
from fractions import Fraction
from itertools import accumulate

import numpy
import pandas
import pytest
from auctions import sell_all, uniform_price, vcg

import peakwait

QUICK = {"offline": True, "reports": 1500, "small": True, "prove": False}


def test_a_lie_is_found_and_replayed():
    report = peakwait.audit(uniform_price, {1: [5, 5], 2: [4]}, 2, offline=True, no_shrink=True)
    assert (report.verdict, report.mechanism, report.witness.bidder) == ("manipulable", "uniform_price", 1)
    assert isinstance(report.witness.gain, Fraction) and report.witness.gain > 0
    assert "_relay" not in str(report) + str(report.json)
    assert peakwait.audit(uniform_price, replay=report.witness).witness.gain == report.witness.gain
    assert peakwait.audit(vcg, replay=report.witness).verdict == "no-gain-found"


def test_the_assertion_tells_the_lie():
    assert peakwait.assert_truthful(vcg, **QUICK).reports_tried >= 1000
    with pytest.raises(AssertionError, match="(?s)uniform_price: manipulable.*Telling the truth"):
        peakwait.assert_truthful(uniform_price, **QUICK)


@pytest.mark.parametrize("number", [float, Fraction])
def test_a_closure_may_print_and_change_its_arguments(number):
    kinds = set()

    def noisy(bidders, supply, seed):
        print("a line", seed)
        kinds.update(type(bid) for bids in bidders.values() for bid in bids)
        outcome = vcg(bidders, supply)
        bidders.clear()
        return outcome

    report = peakwait.assert_truthful(noisy, number=number, **QUICK)
    assert kinds == {number}
    assert (report.tolerance == 0) == (number is Fraction)


@pytest.mark.parametrize("wrap", [
    lambda amounts: pandas.Series(amounts, dtype=float),
    lambda amounts: numpy.array(list(amounts.values())),
    lambda amounts: {who: numpy.float32(amount) for who, amount in amounts.items()},
    lambda amounts: {who: Fraction(amount) for who, amount in amounts.items()}])
def test_other_types_may_come_back(wrap):
    peakwait.assert_truthful(lambda bidders, supply: map(wrap, vcg(bidders, supply)), **QUICK)


def test_an_exception_comes_back_as_itself():
    error = KeyError("mine")

    def broken(bidders, supply):
        raise error

    with pytest.raises(KeyError) as caught:
        peakwait.audit(broken)
    assert caught.value is error and caught.traceback[-1].name == "broken"


@pytest.mark.parametrize("function, cause", [
    (lambda bidders, supply: None, "must return copies and payments"),
    (lambda bidders, supply: ({}, dict.fromkeys(bidders, float("nan"))), "not a finite number"),
    (lambda bidders, supply: (dict.fromkeys(bidders, 0.5), {}), "divisible"),
    (lambda bidders, supply: ({}, dict.fromkeys(bidders, random.random())), "does not repeat itself")])
def test_a_function_that_cannot_be_audited_is_told_why(function, cause):
    with pytest.raises(peakwait.ProgramError, match=cause):
        peakwait.audit(function, **QUICK)


def decorated(function):
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs)
    return wrapper


class Model:
    def __call__(self, *args, **kwargs):
        return vcg(*args, **kwargs)


@pytest.mark.parametrize("function", [
    decorated(vcg), decorated(decorated(vcg)), Model(),
    lambda bidders, supply, **more: vcg(bidders, supply, **more),
    decorated(lambda bidders, supply, seed: vcg(bidders, supply + 0 * seed)),
    lambda bidders, supply, **more: vcg(bidders, supply + 0 * more["seed"])])
def test_a_wrapped_function_gets_what_it_takes(function):
    assert peakwait.auction({"A": 5, "B": 3}, 1, mechanism=function).revenue == 3


def test_conform_sees_the_arguments_behind_a_decorator():
    assert peakwait.conform(decorated(vcg), seconds=5).request.op == "auction"


def test_a_function_may_outlast_the_commands_patience():
    naps = [10.5]

    def loads_a_model(bidders, supply):
        time.sleep(naps.pop() if naps else 0)
        return vcg(bidders, supply)

    peakwait.assert_truthful(loads_a_model, {"A": 5, "B": 3}, 1, reports=50)


def test_one_that_is_slow_on_large_auctions_is_still_paced():
    def slow_when_large(bidders, supply):
        time.sleep(0.4 if len(bidders) > 12 else 0)
        return vcg(bidders, supply)

    report = peakwait.assert_truthful(slow_when_large, offline=True, reports=1500, prove=False)
    assert report.coverage.too_slow and report.coverage.most_bidders <= 12


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_function_may_fork():
    pools = []

    def in_a_worker(bidders, supply):
        pools[:] = pools or [multiprocessing.get_context("fork").Pool(1)]
        return pools[0].apply(vcg, (bidders, supply))

    report = peakwait.assert_truthful(in_a_worker, {"A": 5, "B": 3}, 1, reports=50)
    pools[0].terminate()
    assert not any("exit" in warning or "how the program ends" in warning for warning in report.warnings)


def test_ctrl_c_leaves_nothing_behind():
    def interrupted(bidders, supply):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(60)

    before = os.listdir("/proc/self/fd")
    with pytest.raises(KeyboardInterrupt):
        peakwait.audit(interrupted)
    assert os.listdir("/proc/self/fd") == before
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_long_work_shows_progress(capsys):
    peakwait.audit(vcg, offline=True, seconds=4, reports=10**9, small=True, prove=False)
    assert "% of the plan" in capsys.readouterr().err


def allocate(bids, supply, waits):
    revenues = [0, *(count * bid for count, bid in enumerate(filter(None, bids), 1))]
    records = [each == best for each, best in zip(revenues, accumulate(revenues, max))] + [False]
    peaks = [count for count in range(len(revenues)) if records[count] and not records[count + 1]]
    until = dict(zip(peaks, [*waits, supply + 1]))
    sold = 0
    for copy in range(supply):
        sells = copy - sold >= until.get(sold, 0)
        sold += sells
        yield sells


@pytest.mark.parametrize("number", [float, Fraction])
def test_conform_passes_the_algorithm_and_fails_another(number):
    assert peakwait.conform(allocate, number=number).verdict == "conforms"
    assert peakwait.conform(sell_all, number=number).verdict == "differs"


def test_conform_waits_for_a_function_that_outlasts_its_timeout():
    naps = [4]

    def stalls_once(bids, supply, waits):
        if len(bids) > 100 and naps:
            time.sleep(naps.pop())
        return allocate(bids, supply, waits) if len(bids) < 500 and supply < 5000 else NotImplemented

    result = peakwait.conform(stalls_once, timeout=1.5)
    assert result.verdict == "conforms" and any(slow.timed_out for slow in result.too_slow)


def test_conform_replays_a_report():
    report = peakwait.conform(sell_all)
    assert peakwait.conform(sell_all, replay=report).verdict == "differs"


def test_conform_knows_an_auction_by_its_arguments():
    assert peakwait.conform(vcg).request.op == "auction"
