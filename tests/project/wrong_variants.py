"""Mistakes that implementers make, each as an edit to the example: (flag, right text, wrong text)."""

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
    "ties by position": ("tied-bidders", "sorted((-bid, who) for who in half for bid in half[who])",
                         "sorted(((-bid, who) for who in half for bid in half[who]), key=lambda b: b[0])"),
    "ties by number": ("tied-bidders", "sorted((-bid, who) for who in half for bid in half[who])",
                       "sorted(((-bid, who) for who in half for bid in half[who]),"
                       " key=lambda b: (b[0], len(b[1]), b[1]))"),
    "pays her own losing bids": ("payment", " if other != who]", "]"),
    "one price for every copy": ("payment", "sum(losing[:won], Fraction(0))", "won * sum(losing[:1])"),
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
    "both runs get one seed": ("shared-coins", "Random(f\"{request['seed']} {field}\")",
                               "Random(request['seed'])"),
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
