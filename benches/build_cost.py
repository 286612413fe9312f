#!/usr/bin/env python3
"""Time debug builds of a user's crate, and print a Markdown table.

A small calculator is built from clean: over tokens beside chumsky, and over text
beside logos. Two large grammars are rebuilt after an edit. Downloads are not timed.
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
LOGOS_DEPENDENCY = 'logos = "0.16"'
LARGE_GRAMMAR_ROWS = 200
KEYWORDS = 100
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

TEXT_CALCULATOR = r"""
pratt_runtime::pratt_grammar! {
    grammar Calc {
        type Output = f64;
        lexer { skip " +"; Num = "[0-9]+"; }

        atom           Num(n)      => n.parse()?;
        atom           "(" <e> ")" => e;
        infix left  10 <a> "+" <b> => a + b;
        infix left  10 <a> "-" <b> => a - b;
        infix left  20 <a> "*" <b> => a * b;
        infix left  20 <a> "/" <b> => a / b;
        prefix      30 "-" <a>     => -a;
        infix right 40 <a> "^" <b> => a.powf(b);
    }
}

fn main() {
    assert_eq!(Calc::parse("(2 + 2) * -2 / 2^1"), Ok(-4.0));
}
"""

LOGOS_MAIN = """
#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
#[logos(skip " +")]
enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Num(f64),
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash,
    #[token("^")] Caret, #[token("(")] LParen, #[token(")")] RParen,
}

fn main() {
    let tokens: Vec<Token> = logos::Lexer::new("(2 + 2) * -2 / 2^1").flatten().collect();
    assert_eq!(evaluate(&tokens), Some(-4.0));
}
"""


def wordy_grammar(edit: int) -> str:
    """A grammar over text with Unicode names, in which `edit` changes a keyword."""
    words = [f"{chr(ord('a') + n % 26)}word{n}" for n in range(KEYWORDS - 1)]
    rows = "\n".join(
        f'        infix left {n // 4} <a> "{word}" <b> => a + b + {n};'
        for n, word in enumerate(words)
    )
    return rf"""
pratt_runtime::pratt_grammar! {{
    grammar Wordy {{
        type Output = usize;
        lexer {{
            skip r"\s+";
            Name = r"[\p{{XID_Start}}_]\p{{XID_Continue}}*";
            ignore_case;
        }}

        atom Name(name) => name.len();
        infix left 1 <a> "edit{edit}" <b> => a * b;
{rows}
    }}
}}

fn main() {{
    assert_eq!(Wordy::parse("größe EDIT{edit} ab"), Ok(14));
}}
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
    with_lexer = f'pratt-runtime = {{ path = {path}, features = ["lexer"] }}'
    text = Crate(
        scratch / "text", f"{with_lexer}\n\n{AS_IF_PUBLISHED}", TEXT_CALCULATOR
    )
    logos = Crate(
        scratch / "logos",
        f"{dependency}\n{LOGOS_DEPENDENCY}\n\n{AS_IF_PUBLISHED}",
        OUR_CALCULATOR + LOGOS_MAIN,
    )
    crates = (ours, by_path, chumsky, text, logos)
    times = [[crate.time_clean_build() for crate in crates] for _ in range(rounds)]
    best = dict(zip(crates, map(min, zip(*times, strict=True)), strict=True))

    print(f"| Debug build (best of {rounds}) | ours | Beside | Its time | Ratio |")
    print("|---|--:|---|--:|--:|")
    for label, crate, name, peer in [
        ("Small crate over tokens, from clean", ours, "chumsky", chumsky),
        ("The same, with ours as a `path` dependency", by_path, "chumsky", chumsky),
        ("Small crate over text, from clean", text, "ours with logos", logos),
    ]:
        own, other = best[crate], best[peer]
        print(f"| {label} | {own:.1f} s | {name} | {other:.1f} s | {own / other:.2f} |")
    for label, crate, program in [
        (f"{LARGE_GRAMMAR_ROWS} rows", ours, large_grammar),
        (f"Unicode names and {KEYWORDS} keywords", text, wordy_grammar),
    ]:
        crate.time_rebuild(program(0))
        rebuild = min(crate.time_rebuild(program(n + 1)) for n in range(rounds))
        print(f"| {label}, after an edit | {rebuild:.2f} s | | | |")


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
