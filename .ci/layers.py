"""Fails if a folder of the library includes one that spec/development.md lists below it, or if paper/ is
not literal: it uses only exact/, and has no floating point, tuning, limit, seed or formatting.

Usage: layers.py ROOT
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

INCLUDE = re.compile(r'#include ["<](?:peakwait/)?(\w+)/')
NOT_LITERAL = re.compile(r"\b(double|float|to_double|__builtin_\w+|thread_local|boost|fmt|TooLarge|max_units|"
                         r"Seed\w*|LongSum)\b|<cmath>|<thread>")


def faults(root: Path) -> Iterator[str]:
    manual = (root / "spec/development.md").read_text(encoding="utf-8")
    order = [*re.findall(r"^\| `(\w+)/` \|", manual, re.MULTILINE), "cli"]
    for path in sorted((root / "src/peakwait").glob("*/**/*.[ch]pp")):
        name = path.relative_to(root / "src/peakwait")
        folder, text = name.parts[0], path.read_text(encoding="utf-8")
        if folder not in order:
            yield f"{name}: spec/development.md does not list {folder}/"
            continue
        for used in sorted(set(INCLUDE.findall(text)) & set(order[order.index(folder) + 1:])):
            yield f"{name}: {folder}/ may not include {used}/"
        if folder == "paper" and (found := NOT_LITERAL.search(text)):
            yield f"{name}: paper/ may not use {found[0]}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
