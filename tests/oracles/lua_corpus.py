#!/usr/bin/env python3
"""Unpack luac 5.4 and the Lua code of some Debian packages into a directory.

    lua_corpus.py DIR [--list]

Nothing is installed, and nothing is fetched twice. luac is DIR/usr/bin/luac5.4.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

words = str.split

PACKAGES = words("""lua5.4 awesome lua-busted lua-check lua-ldoc lua-penlight luarocks
    neovim-runtime nmap-common prosody""")

TOKEN = re.compile(
    r"""(?P<comment> \A\#[^\n]* | --\[(=*)\[.*?\]\2\] | --[^\r\n]* )
    | \[(=*)\[.*?\]\3\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
    | 0[xX](?:[pP][-+]|[\w.])* | \.?\d(?:[eE][-+]|[\w.])* | \w+
    | \.\.\.? | [<>~=]= | << | >> | // | :: | \S""",
    re.VERBOSE | re.DOTALL,
)
SPARE_TOKENS = words("""and break do else elseif end false for function goto if in local nil
    not or repeat return then true until while + - * / // % ^ # & ~ | << >> == ~= <= >=
    < > = ( ) { } [ ] :: ; : , . .. ... x 1 's'""")
# Longer files only make the comparisons slow.
LONGEST_DAMAGED = 30_000


def unpack(directory: Path) -> None:
    stamp = directory / "packages"
    if stamp.exists() and stamp.read_text().split() == PACKAGES:
        return
    directory.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as downloads:
        download = ["apt-get", "-qq", "download", *PACKAGES]
        if subprocess.run(download, cwd=downloads, check=False).returncode:
            subprocess.run(["apt-get", "-qq", "update"], check=True)
            subprocess.run(download, cwd=downloads, check=True)
        for package in Path(downloads).iterdir():
            subprocess.run(["dpkg-deb", "--extract", package, directory], check=True)
    stamp.write_text("\n".join(PACKAGES))


def files(directory: Path) -> dict[str, Path]:
    """The text of each distinct Lua file that is UTF-8, and where it is."""
    texts = {}
    for path in sorted(directory.rglob("*")):
        if path.suffix in (".lua", ".nse") and path.is_file():
            try:
                texts[path.read_bytes().decode()] = path
            except UnicodeDecodeError:
                continue
    if not texts:
        sys.exit(f"no Lua files in {directory}")
    return {text: path for text, path in texts.items() if "\0" not in text}


def mutants(sources: list[str], rng: random.Random) -> Iterator[tuple[str, str, int]]:
    """A file, the same with one token dropped, added or replaced, and that place."""
    sources = [source for source in sources if len(source) <= LONGEST_DAMAGED]
    spans: dict[str, list[tuple[int, int]]] = {}
    while True:
        source = rng.choice(sources)
        if source not in spans:
            tokens = TOKEN.finditer(source)
            spans[source] = [token.span() for token in tokens if not token["comment"]]
        if spans[source]:
            start, end = rng.choice(spans[source])
            spare = rng.choice(SPARE_TOKENS)
            added, end = rng.choice([("", end), (spare, start), (spare, end)])
            yield source, f"{source[:start]} {added} {source[end:]}", start


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    cli.add_argument("dir", type=Path)
    cli.add_argument("--list", action="store_true", help="print the Lua files' paths")
    args = cli.parse_args()
    unpack(args.dir.resolve())
    if args.list:
        print(*files(args.dir).values(), sep="\n")


if __name__ == "__main__":
    main()
