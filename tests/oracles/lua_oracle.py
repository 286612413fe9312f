#!/usr/bin/env python3
"""Compare a Lua parser with luac 5.4.

    lua_oracle.py DIR [--luac PATH] [--mutants N] [--corners N] [--seed S] -- COMMAND...

COMMAND reads NUL-terminated chunks and prints one line for each: the chunk, or
`error: ` and a message. It must refuse what luac refuses as syntax, and what it prints
must compile to the same instructions, constants and locals as the source.

The chunks are the files under DIR, such files with one token damaged, and short
chunks that real code seldom has. It exits with 1 on any difference.
"""

import argparse
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from lua_corpus import SPARE_TOKENS, files, mutants, words
from python_oracle import answers

# luac stops at its first error, so after one of these the syntax is unknown.
NOT_SYNTAX = re.compile(
    rb"no visible label|already defined|jumps into the scope|break outside|too many"
    rb"|outside a vararg|unknown attribute|to-be-closed|const variable|overflow"
)
LINES_AND_ADDRESSES = re.compile(rb"\t\[\d+\]\t|<stdin:\d+,\d+>|0x[0-9a-f]{9,}")

# Where each kind of corner stands, what it is made of, and the most pieces.
CORNERS = [
    ("x = @", words("0 1 9 0x 0X . . e E p P + - a f _ x"), 6),
    ("x = '@'", [*"\\\\\\\\\\zx09af2'\"\n\r \té", "\\u{", "}", "\\25", "\\x"], 6),
    ("x = '\\u{@}'", [*"0078fF", "7ff", "000", "d800", "ffff"], 4),
    ("x = [@]", [*"[[[]]==\n\r\\é"], 8),
    ("x = [[@]]", [*"[]=\n\n\r\r\\a"], 6),
    ("x = 1 --@\n+ 2", [*"[[[]]==-\n\r ", "+ 3"], 7),
    ("@x()", [*"#!\n\r \f\v;\xa0", "--"], 4),
    ("@", [f"{token} " for token in SPARE_TOKENS + ["x"] * 20], 5),
    (
        "x = @",
        [f"{it} " for it in words("x x x 1 's' {} () (x) .x :x [x] ... - ^ =")],
        6,
    ),
    (
        "x = x @",
        [f"{it} x " for it in words("or and < == | ~ & << .. + * ^ ^- ..not -#")],
        5,
    ),
    ("x = {@}", words("x x 1 [x] = = , , ; ..."), 6),
    ("local x @", [f"{it} " for it in words("<const> <close> ,y =1 ,1 < > = ;")], 4),
    ("function x@ end", [*".:,()", "(", ")", "()", " y ", " y ", "..."], 6),
    ("for x @ do end", [*"=,", " in ", " y ", ",y ", "=1 ", ",1 "], 4),
    (
        "while x do if x then @ end ::a:: end",
        [
            f"{it} "
            for it in ["goto a", *words("; ; break ::b:: return x() (x)() x=-1 else")]
        ],
        4,
    ),
]


def compiled(luac: str, source: str, listed: bool = True) -> bytes | str:
    """The listing without its line numbers, "syntax", or "other"."""
    command = [luac, "-p", *(["-l", "-l"] if listed else []), "-"]
    run = subprocess.run(
        command, input=source.encode(), capture_output=True, check=False
    )
    if run.returncode == 0:
        return LINES_AND_ADDRESSES.sub(b"", run.stdout)
    return "other" if NOT_SYNTAX.search(run.stderr.split(b" near ")[0]) else "syntax"


def corners(rng: random.Random) -> Iterator[str]:
    while True:
        for frame, pieces, most in CORNERS:
            yield frame.replace(
                "@", "".join(rng.choices(pieces, k=rng.randint(1, most)))
            )


def verdict(luac: str, source: str, answer: str) -> str:
    is_refused = answer.startswith("error: ")
    expected = compiled(luac, source, listed=not is_refused)
    if expected == "other":
        return "stop luac for another reason"
    if expected == "syntax":
        return "are refused by both" if is_refused else "WRONGLY ACCEPTED"
    if is_refused:
        return "WRONGLY REFUSED"
    return "compile alike" if compiled(luac, answer) == expected else "WRONGLY PRINTED"


def compare(title: str, sources: list[str], luac: str, command: list[str]) -> bool:
    counts: Counter[str] = Counter()
    for source, answer in zip(sources, answers(command, sources)):
        outcome = verdict(luac, source, answer)
        counts[outcome] += 1
        if outcome.isupper() and counts[outcome] <= 10:
            print(f"{outcome}: {source[:300]!r}\n    {answer[:300]}")
    shares = ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common())
    print(f"{len(sources)} {title}: {shares}")
    return not any(outcome.isupper() for outcome in counts)


def command_line(description: str) -> argparse.ArgumentParser:
    cli = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    cli.add_argument("dir", type=Path)
    cli.add_argument("--luac", default="luac5.4")
    cli.add_argument("--mutants", type=int, default=3000)
    cli.add_argument("--seed", type=int, default=0)
    cli.add_argument("command", nargs="+")
    return cli


def main() -> int:
    cli = command_line(__doc__)
    cli.add_argument("--corners", type=int, default=6000)
    args = cli.parse_args()
    sources, rng = list(files(args.dir)), random.Random(args.seed)
    damaged = [mutant for _, mutant, _ in islice(mutants(sources, rng), args.mutants)]
    odd = list(dict.fromkeys(islice(corners(rng), args.corners)))
    chunks = {"files": sources, "damaged files": damaged, "corners": odd}
    agreed = [compare(*each, args.luac, args.command) for each in chunks.items()]
    return not all(agreed)


if __name__ == "__main__":
    sys.exit(main())
