"""Turns spec/library.md into C++ that includes each header of its table, and uses each name beside it."""

import re
import sys

_, interface = sys.stdin.read().split("## The interface")
for line in interface.splitlines():
    for header in re.findall(r"\(\.\./src/(peakwait/[\w/]+\.hpp)\)", line):
        print(f"#include <{header}>")
    for name in re.findall(r"`(\w+)`", line):
        print(f"using peakwait::{name};")
