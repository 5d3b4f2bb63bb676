"""The Python example passes `conform`, `audit` and the vectors, and no wrong variant of it does."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from fractions import Fraction
from itertools import product
from pathlib import Path

import jsonschema
from wrong_variants import (BROKEN_SENTENCES, SPLIT_COINS, WRONG_ANSWERS, WRONG_AT_A_TIE, WRONG_AT_SIZE,
                            WRONG_COINS, first)

SPEC = Path(__file__).resolve().parents[2] / "spec"
SOURCE = (SPEC / "examples/reference.py").read_text(encoding="utf-8")
VECTORS = json.loads((SPEC / "vectors/vectors.json").read_text(encoding="utf-8"))

LARGE_VECTORS = json.loads((SPEC / "vectors/large-vectors.json").read_text(encoding="utf-8"))

AUCTION_FLAGS = ("rounding", "gamma", "parity", "halves", "lopsided-split", "tied-bidders", "payment",
                 "split", "shared-coins", "ids", "cut-lists")
# Only --strict takes these for mistakes.
CONVENTIONS = ("tied-bidders", "ids", "zero-bid")
# A hint may name a nearer cause than the flag of the variant does.
SAME_CAUSE = {"decimals": {"fine-prices", "large-prices"}, "tied-bidders": {"ids", "bidder-order"}}


def edited(right, wrong):
    assert SOURCE.count(right) == 1, right
    return SOURCE.replace(right, wrong)


def peakwait(command, source, *flags):
    with tempfile.NamedTemporaryFile("w", suffix=".py", encoding="utf-8") as program:
        program.write(source)
        program.flush()
        ran = subprocess.run([os.environ["PEAKWAIT"], command, "--json", *flags, "--", sys.executable,
                              program.name], capture_output=True, text=True)
    assert ran.stdout, ran.stderr
    return ran.returncode, json.loads(ran.stdout)


def loaded(source):
    names = {"__name__": "example"}
    exec(source, names)
    return names


def vectors(*ops):
    return [vector for vector in VECTORS["vectors"] if vector["request"]["op"] in ops]


def passes(example, vector):
    try:
        reply = example["answer"](vector["request"])
    except (KeyError, ValueError):
        return False
    if "payments" in reply:
        reply["payments"] = {who: str(Fraction(amount)) for who, amount in reply["payments"].items()}
    return reply == vector["expected"]


class ScriptedCoins:
    def __init__(self, draws):
        self.draws = iter(draws)

    def randint(self, low, high):
        return next(self.draws)


class Example(unittest.TestCase):
    def test_conforms(self):
        """The whole test, at every size, is the control of tests/mutation/example_mutants.py."""
        status, result = peakwait("conform", SOURCE, "--seconds", "20")
        self.assertEqual((status, result["verdict"], result["skipped"]), (0, "conforms", 0))
        self.assertEqual(result["conventions"], [])
        self.assertGreater(result["frequency_tests"], 0)

    def test_is_cleared_by_the_audit(self):
        status, result = peakwait("audit", SOURCE, "--reports", "10000")
        self.assertEqual((status, result["verdict"]), (0, "no-gain-found"))

    def test_the_audit_finds_a_lie_in_a_variant(self):
        status, result = peakwait("audit", edited(*WRONG_ANSWERS["pays her own losing bids"][1:]),
                                  "--check", "truthful")
        self.assertEqual((status, result["verdict"]), (1, "manipulable"))

    def test_conform_catches_every_variant_with_a_small_witness(self):
        for name, (flag, right, wrong) in (WRONG_ANSWERS | WRONG_COINS).items():
            with self.subTest(name):
                of_auction = flag in AUCTION_FLAGS or "gamma" in name or "payments" in name
                # After a limit on prices, conform goes through all its other tests within that limit.
                hurry = ["--seconds", "6"] if flag == "decimals" else []
                strict = ["--strict"] if flag in CONVENTIONS else []
                status, result = peakwait("conform", edited(right, wrong), "--op",
                                          "auction" if of_auction else "allocate", *hurry, *strict)
                self.assertEqual((status, result["verdict"]), (1, "differs"))
                request = result["request"]
                bids = sum(len(holder["bids"]) for holder in request.get("bidders", [request]))
                # A float goes wrong on the quota only where c·x is whole, which takes more copies.
                most = 50 if name == "gamma as a float" else 24 if flag == "cut-lists" else 12
                self.assertLessEqual(max(bids, request["supply"]), most)
                for each in result["differences"]:
                    self.assertLessEqual(set(each["flags"]), {flag, *SAME_CAUSE.get(flag, ())})

    def test_conventions_of_its_own_conform_and_are_named(self):
        zeros = WRONG_ANSWERS["zero is a bid"][1:]
        backwards = edited(*BROKEN_SENTENCES["ties to the larger id"][2:])
        requests = [v["request"] for v in vectors("allocate", "auction") if {*v["flags"]} & {*CONVENTIONS}]
        tied = {"op": "auction", "bidders": [{"id": who, "bids": ["1"]} for who in "ABC"], "supply": 1,
                "gamma": "0"}
        failures = [{"kind": "wrong-answer", "request": request} for request in requests]
        failures.append({"kind": "impossible-outcome", "request": tied | {"seed": 1}})
        with tempfile.NamedTemporaryFile("w") as report:
            json.dump({"verdict": "differs", "request": tied, "differences": failures}, report)
            report.flush()
            zeros_only_win = edited(*zeros).replace("for bid in bids)", "for bid in bids if bid)")
            zeros_only_run = edited(*zeros).replace("for bid in half[who])", "for bid in half[who] if bid)")
            for source, names in ((edited(*zeros), ["zero-bids"]), (backwards, ["ties"]),
                                  (zeros_only_win, ["zero-bids"]), (zeros_only_run, ["zero-bids"]),
                                  (backwards.replace(*zeros), ["ties", "zero-bids"])):
                status, result = peakwait("conform", source, "--replay", report.name)
                self.assertEqual((status, result["verdict"], result["conventions"]), (0, "conforms", names))

    def test_a_mistake_is_named_whatever_the_order_of_ties(self):
        backwards = edited(*BROKEN_SENTENCES["ties to the larger id"][2:])
        for name in "one price for every copy", "the quota rounds down":
            flag, right, wrong = WRONG_ANSWERS[name]
            result = peakwait("conform", backwards.replace(right, wrong), "--op", "auction")[1]
            self.assertEqual({hint for each in result["differences"] for hint in each["flags"]}, {flag})

    def test_what_no_order_of_ties_explains_differs(self):
        for name, (kind, right, wrong) in WRONG_AT_A_TIE.items():
            with self.subTest(name):
                status, result = peakwait("conform", edited(right, wrong), "--op", "auction")
                self.assertEqual((status, result.get("kind")), (1, kind))
                self.assertEqual([each["flags"] for each in result["differences"] if each["flags"]], [])

    def test_a_wait_that_may_be_zero_is_named(self):
        for op, low, reading in (("allocate", 1, "rounded down"), ("auction", 0, "drawn from 0…D")):
            source = edited("coins.randint(1, gap)) > previous:\n            wait = draw",
                            f"coins.randint({low}, gap)) > previous:\n            wait = draw - {low}")
            seeded = source.replace(*first('if "seed" not in request: return {"unsupported": True}'))
            self.assertIn(reading, peakwait("conform", seeded, "--op", op)[1]["reading"])

    def test_conform_catches_each_broken_sentence_and_its_replay_tells_whether_it_is_mended(self):
        replayed = set()
        for name, (op, kind, right, wrong) in BROKEN_SENTENCES.items():
            with self.subTest(name), tempfile.NamedTemporaryFile("w") as report:
                hurry = ["--seconds", "4"] if "process" in name else []  # That test comes last.
                strict = ["--strict"] if name.startswith("ties ") else []
                status, result = peakwait("conform", edited(right, wrong), "--op", op, *hurry, *strict)
                self.assertEqual((status, result.get("kind")), (1, kind))
                if kind in replayed and "process" not in name:
                    continue
                replayed.add(kind)
                json.dump(result, report)
                report.flush()
                self.assertEqual(peakwait("conform", edited(right, wrong), "--replay", report.name)[0], 1)
                self.assertEqual(peakwait("conform", SOURCE, "--replay", report.name)[0], 0)

    def test_the_audit_holds_a_program_to_coins_that_no_bid_can_choose(self):
        hashing = edited(SPLIT_COINS, "Random(f\"{request['seed']} {bidders}\")")
        self.assertEqual(peakwait("audit", hashing, "--check", "truthful")[1]["verdict"], "manipulable")


class Vectors(unittest.TestCase):
    def test_fit_their_schema(self):
        schema = json.loads((SPEC / "vectors/schema.json").read_text(encoding="utf-8"))
        jsonschema.validate(VECTORS, schema)
        jsonschema.validate(LARGE_VECTORS, schema)
        spoiled = {**VECTORS, "vectors": [{**VECTORS["vectors"][0], "expected": {"decisions": "yes"}}]}
        self.assertRaises(jsonschema.ValidationError, jsonschema.validate, spoiled, schema)

    def test_the_example_gives_every_answer(self):
        example = loaded(SOURCE)
        self.assertEqual([v["id"] for v in vectors("allocate", "auction") if not passes(example, v)], [])

    def test_the_example_has_the_same_laws_and_revenues(self):
        example = loaded(SOURCE)
        for vector in vectors("allocate-law", "analyze"):
            request, expected = vector["request"], vector["expected"]
            bids = example["ranked"](request["bids"])
            peaks, widest = example["critical_points"](bids)
            draws = list(product(*(range(1, gap + 1) for gap in widest)))
            law = Counter()
            for draw in draws:
                waits = example["draw_waits"](widest, ScriptedCoins(draw))
                law[example["decisions"](peaks, waits, request["supply"])] += Fraction(1, len(draws))
            if "law" in expected:
                self.assertEqual(law, {e["decisions"]: Fraction(e["probability"]) for e in expected["law"]})
            elif request["model"] == "whole":
                revenue = sum(p * sold * bids[sold - 1] for run, p in law.items() if (sold := run.count("A")))
                self.assertEqual(revenue, Fraction(expected["expected_revenue"]), vector["id"])

    def test_the_large_ones_catch_what_needs_size(self):
        example = loaded(SOURCE)
        self.assertEqual([v["id"] for v in LARGE_VECTORS["vectors"] if not passes(example, v)], [])
        for name, (flag, right, wrong) in WRONG_AT_SIZE.items():
            with self.subTest(name):
                variant = loaded(edited(right, wrong))
                flagged = [vector for vector in LARGE_VECTORS["vectors"] if flag in vector["flags"]]
                self.assertFalse(all(passes(variant, vector) for vector in flagged))

    def test_each_flag_catches_its_mistake(self):
        for name, (flag, right, wrong) in WRONG_ANSWERS.items():
            with self.subTest(name):
                variant = loaded(edited(right, wrong))
                flagged = [vector for vector in vectors("allocate", "auction") if flag in vector["flags"]]
                self.assertFalse(all(passes(variant, vector) for vector in flagged))
        tried = {flag for flag, _, _ in (WRONG_ANSWERS | WRONG_COINS).values()}
        self.assertEqual(tried, VECTORS["flags"].keys())


if __name__ == "__main__":
    unittest.main()
