"""Columns of text, held as codes so that each distinct value is worked on once."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices

Cells: TypeAlias = pa.Array | pa.ChunkedArray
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
    if all(map(is_numeric, columns)):
        alike = [cells.cast(pa.float64(), safe=False) for cells in columns]
    else:
        guarded = (f"^({_THREE_DECIMALS.pattern})$", r"\10")
        alike = [
            pc.replace_substring_regex(trimmed(c), *guarded) if is_numeric(c) else trimmed(c)
            for c in columns
        ]
    return pa.chunked_array(
        [part for c in alike for part in (c.chunks if isinstance(c, pa.ChunkedArray) else [c])],
        alike[0].type,
    )


def trimmed(cells: Cells) -> Cells:
    """Return cells as strings without surrounding space, and null where nothing is left."""
    if pa.types.is_floating(cells.type):
        cells = pc.if_else(pc.is_nan(cells), None, cells)
    text = pc.utf8_trim(cells.cast(pa.string()), _BLANKS)
    return pc.if_else(pc.equal(text, ""), None, text)


def coded(codes: NDArray[np.int32], words: pa.Array) -> pa.Array:
    indices = pa.array(codes, mask=codes < 0 if codes.min(initial=0) < 0 else None)
    return pa.DictionaryArray.from_arrays(indices, words, safe=False)


class Text:
    """A column of text: `codes` point into `words`, and -1 is an empty cell."""

    def __init__(self, codes: NDArray[np.integer], words: Iterable[str | None]) -> None:
        renumbered, distinct = pd.factorize(np.array([*words, None], dtype=object))
        self.codes: NDArray[np.int32] = renumbered.astype(np.int32)[codes]
        self.words: list[str] = list(distinct)

    @classmethod
    def of(cls, cells: Cells) -> "Text":
        encoded = cells if pa.types.is_dictionary(cells.type) else cells.dictionary_encode()
        if isinstance(encoded, pa.ChunkedArray):
            encoded = encoded.combine_chunks()
        codes = encoded.indices.cast(pa.int32()).fill_null(-1)
        return cls(np.asarray(codes), trimmed(encoded.dictionary).to_pylist())

    @classmethod
    def constant(cls, word: str | None, length: int) -> "Text":
        return cls(np.zeros(length, dtype=np.int32), [word])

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
        return self.codes >= 0

    def distinct(self, rows: Flags | None = None) -> list[str]:
        """Return the words that some row holds."""
        codes = self.codes if rows is None else self.codes[rows]
        return [self.words[code] for code in np.flatnonzero(np.bincount(codes + 1)[1:])]

    def where(self, test: Callable[[str], Any]) -> Flags:
        return np.array([*(bool(test(word)) for word in self.words), False])[self.codes]

    def is_one_of(self, *words: str) -> Flags:
        return self.where(set(words).__contains__)

    def numbers(self, function: Callable[[str], float]) -> Floats:
        return np.array([*map(function, self.words), np.nan], dtype=np.float64)[self.codes]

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
