#!/usr/bin/env python3
"""Time debug builds of a user's crate, and print a Markdown table.

A small calculator is built from clean with this library and with chumsky, and a
200-row grammar is rebuilt after an edit. Downloads are not timed.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNTIME = Path(__file__).resolve().parent.parent / "pratt-runtime"
CHUMSKY_DEPENDENCY = 'chumsky = { version = "0.14", features = ["pratt"] }'
LARGE_GRAMMAR_ROWS = 200
# Cargo builds a path dependency incrementally, which a published crate is spared.
AS_IF_PUBLISHED = '[profile.dev.package."*"]\nincremental = false'

CALCULATOR_MAIN = """
#[derive(Clone, Copy, Debug, PartialEq)]
enum Token { Num(f64), Plus, Minus, Star, Slash, Caret, LParen, RParen }

fn main() {
    use Token::*;
    let two = Num(2.0);
    let tokens = [LParen, two, Plus, two, RParen, Star, Minus, two, Slash, two];
    assert_eq!(evaluate(&tokens), Some(-4.0));
    assert_eq!(evaluate(&[two, Caret, two]), Some(4.0));
}
"""

OUR_CALCULATOR = """
pratt_runtime::pratt_grammar! {
    grammar Calc {
        type Token = Token;
        type Output = f64;

        atom           Num(n)            => n;
        atom           LParen <e> RParen => e;
        infix left  10 <a> Plus <b>      => a + b;
        infix left  10 <a> Minus <b>     => a - b;
        infix left  20 <a> Star <b>      => a * b;
        infix left  20 <a> Slash <b>     => a / b;
        prefix      30 Minus <a>         => -a;
        infix right 40 <a> Caret <b>     => a.powf(b);
    }
}

fn evaluate(tokens: &[Token]) -> Option<f64> {
    Calc::parse(tokens).ok()
}
"""

CHUMSKY_CALCULATOR = """
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

fn calc<'a>() -> impl Parser<'a, &'a [Token], f64, extra::Err<Rich<'a, Token>>> {
    recursive(|expression| {
        let group = expression.delimited_by(just(Token::LParen), just(Token::RParen));
        select! { Token::Num(n) => n }.or(group).pratt((
            infix(left(10), just(Token::Plus), |a: f64, _, b: f64, _| a + b),
            infix(left(10), just(Token::Minus), |a: f64, _, b: f64, _| a - b),
            infix(left(20), just(Token::Star), |a: f64, _, b: f64, _| a * b),
            infix(left(20), just(Token::Slash), |a: f64, _, b: f64, _| a / b),
            prefix(30, just(Token::Minus), |_, a: f64, _| -a),
            infix(right(40), just(Token::Caret), |a: f64, _, b: f64, _| a.powf(b)),
        ))
    })
}

fn evaluate(tokens: &[Token]) -> Option<f64> {
    calc().parse(tokens).into_result().ok()
}
"""


def large_grammar(edit: int) -> str:
    """A program in which `edit` changes one row's power and action."""
    operators = range(1, LARGE_GRAMMAR_ROWS - 1)
    variants = ", ".join(f"Op{index}" for index in operators)
    rows = "\n".join(
        f"        infix left {index // 4} <a> Op{index} <b> => (a ^ b) + {index};"
        for index in operators
    )
    return f"""
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {{ Num(u64), Edited, {variants} }}

pratt_runtime::pratt_grammar! {{
    grammar Large {{
        type Token = Token;
        type Output = u64;

        atom Num(n) => n;
        infix left {edit} <a> Edited <b> => a + b + {edit};
{rows}
    }}
}}

fn main() {{
    let tokens = [Token::Num(1), Token::Edited, Token::Num(2)];
    assert_eq!(Large::parse(&tokens[..]).ok(), Some(3 + {edit}));
}}
"""


class Crate:
    """A throwaway binary crate with one dependency, already fetched."""

    def __init__(self, directory: Path, dependency: str, source: str) -> None:
        self.directory = directory
        (directory / "src").mkdir(parents=True)
        (directory / "Cargo.toml").write_text(
            '[package]\nname = "user"\nversion = "0.0.0"\nedition = "2024"\n\n'
            f"[workspace]\n\n[dependencies]\n{dependency}\n",
            encoding="utf-8",
        )
        self.write(source)
        self.cargo("fetch")

    def write(self, source: str) -> None:
        (self.directory / "src" / "main.rs").write_text(source, encoding="utf-8")

    def cargo(self, *arguments: str) -> None:
        # A shared target directory or a compiler cache would make a clean build warm.
        overrides = {"CARGO_TARGET_DIR": "target", "RUSTC_WRAPPER": ""}
        subprocess.run(
            ["cargo", "--quiet", *arguments],
            cwd=self.directory,
            env=os.environ | overrides,
            check=True,
        )

    def time_build(self) -> float:
        """Seconds to build. The program is then run, to check that it works."""
        start = time.perf_counter()
        self.cargo("build", "--offline")
        seconds = time.perf_counter() - start
        self.cargo("run", "--offline")
        return seconds

    def time_clean_build(self) -> float:
        shutil.rmtree(self.directory / "target", ignore_errors=True)
        return self.time_build()

    def time_rebuild(self, source: str) -> float:
        self.write(source)
        return self.time_build()


def report(scratch: Path, runtime: Path, rounds: int) -> None:
    path = json.dumps(str(runtime.resolve()), ensure_ascii=False)
    dependency = f"pratt-runtime = {{ path = {path} }}"
    source = OUR_CALCULATOR + CALCULATOR_MAIN
    ours = Crate(scratch / "ours", f"{dependency}\n\n{AS_IF_PUBLISHED}", source)
    by_path = Crate(scratch / "by-path", dependency, source)
    chumsky = Crate(
        scratch / "chumsky", CHUMSKY_DEPENDENCY, CHUMSKY_CALCULATOR + CALCULATOR_MAIN
    )
    crates = (ours, by_path, chumsky)
    times = [[crate.time_clean_build() for crate in crates] for _ in range(rounds)]
    our_best, by_path_best, chumsky_best = map(min, zip(*times, strict=True))

    ours.time_rebuild(large_grammar(edit=0))
    rebuild = min(ours.time_rebuild(large_grammar(n + 1)) for n in range(rounds))

    print(f"| Debug build (best of {rounds}) | ours | chumsky | Ratio |")
    print("|---|--:|--:|--:|")
    for label, best in [
        ("Small crate, from clean", our_best),
        ("The same, with ours as a `path` dependency", by_path_best),
    ]:
        ratio = best / chumsky_best
        print(f"| {label} | {best:.1f} s | {chumsky_best:.1f} s | {ratio:.2f} |")
    print(f"| {LARGE_GRAMMAR_ROWS} rows, after an edit | {rebuild:.2f} s | | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="default: %(default)s")
    parser.add_argument(
        "--runtime", type=Path, default=RUNTIME, help="another pratt-runtime to measure"
    )
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds needs a positive number")
    if not (arguments.runtime / "Cargo.toml").is_file():
        parser.error(f"there is no crate at {arguments.runtime}")
    try:
        with tempfile.TemporaryDirectory() as scratch:
            report(Path(scratch), arguments.runtime, arguments.rounds)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
