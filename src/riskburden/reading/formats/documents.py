"""A file, or a member of an archive, that can be read as often as needed and never all at once."""

import hashlib
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import IO, Any

from riskburden.core.findings import UnreadableFileError
from riskburden.reading import limits, scratch
from riskburden.reading.formats.signatures import Format, format_of

STATISTICAL_SUFFIXES = (".dta", ".sav", ".zsav", ".sas7bdat", ".xpt")
# Stata and many web sites give text such a name.
_NAMES_OF_BINARY = (".parquet", ".xlsx", ".xlsm", ".xls", *STATISTICAL_SUFFIXES)
_ROWS_OF_TEXT = re.compile(rb"[,;\t|][^\r\n]*[\r\n]")


@dataclass(frozen=True)
class Document:
    """Some bytes of an open file. `name` is their path inside the input folder."""

    name: str
    _file: IO[bytes]
    _span: range
    _path_start: int = 0

    @property
    def path(self) -> str:
        """Return the path inside the archive, or for a plain file inside the folder."""
        return self.name[self._path_start :]

    @cached_property
    def format(self) -> Format:
        return format_of(self.open())

    def open(self) -> IO[bytes]:
        return io.BufferedReader(_Span(self._file, self._span))

    def content(self) -> bytes:
        """Return all of it, for the formats whose libraries take no less."""
        remedy = "Save it as .csv or .parquet, or split it."
        limits.check_limit(len(self._span), limits.WHOLE_BYTES, "bytes", remedy)
        return self.open().read(len(self._span))

    def checksum(self) -> str:
        digest = hashlib.sha256()
        for block in blocks_of(self.open()):
            digest.update(block)
        return digest.hexdigest()

    def check_is_table(self) -> None:
        """Refuse what is neither the format that its name says, nor a table of text."""
        is_text = self.format == "text" and self.name.lower().endswith(_NAMES_OF_BINARY)
        if is_text and not _ROWS_OF_TEXT.search(self.open().read(1_000_000)):
            raise UnreadableFileError("it cannot be read. Download or save it again.")


def blocks_of(stream: IO[bytes] | io.BufferedIOBase) -> Iterator[bytes]:
    while block := stream.read(scratch.BLOCK_BYTES):
        yield block


class _Span(io.RawIOBase):
    """Part of a file as a file of its own, so that an archive's members need only one handle."""

    def __init__(self, file: IO[bytes], span: range) -> None:
        self._file: Any = file
        self._span, self._at = span, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if (at := offset + (0, self._at, len(self._span))[whence]) < 0:
            raise OSError("the file is too short")
        self._at = at
        return at

    def readinto(self, buffer: Any) -> int:
        self._file.seek(self._span.start + self._at)
        count: int = self._file.readinto(memoryview(buffer)[: len(self._span[self._at :])])
        self._at += count
        return count
