"""Manipulable mechanisms. Most are VCG but for one flaw, so that only finding that flaw convicts them."""

from math import floor

from catalogue import Witness, flawed
from pieces import (as_bid, at_highest_losing_bid, at_one_price, bid_or_nothing, clear, copies_won, displaced,
                    mean, posted, repriced, shuffled, vcg)


def crowd(size, bids):
    return {f"R{number}": bids for number in range(size)}


# Flaws that need a large auction.

@flawed(Witness({"A": [9, 8], **crowd(7, [1])}, 1, {"A": [9]}))
def one_price_from_8_bidders(bids, supply, coin):
    """From 8 bidders on all pay the highest losing bid, which may be the winner's own."""
    return (at_highest_losing_bid if len(bids) >= 8 else vcg)(bids, supply)


@flawed(Witness({"A": [10], **crowd(19, [6, 6])}, 1, {"A": [13]}))
def shortlist_from_20_bidders(bids, supply, coin):
    """Only the 19 largest totals of bids take part, so padding a total buys a place."""
    shortlist = sorted(bids, key=lambda who: (-sum(bids[who]), who))[:19]
    return vcg({who: bids[who] for who in shortlist}, supply)


@flawed(Witness({"A": [9], **crowd(29, [1])}, 1, {"A": [2]}))
def last_winner_from_30_bidders(bids, supply, coin):
    """From 30 bidders on all pay the lowest winning bid, which its bidder can shade."""
    winning, _ = clear(bids, supply)
    return at_one_price(winning, winning[-1][0]) if winning and len(bids) >= 30 else vcg(bids, supply)


@flawed(Witness({"A": [5] * 30, "B": [4] * 30}, 50, {"A": [5] * 20}))
def one_price_from_50_copies(bids, supply, coin):
    """From 50 copies on all pay the highest losing bid, so asking for less lowers the price."""
    return (at_highest_losing_bid if supply >= 50 else vcg)(bids, supply)


@flawed(Witness({"A": [10], "B": [5] * 200}, 201, {"A": [1]}))
def batches_of_200(bids, supply, coin):
    """Each 200 copies have a VCG auction of their own, and a later one is cheaper."""
    outcome = dict.fromkeys(bids, (0, 0))
    for sold in range(0, supply, 200):
        left = {who: own[outcome[who][0]:] for who, own in bids.items()}
        for who, (copies, paid) in vcg(left, min(200, supply - sold)).items():
            outcome[who] = outcome[who][0] + copies, outcome[who][1] + paid
    return outcome


@flawed(Witness({"A": [10] + [1] * 24, "B": [3]}, 1, {"A": [10]}))
def long_lists_averaged(bids, supply, coin):
    """A list of more than 24 bids is flattened to its mean, which hides its best bids."""
    return vcg({who: [mean(own)] * len(own) if len(own) > 24 else own for who, own in bids.items()}, supply)


@flawed(Witness({"A": [9], **crowd(130, [1])}, 1, {"A": [2]}))
def as_bid_from_128_bidders(bids, supply, coin):
    """From 128 bidders on, winners pay their bids."""
    return as_bid(bids, vcg(bids, supply)) if len(bids) >= 128 else vcg(bids, supply)


@flawed(Witness({"A": [5] * 1100, "B": [4] * 1100}, 1100, {"A": [5] * 1024}))
def copies_past_1024_as_bid(bids, supply, coin):
    """Only 1,024 prices are looked up for a winner, and she pays her bid for all once she wins more."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: sum(bids[who][:copies]) if copies > 1024 else paid)


@flawed(Witness({"A": [9], "B": [3]}, 1, {"A": [9] + [4] * 1100}))
def bulk_discount_from_1000_bids(bids, supply, coin):
    """Whoever makes over 1,000 bids pays half, though they may all lose."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: paid / 2 if len(bids[who]) > 1000 else paid)


# Flaws at certain prices.

@flawed(Witness({"A": [900], "B": [3]}, 1, {"A": [4]}), "--round-to 0.01")
def fee_on_own_bid(bids, supply, coin):
    """A winner also pays 0.5% of her own bids, and all is rounded to cents."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: round(paid + 0.005 * sum(bids[who][:copies]), 2))


@flawed(Witness({"A": [1.001], "B": [1.004]}, 1, {"B": [2]}))
def ranked_in_cents(bids, supply, coin):
    """Bids are rounded to cents, so a finer value can lose a copy that is worth its price."""
    return vcg({who: [round(bid, 2) for bid in own] for who, own in bids.items()}, supply)


@flawed(Witness({"A": [0.004]}, 1, {"A": [0.001]}))
def least_charge_of_half_a_cent(bids, supply, coin):
    """A winner pays at least half a cent, or her whole bid if that is less."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: max(paid, min(0.005, sum(bids[who][:copies]))))


@flawed(Witness({"A": [1500]}, 1, {"A": [1000]}))
def as_bid_above_1000(bids, supply, coin):
    """Winners pay their bids, above a reserve of 1000."""
    return as_bid(bids, vcg(bids, supply, lambda who: 1000))


@flawed(Witness({"A": [3e6], "B": [1e6]}, 1, {"A": [2e6]}))
def levy_above_two_million(bids, supply, coin):
    """A winner also pays 1% of what her top bid exceeds both two million and her payment by."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: paid + 0.01 * max(0, bids[who][0] - max(2e6, paid)))


@flawed(Witness({"A": [41], "B": [10]}, 1, {"A": [50]}))
def as_bid_from_40_to_42(bids, supply, coin):
    """A winner whose top bid lies between 40 and 42 pays her bids."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: sum(bids[who][:copies]) if 40 < bids[who][0] < 42 else paid)


@flawed(Witness({"A": [600], "B": [500]}, 1, {"A": [740]}))
def rebate_at_hidden_threshold(bids, supply, coin):
    """A top bid from 737.37 up to 750, which need be near nobody's value, earns 5% off."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: 0.95 * paid if 737.37 <= bids[who][0] < 750 else paid)


@flawed(Witness({"A": [5], "B": [3], "C": [1]}, 1, {"A": [3]}))
def tie_skips_a_price(bids, supply, coin):
    """Losing bids that tie with the last winner are left out of the prices, so matching a rival pays."""
    winning, losing = clear(bids, supply)
    lower = [entry for entry in losing if winning and entry[0] < winning[-1][0]]
    return {who: (copies, sum(displaced(lower, who, copies))) for who, copies in copies_won(winning).items()}


@flawed(Witness({"A": [1.3], "B": [1.45]}, 1, {"B": [1.5]}))
def floored_to_a_tick(bids, supply, coin):
    """Bids are cut down to quarters, so bidding the next quarter wins a tie at the old price."""
    return vcg({who: [floor(4 * bid) / 4 for bid in own] for who, own in bids.items()}, supply)


# A bidder's own bids reach her price.

@flawed(Witness({"A": [100], "B": [1]}, 1, {"A": [2]}))
def reserve_from_all_bids(bids, supply, coin):
    """The reserve is a tenth of the mean top bid, her own included."""
    reserve = mean([own[0] for own in bids.values() if own]) / 10
    return vcg(bids, supply, lambda who: reserve)


@flawed(Witness({"A": [10], "B": [1]}, 1, {"A": [2]}))
def commission_on_surplus(bids, supply, coin):
    """The house keeps a thousandth of each winner's declared surplus."""
    return repriced(vcg(bids, supply),
                    lambda who, copies, paid: paid + (sum(bids[who][:copies]) - paid) / 1000)


@flawed(Witness({"A": [9] * 6 + [4], "B": [1]}, 6, {"A": [9] * 6 + [1]}))
def seventh_bid_leaks(bids, supply, coin):
    """Her seventh bid, if it loses, counts among the rival bids that set her price."""
    winning, losing = clear(bids, supply)
    outcome = {}
    for who, copies in copies_won(winning).items():
        prices = displaced(losing, who, copies) + (bids[who][6:7] if copies < 7 else [])
        outcome[who] = copies, sum(sorted(prices)[-copies:])
    return outcome


# Discounts, fees and caps.

@flawed(Witness({"A": [9] * 9, "B": [5] * 10}, 10, {"A": [9] * 10}))
def volume_discount(bids, supply, coin):
    """Ten copies or more are 15% off, so an unwanted copy can pay for itself."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: 0.85 * paid if copies >= 10 else paid)


@flawed(Witness({"A": [2.1], "B": [2]}, 1, {"A": []}))
def fee_for_winning(bids, supply, coin):
    """A fee of 0.30 comes on top of the price, so a narrow winner loses money, breaking no-loss too."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: paid + 0.3)


@flawed(Witness({"A": [30000], "B": [40000]}, 1, {"A": [50000]}))
def payment_capped(bids, supply, coin):
    """Nobody pays more than 25,000, so above that it pays to outbid anyone."""
    return repriced(vcg(bids, supply), lambda who, copies, paid: min(paid, 25000))


@flawed(Witness({"A": [5]}, 1, {"A": [5] + [0.1] * 11}))
def wholesale_reserve(bids, supply, coin):
    """The reserve is halved for whoever asks for a dozen copies, at whatever prices."""
    return vcg(bids, supply, lambda who: 1 if len(bids[who]) >= 12 else 2)


@flawed(Witness({"A": [5] * 4}, 3, {"A": [5] * 3}))
def reserve_for_asking_too_much(bids, supply, coin):
    """Only a bidder who asks for more than the supply faces a reserve, so she drops bids."""
    return vcg(bids, supply, lambda who: 1 if len(bids[who]) > supply else 0)


# Flaws in the coins.

@flawed(Witness({"A": [3], "B": [2]}, 1, {"A": [5]}))
def lottery_for_fixed_coins(bids, supply, coin):
    """It is truthful on average, but for fixed coins a higher bid escapes the charge."""
    return bid_or_nothing(bids, supply, coin)


@flawed(Witness({"A": [9], "B": [1]}, 1, {"A": [2]}, coin=0.01))
def rarely_as_bid(bids, supply, coin):
    """For one seed in fifty, winners pay their bids."""
    outcome = vcg(bids, supply)
    return as_bid(bids, outcome) if coin < 0.02 else outcome


@flawed(Witness({"A": [9], "B": [1]}, 1, {"A": [2]}), "--notion expectation")
def often_as_bid(bids, supply, coin):
    """For one seed in four winners pay their bids, so shading pays on average."""
    outcome = vcg(bids, supply)
    return as_bid(bids, outcome) if coin < 0.25 else outcome


@flawed(Witness({"A": [5], "B": [5]}, 1, {"A": [6]}))
def bids_stirred_into_coins(bids, supply, coin):
    """The queue for a posted price is drawn from the bids too, so a bidder can draw again."""
    stir = sum(sum(bids[who]) for who in sorted(bids))
    return posted(bids, supply, 2, shuffled(bids, coin + stir))


# No single lie pays in these.

@flawed(Witness({"A": [5, 5]}, 2, {"A": [5], "A2": [5]}), "--deviation false-name")
def one_per_customer(bids, supply, coin):
    """Each name may win one copy, so a second name wins another."""
    return vcg({who: own[:1] for who, own in bids.items()}, supply)


@flawed(Witness({"A": [900, 900]}, 2, {"A": [900], "A2": [900]}), "--deviation false-name")
def welcome_discount(bids, supply, coin):
    """Above a reserve of 500 each name's first copy is 50 cheaper, so a second name saves 50."""
    raised = {who: [own[0] + 50, *own[1:]] for who, own in bids.items() if own}
    return repriced(vcg(raised, supply, lambda who: 500), lambda who, copies, paid: paid - 50)


@flawed(Witness({"A": [3, 1], "B": [3, 1]}, 2, {"A": [3], "B": [3]}), "--deviation coalition")
def vcg_against_a_ring(bids, supply, coin):
    """Two winners who drop their losing bids both pay less."""
    return vcg(bids, supply)


@flawed(Witness({"A": [3], "B": [9]}, 1, {"A": [], "B": [9]}), "--deviation coalition")
def queue_against_a_bribe(bids, supply, coin):
    """At a posted price a keen bidder can pay the one ahead of her to stand aside."""
    return posted(bids, supply, 2, sorted(bids))


@flawed(Witness({"A": [5], "B": [1]}, 1, {"S": [4]}), "--deviation shill")
def vcg_against_a_shill(bids, supply, coin):
    """The seller's own losing bid raises the price."""
    return vcg(bids, supply)


@flawed(Witness({"A": [9], **crowd(4, [1])}, 1, {"S": [1]}), "--deviation shill")
def surge_price(bids, supply, coin):
    """The posted price rises once six bid, and the seller can be the sixth."""
    return posted(bids, supply, 3 if sum(map(bool, bids.values())) >= 6 else 2, sorted(bids))


# A flaw of memory.

PRICES_SEEN = {}


@flawed(Witness({"A": [9], "B": [3]}, 1, {"A": [4]}), memory=PRICES_SEEN)
def remembers_the_price(bids, supply, coin):
    """All pay the lowest winning bid, which is cached for each seed and supply, so a lie seems idle."""
    winning, _ = clear(bids, supply)
    price = PRICES_SEEN.setdefault((coin, supply, len(bids)), winning[-1][0] if winning else 0)
    return posted(bids, supply, price, sorted(bids, key=lambda who: -max(bids[who], default=0)))
