"""Columns of text, held as codes so that each distinct value is worked on once."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.reading.chunks import Cells as Cells
from riskburden.reading.chunks import chunks_of, joined
from riskburden.reading.scratch import Scalar, note_use, stored

# What stands in a workbook's cell in place of a formula that was never computed.
UNCOMPUTED = "=formula with no saved result"
_BLANKS = " \t\r\n\u00a0\u2009\u202f\u3000\u200b\ufeff\x1a"
_THREE_DECIMALS = re.compile(r"-?\d+\.\d{3}")


def as_cells(values: Sequence[Any]) -> Cells:
    """Return a column of numbers as numbers, and any other as text. An empty cell is ''."""
    if all(type(value) in (int, float) or value == "" for value in values):
        return pa.array([None if value == "" else float(value) for value in values], pa.float64())
    return pa.array(map(as_text, values), pa.string(), size=len(values))


def as_text(value: Any) -> str:
    if not isinstance(value, float):
        return str(value)
    text = str(int(value)) if value.is_integer() else repr(value)
    # With a fourth decimal, a true number cannot be taken for text with a thousands separator.
    return text + "0" if _THREE_DECIMALS.fullmatch(text) else text


def is_numeric(cells: Cells) -> bool:
    kind = cells.type
    return bool(
        pa.types.is_floating(kind) or pa.types.is_integer(kind) or pa.types.is_decimal(kind)
    )


def end_to_end(columns: Sequence[Cells]) -> Cells:
    """Return several columns as one, which is of numbers only if all of them are."""
    chunks = (chunk for cells in columns for _, chunk in chunks_of(cells))
    if all(map(is_numeric, columns)):
        return joined(chunk.cast(pa.float64(), safe=False) for chunk in chunks)
    guarded = (f"^({_THREE_DECIMALS.pattern})$", r"\10")
    return joined(
        pc.replace_substring_regex(trimmed(c), *guarded) if is_numeric(c) else trimmed(c)
        for c in chunks
    )


def trimmed(cells: Cells) -> Cells:
    """Return cells as strings without surrounding space, and null where nothing is left."""
    if pa.types.is_floating(cells.type):
        cells = pc.if_else(pc.is_nan(cells), None, cells)
    text = pc.utf8_trim(cells.cast(pa.string()), _BLANKS)
    return pc.if_else(pc.equal(text, ""), None, text)


def are_blank(columns: Iterable[Cells], length: int) -> Flags:
    """Flag the rows that are empty in all these columns."""
    is_blank = np.ones(length, dtype=bool)
    for cells in columns:
        for rows, chunk in chunks_of(cells) if is_blank.any() else ():
            if (left := is_blank[rows]).any():
                left[left] = _is_blank(chunk if left.all() else chunk.filter(left))
    return is_blank


def _is_blank(chunk: pa.Array) -> Flags:
    if pa.types.is_integer(chunk.type) or pa.types.is_floating(chunk.type):
        return np.asarray(chunk.is_null(nan_is_null=True))
    return np.asarray(trimmed(chunk).is_null())


def coded(codes: NDArray[np.int32], words: pa.Array) -> pa.Array:
    indices = pa.array(codes, mask=codes < 0 if codes.min(initial=0) < 0 else None)
    return pa.DictionaryArray.from_arrays(indices, words, safe=False)


def _encoded(cells: Cells) -> pa.DictionaryArray:
    """Return a column as codes, which number its values in order of first appearance."""
    chunks = [chunk.dictionary_encode() for _, chunk in chunks_of(cells)]
    return chunks[0] if len(chunks) == 1 else pa.chunked_array(chunks).combine_chunks()


class Text:
    """A column of text: `codes` point into `words`, and -1 is an empty cell."""

    def __init__(self, codes: NDArray[np.integer], words: Iterable[str | None]) -> None:
        renumbered, distinct = pd.factorize(np.array([*words, None], dtype=object))
        self.words: list[str] = list(distinct)
        self.codes: NDArray[np.int32]
        if 0 in codes.strides:
            self.codes = np.broadcast_to(renumbered.astype(np.int32)[codes[:1]], len(codes))
        elif len(distinct) == len(renumbered) - 1:
            # No code changes, and none is ever written to, so they can be shared.
            self.codes = stored(codes.astype(np.int32, copy=False))
        else:
            self.codes = stored(renumbered.astype(np.int32)[codes])

    @classmethod
    def of(cls, cells: Cells) -> "Text":
        if not isinstance(cells, pa.DictionaryArray):
            cells = _encoded(cells)
        codes = cells.indices.cast(pa.int32())
        codes = codes.fill_null(-1) if codes.null_count else codes
        return cls(np.asarray(codes), trimmed(cells.dictionary).to_pylist())

    @classmethod
    def constant(cls, word: str | None, length: int) -> "Text":
        return cls(np.broadcast_to(np.int32(0), length), [word])

    @classmethod
    def listing(cls, words: Sequence[str | None]) -> "Text":
        return cls(np.arange(len(words)), words)

    def __getitem__(self, row: int) -> str | None:
        return self.words[self.codes[row]] if self.codes[row] >= 0 else None

    def at(self, rows: Flags | Indices) -> "Text":
        return Text(self.codes[rows], self.words)

    def to_arrow(self) -> pa.Array:
        return coded(self.codes, self.dictionary())

    def dictionary(self) -> pa.Array:
        return pa.array(self.words, pa.string())

    def to_list(self) -> list[str | None]:
        return list(np.array([*self.words, None], dtype=object)[self.codes])

    @property
    def given(self) -> Flags:
        note_use(self.codes.nbytes)
        return self.codes >= 0

    def distinct(self, rows: Flags | None = None) -> list[str]:
        """Return the words that some row holds."""
        note_use(self.codes.nbytes)
        is_held = np.zeros(len(self.words) + 1, dtype=bool)
        is_held[self.codes if rows is None or rows.all() else self.codes[rows]] = True
        return [self.words[code] for code in np.flatnonzero(is_held[:-1])]

    def where(self, test: Callable[[str], Any]) -> Flags:
        passes = np.array([*(bool(test(word)) for word in self.words), False])
        return self.looked_up(passes) if passes.any() else np.zeros(len(self.codes), dtype=bool)

    def looked_up(self, table: NDArray[Scalar]) -> NDArray[Scalar]:
        """Return each row's entry in a table that has one for each word, and then one for empty."""
        note_use(self.codes.nbytes)
        return table[self.codes]

    def is_one_of(self, *words: str) -> Flags:
        return self.where(set(words).__contains__)

    def numbers(self, function: Callable[[str], float]) -> Floats:
        return self.looked_up(np.array([*map(function, self.words), np.nan], dtype=np.float64))

    def recoded(self, function: Callable[[str], str | None]) -> "Text":
        return Text(self.codes, map(function, self.words))

    def replaced(self, rows: Flags, other: "Text | str | None") -> "Text":
        """Return this column with the other's text in some rows."""
        if not rows.any():
            return self
        other = other if isinstance(other, Text) else Text.constant(other, len(self.codes))
        moved = np.where(other.given, other.codes + len(self.words), -1)
        return Text(np.where(rows, moved, self.codes), [*self.words, *other.words])

    def filled(self, other: "Text | str") -> "Text":
        return self.replaced(~self.given, other)

    def pairs(self, other: "Text") -> list[tuple[str, str]]:
        """Return the distinct pairs of words that stand in one row, in order of appearance."""
        width = len(other.words)
        codes = (self.codes.astype(np.int64) * width + other.codes)[self.given & other.given]
        return [(self.words[c // width], other.words[c % width]) for c in pd.unique(codes)]
