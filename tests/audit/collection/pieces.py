"""Parts that the mechanisms are made of."""

from collections import Counter
from itertools import islice
from operator import itemgetter
from random import Random


def clear(bids, supply):
    """Return the winning and the losing (bid, id), highest first; a tie goes to the smaller id."""
    book = [(bid, who) for who in sorted(bids) for bid in bids[who]]
    book.sort(key=itemgetter(0), reverse=True)
    return book[:supply], book[supply:]


def copies_won(winning):
    return Counter(who for _, who in winning)


def displaced(losing, who, copies):
    """Return the rival bid that each of her copies displaces, lowest first."""
    rivals = list(islice((bid for bid, other in losing if other != who), copies))
    return [0] * (copies - len(rivals)) + rivals[::-1]


def vcg(bids, supply, reserve=lambda who: 0):
    """Sell by VCG, leaving unsold a copy whose bid is below its winner's reserve."""
    winning, losing = clear(bids, supply)
    outcome = {}
    for who, copies in copies_won(winning).items():
        floor = reserve(who)
        prices = [max(price, floor) for bid, price in zip(bids[who], displaced(losing, who, copies))
                  if bid >= floor]
        if prices:
            outcome[who] = len(prices), sum(prices)
    return outcome


def repriced(outcome, charge):
    """Replace each winner's payment by charge(id, copies, payment)."""
    return {who: (copies, charge(who, copies, paid)) for who, (copies, paid) in outcome.items()}


def at_one_price(winning, price):
    return {who: (copies, copies * price) for who, copies in copies_won(winning).items()}


def at_highest_losing_bid(bids, supply):
    winning, losing = clear(bids, supply)
    return at_one_price(winning, losing[0][0] if losing else 0)


def as_bid(bids, outcome):
    return repriced(outcome, lambda who, copies, paid: sum(bids[who][:copies]))


def posted(bids, supply, price, order):
    """Let each bidder in turn take what she wants of what is left."""
    outcome = {}
    for who in order:
        copies = min(supply, sum(bid >= price for bid in bids[who]))
        outcome[who] = copies, copies * price
        supply -= copies
    return outcome


def shuffled(ids, coin):
    """Order ids by a draw for each, so that nobody's presence reorders the others."""
    return sorted(ids, key=lambda who: Random(f"{coin} {who}").random())


def bid_or_nothing(bids, supply, coin):
    """Charge each winner her whole bid or nothing, with the odds that make it VCG's price on average."""
    def charge(who, copies, paid):
        whole = sum(bids[who][:copies])
        return whole if coin * whole < paid else 0
    return repriced(vcg(bids, supply), charge)


def mean(amounts):
    return sum(amounts) / len(amounts) if amounts else 0
