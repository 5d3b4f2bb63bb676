"""Model-written mistakes, each as an edit to the example: (flag, right text, wrong text)."""

BOOK = "sorted((-bid, who) for who in half for bid in half[who])"
BIDDERS = '{b["id"]: ranked(b["bids"]) for b in request["bidders"]}'
COINS = "Random(f\"{request['seed']} {field}\")"
SPLIT_COINS = "Random(f\"{request['seed']} side_s\")"


def ties_by(key):
    return BOOK, f"sorted(((-bid, who) for who in half for bid in half[who]), key=lambda b: (b[0], {key}))"


def first(statement):
    """Runs the statement on each request, before it is answered."""
    return '    supply = request["supply"]\n', f'    {statement}\n    supply = request["supply"]\n'


def allocating(expression):
    return "allocate(bids, supply, chance)}", expression + "}"


# These give a wrong answer to some replayed request.
WRONG_ANSWERS = {
    "waits one copy too long": ("off-by-one", "if discarded < due or", "if 0 < due >= discarded or"),
    "waits one copy too few": ("off-by-one", "if discarded < due or", "if discarded + 1 < due or"),
    "waits after the peak": ("off-by-one", "wait_at.get(sold, due)", "wait_at.get(sold - 1, due)"),
    "no else at line 12": ("off-by-one", 'letters.append("A")',
                           'letters.append("A"); discarded += discarded < due'),
    "a plateau is a fall": ("plateau", "sold * price) < best", "sold * price) <= best"),
    "a tie is no recovery": ("tied-peaks", "sold * price) < best:",
                             "sold * price) < best or (revenue == best and peaks[-1] < sold - 1):"),
    "prices as floats": ("decimals", "(revenue := sold * price)", "(revenue := sold * float(price))"),
    "floats with a tolerance": ("decimals", "sold * price) < best:", "sold * price) < best - 1e-9:"),
    "the wait starts again": ("cumulative-wait", "due = wait_at.get(sold, due)",
                              "due += wait_at.get(sold, 0)"),
    "sells past the last peak": ("last-peak", " or sold == last_peak:", " or not peaks:"),
    "does not sort": ("unsorted", "sorted((bid for p in prices if (bid := Fraction(p))), reverse=True)",
                      "[bid for p in prices if (bid := Fraction(p))]"),
    "sorts as text": ("unsorted", "Fraction(p))), reverse=True)", "Fraction(p))), key=str, reverse=True)"),
    "sells to nobody": ("empty", "peaks[-1] if peaks else 0", "peaks[-1] if peaks else 1"),
    "zero is a bid": ("zero-bid", "if (bid := Fraction(p)))", "if (bid := Fraction(p)) >= 0)"),
    "the quota rounds down": ("rounding", "from math import ceil", "from math import floor as ceil"),
    "the quota rounds to nearest": ("rounding", "from math import ceil", "ceil = round"),
    "at most for less than": ("rounding", "from math import ceil", "def ceil(x): return int(x) + (x > 0)"),
    "gamma as a float": ("decimals", "c = 1 - 6 * gamma", "c = 1 - 6 * float(gamma)"),
    "payments as floats": ("decimals", "sum(losing[:won], Fraction(0))", "sum(map(float, losing[:won]))"),
    "gamma is fixed": ("gamma", "c = 1 - 6 * gamma", "c = Fraction(5, 8)"),
    "the discount is 1 - 8 gamma": ("gamma", "c = 1 - 6 * gamma", "c = 1 - 8 * gamma"),
    "T gets the odd copy too": ("parity", "bids_s, supply // 2,", "bids_s, (supply + 1) // 2,"),
    "S misses the odd copy": ("parity", "bids_t, (supply + 1) // 2,", "bids_t, supply // 2,"),
    "a half follows its own run": ("halves", "    c = 1 - 6", "    x_s, x_t = x_t, x_s\n    c = 1 - 6"),
    "an empty half sets no limit": ("lopsided-split", "vcg(s, ceil(c * x_t))",
                                    "vcg(s, ceil(c * x_t) if t else supply)"),
    "ties by position": ("tied-bidders", *ties_by("0")),
    "ties by number": ("tied-bidders", *ties_by("len(b[1]), b[1]")),
    "pays her own losing bids": ("payment", " if other != who]", "]"),
    "one price for every copy": ("payment", "sum(losing[:won], Fraction(0))", "won * sum(losing[:1])"),
    "ties in UTF-16 order": ("ids", *ties_by('b[1].encode("utf-16-be")')),
    "each bidder's list is cut at the supply": ("cut-lists", BIDDERS, BIDDERS.replace(")", ")[:supply]")),
    "equal bids are counted by their text": ("spelling", 'ranked(request["bids"])', """ranked(
        p for p, n in {Fraction(p): request["bids"].count(p) for p in request["bids"]}.items()
        for _ in range(n))"""),
    "an unknown field is refused": ("unknown-fields", *first(
        'if set(request) - set("id op bids bidders supply gamma seed waits side_s waits_s waits_t"'
        '.split()): raise ValueError("unknown field")')),
    "waits are required": ("omitted-waits", "list(request.get(field, []))", "list(request[field])"),
}

# These replay correctly, but draw the wrong coins.
WRONG_COINS = {
    "the wait may be 0": ("off-by-one", "wait = draw\n", "wait = draw - 1\n"),
    "the gap is one too wide": ("off-by-one", "gaps.append(sold - peaks[-1])",
                                "gaps.append(sold - peaks[-1] + 1)"),
    "the longest wait is missing": ("off-by-one", "coins.randint(1, gap)", "coins.randint(1, gap - 1)"),
    "T is drawn afresh": ("growing-gap", "coins.randint(1, gap)) > previous", "coins.randint(1, gap)) > 0"),
    "T is the larger of two draws": ("growing-gap", "coins.randint(1, gap)) > previous",
                                     "coins.randint(1, gap)) > wait"),
    "T is kept half the time": ("growing-gap", "if (draw := coins.randint(1, gap)) > previous:",
                                "if gap > previous and (draw := coins.randint(previous + 1, gap))"
                                " and (not previous or coins.random() < 0.5):"),
    "D without its maximum": ("shrinking-gap", "list(accumulate(gaps, max))", "gaps"),
    "the split is biased": ("split", "if coins.getrandbits(1)", "if coins.random() < 0.65"),
    "the halves are equal": ("split", "{who for who in sorted(bidders) if coins.getrandbits(1)}",
                             "set(coins.sample(sorted(bidders), len(bidders) // 2))"),
    "both runs get one seed": ("shared-coins", COINS, "Random(request['seed'])"),
}

# The other sentences of protocol.md, algorithm.md and mechanism.md that a program can break.
# Each is (op, the kind of failure, right text, wrong text).
BROKEN_SENTENCES = {
    "ties in signed bytes": ("auction", "wrong-answer", *ties_by("[c ^ 128 for c in b[1].encode()]")),
    "ties without regard to case": ("auction", "wrong-answer", *ties_by("b[1].lower(), b[1]")),
    "ties to the larger id": ("auction", "wrong-answer", *ties_by("[-c for c in b[1].encode()]")),
    "ties by 64 bytes of the id": ("auction", "wrong-answer", *ties_by("b[1][:64]")),
    "ties by the trimmed id": ("auction", "wrong-answer", *ties_by("b[1].strip()")),
    "an empty id is none": ("auction", "wrong-answer", 'set(request["side_s"])',
                            'set(filter(None, request["side_s"]))'),
    "2.50 is above 2.5": ("auction", "wrong-answer", BIDDERS, BIDDERS.replace(
        'b["bids"]', 'Fraction(p) * (1 + Fraction(len(p), 10**40) * p.endswith(".50")) for p in b["bids"]')),
    "bids are taken to be sorted one way or the other": (
        "allocate", "wrong-answer", 'ranked(request["bids"])',
        '(lambda u: u[::-1] if u and u[0] < u[-1] else u)([*filter(None, map(Fraction, request["bids"]))])'),
    "side_s is by position": (
        "auction", "wrong-answer", 'set(request["side_s"])',
        '{who for who, her in zip(bidders, sorted(bidders)) if her in request["side_s"]}'),
    "the halves swap their waits": ("auction", "wrong-answer", '"waits_s"), chance_for(request, "waits_t")',
                                    '"waits_t"), chance_for(request, "waits_s")'),
    "a gamma of 0 is none": ("auction", "wrong-answer", 'Fraction(request["gamma"])',
                             'Fraction(request["gamma"]) or Fraction(1, 16)'),
    "gamma must be below 1/7": ("auction", "wrong-answer", "Fraction(1, 6)", "Fraction(1, 7)"),
    "a copy without a bid goes to the other half": (
        "auction", "wrong-answer", "vcg(t, ceil(c * x_s))",
        "vcg(t, ceil(c * x_s) + max(ceil(c * x_t) - len(bids_s), 0))"),
    "payments are padded with the last losing bid": ("auction", "wrong-answer", "sum(losing[:won],",
                                                     "sum((losing + losing[-1:] * won)[:won],"),
    "the bids are cut at the supply": ("allocate", "not-online", "decisions(peaks, waits, supply)\n",
                                       "decisions(critical_points(bids[:supply])[0], waits, supply)\n"),
    "it sells the best number in hindsight": ("allocate", "not-online", *allocating(
        '("A" * max(range(min(supply, len(bids)) + 1), key=lambda n: (n and n * bids[n - 1], n)))'
        '.ljust(supply, "D")')),
    "the supply is mixed into the seed": ("allocate", "not-online", COINS,
                                          "Random(f\"{request['seed']} {field} {request['supply']}\")"),
    "the supply is mixed into one seed in fifty": (
        "allocate", "not-online", COINS,
        "Random(request['seed'] + request['supply'] * (request['seed'] % 50 == 7))"),
    "the supply is mixed into the split": ("auction", "not-online", SPLIT_COINS,
                                           "Random(f\"{request['seed']} {supply}\")"),
    "the seed is ignored": ("allocate", "not-repeatable", COINS, "Random()"),
    "the seed 0 is no seed": ("allocate", "not-repeatable", COINS, "Random(request['seed'] or None)"),
    "the seed 0 asks for a replay": ("allocate", "impossible-outcome", '"seed" in request:\n        # A',
                                     'request.get("seed"):\n        # A'),
    "the id is mixed into the seed": ("allocate", "not-repeatable", COINS,
                                      "Random(request['seed'] + request['id'])"),
    "it reseeds only when the seed changes": (
        "allocate", "not-repeatable", COINS,
        "vars(sys).update(last=(request['seed'], Random(request['seed']))) or sys.last[1]"
        " if vars(sys).get('last', [None])[0] != request['seed'] else sys.last[1]"),
    "the seed goes through a hash that each process salts": ("allocate", "not-repeatable", COINS,
                                                             "Random(hash(str(request['seed'])))"),
}

# These are right wherever no two bidders tie. Each is (the kind of failure, right text, wrong text).
WRONG_AT_A_TIE = {
    "all who tie win": ("wrong-answer", "    winners = [", "    while 0 < supply < len(book) and "
                        "book[supply][0] == book[supply - 1][0] and book[supply][1] != book[supply - 1][1]:\n"
                        "        supply += 1\n    winners = ["),
    "a tied loser sets no price": ("wrong-answer", " if other != who]",
                                   " if other != who and -bid not in half[who]]"),
    "the order of ties turns on the supply": ("not-online",
                                              *ties_by("[(-1)**supply * ord(c) for c in b[1]]")),
}

# These are right on small inputs.
WRONG_AT_SIZE = {
    "revenue in 32 bits": ("large-prices", "(revenue := sold * price)",
                           "(revenue := (sold * price + 2**31) % 2**32 - 2**31)"),
    "micro-units in 64 bits": ("large-prices", "sum(losing[:won], Fraction(0))",
                               "sum(losing[:won], Fraction(0)) % Fraction(2**63, 10**6)"),
    "a wait in one byte": ("wide-gaps", "due = wait_at.get(sold, due)", "due = wait_at.get(sold, due) % 256"),
    "a replayed split in 64 bits": ("many-bidders", 'set(request["side_s"])',
                                    'set(request["side_s"]) & set(list(bidders)[:64])'),
    "waits ignored after the eighth peak": ("many-peaks", "dict(zip(peaks, waits))",
                                            "dict(zip(peaks[:8], waits))"),
    "only 100 losing bids": ("long-lists", "in book[supply:] if", "in book[supply:supply + 100] if"),
    "copies won in one byte": ("many-copies", "won = winners.count(who)", "won = winners.count(who) % 256"),
    "a discount in 16 bits": ("gamma", "c = 1 - 6 * gamma",
                              "c = (1 - 6 * gamma) * 2**16 // 1 / Fraction(2**16)"),
    "a cache keyed on the ends of the bids": (
        "many-copies", "def draw_waits(",
        "critical_points = lambda bids, old=critical_points, seen={}: seen.setdefault(\n"
        "    (len(bids), *bids[:40], *bids[-8:]), old(bids))\n\n\ndef draw_waits("),
    "supply in one byte": ("large-supply", "for _ in range(supply):", "for _ in range(supply % 256):"),
}
WRONG_COINS_AT_SIZE = {
    "the supply is mixed into the seed past 1,000 bids": (
        "wide-gaps", COINS,
        "Random(f\"{request['seed']} {field} {len(request.get('bids', [])) > 1000 and request['supply']}\")"),
    "a seeded split in 64 bits": ("many-bidders", "for who in sorted(bidders) if",
                                  "for who in sorted(bidders)[:64] if"),
    "a wait drawn as byte % gap": ("wide-gaps", "coins.randint(1, gap)", "1 + coins.getrandbits(8) % gap"),
    "a wait drawn from 15 bits": ("wide-gaps", "coins.randint(1, gap)", "1 + coins.getrandbits(15) % gap"),
    "short waits past a gap of 16": ("wide-gaps", "coins.randint(1, gap)",
                                     "coins.randint(1, gap if gap <= 16 else gap * 9 // 10)"),
    "sixteen coins, used in a ring": (
        "many-peaks", "coins.randint(1, gap)",
        '1 + int(gap * vars(coins).setdefault(f"coin {len(waits) % 16}", coins.random()))'),
    "the widest of the last two gaps": ("many-peaks", "list(accumulate(gaps, max))",
                                        "[max(gaps[max(i - 1, 0):i + 1]) for i in range(len(gaps))]"),
}
