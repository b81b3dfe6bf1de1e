"""Text in a workbook's cells."""

from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

# Excel's limit, in which a letter beyond Unicode's first plane counts twice.
CELL_LENGTH = 32_767


def pieces(text: str) -> list[str]:
    """Cut text into what cells can hold."""
    units = len(text.encode("utf-16-le")) // 2
    length = CELL_LENGTH // 2 if units > max(CELL_LENGTH, len(text)) else CELL_LENGTH
    return [text[start : start + length] for start in range(0, len(text), length)]


def write_text(
    sheet: Worksheet, row: int, place: int, text: str, style: Format | None = None
) -> None:
    """Write text as text, never as a formula, a link or a number."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such text into the file as XML.
        sheet.write_rich_string(row, place, text[0], text[1], text[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, place, text, style)
