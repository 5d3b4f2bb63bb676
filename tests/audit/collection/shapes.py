"""Mechanisms whose bidders have one value for every copy: position auctions, and divisible goods."""

from math import log1p

from catalogue import Witness, control, flawed

CLICKS = (5, 3, 1, 0)
POSITIONS = "--domain linear --supply 9"
SHARES = "--domain linear --divisible --offline"


def ranking(bids):
    """Return the ids that win a slot, and the bids in order, padded with zeros."""
    order = sorted((who for who in bids if bids[who]), key=lambda who: (-bids[who][0], who))
    return order[:3], [bids[who][0] for who in order] + [0] * 4


def against_the_rest(bids):
    """Yield each id, her bid, and the sum of the others' bids."""
    single = {who: own[0] for who, own in bids.items() if own}
    before, after = [0], [0]
    for first, last in zip(single.values(), reversed(single.values())):
        before.append(before[-1] + first)
        after.append(after[-1] + last)
    for k, (who, bid) in enumerate(single.items()):
        yield who, bid, before[k] + after[len(single) - 1 - k]


@control(POSITIONS)
def position_vcg(bids, supply, coin):
    """Each slot's winner pays for the clicks that she takes from those below her."""
    winners, prices = ranking(bids)
    return {who: (CLICKS[k], sum((CLICKS[j] - CLICKS[j + 1]) * prices[j + 1] for j in range(k, 3)))
            for k, who in enumerate(winners)}


@flawed(Witness({"A": [10], "B": [9], "C": [1]}, 9, {"A": [2]}), POSITIONS)
def generalised_second_price(bids, supply, coin):
    """Each click costs the next bid, so a lower slot can be the better buy."""
    winners, prices = ranking(bids)
    return {who: (CLICKS[k], CLICKS[k] * prices[k + 1]) for k, who in enumerate(winners)}


@control(SHARES)
def proportional_with_myerson_payments(bids, supply, coin):
    """Her share rises with her bid, and she pays the integral that Myerson's lemma asks for."""
    return {who: (supply * bid / (bid + rest),
                  rest and supply * rest * (log1p(bid / rest) - bid / (bid + rest)))
            for who, bid, rest in against_the_rest(bids)}


@flawed(Witness({"A": [10], "B": [1]}, 3, {"A": [4]}), SHARES)
def proportional_at_half_the_bid(bids, supply, coin):
    """She pays half her bid for each copy of her share, so a lower bid lowers her price."""
    return {who: (supply * bid / (bid + rest), supply * bid / (bid + rest) * bid / 2)
            for who, bid, rest in against_the_rest(bids)}
