"""Turning a text file's bytes into UTF-8."""

import codecs
import re

from riskburden.core.findings import UnreadableFileError, quoted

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
_UNUSUAL_CELL = re.compile(r"[^,;\t\r\n]{0,40}[^\x00-\x7f][^,;\t\r\n]{0,40}")


def as_utf8(content: bytes, stated: str | None) -> tuple[bytes, str | None]:
    """Return the content in UTF-8, and a warning if its encoding had to be assumed."""
    mark = next((mark for mark in _MARKS if content.startswith(mark)), b"")
    encoding = _MARKS.get(mark) or stated or _unmarked_utf16(content)
    content = content[len(mark) :]
    warning = None
    try:
        if encoding not in (None, "utf-8"):
            content = content.decode(encoding or "").encode()
        elif not content.isascii():
            content.decode()
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        row = content.count(b"\n", 0, start) + 1
        text = content.decode("cp1252", errors="replace")
        is_western = not (_OTHER_SCRIPT.search(content) or _UTF8_LETTER.search(content))
        if encoding or not is_western or "\ufffd" in text:
            raise UnreadableFileError(
                f"row {row} is not {(encoding or 'utf-8').upper()} text, and its encoding cannot "
                f"be told. {_REMEDY}"
            ) from error
        sample = _UNUSUAL_CELL.search(text, max(start - 40, 0))
        warning = (
            f"it is not UTF-8, and is read as Windows-1252, which makes row {row} say "
            f"{quoted(sample[0] if sample else '')}. If that is wrong: {_REMEDY}"
        )
        content = text.encode()
    if b"\0" in content:
        raise UnreadableFileError("it is not text, or it is damaged. Save it again as CSV or xlsx.")
    return content, warning


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return None
