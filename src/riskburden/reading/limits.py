"""Bounds on an input, far above real use, that turn a runaway file into a quick refusal."""

from riskburden.core.findings import UnreadableFileError

FILE_BYTES = 20_000_000_000
UNPACKED_BYTES = 20_000_000_000
# Only text and Parquet are read in blocks. Any other format is held whole.
WHOLE_BYTES = 2_000_000_000
# Checking a table takes some memory for each row, however short.
ROWS = 250_000_000
YAML_BYTES = 1_000_000
COLUMNS = 12_000
DRAWS = 10_000
# A workbook is held as a full rectangle, however few of its cells are filled.
WORKBOOK_CELLS = 50_000_000
# Parquet packs a repeated value into next to nothing, so its bytes say little.
PARQUET_CELLS = 2_500_000_000
# Each cell of a Stata, SPSS or SAS file passes through a Python object.
STATISTICAL_CELLS = 100_000_000
UNFOLDED_ROWS = 20_000_000


def check_limit(amount: int, limit: int, unit: str, remedy: str) -> None:
    if amount > limit:
        raise UnreadableFileError(f"it has more than the limit of {limit:,} {unit}. {remedy}")


def check_unpacked_size(size: int, is_held_whole: bool = False) -> None:
    limit = WHOLE_BYTES if is_held_whole else UNPACKED_BYTES
    check_limit(size, limit, "bytes when unpacked", "Split it into several files.")


def check_row_count(count: int) -> None:
    check_limit(count, ROWS, "rows", "Split it.")


def check_column_count(count: int) -> None:
    check_limit(count, COLUMNS, "columns", "Remove those that are not needed.")
