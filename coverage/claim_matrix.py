"""Builds the matrix that ties each claim to its statement, code, tests and proofs, and fails on a broken tie.

Usage: claim_matrix.py ROOT OUTPUT
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

PARTS = ("src", "tests", "proofs")
REQUIRED = {"check": "src", "test": "tests"}
SUFFIXES = {".cpp", ".hpp", ".v"}
ID = r"[a-z0-9]+(?:[.-][a-z0-9]+)*"
TAG = re.compile(rf"@claim ({ID}(?:, {ID})*)")
THEOREM = re.compile(r"^Theorem ([\w']+)", re.MULTILINE)
REGISTERED = re.compile(rf'\(\s*list,\s+"({ID})"')

LINK = re.compile(r"\[`?([\w']+)`?\]\(\.\./([^)]+)\)")

Rows = dict[str, dict[str, str]]
Places = dict[str, dict[str, list[str]]]


def tagged_places(root: Path) -> Places:
    places: Places = defaultdict(lambda: defaultdict(list))
    for part in PARTS:
        for path in sorted(path for path in (root / part).rglob("*") if path.suffix in SUFFIXES):
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                for tag in TAG.findall(line):
                    for claim in tag.split(", "):
                        places[claim][part].append(f"{path.relative_to(root)}:{number}")
    return places


def documented_rows(root: Path) -> Rows:
    """Reads every table whose first column is Id. A claim's links are check, test, and its theorems."""
    rows: Rows = defaultdict(dict)
    header: list[str] = []
    for line in (root / "spec/claims.md").read_text(encoding="utf-8").splitlines():
        cells = [cell.strip() for cell in line.split("|")[1:]]
        if not line.startswith("|"):
            header = []
        elif cells[0] == "Id":
            header = cells
        elif header and cells[0].strip("-: "):
            rows[cells[0].strip("`")] |= LINK.findall(cells[header.index("Evidence")])
    return rows


def stated_theorems(file: Path) -> list[str]:
    return THEOREM.findall(file.read_text(encoding="utf-8")) if file.is_file() else []


def broken_ties(root: Path, rows: Rows, places: Places) -> list[str]:
    documented = set(rows)
    registry = root / "src/peakwait/claims/all_claims.cpp"
    registered = set(REGISTERED.findall(registry.read_text(encoding="utf-8")))
    faults = [f"{claim}: unknown id" for claim in (places.keys() | registered) - documented]
    faults += [f"{claim}: verify does not check it" for claim in documented - registered]
    faults += [f"{claim}: no tag in {part}/, in the file that its row links" for claim, links in rows.items()
               for name, part in REQUIRED.items()
               if links.get(name) not in [place.split(":")[0] for place in places[claim][part]]]
    faults += [f"{claim}: there is no theorem {name} in {file}" for claim, links in rows.items()
               for name, file in links.items()
               if name not in REQUIRED and name not in stated_theorems(root / file)]
    return sorted(faults)


def main(root: Path, output: Path) -> int:
    rows = documented_rows(root)
    places = tagged_places(root)
    faults = broken_ties(root, rows, places)
    claims = list(rows)
    table = [["claim", *PARTS], ["---"] * (1 + len(PARTS))]
    table += [[claim, *("<br>".join(places[claim][part]) for part in PARTS)] for claim in claims]
    output.write_text("".join(f"| {' | '.join(row)} |\n" for row in table), encoding="utf-8")
    print("\n".join([*faults, f"{len(claims)} claims, {len(faults)} broken ties; the matrix is {output}"]))
    return 1 if faults or not claims else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
