"""One table as a file holds it: untyped cells that still know their place in that file."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from riskburden.core.arrays import Flags, Indices
from riskburden.core.findings import FileRows, Severity, UnreadableFileError
from riskburden.reading.cells import Cells, Text, trimmed
from riskburden.reading.chunks import chunks_of, filtered, flagged, taken
from riskburden.reading.headers import identifier
from riskburden.reading.scratch import stored, stored_chunk


@dataclass(frozen=True)
class Place:
    """Some rows of a file, and how a message names them."""

    text: str
    row_numbers: Indices


@dataclass
class Grid:
    # The file as messages name it, with its member or sheet.
    name: str
    # Numbered as a spreadsheet shows them. The header of a Parquet file is in row 0.
    row_numbers: Indices
    header_row: int
    separator: str = ","
    columns: dict[str, Cells] = field(default_factory=dict)
    # Each column's name as the file spells it.
    headers: dict[str, str] = field(default_factory=dict)
    repeated: set[str] = field(default_factory=set)
    notes: list[tuple[Severity, str, str, tuple[FileRows, ...]]] = field(default_factory=list)
    # For layouts that say something outside their table: the sheet's name, the rows above the
    # header, the lines of notes below it, and each column's place and headings from the top down.
    sheet: str = ""
    titles: Sequence[Sequence[str]] = ()
    footer: Sequence[str] = ()
    positions: dict[str, int] = field(default_factory=dict)
    stacks: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # By heading, the rows in which a code for a missing value was read as empty.
    emptied: dict[str, Indices] = field(default_factory=dict)
    # By heading, the label that stands in place of each code.
    labels: dict[str, dict[str, str]] = field(default_factory=dict)
    # Where columns have become rows: the column that holds their cells, and each cell's heading.
    unfolded: tuple[str, Text] | None = None
    # What a mapping adds.
    # By heading, the columns before rows were filtered out, which may show the decimal mark.
    unfiltered: dict[str, Cells] = field(default_factory=dict)
    has_picked_columns: bool = False
    decimal: str | None = None
    scales: dict[str, float] = field(default_factory=dict)
    has_consecutive_ages: bool = False
    # GBD's table of relative risks has the columns that a mapping names only once it is unfolded.
    after_unfolding: Callable[[], None] | None = None
    # Whether the layout is one of IHME's, so that its ids and conventions are GBD's.
    is_download: bool = False
    # From another publisher's layout: its list of causes, and the codes that each cause holds.
    cause_list: str = ""
    cause_codes: dict[str, frozenset[int]] = field(default_factory=dict)
    # The same publisher's other spellings of its names, each as dimension, alias and name.
    aliases: list[tuple[str, str, str]] = field(default_factory=list)
    # In the table of those aliases: they hold only for places, or only for causes.
    alias_dimension: str = ""

    def __post_init__(self) -> None:
        self.row_numbers = stored(self.row_numbers)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def __contains__(self, column: str) -> bool:
        return column in self.columns

    def copy(self) -> "Grid":
        """Return a grid whose columns can be renamed without touching this one's."""
        columns, headers, repeated = dict(self.columns), dict(self.headers), set(self.repeated)
        return replace(self, columns=columns, headers=headers, repeated=repeated)

    def add(self, header: str, cells: Cells) -> str:
        column = identifier(header)
        if column in self:
            self.repeated.add(column)
            column = f"{column}_{len(self.columns) + 1}"
        self.columns[column], self.headers[column] = cells, " ".join(header.split())
        return column

    def cells(self, column: str) -> Cells:
        if column in self.repeated:
            raise UnreadableFileError(
                f"it has two columns named {column}. Remove or rename one. If its headings take "
                "several rows, give header_rows in mapping.yml."
            )
        return self.columns[column]

    def text(self, column: str) -> Text:
        """Return a column as text, which is empty throughout if the file lacks it."""
        if column not in self:
            return Text.constant(None, len(self))
        try:
            text = Text.of(self.cells(column))
        except pa.ArrowException as error:
            raise UnreadableFileError(
                f"column {column} holds {self.columns[column].type}. Give one number or name in "
                "each cell."
            ) from error
        # Encoding is the slow part, so it is kept.
        if pa.types.is_string(self.columns[column].type):
            self.put(column, text)
        return text

    def distinct(self, column: str, rows: Flags) -> list[str]:
        """Return the words in some rows, without making words of a whole column of numbers."""
        if column not in self or self.columns[column].type != pa.string():
            return self.copy().text(column).distinct(rows)
        cells = self.cells(column)
        wanted = pa.array(Text.of(filtered(cells, rows)).words, pa.string())
        # They are listed in the order in which the whole column first has them.
        is_wanted = flagged(lambda chunk: pc.is_in(trimmed(chunk), wanted), cells)
        return Text.of(filtered(cells, is_wanted)).words

    def varies(self, column: str) -> bool:
        seen = []
        for _, chunk in chunks_of(self.columns[column]):
            if len(distinct := chunk.unique()) > 1:
                return True
            seen.append(distinct)
        return len(pa.chunked_array(seen).unique()) > 1

    def put(self, column: str, cells: Text | Cells) -> None:
        self.columns[column] = stored_chunk(cells.to_arrow()) if isinstance(cells, Text) else cells

    def rename(self, old: str, new: str) -> None:
        cells, header = self.cells(old), self.headers.get(old, old)
        self.drop(old, new)
        self.columns[new], self.headers[new] = cells, header

    def adopt(self, synonyms: Mapping[str, Sequence[str]]) -> None:
        """Give each name to the first column that has it or one of its synonyms."""
        for name, others in synonyms.items():
            if found := next(filter(self.__contains__, (name, *others)), None):
                self.rename(found, name)

    def drop(self, *columns: str) -> None:
        for column in columns:
            self.columns.pop(column, None)
            self.headers.pop(column, None)
            self.repeated.discard(column)

    def keep(self, rows: Flags) -> None:
        if not rows.all():
            self.columns = {name: filtered(cells, rows) for name, cells in self.columns.items()}
            self.row_numbers = stored(self.row_numbers[rows])
            if self.unfolded:
                self.unfolded = self.unfolded[0], self.unfolded[1].at(rows)

    def take(self, rows: Indices) -> None:
        """Keep these rows, in this order and as often as they are listed."""
        self.columns = {name: taken(cells, rows) for name, cells in self.columns.items()}
        self.row_numbers = stored(self.row_numbers[rows])
        if self.unfolded:
            self.unfolded = self.unfolded[0], self.unfolded[1].at(rows)

    def note(self, severity: Severity, code: str, message: str, place: Place | str = "") -> None:
        if isinstance(place, str):
            place = Place(place, self.row_numbers[:0])
        origins = self.origins(place.row_numbers) if severity == "warning" else ()
        self.notes.append((severity, code, f"{self.name}{place.text}: {message}", origins))

    def origins(self, row_numbers: Indices) -> tuple[FileRows, ...]:
        numbers = np.sort(row_numbers.astype(np.int64, copy=False))
        is_first = np.append(True, numbers[1:] != numbers[:-1])
        return (FileRows(self.name, numbers[is_first].tobytes()),) if len(numbers) else ()

    def place(self, row: int | np.integer, column: str | None = None) -> str:
        where = f", row {self.row_numbers[row]}"
        heading = self.headers.get(column, column) if column else None
        if self.unfolded and heading == self.unfolded[0]:
            heading = self.unfolded[1][int(row)]
        return f"{where}, column {heading}" if column else where

    def first_of(self, rows: Flags, column: str | None = None) -> Place:
        """Return the place of the first of some rows, and how many others there are."""
        count = int(rows.sum())
        more = f" (and {count - 1:,} more)" * (count > 1)
        return Place(self.place(np.argmax(rows), column) + more, self.row_numbers[rows])

    def set_aside(self, rows: Flags, severity: Severity, code: str, reason: str) -> None:
        if rows.any():
            self.note(severity, code, reason, self.first_of(rows))
            self.keep(~rows)
