#!/usr/bin/env python3
"""Measure how many statements of a Lua file outlive one damaged token.

    lua_recovery.py DIR [--luac PATH] [--mutants N] [--seed S] [--list N] -- COMMAND...

COMMAND reads NUL-terminated chunks and prints one line for each: the number of
errors, a space, and the chunk. The damaged files are those that luac refuses.

Statements count at every depth, each without the blocks inside it. One is lost unless
the damaged file gives it back unchanged. It exits with 1 if a share misses its target.
"""

import random
import sys
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from itertools import islice

from lua_corpus import TOKEN, files, mutants, words
from lua_oracle import command_line, compiled
from python_oracle import answers
from python_recovery import Figure

STARTERS = set(words("break do for function goto if local repeat return while ::"))
# A name or a starter after one of these words goes on with the statement.
CONNECTIVES = set(
    words("and elseif for function goto if in local not or return until while")
)
OTHER_KEYWORDS = set(words("and in or then"))


@dataclass
class Statement:
    tokens: list[str] = field(default_factory=list)
    open_brackets: int = 0
    # How many brackets are open around the `function` whose parameters are being read.
    function_at: int | None = None

    def ends_before(self, token: str) -> bool:
        if not self.tokens or self.open_brackets:
            return False
        first, last = self.tokens[0], self.tokens[-1]
        if first == "::":
            return len(self.tokens) == 3
        if token == "do":
            return first not in ("for", "while") or "do" in self.tokens
        if token in STARTERS - {"function"}:
            return True
        is_whole = last[-1].isalnum() or last[-1] in '_")]}>' or last == "..."
        is_whole = is_whole or (last[0].isdigit() and last[-1] == ".")
        starts = token.isidentifier() and token not in OTHER_KEYWORDS
        return starts and is_whole and last not in CONNECTIVES

    def opens_block(self, token: str) -> bool:
        self.tokens.append(token)
        self.open_brackets += (token in "([{") - (token in ")]}")
        if token == "function":
            self.function_at = self.open_brackets
        elif token == ")" and self.function_at == self.open_brackets:
            self.function_at = None
            return True
        return token in ("do", "then", "else", "repeat")


def statements(line: str) -> list[tuple[str, int]]:
    """Each statement of a printed chunk, and its depth."""
    found, stack = [], [Statement()]
    for token in [match[0] for match in TOKEN.finditer(" " + line)] + [";"]:
        closes = token in ("end", "else", "elseif", "until")
        if closes or token == ";" or stack[-1].ends_before(token):
            found.append((" ".join(stack.pop().tokens), len(stack)))
            stack += [] if closes else [Statement()]
        if token != ";" and stack[-1].opens_block(token):
            stack.append(Statement())
    return [statement for statement in found if statement[0]]


@dataclass
class Outcome:
    source: str
    errors: int
    tree: str
    lost: int
    moved: int


def outcome(whole: list[tuple[str, int]], answer: str, excerpt: str) -> Outcome:
    errors, _, line = answer.partition(" ")
    kept = statements(line)
    lost = Counter(text for text, _ in whole) - Counter(text for text, _ in kept)
    moved = Counter(whole) - Counter(kept)
    losses = (
        f"errors; {lost.total()} lost, {moved.total()} lost or moved: {list(lost)[:3]}"
    )
    return Outcome(excerpt, int(errors), losses[:300], lost.total(), moved.total())


def main() -> int:
    cli = command_line(__doc__)
    cli.add_argument(
        "--list", type=int, default=0, help="failures to show of each figure"
    )
    args = cli.parse_args()
    sources, rng = list(files(args.dir)), random.Random(args.seed)
    printed = dict(zip(sources, answers(args.command, sources)))
    valid = [source for source in sources if printed[source].startswith("0 ")]
    whole = cache(lambda source: statements(printed[source][2:]))

    tried = islice(mutants(valid, rng), args.mutants)
    damaged = [
        it for it in tried if compiled(args.luac, it[1], listed=False) == "syntax"
    ]
    replies = answers(args.command, [mutant for _, mutant, _ in damaged])
    outcomes = []
    for (source, mutant, at), reply in zip(damaged, replies):
        excerpt = f"{mutant[max(at - 80, 0) : at]}»{mutant[at : at + 80]}"
        was = f"   (was {TOKEN.match(source, at)[0][:20]})"
        outcomes.append(outcome(whole(source), reply, " ".join(excerpt.split()) + was))

    figures = [
        Figure("at most one statement is lost", outcomes, lambda o: o.lost <= 1, 95),
        Figure("fewer than five are lost", outcomes, lambda o: o.lost < 5, 97),
        Figure(
            "fewer than five are lost or change depth", outcomes, lambda o: o.moved < 5
        ),
        Figure("one mistake gives one error", outcomes, lambda o: o.errors == 1),
    ]
    met = [figure.report(args.list, rng) for figure in figures]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
