"""Keeping a part of the briefing within its page, with no word processor to ask.

Heights are overestimates: letters are taken to be as wide as those of DejaVu Sans, the widest of
the fonts that commonly stand in for Arial.
"""

import math
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache

from riskburden.commands.briefing.blocks import (
    CELL,
    CELL_MARGIN,
    COLUMN,
    MARGIN,
    PAGE_HEIGHT,
    TEXT_WIDTH,
    Block,
    Paragraph,
    Style,
    Table,
    printable,
)

PAGE_ROOM = PAGE_HEIGHT - 2 * MARGIN - 10
_RULE = 0.5
_BOLD = 1.16
# In ems.
_WIDTHS = {
    "ijl'IJ": 0.3,
    " .,": 0.32,
    "ftr():;-/![]": 0.42,
    "cksvxyz*\N{DAGGER}": 0.6,
    "abdeghnopqu0123456789_": 0.64,
    "ABCDEFGHKLNOPQRSTUVXYZ": 0.79,
    "w": 0.82,
    "mMW%@\N{HORIZONTAL ELLIPSIS}": 1.0,
}
_WIDEST = 1.25


def as_many_as_fit(part: Callable[[int], list[Block]], count: int, room: float) -> list[Block]:
    """Return a part with as many of its items as there is room for, which may be none."""
    # No page has room for more lines than this.
    most = min(count, int(PAGE_ROOM / CELL.line))
    return next((x for x in map(part, range(most, 0, -1)) if height(x) <= room), part(0))


def height(blocks: Iterable[Block]) -> float:
    return sum(
        _table_height(block)
        if isinstance(block, Table)
        else _text_height(block.text, block.style, TEXT_WIDTH)
        for block in blocks
    )


def shortened(name: str, ems: float = 40) -> str:
    """Cut the middle out of a long name, since names often differ only at their ends."""
    name = printable(name)
    if (width := _width(name)) <= ems:
        return name
    kept = int(len(name) * ems / width / 2)
    while _width(name[:kept] + name[-kept:]) > ems:
        kept -= 1
    return f"{name[:kept]}\N{HORIZONTAL ELLIPSIS}{name[-kept:]}"


def _table_height(table: Table) -> float:
    def of_row(texts: Iterable[str], style: Style) -> float:
        cells = zip(texts, table.widths, strict=True)
        return _RULE + max(_text_height(x, style, width - 2 * CELL_MARGIN) for x, width in cells)

    rows = (
        [x.text if isinstance(x, Paragraph) else x if isinstance(x, str) else "" for x in row]
        for row in table.rows
    )
    return of_row((name for name, _ in table.columns), COLUMN) + sum(of_row(x, CELL) for x in rows)


@cache
def _text_height(text: str, style: Style, width: float) -> float:
    room = (width - style.indent) / style.size / (_BOLD if style.is_bold else 1)
    lines, used = 1, 0.0
    for word in map(_width, printable(text).split()):
        if used and used + word > room:
            lines, used = lines + 1, 0
        if word > room:
            # It may be broken early, at a hyphen or the like, which can waste every other line.
            lines, used = lines + 2 * math.floor(word / room), room
        used += word + _width(" ")
    return style.before + lines * style.line + style.after


def _width(text: str) -> float:
    return sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    return next((width for letters, width in _WIDTHS.items() if base in letters), _WIDEST)
