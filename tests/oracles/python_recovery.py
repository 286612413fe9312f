#!/usr/bin/env python3
"""Measure how well a Python expression parser recovers from one-token damage.

    python_recovery.py [--mutants N] [--seed S] [--list N] -- COMMAND...

COMMAND reads NUL-terminated expressions and prints one line for each: the number
of errors, a space, and the tree. The damaged expressions are the mutants of
python_oracle.py that CPython refuses. It exits with 1 if a share misses its target.
"""

import argparse
import random
import sys
import sysconfig
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from python_oracle import answers, corpus, expected, mutants

CLOSERS = {"(": ")", "[": "]", "{": "}"}
SURVIVOR, SURVIVOR_TREE = "u + v * w", "(+ u (* v w))"


@dataclass
class Outcome:
    source: str
    errors: int
    tree: str


@dataclass
class Figure:
    title: str
    outcomes: list[Outcome]
    is_good: Callable[[Outcome], bool]
    target: int | None = None

    def report(self, listed: int, rng: random.Random) -> bool:
        """Prints the share and a sample of the failures, and says whether the target is met."""
        bad = [outcome for outcome in self.outcomes if not self.is_good(outcome)]
        total = len(self.outcomes)
        if not total:
            sys.exit(f"too few mutants to measure: {self.title}")
        share = 100 * (total - len(bad)) / total
        is_met = self.target is None or share >= self.target
        verdict = f", target {self.target}%" if self.target else ""
        verdict += "" if is_met else ", MISSED"
        print(f"{share:6.2f}%  {self.title} ({total - len(bad)} of {total}{verdict})")
        sample = rng.sample(bad, min(listed, len(bad)))
        for outcome in sorted(sample, key=lambda outcome: len(outcome.source)):
            print(f"    {outcome.source}\n        {outcome.errors} {outcome.tree}")
        return is_met


def is_refused(source: str) -> bool:
    return expected(source, spans=False) == "error"


def is_balanced(mutant: str) -> bool:
    awaited = []
    for token in mutant.split():
        if token in CLOSERS:
            awaited.append(CLOSERS[token])
        elif token in CLOSERS.values() and (not awaited or awaited.pop() != token):
            return False
    return not awaited


def recover(command: list[str], sources: list[str]) -> list[Outcome]:
    lines = (line.split(" ", 1) for line in answers(command, sources))
    return [
        Outcome(source, int(count), tree)
        for source, (count, tree) in zip(sources, lines)
    ]


def in_pairs(mistakes: list[str]) -> list[str]:
    return [f"[{a}, {SURVIVOR}, {b}]" for a, b in zip(mistakes[::2], mistakes[1::2])]


def figures(command: list[str], damaged: list[str]) -> list[Figure]:
    calls = (f"f({source}, {SURVIVOR})" for source in damaged if is_balanced(source))
    in_calls = recover(command, list(filter(is_refused, calls)))
    single = [outcome.source for outcome in in_calls if outcome.errors == 1]
    return [
        Figure(
            "one mistake gives one error",
            recover(command, damaged),
            lambda o: o.errors == 1,
            85,
        ),
        Figure(
            f"the tree of the second argument survives in f(DAMAGED, {SURVIVOR})",
            in_calls,
            lambda o: SURVIVOR_TREE in o.tree,
            95,
        ),
        Figure(
            "it also stays the last argument of f",
            in_calls,
            lambda o: (
                o.tree.startswith("(call f ") and o.tree.endswith(f" {SURVIVOR_TREE})")
            ),
        ),
        Figure(
            "two such calls in a list give two errors",
            recover(command, in_pairs([outcome.source for outcome in in_calls])),
            lambda o: o.errors == 2,
        ),
        Figure(
            "they do where each alone gives one",
            recover(command, in_pairs(single)),
            lambda o: o.errors == 2,
            100,
        ),
    ]


def main() -> int:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    cli.add_argument("--dir", type=Path, default=Path(sysconfig.get_path("stdlib")))
    cli.add_argument(
        "--load", type=Path, help="read a python_oracle.py --dump, and not DIR"
    )
    cli.add_argument("--mutants", type=int, default=20_000)
    cli.add_argument("--seed", type=int, default=0)
    cli.add_argument(
        "--list", type=int, default=0, help="show this many failures of each figure"
    )
    cli.add_argument("command", nargs="+")
    args = cli.parse_args()
    warnings.simplefilter("ignore")

    sources = (
        args.load.read_bytes().decode().split("\0")[:-1]
        if args.load
        else corpus(args.dir)
    )
    if not sources:
        cli.error(f"no Python expressions in {args.load or args.dir}")
    rng = random.Random(args.seed)
    damaged = list(filter(is_refused, mutants(sources, args.mutants, rng)))
    met = [figure.report(args.list, rng) for figure in figures(args.command, damaged)]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
