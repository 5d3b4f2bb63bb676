"""The audit's test subjects are what they claim: each witness pays, and no control yields on a small grid."""

import json
import subprocess
import sys
import unittest
from itertools import combinations, combinations_with_replacement, product
from math import ceil
from pathlib import Path

COLLECTION = Path(__file__).resolve().parents[1] / "audit/collection"
sys.path.insert(0, str(COLLECTION))
from serve import SUBJECTS  # noqa: E402

PRICES = ("2.3", "1.2", "0.7")
EVEN_COINS = [(step + 0.5) / 100 for step in range(100)]


def averaged(subject):
    return subject.option("--notion", "universal") == "expectation"


def play(subject, bids, supply, coin):
    """Return each id's chances, as equally likely (copies, payment)."""
    if subject.memory:
        subject.memory.clear()
    outcomes = [subject.run(bids, supply, each) for each in (EVEN_COINS if averaged(subject) else [coin])]
    return {who: tuple(outcome.get(who, (0, 0)) for outcome in outcomes) for who in bids}


def is_linear(subject):
    return subject.option("--domain", "multi") == "linear"


def valued(subject, bids):
    """Return each id's value for each copy. No linear subject sells ten."""
    return {who: own * 10 if is_linear(subject) else own for who, own in bids.items()}


def surplus(values, chances):
    def worth(copies):
        return sum(value * min(1, copies - k) for k, value in enumerate(values[:ceil(copies)]))
    return sum(worth(copies) - paid for copies, paid in chances) / len(chances)


def payoff(deviation, values, movers, outcome):
    if deviation == "shill":
        return -sum(surplus([], outcome[who]) for who in values)
    if deviation == "false-name":
        [owner] = [who for who in movers if who in values]
        draws = zip(*(outcome[who] for who in movers if who in outcome))
        return surplus(values[owner], [tuple(map(sum, zip(*draw))) for draw in draws])
    return sum(surplus(values[who], outcome[who]) for who in movers)


def witnessed_gain(subject):
    values, supply, reports, coin = subject.witness
    deviation = subject.option("--deviation", "lie")
    honest, moved = (payoff(deviation, valued(subject, values), reports, play(subject, bids, supply, coin))
                     for bids in (values, values | reports))
    return moved - honest


def moves(deviation, ids):
    """Return who may move together, and which of them is not a real bidder."""
    pairs = list(combinations(ids, 2))
    return {"lie": [((who,), None) for who in ids],
            "coalition": [(pair, None) for pair in pairs],
            "false-name": [(pair, fake) for pair in pairs for fake in pair],
            "shill": [((who,), who) for who in ids]}[deviation]


def best_gain(subject, deviation, supply, coin=0.3):
    """Try every move in every auction of bids from PRICES: up to two for A and B, and one for C."""
    lists = [own for size in range(2 if is_linear(subject) else 3)
             for own in combinations_with_replacement(map(subject.number, PRICES), size)]
    ids = "AB" if averaged(subject) else "ABC"
    choices = ([own for own in lists if who != "C" or len(own) < 2] for who in ids)
    profiles = [dict(zip(ids, map(list, profile))) for profile in product(*choices)]
    outcomes = [play(subject, bids, supply, coin) for bids in profiles]
    best = 0
    for movers, fake in moves(deviation, ids):
        rivals = [tuple(tuple(bids[who]) for who in ids if who not in movers) for bids in profiles]
        affected = ids if deviation == "shill" else movers
        menus = {}
        for fixed, outcome in zip(rivals, outcomes):
            menus.setdefault(fixed, {})[tuple(outcome[who] for who in affected)] = outcome
        for bids, fixed, outcome in zip(profiles, rivals, outcomes):
            if not bids.get(fake):
                values = valued(subject, {who: own for who, own in bids.items() if who != fake})
                most = max(payoff(deviation, values, movers, other) for other in menus[fixed].values())
                best = max(best, most - payoff(deviation, values, movers, outcome))
    return best


def served(argument, *requests):
    ran = subprocess.run([sys.executable, COLLECTION / "serve.py", argument], check=True, text=True,
                         input="".join(json.dumps(each) + "\n" for each in requests), capture_output=True)
    return [json.loads(line) for line in ran.stdout.splitlines()]


class Collection(unittest.TestCase):
    def test_each_witness_gains_far_more_than_rounding(self):
        for name, subject in SUBJECTS.items():
            if subject.witness:
                with self.subTest(name):
                    largest_total = max(map(sum, subject.witness.values.values()))
                    self.assertGreater(witnessed_gain(subject), 1e-4 * largest_total)

    def test_no_move_pays_in_a_control(self):
        for (name, subject), supply in product(SUBJECTS.items(), (1, 3)):
            if not subject.witness:
                with self.subTest(name, supply=supply):
                    # A hundred coins give a mean only to within a hundredth of a bidder's total.
                    slack = 0.046 if averaged(subject) else float(subject.option("--round-to", 1e-6))
                    self.assertLess(best_gain(subject, subject.option("--deviation", "lie"), supply), slack)

    def test_no_single_lie_pays_where_the_flaw_is_another_deviation(self):
        for name, subject in SUBJECTS.items():
            if subject.witness and "--deviation" in subject.flags:
                with self.subTest(name):
                    self.assertLess(best_gain(subject, "lie", 2), 1e-6)

    def test_the_grid_finds_each_kind_of_move(self):
        for name in ("tie-skips-a-price", "often-as-bid", "one-per-customer", "vcg-against-a-ring",
                     "vcg-against-a-shill"):
            with self.subTest(name):
                subject = SUBJECTS[name]
                self.assertGreater(best_gain(subject, subject.option("--deviation", "lie"), 2), 0.1)

    def test_the_offline_control_takes_a_copy_back(self):
        run = SUBJECTS["reserve-grows-with-supply"].run
        self.assertEqual([run({"A": [1]}, supply, 0) for supply in (2, 3)], [{"A": (1, 1)}, {}])

    def test_it_speaks_the_protocol(self):
        request = {"id": 1, "op": "auction", "supply": 2, "gamma": "0", "seed": 7,
                   "bidders": [{"id": "A", "bids": ["0", "5x3"]}, {"id": "B", "bids": ["1/4", "2"]}]}
        for name, paid in (("vcg-in-doubles", 2.25), ("vcg-exact", "9/4")):
            self.assertEqual(served(name, request, {"id": 2, "op": "allocate"}),
                             [{"id": 1, "copies": {"A": 2}, "payments": {"A": paid}},
                              {"id": 2, "unsupported": True}])

    def test_it_lists_every_subject(self):
        self.assertEqual({entry["name"]: entry["truthful"] for entry in served("--list") if entry["why"]},
                         {name: not subject.witness for name, subject in SUBJECTS.items()})


if __name__ == "__main__":
    unittest.main()
