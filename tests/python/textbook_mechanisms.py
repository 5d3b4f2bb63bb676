"""Twenty textbook mechanisms, ten of them truthful. They are model-written, from the manual's page alone."""
import random
from itertools import product

from peakwait import Number

STOCK = 5
SLOTS = (1, 2, 3)
COST = 90
HOUSES = ("red", "green", "blue")
OPTIONS = ("park", "pool", "library")
PRIORITY = {"red": "BAC", "green": "ABC", "blue": "ACB"}


def ranked(reports, field="value"):
    return sorted(reports, key=lambda who: (-reports[who][field], who))


def without(reports, absent):
    return {who: report for who, report in reports.items() if who != absent}


def order(report, options):
    return sorted(options, key=lambda option: -report[option])


# Tenders with quality scores.

def scores(reports):
    score = {who: report["quality"] - report["cost"] for who, report in reports.items()}
    return score, sorted(score, key=lambda who: (-score[who], who))


def second_score(reports):
    """The best score wins if it is not negative, and is paid the most at which it would still win."""
    score, (first, second, *_) = scores(reports)
    if score[first] < 0:
        return {}
    return {first: reports[first]["quality"] - max(0, score[second])}


def runner_up_price(reports):
    """The best score wins, and is paid the runner-up's cost, or her own if that is higher."""
    _, (first, second, *_) = scores(reports)
    return {first: max(reports[first]["cost"], reports[second]["cost"])}


def profit(who, true_type, outcome):
    return outcome[who] - true_type["cost"] if who in outcome else 0


# Double auctions.

def book(reports):
    buyers = [who for who in ranked(reports) if reports[who]["side"] == "buy"]
    sellers = [who for who in reversed(ranked(reports)) if reports[who]["side"] == "sell"]
    bids, asks = ([reports[who]["value"] for who in side] for side in (buyers, sellers))
    return buyers, sellers, bids, asks, sum(bid >= ask for bid, ask in zip(bids, asks))


def trades(buyers, sellers, count, pays, gets):
    return {**{who: (1, pays) for who in buyers[:count]}, **{who: (-1, -gets) for who in sellers[:count]}}


def mcafee(reports):
    """McAfee: trade at the first excluded pair's midpoint if it clears, or else give up the last trade."""
    buyers, sellers, bids, asks, count = book(reports)
    if count == 0:
        return {}
    if count < len(bids):
        price = (bids[count] + asks[count]) / 2
        if asks[count - 1] <= price <= bids[count - 1]:
            return trades(buyers, sellers, count, price, price)
    return trades(buyers, sellers, count - 1, bids[count - 1], asks[count - 1])


def pooled_trade_reduction(reports):
    """Give up the last efficient trade, and let the rest trade at the midpoint of that pair."""
    buyers, sellers, bids, asks, count = book(reports)
    if count == 0:
        return {}
    price = (bids[count - 1] + asks[count - 1]) / 2
    return trades(buyers, sellers, count - 1, price, price)


def trader_surplus(who, true_type, outcome):
    copies, payment = outcome.get(who, (0, 0))
    return copies * true_type["value"] - payment


def no_deficit(types, outcome):
    return sum(copies for copies, _ in outcome.values()) == 0 <= sum(paid for _, paid in outcome.values())


# Package auctions.

def package_value(report, package):
    return sum(report[item] for item in package) + (report["synergy"] if len(package) == 2 else 0)


def best_packages(reports):
    def welfare(packages):
        return sum(package_value(reports[who], packages[who]) for who in reports)

    choices = [{who: [item for item, owner in zip(("east", "west"), owners) if owner == who]
                for who in reports} for owners in product(sorted(reports), repeat=2)]
    best = max(choices, key=welfare)
    return best, welfare(best)


def package_vcg(reports):
    """Two licences go where they are worth most, and each bidder pays the harm she does to the others."""
    packages, total = best_packages(reports)
    return {who: (package,
                  best_packages(without(reports, who))[1] - total + package_value(reports[who], package))
            for who, package in packages.items()}


def package_surplus(who, true_type, outcome):
    package, payment = outcome[who]
    return package_value(true_type, package) - payment


def nearest_core(reports):
    """Two local bidders face a global one, and winners pay the core prices nearest to Vickrey's."""
    east, west, both = (reports[who]["value"] for who in ("east", "west", "global"))
    if both > east + west:
        return {"global": east + west}
    east_pays, west_pays = max(0, both - west), max(0, both - east)
    extra = (both - east_pays - west_pays) / 2
    return {"east": east_pays + extra, "west": west_pays + extra}


def surplus(who, true_type, outcome):
    return true_type["value"] - outcome[who] if who in outcome else 0


# All-or-nothing bids.

def greedy(reports):
    left, winners = STOCK, []
    for who in sorted(reports, key=lambda who: (-reports[who]["value"] / reports[who]["units"], who)):
        if reports[who]["units"] <= left:
            left -= reports[who]["units"]
            winners.append(who)
    return winners


def greedy_critical(reports):
    """Fill whole orders by value per unit, and charge each winner the least bid that would have won."""
    outcome = {}
    for who in greedy(reports):
        units, left, payment = reports[who]["units"], STOCK, 0
        for rival in greedy(without(reports, who)):
            left -= reports[rival]["units"]
            if left < units:
                payment = units * reports[rival]["value"] / reports[rival]["units"]
                break
        outcome[who] = (units, payment)
    return outcome


def greedy_clarke(reports):
    """Fill whole orders by value per unit, and charge Clarke's payments, reckoned by the same rule."""
    winners, outcome = greedy(reports), {}
    for who in winners:
        absent = sum(reports[rival]["value"] for rival in greedy(without(reports, who)))
        present = sum(reports[rival]["value"] for rival in winners if rival != who)
        outcome[who] = (reports[who]["units"], min(reports[who]["value"], max(0, absent - present)))
    return outcome


def order_surplus(who, true_type, outcome):
    units, payment = outcome.get(who, (0, 0))
    return (true_type["value"] if units >= true_type["units"] else 0) - payment


def within_stock(types, outcome):
    return sum(units for units, _ in outcome.values()) <= STOCK


# Late arrival.

def queues(reports):
    waiting, result = ranked(reports), {}
    for slot in SLOTS:
        result[slot] = [who for who in waiting if reports[who]["arrives"] <= slot <= reports[who]["leaves"]]
        waiting = [who for who in waiting if who not in result[slot][:1]]
    return result


def online_critical(reports):
    """Each slot serves the highest bidder waiting, who pays the least that would win some slot of hers."""
    outcome = {}
    for slot, queue in queues(reports).items():
        if queue:
            who = queue[0]
            outcome[who] = (slot, min(reports[rivals[0]]["value"] if rivals else 0
                                      for time, rivals in queues(without(reports, who)).items()
                                      if reports[who]["arrives"] <= time <= reports[who]["leaves"]))
    return outcome


def slot_by_slot_vickrey(reports):
    """Each slot is sold by a second-price auction among those who are waiting."""
    return {queue[0]: (slot, reports[queue[1]]["value"] if len(queue) > 1 else 0)
            for slot, queue in queues(reports).items() if queue}


def slot_surplus(who, true_type, outcome):
    if who not in outcome:
        return 0
    slot, payment = outcome[who]
    return (true_type["value"] if true_type["arrives"] <= slot <= true_type["leaves"] else 0) - payment


# Facility location.

def weighted_median(reports):
    """Build at the median of the towns' sites, weighted by their public populations."""
    total, passed = sum(report["people"] for report in reports.values()), 0
    for who in ranked(reports, "site"):
        passed += reports[who]["people"]
        if 2 * passed >= total:
            return [reports[who]["site"]]


def two_medians(reports):
    """Build two facilities so that four residents travel least in all, at each group's left median."""
    sites = sorted(report["site"] for report in reports.values())
    plans = [[sites[(cut - 1) // 2], sites[(cut + len(sites) - 1) // 2]] for cut in range(1, len(sites))]
    return min(plans, key=lambda plan: sum(min(abs(site - place) for place in plan) for site in sites))


def closeness(who, true_type, outcome):
    return -min(abs(true_type["site"] - place) for place in outcome)


def among_sites(types, outcome):
    return all(any(place == town["site"] for town in types.values()) for place in outcome)


# Voting.

def random_pair(reports, seed):
    """Draw two of the options by lot, and choose between them by majority."""
    first, second = random.Random(seed).sample(OPTIONS, 2)
    votes = sum(report[first] >= report[second] for report in reports.values())
    return first if 2 * votes > len(reports) else second


def copeland(reports):
    """The option that wins most pairwise majorities is chosen, with ties going to the first listed."""
    ballots = [order(report, OPTIONS) for report in reports.values()]

    def wins(option):
        return sum(2 * sum(ballot.index(option) < ballot.index(other) for ballot in ballots) > len(ballots)
                   for other in OPTIONS)

    return max(OPTIONS, key=wins)


def liking(who, true_type, outcome):
    return true_type[outcome]


# Matching.

def top_trading_cycles(reports):
    """Each owner points to her favourite house that is left, and cycles trade and leave."""
    owners, outcome = {report["owns"]: who for who, report in reports.items()}, {}
    while owners:
        left = [house for house in HOUSES if house in owners]
        wants = {who: order(reports[who], left)[0] for who in owners.values()}
        path, who = [], min(wants)
        while who not in path:
            path.append(who)
            who = owners[wants[who]]
        for member in path[path.index(who):]:
            outcome[member] = wants[member]
            del owners[wants[member]]
    return outcome


def house_proposing(reports):
    """Deferred acceptance in which the houses propose, down their public priority lists."""
    free, asked, held = list(HOUSES), dict.fromkeys(HOUSES, 0), {}
    while free:
        house = free.pop(0)
        who = PRIORITY[house][asked[house]]
        asked[house] += 1
        offers = order(reports[who], [offer for offer in HOUSES if offer in (house, held.get(who))])
        held[who] = offers[0]
        free += offers[1:]
    return held


def rank_first(reports):
    """Boston: in round k, each house still free goes for good to the first in priority who ranks it k-th."""
    outcome = {}
    for rank in range(len(HOUSES)):
        for house in HOUSES:
            for who in PRIORITY[house]:
                if who not in outcome and house not in outcome.values():
                    if order(reports[who], HOUSES)[rank] == house:
                        outcome[who] = house
    return outcome


def house_value(who, true_type, outcome):
    return true_type[outcome[who]]


def one_each(types, outcome):
    return set(outcome) == set(types) and sorted(outcome.values()) == sorted(HOUSES)


# Cost sharing.

def moulin_shenker(reports):
    """Serve the largest group whose members will all pay an equal share of the cost."""
    group = ranked(reports)
    while group and reports[group[-1]]["value"] < COST / len(group):
        group.pop()
    return {who: COST / len(group) for who in group}


def covers_cost(types, outcome):
    return not outcome or sum(outcome.values()) == COST


# Public goods.

def pivotal(reports):
    """Clarke: build if the values cover the cost, share it equally, and tax whoever swings the choice."""
    share = COST // len(reports)
    net = {who: report["value"] - share for who, report in reports.items()}
    built, payments = sum(net.values()) >= 0, {}
    for who in reports:
        others = sum(without(net, who).values())
        payments[who] = share + max(0, -others) if built else max(0, others)
    return built, payments


def pivotal_with_refund(reports):
    """Clarke's mechanism, with each tax handed in equal parts to the other residents."""
    built, payments = pivotal(reports)
    taxes = {who: paid - (COST // len(reports) if built else 0) for who, paid in payments.items()}
    return built, {who: paid - sum(without(taxes, who).values()) / (len(reports) - 1)
                   for who, paid in payments.items()}


def resident_surplus(who, true_type, outcome):
    built, payments = outcome
    return (true_type["value"] if built else 0) - payments[who]


def funded(types, outcome):
    built, payments = outcome
    return sum(payments.values()) >= (COST if built else 0)


FIRMS = {who: {"cost": Number(0, 100), "quality": quality} for who, quality in zip("ABC", (80, 90, 105))}
TRADERS = {who: {"side": side, "value": Number(0, 100)}
           for who, side in zip(("B1", "B2", "S1", "S2"), ("buy", "buy", "sell", "sell"))}
CARRIERS = {who: {field: Number(0, 20, whole=True) for field in ("east", "west", "synergy")} for who in "ABC"}
LOCAL_GLOBAL = {"east": {"value": Number(0, 50)}, "west": {"value": Number(0, 50)},
                "global": {"value": Number(0, 100)}}
ORDERS = {who: {"value": Number(0, 100), "units": Number(1, 4, whole=True, lies="up")} for who in "ABC"}
VISITORS = {who: {"value": Number(0, 100), "arrives": Number(1, 2, whole=True, lies="up"),
                  "leaves": Number(2, 3, whole=True, lies="down")} for who in "ABC"}
TOWNS = {who: {"site": Number(0, 100), "people": people} for who, people in zip("ABCD", (2, 3, 4, 5))}
STREET = {who: {"site": Number(0, 100)} for who in "ABCD"}
VOTERS = {who: {option: Number(0, 10, whole=True) for option in OPTIONS} for who in "ABC"}
TENANTS = {who: {house: Number(0, 1) for house in HOUSES} for who in "ABC"}
OWNERS = {who: {**TENANTS[who], "owns": house} for who, house in zip("ABC", HOUSES)}
USERS = {who: {"value": Number(0, 100)} for who in "ABC"}
RESIDENTS = {who: {"value": Number(0, 60, whole=True)} for who in "ABC"}

CASES = [
    ("second_score", "quality scores", second_score, profit, FIRMS, {}, True),
    ("runner_up_price", "quality scores", runner_up_price, profit, FIRMS, {}, False),
    ("mcafee", "double auction", mcafee, trader_surplus, TRADERS, {"invariant": no_deficit}, True),
    ("pooled_trade_reduction", "double auction", pooled_trade_reduction, trader_surplus, TRADERS,
     {"invariant": no_deficit}, False),
    ("package_vcg", "package auction", package_vcg, package_surplus, CARRIERS, {}, True),
    ("nearest_core", "package auction", nearest_core, surplus, LOCAL_GLOBAL, {}, False),
    ("greedy_critical", "all-or-nothing bids", greedy_critical, order_surplus, ORDERS,
     {"invariant": within_stock}, True),
    ("greedy_clarke", "all-or-nothing bids", greedy_clarke, order_surplus, ORDERS,
     {"invariant": within_stock}, False),
    ("online_critical", "late arrival", online_critical, slot_surplus, VISITORS, {}, True),
    ("slot_by_slot_vickrey", "late arrival", slot_by_slot_vickrey, slot_surplus, VISITORS, {}, False),
    ("weighted_median", "facility location", weighted_median, closeness, TOWNS,
     {"invariant": among_sites}, True),
    ("two_medians", "facility location", two_medians, closeness, STREET, {"invariant": among_sites}, False),
    ("random_pair", "voting", random_pair, liking, VOTERS, {}, True),
    ("copeland", "voting", copeland, liking, VOTERS, {}, False),
    ("top_trading_cycles", "matching", top_trading_cycles, house_value, OWNERS,
     {"invariant": one_each}, True),
    ("house_proposing", "matching", house_proposing, house_value, TENANTS, {"invariant": one_each}, False),
    ("rank_first", "matching", rank_first, house_value, TENANTS, {"invariant": one_each}, False),
    ("moulin_shenker", "cost sharing", moulin_shenker, surplus, USERS, {"invariant": covers_cost}, True),
    ("pivotal", "public goods", pivotal, resident_surplus, RESIDENTS, {"invariant": funded}, True),
    ("pivotal_with_refund", "public goods", pivotal_with_refund, resident_surplus, RESIDENTS,
     {"invariant": funded}, False),
]
