"""The two sheets that a person reads first: the main results, and a list of the other sheets."""

from collections.abc import Mapping, Sequence
from math import ceil, floor, isfinite, log10
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from riskburden.commands.publish.cells import write_text
from riskburden.commands.publish.headlines import Block, headlines
from riskburden.commands.publish.sheets import Placed
from riskburden.commands.publish.tables import Copy, Table

# A later publish knows the two sheets by these, and so tells them from a user's of the same name.
TITLE = "Results from riskburden"
CONTENTS_HEADER = ["Sheet", "Table", "Rows", "What is left out", "What a row is"]

_MOST_WARNINGS = 3
_LONGEST_WARNING = 600
_LABEL_WIDTH, _NUMBER_WIDTH = 40, 12
# Each column of numbers: its fewest decimals, and whether it is a fraction.
_NUMBERS = [(0, False)] * 3 + [(1, True)] * 3 + [(1, False)] * 3 + [(0, True)]
_BOUNDS = ("Lower", "Upper")
_MOST_DECIMALS = 8
_LINE_HEIGHT = 15
_HEADER = {"bold": True, "bottom": 1, "bg_color": "#EEF2F6", "text_wrap": True}
_CAUTION: dict[str, Any] = {"bg_color": "#FFF4D6"}
_WRAPPED = {"text_wrap": True, "valign": "top"}
_A4 = 9


class _Page:
    """A sheet that is written from the top down."""

    def __init__(self, book: Workbook, name: str) -> None:
        self._book = book
        self.sheet: Worksheet = book.add_worksheet(name)
        self.row = 0
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.set_paper(_A4)
        self.sheet.fit_to_pages(1, 0)

    def text(self, place: int, text: str, **style: object) -> None:
        write_text(self.sheet, self.row, place, text, self._book.add_format(style))

    def number(self, place: int, value: float, **style: object) -> None:
        self.sheet.write_number(self.row, place, value, self._book.add_format(style))

    def end_row(self, lines: float = 1) -> None:
        # Excel does not fit a row's height to merged cells.
        self.sheet.set_row(self.row, _LINE_HEIGHT * lines + 1)
        self.row += 1

    def paragraph(self, text: str, font_size: int = 11, **style: object) -> None:
        self.sheet.merge_range(self.row, 0, self.row, len(_NUMBERS), "")
        self.text(0, text, font_size=font_size, **_WRAPPED, **style)
        scale = font_size / 11
        width = _LABEL_WIDTH + _NUMBER_WIDTH * len(_NUMBERS)
        self.end_row(_lines(text, width / scale) * scale)


def _lines(text: str, width: float) -> int:
    return sum(max(1, ceil(len(line) / width)) for line in text.split("\n"))


def write_summary(book: Workbook, name: str, copy: Copy, placed: Sequence[Placed]) -> None:
    tables = {table.name: table for table in copy.tables}
    page = _Page(book, name)
    page.sheet.set_column(0, 0, _LABEL_WIDTH)
    page.sheet.set_column(1, len(_NUMBERS), _NUMBER_WIDTH)
    page.paragraph(TITLE, font_size=16, bold=True)
    page.paragraph(_about_the_build(tables["build_info"]))
    if _names_simulated(tables):
        page.sheet.set_header("&CSimulated data")
        mark = "Simulated data: whatever is named Simulated is made up, as is any total over it."
        page.paragraph(mark, bold=True, **_CAUTION)
    notes = [each.note for each in placed if each.note]
    for caution in (*notes, *copy.cautions, *_largest_warnings(tables)):
        page.paragraph(caution, **_CAUTION)
    for part in headlines(tables):
        page.end_row()
        if isinstance(part, Block):
            _write_block(page, part)
        else:
            page.paragraph(part)


def _about_the_build(build_info: Table) -> str:
    query = "select version, built_at, draws from build_info"
    [(version, built_at, draws)] = build_info.results.execute(query).fetchall()
    intervals = (
        f"Lower and Upper bound a 95% uncertainty interval, from {draws:,} draws."
        if draws
        else "It took no draws, so there are no intervals."
    )
    return (
        f"Built on {built_at:%Y-%m-%d %H:%M} UTC by version {version}. {intervals} "
        '"All risks", "all causes" and "the burden" mean those that this study includes. '
        "Burden covered is the share of that burden for which a fraction was estimated. "
        "The next sheet lists the tables."
    )


def _names_simulated(tables: Mapping[str, Table]) -> bool:
    names = " union all ".join(
        f"select {key} from dim_{key}" for key in ("location", "risk", "cause")
    )
    query = f"""
        from ({names} union all select scenario from scenario_impact)
        where location ilike '%simulated%' limit 1
    """
    return bool(tables["build_info"].results.execute(query).fetchall())


def _largest_warnings(tables: Mapping[str, Table]) -> list[str]:
    if not (findings := tables.get("input_findings")):
        return []
    # Warehouses of the first release rank no findings.
    order = "rank" if "rank" in findings.column_names else "message"
    # These two change what "all ages" and "both sexes" mean, whatever their rank.
    found = findings.results.execute(f"""
        select row_number() over (order by code != 'example_inputs', {order}) as number, message
        from input_findings where severity = 'warning'
        qualify number <= {_MOST_WARNINGS} or code in ('some_ages_only', 'one_sex_only')
        order by number
    """).fetchall()
    total = findings.count("severity = 'warning'")
    return [
        f"Warning {number} of {total:,}: "
        f"{text[:_LONGEST_WARNING]}{'…' * (len(text) > _LONGEST_WARNING)}"
        for number, text in found
    ]


def _write_block(page: _Page, block: Block) -> None:
    page.paragraph(block.title, font_size=13, bold=True)
    page.paragraph(block.subtitle, font_color="#555555")
    label, count = block.headings
    headings = [
        each for name in (count, "Share of the burden", "Per 100,000") for each in (name, *_BOUNDS)
    ]
    if any(line.numbers[-1] is not None for line in block.lines):
        headings.append("Burden covered")
    page.text(0, label, **_HEADER)
    for place, heading in enumerate(headings, 1):
        page.text(place, heading, align="right", **_HEADER)
    page.end_row(2)
    for line in block.lines:
        page.text(0, line.label, bold=line.is_total, **_WRAPPED)
        for place, (value, form) in enumerate(zip(line.numbers, _NUMBERS, strict=True)):
            if value is not None:
                is_bound = place < len(headings) and headings[place] in _BOUNDS
                page.number(
                    place + 1,
                    value,
                    num_format=_number_format(value, *form),
                    bold=line.is_total,
                    font_color="#666666" if is_bound else "#000000",
                    valign="top",
                )
        page.end_row(_lines(line.label, _LABEL_WIDTH))
    if any(line.has_equal_bounds for line in block.lines):
        page.paragraph(
            "Where Lower equals Upper, the inputs gave no uncertainty. The result is not exact.",
            font_color="#555555",
        )


def _number_format(value: float, decimals: int, is_fraction: bool) -> str:
    """Show at least two digits, so that a small result does not read as none."""
    if (shown := abs(value) * (100 if is_fraction else 1)) and isfinite(shown):
        decimals = min(max(decimals, 1 - floor(log10(shown))), _MOST_DECIMALS)
    return f"#,##0.{'0' * decimals}".rstrip(".") + "%" * is_fraction


def write_contents(book: Workbook, name: str, placed: Sequence[Placed]) -> None:
    page = _Page(book, name)
    widths = (32, 30, 11, 44, 90)
    alignments: dict[int, dict[str, object]] = {
        2: {"align": "right"},
        3: {"align": "left", "indent": 1},
    }
    for place, (heading, width) in enumerate(zip(CONTENTS_HEADER, widths, strict=True)):
        page.sheet.set_column(place, place, width)
        page.text(place, heading, **_HEADER, **alignments.get(place, {}))
    page.sheet.freeze_panes(1, 0)
    page.sheet.repeat_rows(0)
    page.end_row()
    for each in sorted(placed, key=lambda each: not (each.row_count or each.note)):
        note = each.note or ("" if each.row_count else "It has no rows, so its sheet is hidden.")
        description = " ".join(each.table.description.split())
        for sheet in each.sheets or [""]:
            if each.row_count:
                quoted = sheet.replace("'", "''")
                page.sheet.write_url(page.row, 0, f"internal:'{quoted}'!A1")
            link = {"font_color": "#0B57A4", "underline": 1} if each.row_count else {}
            page.text(0, sheet, **_WRAPPED, **link)
            page.text(1, each.table.name, **_WRAPPED)
            page.number(2, each.rows_on(sheet) if sheet else 0, num_format="#,##0", valign="top")
            page.text(3, note, **alignments[3], **_WRAPPED)
            page.text(4, description, **_WRAPPED)
            page.end_row(max(_lines(note, widths[3] - 4), _lines(description, widths[4])))
