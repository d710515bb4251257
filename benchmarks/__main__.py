"""Prints the tables of docs/benchmarks.md: python -m benchmarks [NAME ...]"""

import os
import sys
from importlib import import_module

NAMES = (
    "commands",
    "outlines",
    "cams",
    "six_bar",
    "batch",
    "scaling",
    "many_links",
    "checker",
    "sheets",
)

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
for name in sys.argv[1:] or NAMES:
    header, *rows = import_module(f"benchmarks.{name}").table()
    print(f"\n{name}\n")
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(row)} |", flush=True)
