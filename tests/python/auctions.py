"""Small mechanisms and algorithms, written as a user would."""

import random


def clear(bidders, supply):
    book = sorted(((bid, who) for who, bids in bidders.items() for bid in bids if bid),
                  key=lambda entry: (-entry[0], str(entry[1])))
    return {who: sum(owner == who for _, owner in book[:supply]) for who in bidders}, book[supply:]


def vcg(bidders, supply):
    copies, losing = clear(bidders, supply)
    return copies, {who: sum([bid for bid, other in losing if other != who][:won])
                    for who, won in copies.items()}


def uniform_price(bidders, supply):
    copies, losing = clear(bidders, supply)
    return copies, {who: won * (losing[0][0] if losing else 0) for who, won in copies.items()}


def pay_as_bid(bidders, supply):
    copies, _ = clear(bidders, supply)
    return copies, {who: sum(bidders[who][:won]) for who, won in copies.items()}


def sell_all(bids, supply):
    return [copy < len(bids) for copy in range(supply)]


def sell_one_or_all(bids, supply, seed):
    return sell_all(bids[:1] if random.Random(seed).random() < 0.5 else bids, supply)
