"""The counts of the strata that hold the most, found with little memory for each row."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.names import Names
from riskburden.reading.chunks import row_blocks
from riskburden.reading.sheet import Sheet

# The largest strata are enough to show a total.
_MOST_STRATA = 200
# Gives a column's code in some rows of a sheet.
_Coder = Callable[[slice], Indices]


def largest_strata(
    sheets: Sequence[Sheet], dimension: str, names: Names, positions: Mapping[str, int]
) -> Floats:
    """Return a row for each of those strata, and a column for each name's key in `positions`."""
    strata = _strata(sheets, "cause" if dimension == "location" else "location", names)
    sums, end = np.zeros(strata.max(initial=0) + 1), 0
    for sheet, rows, is_count, stratum in _counts(sheets, strata):
        np.add.at(sums, stratum, sheet.numbers("value")[rows][is_count])
        end = max(end, stratum.max(initial=-1) + 1)
    largest = np.sort(np.argsort(-sums[:end])[:_MOST_STRATA])
    is_largest = np.zeros(len(sums), dtype=bool)
    is_largest[largest] = True
    table = np.full((len(largest), len(positions)), np.nan)
    key, known = partial(names.key, dimension), dict[Any, int](positions)
    columns = {sheet: _text_coder(sheet, dimension, key, known) for sheet in sheets}
    for sheet, rows, is_count, stratum in _counts(sheets, strata):
        if (wanted := is_largest[stratum]).any():
            at = np.searchsorted(largest, stratum[wanted]), columns[sheet](rows)[is_count][wanted]
            table[at] = sheet.numbers("value")[rows][is_count][wanted]
    return table


def _counts(
    sheets: Sequence[Sheet], strata: Indices
) -> Iterator[tuple[Sheet, slice, Flags, Indices]]:
    """Yield blocks of rows, with those in them that are counts in use, and their strata."""
    for sheet, own in _shared_out(sheets, strata):
        is_count = ~(sheet.is_faulty | sheet.is_left_out | sheet.text("metric").is_one_of("rate"))
        for rows in row_blocks(len(sheet)):
            yield sheet, rows, is_count[rows], own[rows][is_count[rows]]


def _shared_out(
    sheets: Sequence[Sheet], column: NDArray[Any]
) -> Iterator[tuple[Sheet, NDArray[Any]]]:
    ends = np.cumsum([len(sheet) for sheet in sheets])
    return zip(sheets, np.split(column, ends[:-1]), strict=True)


def _strata(sheets: Sequence[Sheet], other: str, names: Names) -> Indices:
    """Number the rows' strata, in order of first appearance."""
    label, count = np.zeros(sum(map(len, sheets)), dtype=np.int64), 1
    for column in ("is_age_unknown", "age_start", "age_end", "year", "sex", "measure_key", other):
        # Few pairs of ages occur, so this keeps the labels close together, as well as in range.
        if column == other or count > 2**31:
            count = _renumber(label, count)
        known: dict[Any, int] = {}
        for sheet, own in _shared_out(sheets, label):
            if column == "is_age_unknown":
                coder = _number_coder(sheet.flags.get(column, np.zeros(len(sheet), bool)), known)
            elif column in ("age_start", "age_end", "year"):
                coder = _number_coder(sheet.numbers(column), known)
            else:
                key = partial(names.key, other) if column == other else str
                coder = _text_coder(sheet, column, key, known)
            for rows in row_blocks(len(sheet)):
                own[rows] += count * coder(rows)
        count *= max(len(known), 1)
    _renumber(label, count)
    return label


def _renumber(label: Indices, bound: int) -> int:
    """Make labels below a bound run on from 0, in order of first appearance. Return their count."""
    if bound > 2 * len(label):
        label[:], distinct = pd.factorize(label)
        return len(distinct)
    numbers, count = np.full(bound, -1, dtype=np.int32), 0
    for rows in row_blocks(len(label)):
        new = pd.unique(label[rows][numbers[label[rows]] < 0])
        numbers[new] = np.arange(count, count := count + len(new))
        label[rows] = numbers[label[rows]]
    return count


def _text_coder(
    sheet: Sheet, column: str, key: Callable[[str], str], known: dict[Any, int]
) -> _Coder:
    text = sheet.text(column)
    codes = np.array([known.setdefault(k, len(known)) for k in (*map(key, text.words), None)])
    return lambda rows: codes[text.codes[rows]]


def _number_coder(numbers: NDArray[Any], known: dict[Any, int]) -> _Coder:
    def coder(rows: slice) -> Indices:
        some = numbers[rows]
        is_constant = (some == some[0]).all()
        own, distinct = pd.factorize(some[:1] if is_constant else some, use_na_sentinel=False)
        keys = (None if np.isnan(number) else number for number in distinct.tolist())
        return np.array([known.setdefault(key, len(known)) for key in keys])[own]

    return coder
