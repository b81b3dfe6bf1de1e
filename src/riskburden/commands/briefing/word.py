"""Setting blocks in a file that Word opens."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_COLOR_INDEX, WD_LINE_SPACING
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

from riskburden.commands.briefing import blocks
from riskburden.commands.briefing.blocks import Bar, Block, Cell, Paragraph, Style, Table, printable

_FONT = "Arial"
_INK, _BAR, _NEGATIVE_BAR, _RULE, _NOTICE = "17365D", "8DB4D9", "E8B27D", "BFBFBF", "FDF1D6"
# Word wants a paragraph's properties in a fixed order, in which these follow its shading.
_AFTER_SHADING = ("w:tabs", "w:spacing", "w:ind", "w:contextualSpacing", "w:jc", "w:rPr")


def write_document(
    path: Path, parts: Sequence[Sequence[Block]], *, footer: str, mark: str, made_at: datetime
) -> None:
    """Each part begins a page. Every page has the mark at its top and the footer at its foot."""
    document = docx.Document()
    about = document.core_properties
    about.author, about.comments, about.title = "", "", printable(footer)[:255]
    about.created = about.modified = made_at
    for style in blocks.STYLES:
        _define(document, style)
    _lay_out(document, footer, mark)
    for number, part in enumerate(parts):
        for position, block in enumerate(part):
            if isinstance(block, Table):
                _add_table(document, block)
                continue
            paragraph = document.add_paragraph()
            _fill(paragraph, block)
            if number and not position:
                paragraph.paragraph_format.page_break_before = True
    document.save(str(path))


def _element(tag: str, **attributes: object) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{k}"): str(value) for k, value in attributes.items()})


def _shade(properties: Any, colour: str) -> None:
    shading = _element("shd", val="clear", color="auto", fill=colour)
    properties.insert_element_before(shading, *_AFTER_SHADING)


def _define(document: Document, style: Style) -> None:
    if style.name not in document.styles:
        document.styles.add_style(style.name, WD_STYLE_TYPE.PARAGRAPH)
    defined = document.styles[style.name]
    # The template's fonts, borders and spacing would overrule what the heights were reckoned by.
    for setting in defined.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        setting.getparent().remove(setting)
    defined.font.name, defined.font.size, defined.font.bold = _FONT, Pt(style.size), style.is_bold
    layout = defined.paragraph_format
    layout.space_before, layout.space_after = Pt(style.before), Pt(style.after)
    layout.line_spacing, layout.line_spacing_rule = Pt(style.line), WD_LINE_SPACING.EXACTLY
    layout.left_indent, layout.first_line_indent = Pt(style.indent), Pt(-style.indent)
    if style.is_bold:
        defined.font.color.rgb, layout.keep_with_next = RGBColor.from_string(_INK), True
    if style is blocks.NOTICE:
        _shade(defined.element.get_or_add_pPr(), _NOTICE)


def _lay_out(document: Document, footer: str, mark: str) -> None:
    [page] = document.sections
    page.page_width, page.page_height = Pt(blocks.PAGE_WIDTH), Pt(blocks.PAGE_HEIGHT)
    page.left_margin = page.right_margin = Pt(blocks.MARGIN)
    page.top_margin = page.bottom_margin = Pt(blocks.MARGIN)
    page.header_distance = page.footer_distance = Pt(24)
    if mark:
        _fill(page.header.paragraphs[0], Paragraph(mark, blocks.NOTICE))
    foot = page.footer.paragraphs[0]
    _fill(foot, Paragraph(f"{footer}. Page", blocks.NOTE))
    foot.add_run(" ")
    number = _element("fldSimple", instr="PAGE")
    number.append(foot.add_run("1")._r)
    foot._p.append(number)


def _fill(paragraph: WordParagraph, content: Paragraph) -> None:
    # By name, python-docx would search all the styles for each cell of a table.
    paragraph._p.style = content.style.name.replace(" ", "")
    if content.depth:
        paragraph.paragraph_format.left_indent = Pt(8 * content.depth)
    number = "" if content.number is None else f"{content.number}.\t"
    paragraph.add_run(number + printable(content.text) + " " * bool(content.text and content.gap))
    if content.gap:
        gap = paragraph.add_run(f"[Author to add: {printable(content.gap)}]")
        gap.font.highlight_color = WD_COLOR_INDEX.YELLOW


def _add_table(document: Document, content: Table) -> None:
    table = document.add_table(0, len(content.columns))
    table.autofit = False
    borders, margins = _element("tblBorders"), _element("tblCellMar")
    for edge in ("top", "bottom", "insideH"):
        borders.append(_element(edge, val="single", sz=4, space=0, color=_RULE))
    for edge in ("left", "right"):
        margins.append(_element(edge, w=20 * blocks.CELL_MARGIN, type="dxa"))
    table._tbl.tblPr.insert_element_before(borders, "w:tblLayout")
    table._tbl.tblPr.insert_element_before(margins, "w:tblLook")
    for column, width in zip(table.columns, content.widths, strict=True):
        column.width = Pt(width)
    heading: Sequence[Cell] = [Paragraph(name, blocks.COLUMN) for name, _ in content.columns]
    for cells in (heading, *content.rows):
        row = table.add_row()
        row._tr.get_or_add_trPr().append(_element("cantSplit"))
        if cells is heading:
            row._tr.get_or_add_trPr().append(_element("tblHeader"))
        for cell, each, width in zip(row.cells, cells, content.widths, strict=True):
            if isinstance(each, Bar):
                _draw(cell, each, width - 2 * blocks.CELL_MARGIN)
            else:
                text = Paragraph(each, blocks.CELL) if isinstance(each, str) else each
                _fill(cell.paragraphs[0], text)
    # A table's note must not stand alone on the next page.
    for cell in table.rows[-1].cells:
        cell.paragraphs[0].paragraph_format.keep_with_next = True


def _draw(cell: _Cell, bar: Bar, width: float) -> None:
    """A bar is an empty paragraph, shaded between its indents. Its interval is a thinner one."""
    strips = [(bar.span, 7, 2, _NEGATIVE_BAR if bar.is_negative else _BAR)]
    strips += [(bar.interval, 2, 1, _INK)] if bar.interval else []
    for number, ((start, end), height, above, colour) in enumerate(strips):
        paragraph = cell.add_paragraph() if number else cell.paragraphs[0]
        layout = paragraph.paragraph_format
        layout.line_spacing, layout.line_spacing_rule = Pt(height), WD_LINE_SPACING.EXACTLY
        layout.space_before, layout.space_after = Pt(above), Pt(0)
        layout.left_indent, layout.right_indent = Pt(start * width), Pt((1 - end) * width)
        # A word processor widens a paragraph that has next to no width.
        if (end - start) * width >= 1:
            _shade(paragraph._p.get_or_add_pPr(), colour)
