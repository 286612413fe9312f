#!/usr/bin/env python3
"""Draw the benchmark's main table, as a docs page has it, as an SVG bar chart.

The main table is the first one whose first heading is "Contender".
"""

import argparse
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from itertools import groupby
from pathlib import Path

TITLE = "Time over the textbook Pratt parser's (shorter is faster)"
PANELS_PER_ROW = 3
MARGIN = 16
TITLE_HEIGHT = 44
ROW_HEIGHT = 18
LABEL_WIDTH = 104
BAR_WIDTH = 160
PANEL_WIDTH = LABEL_WIDTH + BAR_WIDTH + 44
# Bars are cut here, so that one slow contender does not flatten all the others.
LONGEST_RATIO = 3.0
COLORS = {"ours": "#d9480f", "textbook": "#495057", "floor": "#dee2e6"}
PEER_COLOR = "#91a7c0"


@dataclass(frozen=True)
class Panel:
    """One column of the table."""

    heading: str
    ratios: dict[str, float]


def split_row(line: str) -> list[str]:
    return [cell.strip(" *`") for cell in line.strip().strip("|").split("|")]


def find_main_table(page: str) -> list[list[str]]:
    for is_table, lines in groupby(page.splitlines(), lambda line: line[:1] == "|"):
        rows = [split_row(line) for line in lines]
        if is_table and rows[0][0] == "Contender":
            return rows
    raise ValueError('no table starts with the heading "Contender"')


def read_panels(page: str) -> list[Panel]:
    header, *body = find_main_table(page)
    rows = [row for row in body[1:] if "ns/token" not in row[0]]
    if not rows or len(header) < 2:
        raise ValueError("the table has no figures")
    for row in rows:
        if len(row) != len(header):
            raise ValueError(f"the row {row[0]!r} does not have {len(header)} cells")
    return [
        Panel(heading, {row[0]: float(row[column]) for row in rows})
        for column, heading in enumerate(header[1:], start=1)
    ]


def text(x: float, y: float, content: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {attributes}>{escape(content)}</text>'


def draw_panel(panel: Panel, left: int, top: int) -> Iterator[str]:
    axis = left + LABEL_WIDTH
    unit = BAR_WIDTH / LONGEST_RATIO
    yield text(axis, top + 12, panel.heading, 'font-weight="bold"')
    ranking = sorted(panel.ratios.items(), key=lambda entry: entry[1])
    for place, (name, ratio) in enumerate(ranking, start=1):
        y = top + place * ROW_HEIGHT
        length = min(ratio, LONGEST_RATIO) * unit
        yield text(axis - 6, y + 11, name, 'text-anchor="end"')
        yield (
            f'<rect x="{axis}" y="{y}" width="{length:.1f}" height="{ROW_HEIGHT - 4}" '
            f'fill="{COLORS.get(name, PEER_COLOR)}"/>'
        )
        if ratio > LONGEST_RATIO:
            gap = f"M{axis + length - 14:.0f} {y + ROW_HEIGHT - 3}l6 {2 - ROW_HEIGHT}"
            yield f'<path d="{gap}" stroke="white" stroke-width="3"/>'
        yield text(axis + length + 4, y + 11, f"{ratio:.2f}")


def draw(panels: list[Panel]) -> str:
    panel_height = (len(panels[0].ratios) + 2) * ROW_HEIGHT
    width = 2 * MARGIN + min(len(panels), PANELS_PER_ROW) * PANEL_WIDTH
    height = TITLE_HEIGHT + math.ceil(len(panels) / PANELS_PER_ROW) * panel_height
    parts = [
        (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width}" height="{height}" role="img" '
            'font-family="sans-serif" font-size="12" fill="#212529">'
        ),
        f"<title>{escape(TITLE)}</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(MARGIN, 26, TITLE, 'font-size="16" font-weight="bold"'),
    ]
    for index, panel in enumerate(panels):
        row, column = divmod(index, PANELS_PER_ROW)
        left, top = MARGIN + column * PANEL_WIDTH, TITLE_HEIGHT + row * panel_height
        parts.extend(draw_panel(panel, left, top))
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path, help="the Markdown page to read")
    parser.add_argument("svg", type=Path, help="the file to write")
    arguments = parser.parse_args()
    try:
        panels = read_panels(arguments.page.read_text(encoding="utf-8"))
        arguments.svg.write_text(draw(panels), encoding="utf-8")
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
