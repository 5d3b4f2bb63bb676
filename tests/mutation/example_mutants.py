"""Mutates the Python example mechanically, and expects `conform` to catch each mutant.

Usage: example_mutants.py PROGRAM [--list]. With --list it only checks that HARMLESS still fits the example.
"""

import ast
import json
import subprocess
import sys
from pathlib import Path

SOURCE = (Path(__file__).resolve().parents[2] / "spec/examples/reference.py").read_text(encoding="utf-8")

PYTHON = [sys.executable, "-E", "-c"]  # PYTHONUNBUFFERED would hide a missing flush.

SWAPS = {
    ast.Add: [ast.Sub], ast.Sub: [ast.Add], ast.Mult: [ast.Add, ast.Div], ast.FloorDiv: [ast.Mult, ast.Mod],
    ast.BitOr: [ast.BitAnd], ast.And: [ast.Or], ast.Or: [ast.And], ast.USub: [ast.UAdd],
    ast.Lt: [ast.LtE, ast.Gt], ast.LtE: [ast.Lt, ast.GtE], ast.Gt: [ast.GtE, ast.Lt],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE], ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.In: [ast.NotIn], ast.NotIn: [ast.In], ast.IsNot: [ast.Is],
}

# Why a mutant gives the right answer to every valid request.
HARMLESS = {
    "The check is only weaker, and no valid request fails it.": [
        "ranked: if bids and bids[-1] < -1:",
        "ranked: if bids and bids[-0] < 0:",
        "allocate: if len(waits) < len(widest):",
        "allocate: if len(waits) > len(widest):",
        "auction: if not 0 <= gamma <= Fraction(1, 6):",
        "auction: if not -1 <= gamma < Fraction(1, 6):",
        "auction: if not 0 <= gamma < Fraction(2, 6):",
        "auction: if not 0 <= gamma < Fraction(1, 5):",
        "answer: if type(supply) is not int and supply < 0:",
        "answer: if type(supply) is not int or supply < -1:",
    ],
    "It differs only on a budget or a third op, which are no part of what conform tests.": [
        "answer: if request['op'] not in ('allocate', 'auction') and "
        "any(('budget' in bidder for bidder in request.get('bidders', []))):",
        "answer: return {'unsupported': False}",
    ],
    "The zeros are gone by then.": ["ranked: if bids and bids[-1] <= 0:"],
    "The first revenue is positive, and so is a record either way.": ["critical_points: best = Fraction(-1)"],
    "The last peak is at most sold - 1.": ["critical_points: elif peaks[-1] >= sold - 1:"],
    "The first draw is at least 1, and so is always taken.": [
        "draw_waits: waits, wait, previous = ([], 1, 0)",
        "draw_waits: waits, wait, previous = ([], -1, 0)",
        "draw_waits: waits, wait, previous = ([], 0, -1)",
    ],
    "Nothing is sold past the last peak.": ["decisions: if discarded < due or sold >= last_peak:"],
    "Of the two ops, allocate comes first in the alphabet.": ["answer: if request['op'] <= 'allocate':"],
}


def changes(node):
    """Each as (field, new value)."""
    if isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield "value", not node.value
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield from (("value", node.value + step) for step in (1, -1))
    elif isinstance(node, ast.Compare):
        for k, op in enumerate(node.ops):
            yield from (("ops", [*node.ops[:k], new(), *node.ops[k + 1:]]) for new in SWAPS[type(op)])
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield "operand", ast.UnaryOp(ast.Not(), node.operand)
    elif isinstance(node, (ast.BinOp, ast.BoolOp, ast.UnaryOp, ast.AugAssign)):
        yield from (("op", new()) for new in SWAPS[type(node.op)])


def mutants():
    """Each as (its function and changed line, the whole source)."""
    tree = ast.parse(SOURCE)
    lines = ast.unparse(tree).splitlines()
    for function in (each for each in tree.body if isinstance(each, ast.FunctionDef)):
        for node in [node for statement in function.body for node in ast.walk(statement)]:
            for field, new in list(changes(node)):
                old = getattr(node, field)
                setattr(node, field, new)
                source = ast.unparse(tree)
                setattr(node, field, old)
                line = next(mine for mine, theirs in zip(source.splitlines(), lines) if mine != theirs)
                yield f"{function.name}: {line.strip()}", source


def is_caught(program, name, source):
    """A short run settles nearly all. A survivor gets the whole test."""
    op = "auction" if name.startswith(("vcg", "auction")) or "side_s" in name else "allocate"
    for flags in (["--op", op, "--seconds", "5"], []):
        command = [program, "conform", "--json", "--strict", *flags, "--", *PYTHON, source]
        ran = subprocess.run(command, capture_output=True, text=True)
        # A busy machine must not count as a catch.
        if ran.returncode == 3 or json.loads(ran.stdout).get("kind") not in (None, "too-slow"):
            return True
    return False


def require_that_the_example_conforms(program):
    """Otherwise every mutant would count as caught."""
    command = [program, "conform", "--json", "--strict", "--timeout", "600", "--", *PYTHON, SOURCE]
    result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout)
    sizes = [result["coverage"][name] for name in ("most_bidders", "most_peaks", "widest_gap")]
    if (result["verdict"], result["skipped"], sizes) != ("conforms", 0, [5000, 5000, 100_000]):
        sys.exit(f"The example itself does not conform at every size: {result}")


def main(program, only_list=""):
    everyone = list(mutants())
    harmless = {name for names in HARMLESS.values() for name in names}
    if stale := harmless - {name for name, _ in everyone}:
        sys.exit("These are no mutants of the example:\n" + "\n".join(stale))
    harmful = [(name, source) for name, source in everyone if name not in harmless]
    if only_list:
        return
    require_that_the_example_conforms(program)
    missed = [name for name, source in harmful if not is_caught(program, name, source)]
    print(f"Of {len(everyone)} mutants of the example, {len(everyone) - len(harmful)} are harmless, "
          f"and conform caught {len(harmful) - len(missed)} of the other {len(harmful)}.")
    if missed:
        sys.exit("It missed:\n" + "\n".join(missed))


if __name__ == "__main__":
    main(*sys.argv[1:])
