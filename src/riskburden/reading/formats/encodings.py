"""Turning a text file's bytes into UTF-8."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from riskburden.core.findings import UnreadableFileError, quoted
from riskburden.reading.formats.documents import blocks_of

# UTF-32's mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_REMEDY = "Save the file as 'CSV UTF-8', or give its encoding in mapping.yml, such as cp1251."
# Western languages put accents among plain letters. Other scripts fill whole words with them.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]|\xe2\x80[\x90-\xa6]")
_NOT_IN_WINDOWS_1252 = re.compile(rb"[\x81\x8d\x8f\x90\x9d]")
_UNUSUAL_CELL = re.compile(r"[^,;\t\r\n]{0,40}[^\x00-\x7f][^,;\t\r\n]{0,40}")


class Utf8Text:
    """A file's text. All of it is checked first, so that its last byte counts like its first."""

    def __init__(self, stream: IO[bytes], stated: str | None) -> None:
        self._stream = stream
        head = stream.read(400)
        mark = next((mark for mark in _MARKS if head.startswith(mark)), b"")
        known = _MARKS.get(mark) or stated or _unmarked_utf16(head)
        self._start, self._encoding = len(mark), _codec(known or "utf-8")
        # Set if the encoding had to be assumed.
        self.warning: str | None = None
        try:
            has_null = [b"\0" in block for block in self.blocks()]
        except _UndecodableError as error:
            self._assume_western(error.position, known)
            has_null = [b"\0" in block for block in self._raw()]
        if any(has_null):
            raise UnreadableFileError(
                "it is not text, or it is damaged. Save it again as CSV or xlsx."
            )

    def blocks(self, skipped: int = 0) -> Iterator[bytes]:
        """Yield the text in UTF-8, without its first bytes."""
        for block in self._decoded():
            if len(block) > skipped:
                yield block[skipped:]
            skipped = max(skipped - len(block), 0)

    def head(self, size: int) -> bytes:
        head = bytearray()
        for block in self.blocks():
            head += block[: size - len(head)]
            if len(head) == size:
                break
        return bytes(head)

    def _raw(self) -> Iterator[bytes]:
        self._stream.seek(self._start)
        return blocks_of(self._stream)

    def _decoded(self) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(self._encoding)()
        extends_ascii, end = self._encoding in ("utf-8", "cp1252"), 0
        try:
            for block in self._raw():
                end += len(block)
                if extends_ascii and block.isascii() and not decoder.getstate()[0]:
                    yield block
                else:
                    text = decoder.decode(block)
                    yield block if self._encoding == "utf-8" else text.encode()
            yield decoder.decode(b"", final=True).encode()
        except UnicodeDecodeError as error:
            raise _UndecodableError(end - len(error.object) + error.start) from error
        except UnicodeError as error:
            raise _UndecodableError(0) from error

    def _assume_western(self, position: int, known: str | None) -> None:
        row, end, last, is_western = 1, 0, b"", not known
        for block in self._raw():
            if end < position:
                row += block.count(b"\n", 0, position - end)
            is_western = is_western and _may_be_western(last + block)
            end, last = end + len(block), (last + block[-3:])[-3:]
        if not is_western:
            raise UnreadableFileError(
                f"row {row} is not {(known or 'utf-8').upper()} text, and its encoding cannot "
                f"be told. {_REMEDY}"
            )
        self._encoding = "cp1252"
        self._stream.seek(max(position - 40, 0))
        sample = _UNUSUAL_CELL.search(self._stream.read(200).decode(self._encoding))
        self.warning = (
            f"it is not UTF-8, and is read as Windows-1252, which makes row {row} say "
            f"{quoted(sample[0] if sample else '')}. If that is wrong: {_REMEDY}"
        )


class _UndecodableError(UnreadableFileError):
    """Once a file has been checked, only a change to it can cause this."""

    def __init__(self, position: int) -> None:
        super().__init__("it changed while it was being read. Build again.")
        self.position = position


def as_utf8(content: bytes, stated: str | None) -> tuple[bytes, str | None]:
    """Return the content in UTF-8, and a warning if its encoding had to be assumed."""
    text = Utf8Text(io.BytesIO(content), stated)
    return b"".join(text.blocks()), text.warning


def _codec(encoding: str) -> str:
    """A mark would have settled the byte order. Without one, it is that of Windows."""
    name = codecs.lookup(encoding).name
    return {"utf-16": "utf-16-le", "utf-32": "utf-32-le", "utf-8-sig": "utf-8"}.get(name, name)


def _may_be_western(block: bytes) -> bool:
    if block.isascii():
        return True
    # A pattern is slow to search all the text, so it is shown each unusual byte and the next.
    data = np.frombuffer(block, np.uint8)
    is_unusual = data > 127
    unusual = data[is_unusual | np.roll(is_unusual, 1)].tobytes()
    return not any(p.search(unusual) for p in (_OTHER_SCRIPT, _UTF8_LETTER, _NOT_IN_WINDOWS_1252))


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return None
