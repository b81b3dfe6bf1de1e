"""Columns that a file's folders state, as in exposure/year=2010/part-0.parquet."""

from urllib.parse import unquote

import pyarrow as pa

from riskburden.core.findings import UnreadableFileError, quoted
from riskburden.reading.cells import Text
from riskburden.reading.chunks import mapped
from riskburden.reading.grid import Grid
from riskburden.reading.headers import identifier

_EMPTY = ("", "__HIVE_DEFAULT_PARTITION__")


def add_partition_columns(grid: Grid, path: str) -> None:
    for folder in path.split("/")[:-1]:
        heading, is_partition, value = map(unquote, folder.partition("="))
        if not (heading and is_partition):
            continue
        word = None if value in _EMPTY else value
        if identifier(heading) not in grid:
            cells = Text.constant(word, len(grid)).to_arrow()
            grid.add(heading, mapped(pa.DictionaryArray.dictionary_decode, cells))
        elif others := set(grid.copy().text(identifier(heading)).distinct()) - {word}:
            raise UnreadableFileError(
                f"it lies in the folder {folder}, but its own column {heading} has "
                f"{quoted(min(others))}. Rename the folder, or correct the column."
            )
