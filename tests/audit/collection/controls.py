"""Truthful mechanisms that tempt a false accusation."""

from array import array
from fractions import Fraction
from math import inf

from catalogue import control
from pieces import bid_or_nothing, clear, copies_won, displaced, mean, posted, repriced, shuffled, vcg


@control()
def vcg_in_doubles(bids, supply, coin):
    """It is VCG, with the rounding of doubles."""
    return vcg(bids, supply)


@control()
def vcg_by_subtraction(bids, supply, coin):
    """It is VCG as a difference of large sums, whose rounding depends on her own bids."""
    winning, losing = clear(bids, supply)
    welfare = sum(bid for bid, _ in winning)
    outcome = {}
    for who, copies in copies_won(winning).items():
        without_her = sum([bid for bid, other in winning + losing if other != who][:supply])
        outcome[who] = copies, without_her - (welfare - sum(bids[who][:copies]))
    return outcome


@control()
def vcg_from_the_textbook(bids, supply, coin):
    """It is VCG by its definition, solved again without each bidder, and so is slow for thousands."""
    def best(without=None):
        return sorted(((-bid, who) for who in bids if who != without for bid in bids[who]))[:supply]

    outcome = {}
    for who in bids:
        others = [bid for bid, owner in best() if owner != who]
        displaced_bids = [-bid for bid, _ in best(who)[len(others):]]
        outcome[who] = len(best()) - len(others), sum(displaced_bids)
    return outcome


@control()
def vcg_to_six_decimals(bids, supply, coin):
    """It is VCG with payments rounded to millionths, which is exact if the values are no finer."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: round(paid, 6))


@control()
def vcg_in_float32(bids, supply, coin):
    """It is VCG with bids and payments held in 24 bits, each off by less than a ten-millionth."""
    narrowed = {who: array("f", own).tolist() for who, own in bids.items()}
    return repriced(vcg(narrowed, supply), lambda who, copies, paid: array("f", [paid])[0])


@control()
def vcg_summed_in_float32(bids, supply, coin):
    """It is VCG with each payment added up in 24 bits, so that its error grows with the copies."""
    winning, losing = clear(bids, supply)
    outcome = {}
    for who, copies in copies_won(winning).items():
        paid = array("f", [0])
        for price in displaced(losing, who, copies):
            paid[0] += price
        outcome[who] = copies, paid[0]
    return outcome


@control("--round-to 0.01")
def vcg_to_cents(bids, supply, coin):
    """It is VCG with payments rounded to cents."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: round(paid, 2))


@control(number=Fraction)
def vcg_exact(bids, supply, coin):
    """It is VCG in fractions, answered as strings."""
    return vcg(bids, supply)


@control()
def vcg_with_reserve(bids, supply, coin):
    """The reserve of 0.99 is a threshold that is nobody's bid, and nobody can move it."""
    return vcg(bids, supply, lambda who: 0.99)


@control()
def reserve_from_rivals(bids, supply, coin):
    """Her reserve is half the mean top bid of the others, which she cannot move."""
    tops = {who: own[0] for who, own in bids.items() if own}
    return vcg(bids, supply, lambda who: mean([top for other, top in tops.items() if other != who]) / 2)


@control()
def posted_in_fixed_order(bids, supply, coin):
    """Neither the price nor her place in the queue depends on her bids."""
    return posted(bids, supply, 1.1, sorted(bids))


@control()
def posted_in_random_order(bids, supply, coin):
    """The price and the queue are drawn from the seed alone."""
    return posted(bids, supply, 0.1 + 3 * coin, shuffled(bids, coin))


@control()
def never_sells(bids, supply, coin):
    """Nothing is sold, whatever is bid."""
    return {}


@control("--offline")
def reserve_grows_with_supply(bids, supply, coin):
    """It is VCG with a reserve for each supply, so a larger supply can take a copy back."""
    return vcg(bids, supply, lambda who: supply / 2)


@control("--notion expectation")
def lottery_on_average(bids, supply, coin):
    """A winner pays her whole bid or nothing, and VCG's price on average."""
    return bid_or_nothing(bids, supply, coin)


@control("--notion expectation")
def rare_large_payment(bids, supply, coin):
    """One seed in a hundred charges a hundred times VCG's price, so no-loss too holds only on average."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: 100 * paid if coin < 0.01 else 0)


@control("--deviation false-name")
def vcg_against_false_names(bids, supply, coin):
    """With falling marginal values, splitting bids among names never lowers VCG's price."""
    return vcg(bids, supply)


@control("--deviation shill")
def posted_against_a_shill(bids, supply, coin):
    """A shill cannot move the price, and can only take copies from those who would pay."""
    return posted(bids, supply, 1.1, sorted(bids))


@control("--deviation false-name")
def unlimited_against_false_names(bids, supply, coin):
    """Every name pays one price for all it wants; the supply is ignored, so within-supply fails."""
    return posted(bids, inf, 1.1, bids)


@control("--deviation coalition")
def unlimited_against_a_ring(bids, supply, coin):
    """Nobody's bids touch another's outcome; the supply is ignored, so within-supply fails."""
    return posted(bids, inf, 1.1, bids)


@control("--deviation shill")
def unlimited_against_a_shill(bids, supply, coin):
    """A shill changes nobody's payment; the supply is ignored, so within-supply fails."""
    return posted(bids, inf, 1.1, bids)
