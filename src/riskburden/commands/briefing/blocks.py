"""What a document is made of, and how large each kind of text is set. Lengths are in points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 595.3, 841.9, 54
TEXT_WIDTH = 487
CELL_MARGIN = 4
# XML cannot hold the controls, and an override of direction would reverse the numbers after it.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Style:
    name: str
    size: float
    # Lines are of exactly this height, so that no font can make a page longer than was reckoned.
    line: float
    before: float = 0
    after: float = 0
    indent: float = 0
    is_bold: bool = False


TITLE = Style("Title", 18, 22, after=2, is_bold=True)
HEADING = Style("Heading 1", 12.5, 16, before=10, after=3, is_bold=True)
SUBHEADING = Style("Heading 2", 10, 13, before=8, after=2, is_bold=True)
CAPTION = Style("Caption", 9, 12, before=10, after=3, is_bold=True)
BODY = Style("Body Text", 9.5, 12.5, after=4)
BULLET = Style("List Bullet", 9.5, 12.5, after=3, indent=18)
NOTICE = Style("Notice", 9, 12, before=3, after=3)
NUMBERED = Style("Numbered", 8.5, 11, after=3, indent=22)
NOTE = Style("Note", 8, 10, before=3, after=3)
CELL = Style("Table Text", 8.5, 11, before=1.5, after=1.5)
COLUMN = Style("Table Heading", 8.5, 11, before=2, after=2, is_bold=True)
STYLES = (TITLE, HEADING, SUBHEADING, CAPTION, BODY, BULLET, NOTICE, NUMBERED, NOTE, CELL, COLUMN)


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: Style = BODY
    # What the author must add, which is set apart after the text.
    gap: str = ""
    number: int | None = None
    depth: int = 0


@dataclass(frozen=True)
class Bar:
    """Each span is from one share of the column's width to another."""

    span: tuple[float, float]
    interval: tuple[float, float] | None
    is_negative: bool


Cell = str | Paragraph | Bar


@dataclass(frozen=True)
class Table:
    # Each column's heading and its share of the width, in any unit.
    columns: Sequence[tuple[str, float]]
    rows: Sequence[Sequence[Cell]]

    @property
    def widths(self) -> list[float]:
        whole = sum(share for _, share in self.columns)
        return [TEXT_WIDTH * share / whole for _, share in self.columns]


Block = Paragraph | Table


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", " ".join(text.split()))
