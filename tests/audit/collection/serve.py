"""Outside mechanisms whose truth is known, as subjects for `audit`.

    serve.py NAME     answer seeded auctions, as spec/protocol.md describes
    serve.py --list   print each one's name, extra flags for `audit`, truth and reason, as JSON lines
"""

import json
import sys
from fractions import Fraction
from functools import lru_cache
from random import Random

import controls  # noqa: F401 (importing fills the catalogue)
import flawed  # noqa: F401
import shapes  # noqa: F401
from catalogue import SUBJECTS


@lru_cache(maxsize=1 << 16)
def expanded(text, number):
    """Read a bid such as "2.5", "1/3" or "5x1200"; a zero is no bid."""
    price, _, count = text.partition("x")
    bid = number(Fraction(price) if "/" in price else price)
    return [bid] * int(count or 1) if bid else []


def answer(subject, request):
    if request["op"] != "auction" or "seed" not in request or any("budget" in b for b in request["bidders"]):
        return {"unsupported": True}
    bids = {b["id"]: sorted([bid for text in b["bids"] for bid in expanded(text, subject.number)],
                            reverse=True)
            for b in request["bidders"]}
    outcome = subject.run(bids, request["supply"], Random(request["seed"]).random())
    written = float if subject.number is float else str
    return {"copies": {who: copies for who, (copies, _) in outcome.items()},
            "payments": {who: written(paid) for who, (_, paid) in outcome.items()}}


def serve(subject):
    for line in sys.stdin.buffer:
        reply = {"id": None}
        try:
            request = json.loads(line)
            reply["id"] = request["id"]
            reply |= answer(subject, request)
        except (ArithmeticError, KeyError, TypeError, ValueError) as error:
            reply["error"] = f"{type(error).__name__}: {error}"
        print(json.dumps(reply), flush=True)


def main(arguments):
    if arguments == ["--list"]:
        for name, subject in SUBJECTS.items():
            print(json.dumps({"name": name, "flags": subject.flags, "truthful": subject.witness is None,
                              "why": subject.run.__doc__}))
    elif len(arguments) == 1 and arguments[0] in SUBJECTS:
        serve(SUBJECTS[arguments[0]])
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
