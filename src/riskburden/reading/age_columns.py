"""Turning a file's age label, or its age_start and age_end, into one band for each row."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.findings import quoted, some_of
from riskburden.reading.ages import (
    age_band,
    bands_behind_date,
    is_standardised,
    is_unknown,
    snap_to_neonatal_edges,
)
from riskburden.reading.cells import Text
from riskburden.reading.chunks import per_row
from riskburden.reading.scratch import stored
from riskburden.reading.sheet import Sheet

_OLDEST_AGE = 125


def resolve_ages(sheet: Sheet) -> None:
    has_numbers = sheet.given("age_start") | sheet.given("age_end")
    start, end = _numeric_bands(sheet)
    is_caption = sheet.given("age_start") & sheet.has_column("age_end")
    label = _without_unknown(sheet, _with_dates_repaired(sheet), has_numbers)
    label = _with_single_years(sheet, label, has_numbers)
    starts, ends = np.array([*map(age_band, label.words), (np.nan, np.nan)], dtype=np.float64).T
    understood = label.looked_up(starts < ends)
    sheet.reject_codes(
        label.where(is_standardised),
        "age",
        "is an average over ages, not a band. Give values by age. If there are none, and it may "
        "stand for every age, replace it with All ages in mapping.yml.",
    )
    sheet.reject_cells(
        label.where(lambda text: bands_behind_date(text) is not None) & ~is_caption,
        "age",
        "looks like an age band that a spreadsheet turned into a date. Format the column as text, "
        "and type the band again.",
    )
    sheet.reject_codes(
        label.given & ~understood & ~is_caption,
        "age",
        "is not an age band. Write it like 45-49, <5, 80+ or All ages, or give age_start and "
        "age_end. If it is each band's first age, see consecutive_ages in mapping.yml.",
    )

    def agrees(codes: Indices, start: Floats, end: Floats) -> Flags:
        is_same_end = np.isclose(ends[codes], end) | (not sheet.has_column("age_end"))
        return np.asarray(np.isclose(starts[codes], start) & is_same_end)

    has_both = understood & has_numbers
    sheet.reject(
        has_both & ~per_row(agrees, label.codes, start, end) if has_both.any() else has_both,
        "age",
        "disagrees with age_start and age_end. The end is excluded: 45-49 is 45 to 50.",
    )
    sheet.reject(
        per_row(np.less_equal, end, start),
        "age_end",
        "is not above age_start. The end is excluded: ages 45-49 are 45 to 50.",
    )
    for name, of_labels, given in (("age_start", starts, start), ("age_end", ends, end)):
        sheet.values[name] = per_row(partial(_labelled, of_labels), understood, label.codes, given)
    sheet.texts["age"] = label.replaced(~understood & label.given, None)
    _doubt_ages(sheet, understood)


def _labelled(of_labels: Floats, has_label: Flags, codes: Indices, given: Floats) -> Floats:
    return np.where(has_label, of_labels[codes], given)


def open_last_bands(counts: Sequence[Sheet]) -> None:
    """Read a table's oldest band of 95 to 99 as 95+, where another table of counts has 95+."""

    def has(sheet: Sheet, start: float, end: float) -> Flags:
        starts, ends = sheet.numbers("age_start"), sheet.numbers("age_end")
        return per_row(lambda first, last: (first == start) & (last == end), starts, ends)

    if not any(has(sheet, 95, np.inf).any() for sheet in counts):
        return
    with_older = {
        sheet.table.name
        for sheet in counts
        if ((sheet.numbers("age_start") >= 95) & (sheet.numbers("age_end") > 100)).any()
    }
    for sheet in counts:
        if sheet.table.name not in with_older and (rows := has(sheet, 95, 100)).any():
            sheet.values["age_end"] = np.where(rows, np.inf, sheet.numbers("age_end"))
            sheet.texts["age"] = sheet.text("age").replaced(rows, "95+")
            message = (
                "the oldest band, 95 to 99, is read as 95+, as the other counts have it. If it "
                "leaves out those aged 100 and over, add a row for them."
            )
            sheet.grid.note("warning", "last_band_opened", message, sheet.grid.first_of(rows))


def _without_unknown(sheet: Sheet, label: Text, has_numbers: Flags) -> Text:
    """Flag the counts of unknown age. They lie within All ages, and within no band."""
    rows = label.where(is_unknown)
    if not sheet.table.takes_unknown:
        problem = "is taken only in the table burden. Share the row out among the known ages."
        sheet.reject_codes(rows, "age", problem)
        return label
    problem = "stands beside age_start or age_end. Leave those two empty."
    sheet.reject_cells(rows & has_numbers, "age", problem)
    sheet.flags["is_age_unknown"] = rows
    return label.replaced(rows, None)


def _with_single_years(sheet: Sheet, label: Text, has_numbers: Flags) -> Text:
    """Bare numbers are single years, and not first ages or codes, if they run on through a life."""
    ages = {int(word) for word in label.distinct(~has_numbers) if word.isascii() and word.isdigit()}
    if not sheet.table.holds_counts or sum(age + 1 in ages for age in ages if age >= 30) < 20:
        return label

    def as_band(word: str) -> str:
        is_age = word.isascii() and word.isdigit() and int(word) <= _OLDEST_AGE
        return f"{int(word)}-{int(word)}" if is_age else word

    message = "its bare ages run on year by year, so each is read as one year of age."
    sheet.grid.note("info", "single_years", message)
    return label.recoded(as_band)


def _is_round(start: Floats, end: Floats) -> Flags:
    # Bands such as 21-30 and 31-40 do mean their last year.
    is_round = np.isfinite(end) & (end > start + 5)
    is_round[is_round] = (start[is_round] % 5 == 0) & (end[is_round] % 5 == 1)
    return np.asarray(is_round)


def _is_among(ages: Floats, others: Floats, shift: int = 0) -> Flags:
    return per_row(lambda some: np.isin(some + shift, others), ages)


def _doubt_ages(sheet: Sheet, is_labelled: Flags) -> None:
    start, end, grid = sheet.numbers("age_start"), sheet.numbers("age_end"), sheet.grid
    is_round = is_labelled & per_row(_is_round, start, end)
    if is_round.any() and (rows := is_round & ~_is_among(end, pd.unique(start))).any():
        first, last = int(start[np.argmax(rows)]), int(end[np.argmax(rows)]) - 1
        message = (
            f"{quoted(sheet.text('age')[int(np.argmax(rows))])} includes those aged {last}, and so "
            f"ends at {last + 1}. For ages {first} to under {last}, write {first}-{last - 1}."
        )
        grid.note("warning", "age_includes_end", message, grid.first_of(rows, "age"))
    if (rows := start > _OLDEST_AGE).any():
        message = "nobody is this old. If the ages are months, days or codes, give them in years."
        grid.note("warning", "age_too_high", message, grid.first_of(rows))


def _numeric_bands(sheet: Sheet) -> tuple[Floats, Floats]:
    if not (sheet.has_column("age_start") or sheet.has_column("age_end")):
        return np.broadcast_to(0.0, len(sheet)), np.broadcast_to(np.inf, len(sheet))
    start, end = (
        stored(per_row(snap_to_neonatal_edges, sheet.numbers(name)))
        for name in ("age_start", "age_end")
    )
    starts = np.sort(pd.unique(start))
    starts = starts[~np.isnan(starts)]
    if sheet.grid.has_consecutive_ages:
        following = np.append(starts, np.nan)[np.searchsorted(starts, start, side="right")]
        end = np.where(np.isnan(end), following, end)
    elif len(starts) > 1 and not sheet.has_column("age"):
        # Without it every band would pass for an open one.
        sheet.require_column("age_end")
    meets_next = _is_among(end, starts)
    if (_is_among(end, starts, shift=1) & ~meets_next).sum() > meets_next.sum():
        message = (
            "most bands stop one year short of the next. The end is excluded, so ages 45-49 are "
            "45 to 50: add 1 to age_end unless the gaps are meant."
        )
        sheet.grid.note("warning", "age_gaps", message, ", column age_end")
    start = stored(per_row(np.nan_to_num, start))
    return start, stored(per_row(lambda some: np.where(np.isnan(some), np.inf, some), end))


def _with_dates_repaired(sheet: Sheet) -> Text:
    label = sheet.text("age")
    repairs = {
        text: bands[0]
        for text in label.distinct()
        if len(bands := bands_behind_date(text) or []) == 1
    }
    if repairs:
        readings = some_of(f"{quoted(date)} as {band}" for date, band in repairs.items())
        message = f"a spreadsheet has turned age bands into dates. They are read back: {readings}."
        place = sheet.grid.first_of(label.is_one_of(*repairs), "age")
        sheet.grid.note("warning", "age_was_date", message, place)
    return label.recoded(lambda text: repairs.get(text, text))
