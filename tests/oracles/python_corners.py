#!/usr/bin/env python3
"""Compare a Python expression parser with CPython 3.11's on what real code seldom has.

    python_corners.py [--limit N] [--seed S] -- COMMAND...

COMMAND is as for `python_oracle.py --spans`. Each family below puts every short
sequence of its pieces into its frames; a length with more than N sequences is sampled.
"""

import argparse
import itertools
import random
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

from python_oracle import compare


@dataclass
class Family:
    name: str
    frames: list[str]
    """Each has one `$` for the sequence."""
    pieces: list[str]
    longest: int
    glue: str = " "

    def sources(self, limit: int, rng: random.Random) -> Iterator[str]:
        for length in range(self.longest + 1):
            if len(self.pieces) ** length <= limit:
                sequences = itertools.product(self.pieces, repeat=length)
            else:
                sequences = (rng.choices(self.pieces, k=length) for _ in range(limit))
            for sequence in sequences:
                yield from (
                    frame.replace("$", self.glue.join(sequence))
                    for frame in self.frames
                )


ITEMS = [
    "a",
    "*a",
    "**a",
    "a:=1",
    "a=1",
    "a:b",
    ",",
    ",",
    ":",
    "for x in y",
    "if c",
    "yield",
]
QUOTED = ["'", '"', "'''", "\\", "\n", "\r\n", "a", "é", "x", "u00", "U0011", "00", "N"]
FAMILIES = [
    Family("numbers", ["$", "$if a else b", "[$for a in b]"], list("0178_.eE+jxobf"), 6, ""),
    Family("glued keywords", ["1$ a", "0x1$ a", "1.$ a", "[1$ for a in b]"], ["and", "or", "in", "is", "not", "async", " ", "x"], 3, ""),
    Family("string prefixes", ["$'a'", '$"""é""" b""', "$'\\x' ''"], list("rRbBfFuUx"), 3, ""),
    Family("string bodies", ["'$'", "b'$'", "r'$'", "('''$''')"], QUOTED, 5, ""),
    Family("names", ["$", "a.$", "f($=1)", "lambda *$: 1", "($:=1)"], list("a_1éﬁℌ·²€\u0301\u00a0名"), 3, ""),
    Family("layout", ["a$", "a$+ b", "(a$+ b)", "(a$)$"], [" ", "\t", "\f", "\n", "\r", "\\", "#", "b"], 4, ""),
    Family("arguments", ["f($)", "f($,)"], ["a", "*a", "**a", "k=a", "a:=1", "(k)=a", "a for a in b", "*a or b"], 4, ","),
    Family("parameters", ["lambda $: 1", "lambda $,: 1"], ["a", "b=1", "/", "*", "*c", "**d", "*c=1"], 5, ","),
    Family("targets", ["[1 for $ in y]", "{1 async for $ in y}"], ["a", ".b", "[0]", "()", "*", ",", "(", ")", "[", "]", "1", "-", "await"], 6),
    Family("displays", ["$", "($)", "[$]", "{$}", "a[$]", "f($)"], ITEMS, 5),
    Family("operators", ["$ a", "($ a)", "[*$ a for a in b]"], ["a", "a", "not", "-", "await", "**", "*", "is", "in", "and", "or", "if a else", "lambda:", "yield", "from"], 6),
]  # fmt: skip


def is_comparable(source: str) -> bool:
    """`ast.parse` minds the indentation of a first or a blank last line; `eval` strips some of it."""
    lines = source.replace("\r", "\n").split("\n")
    return not any(line.startswith((" ", "\t", "\f")) for line in (lines[0], lines[-1]))


def main() -> int:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    cli.add_argument("--limit", type=int, default=5000)
    cli.add_argument("--seed", type=int, default=0)
    cli.add_argument("command", nargs="+")
    args = cli.parse_args()
    warnings.simplefilter("ignore")

    rng = random.Random(args.seed)
    has_failed = False
    for family in FAMILIES:
        print(f"{family.name}: ", end="")
        sources = list(
            dict.fromkeys(filter(is_comparable, family.sources(args.limit, rng)))
        )
        has_failed |= compare(args.command, sources, spans=True)
    return has_failed


if __name__ == "__main__":
    sys.exit(main())
