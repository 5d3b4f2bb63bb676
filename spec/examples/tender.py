"""A tender that pays the cheapest seller what she asks, for `audit --types`."""

import json
import sys

for line in sys.stdin:
    request = json.loads(line)
    types, reports = request["types"], request["reports"]
    costs = {who: report["cost"] for who, report in reports.items()}
    winner = min(costs, key=costs.__getitem__)
    price = costs[winner]
    utilities = {who: price - types[who]["cost"] if who == winner else 0 for who in types}
    outcome = {"winner": winner, "price": price}
    print(json.dumps({"id": request["id"], "utilities": utilities, "outcome": outcome}), flush=True)
