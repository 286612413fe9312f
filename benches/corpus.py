#!/usr/bin/env python3
"""Print the NUL-terminated expressions that the `real-text` suite parses.

`python` is every distinct expression of the standard library, as in
`python_oracle.py --dump`. `sql` is what `sqlite_oracle.py` generates by default.
"""

import argparse
import random
import sys
import sysconfig
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracles"))

import python_oracle
import sqlite_oracle

SQL_EXPRESSIONS, SQL_DEPTH = 20_000, 2


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("language", choices=["python", "sql"])
    warnings.simplefilter("ignore")
    if cli.parse_args().language == "python":
        sources = python_oracle.corpus(Path(sysconfig.get_path("stdlib")))
    else:
        rng = random.Random(0)
        sources = [
            sqlite_oracle.expression(rng, SQL_DEPTH) for _ in range(SQL_EXPRESSIONS)
        ]
    sys.stdout.buffer.write(python_oracle.terminated(sources))


if __name__ == "__main__":
    main()
