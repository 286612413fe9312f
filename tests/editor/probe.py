#!/usr/bin/env python3
"""Check what rust-analyzer makes of a grammar: completion, renaming and definitions.

    probe.py [--only WORD] [-- COMMAND...]

COMMAND starts the server, and is `rust-analyzer` unless given. It needs the standard
library's source: `rustup component add rust-analyzer rust-src` installs both, and
RUST_SRC_PATH can name another copy of `library`. The server must be no older than the
`rustc` on the PATH, or it refuses to load the macros.
"""

import argparse
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from language_server import Json, LanguageServer, RefusedError

HERE = Path(__file__).resolve().parent
SOURCE = (HERE / "grammar.rs").read_text()
MANIFEST = f"""
[package]
name = "probe"
version = "0.0.0"
edition = "2021"

[dependencies]
pratt-runtime = {{ path = '{HERE.parent.parent / "pratt-runtime"}', features = ["lexer"] }}
"""
VARIABLE = 6
"""The protocol's kind for the completion of a local."""

Check = Callable[[LanguageServer], str | None]
"""Returns what is wrong, if anything is."""


def position(text: str, offset: int) -> Json:
    lines = text[:offset].split("\n")
    return {"line": len(lines) - 1, "character": len(lines[-1])}


def offset_of(text: str, place: Json) -> int:
    lines = text.splitlines(keepends=True)[: place["line"]]
    return sum(map(len, lines)) + int(place["character"])


def locate(marked: str) -> int:
    """Where the `$` of `marked` is, which is otherwise a stretch of the source."""
    return SOURCE.index(marked.replace("$", "")) + marked.index("$")


def completions(server: LanguageServer, old: str, typed: str) -> list[Json]:
    """What is offered at the `$` of `typed`, which takes the place of `old`."""
    assert old in SOURCE
    before, after = SOURCE.replace(old, typed, 1).split("$")
    server.show(before + after)
    answer = server.ask("completion", position=position(before, len(before)))
    return list(answer["items"]) if answer else []


def completes(old: str, typed: str, wanted: str, server: LanguageServer) -> str | None:
    items = completions(server, old, typed)
    names = {re.split(r"\W", item["label"])[0] for item in items}
    return None if wanted in names else f"no `{wanted}` among {sorted(names)[:12]}"


def lists_locals(old: str, typed: str, own: str, server: LanguageServer) -> str | None:
    items = completions(server, old, typed)
    names = {item["label"] for item in items if item["kind"] == VARIABLE}
    return None if names == set(own.split()) else f"it lists {sorted(names)}"


def renames(marked: str, count: int, server: LanguageServer) -> str | None:
    """Renaming at `marked` changes `count` places."""
    server.show(SOURCE)
    place = position(SOURCE, locate(marked))
    answer = server.ask("rename", position=place, newName="renamed")
    changes = [edit for file in answer["documentChanges"] for edit in file["edits"]]
    edits = {offset_of(SOURCE, edit["range"]["start"]) for edit in changes}
    return None if len(edits) == count else f"it changes {len(edits)}, not {count}"


def defines(use: str, definition: str, server: LanguageServer) -> str | None:
    server.show(SOURCE)
    places = server.ask("definition", position=position(SOURCE, locate(use))) or []
    found = {offset_of(SOURCE, place["range"]["start"]) for place in places}
    return None if found == {locate(definition)} else f"it leads to {places}"


def has_no_errors(text: str, server: LanguageServer) -> str | None:
    server.show(text)
    messages = [item["message"] for item in server.ask("diagnostic")["items"]]
    return "; ".join(messages) or None


def checks() -> Iterator[tuple[str, Check]]:
    yield "no false errors", partial(has_no_errors, SOURCE)
    rich = (HERE.parent / "hygiene/rich/grammars.rs").read_text()
    rich += "use pratt_runtime as runtime;"
    yield "no false errors in rich grammars", partial(has_no_errors, rich)
    star = "infix left Product  <a> Star <b>                         => a * b;"
    for old, typed, wanted in [
        ("=> a + b;", "=> a.$;", "pow"),
        ("=> a + b;", "=> a.$", "pow"),
        ("=> a + b;", "=> a.po$", "pow"),
        ("=> e as u8;", "=> e.$", "pow"),
        ("=> f + args.len() as i64;", "=> args.$", "push"),
        ("a >> bits", "bits.$", "is_power_of_two"),
        ("cx.touching()", "cx.$", "touching"),
        ("cx.state.len()", "cx.state.$", "push"),
        ("parts.len()", "parts.$", "push"),
        ("<a> Star", "<a> St$", "Star"),
        ('"+" = Plus', '"+" = Pl$', "Plus"),
        (star, "infix left Product <a> St$", "Star"),
        ("left Sum ", "left Su$ ", "Sum"),
        ("args: argument", "args: arg$", "argument"),
        ("unless no_sum", "unless no$", "no_sum"),
        ("<e: Product>", "<e: Pro$>", "Product"),
        ("!text.is_empty()", "text.$", "chars"),
        ("word.len()", "word.$", "chars"),
        ("Word(word)", "Wo$", "Word"),
        ("at.end", "at.$", "start"),
        ("arms.len()", "(arms[0].1).$", "width"),
        ("last.unwrap().kind;", "last.unwrap().$", "kind"),
        ("context.span().len()", "context.$", "operator_span"),
        ("(Begin <e> End)", "(Begin <e> En$)", "End"),
    ]:
        yield f"complete {typed}", partial(completes, old, typed, wanted)
    for old, typed, own in [
        ("=> a + b;", "=> x$;", "a b cx"),
        ("a >> bits", "x$", "a bits cx"),
        ("*n < 100", "x$", "n cx"),
        ("arms.len()", "x$", "arms context"),
    ]:
        yield f"locals for {old}", partial(lists_locals, old, typed, own)
    for marked, count in [
        ("Num($n)", 3),
        ("*$n < 100", 3),
        ("=> $n +", 3),
        ("Calc($cx)", 3),
        ("$cx.state", 3),
        ("=> $a + b", 2),
        ("left $Product", 3),
        ("rule $argument", 2),
        ("unless $no_sum", 2),
        ("    $Star,", 2),
        ("<a> $Star", 2),
        ("Leaf($text", 3),
        ("<l> $size", 2),
        ("$Word(word)", 3),
        ("levels($Sign", 2),
    ]:
        yield f"rename {marked.strip()}", partial(renames, marked, count)
    for use, definition in [
        ("left $Product", "Sum, $Product"),
        ("<e: $Product>", "Sum, $Product"),
        ("args: $argument", "rule $argument"),
        ('<a> "$+"', '$"+" = Plus'),
        ("unless $no_sum", "flags { $no_sum"),
        ("<a> $Star", "    $Star,"),
        ("= $width>", "fn $width"),
        ("prefix($Sign", "levels($Sign"),
        ("$Word(word)", "$Word = "),
        ("group($End", "    $End,"),
    ]:
        yield f"go to {use}", partial(defines, use, definition)


def run(server: LanguageServer, only: str) -> bool:
    passed = True
    for name, check in checks():
        if only in name:
            try:
                fault = check(server)
            except RefusedError as refusal:
                fault = str(refusal)
            print(f"FAIL {name}: {fault}" if fault else f"ok   {name}", flush=True)
            passed &= fault is None
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--only", default="")
    parser.add_argument("command", nargs="*", default=["rust-analyzer"])
    arguments = parser.parse_args()
    settings = {"checkOnSave": False, "cachePriming": {"enable": False}}
    with tempfile.TemporaryDirectory() as directory:
        root = Path(directory).resolve()
        (root / "src").mkdir()
        (root / "src/lib.rs").write_text(SOURCE)
        (root / "Cargo.toml").write_text(MANIFEST)
        server = LanguageServer(arguments.command, root, settings)
        try:
            passed = run(server, arguments.only)
        finally:
            server.close()
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
