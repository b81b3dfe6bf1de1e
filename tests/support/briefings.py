"""Writing a briefing, and reading it back from its XML with no help from the code that wrote it."""

import re
import shutil
import subprocess
import zipfile
from decimal import Decimal
from xml.etree import ElementTree

import pytest

from riskburden.commands.briefing.briefing import write_briefing

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
NUMBER = "\N{MINUS SIGN}?\\d(?:[\\d,]*\\d)?(?:\\.\\d+)?"
FIGURE = rf"{NUMBER}%? \((?:{NUMBER} to {NUMBER}|no interval)\)"
needs_libreoffice = pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")),
    reason="soffice and pdftotext are not both on the PATH",
)


def _text(element):
    return "".join(each.text or "" for each in element.iter(f"{W}t"))


class Briefing:
    def __init__(self, build, folder, **asked):
        self.path = folder / f"briefing_{len(list(folder.glob('*.docx')))}.docx"
        self.printed = "\n".join(write_briefing(build.database, self.path, asked))
        with zipfile.ZipFile(self.path) as archive:
            names = [name for name in archive.namelist() if name.endswith(".xml")]
            self.xml = {name: ElementTree.fromstring(archive.read(name)) for name in names}
        self.header = "".join(_text(xml) for name, xml in self.xml.items() if "header" in name)
        self.parts = [[]]
        for block in self.xml["word/document.xml"][0]:
            if block.find(f".//{W}pageBreakBefore") is not None:
                self.parts.append([])
            self.parts[-1].append(block)
        self.first, self.second, self.results, self.methods, self.gather = (
            "\n".join(_text(line) for block in part for line in block.iter(f"{W}p"))
            for part in self.parts
        )

    def table(self, heading):
        """Return the rows of the first table after a heading, without that of its columns."""
        blocks = [block for part in self.parts for block in part]
        start = next(i for i, block in enumerate(blocks) if _text(block).startswith(heading))
        table = next(block for block in blocks[start:] if block.tag == f"{W}tbl")
        return [[_text(cell) for cell in row.iter(f"{W}tc")] for row in table.iter(f"{W}tr")][1:]

    def figures(self, words):
        """Return the figures of the one line of the first page that has these words."""
        [line] = [line for line in self.first.splitlines() if words in line]
        return re.findall(FIGURE, line)


def printed_pages(briefings, folder):
    """Return the text of each page of each briefing, as LibreOffice lays it out."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
    subprocess.run([*command, *(x.path for x in briefings)], check=True, capture_output=True)
    commands = (["pdftotext", folder / f"{x.path.stem}.pdf", "-"] for x in briefings)
    return [subprocess.check_output(x, encoding="utf-8").split("\f")[:-1] for x in commands]


def numbers(text):
    found = re.findall(NUMBER, text)
    return [Decimal(x.replace(",", "").replace("\N{MINUS SIGN}", "-")) for x in found]


def assert_shows(text, row, column, scale=1):
    """Each number must be the mart's, to the last digit that it prints and to 3 figures or 0.1."""
    value, lower, upper = (row[column + end] for end in ("", "_lower", "_upper"))
    has_width = lower is not None and upper - lower > 1e-6 * max(abs(upper), 1 / scale)
    wanted = [scale * x for x in ([value, lower, upper] if has_width else [value])]
    assert ("(no interval)" in text) != has_width, text
    assert ("%" in text) == (scale == 100), text
    size = max(abs(wanted[0]), (wanted[-1] - wanted[1]) / 10 if has_width else 0)
    for shown, exact in zip(numbers(text), wanted, strict=True):
        places = -shown.as_tuple().exponent
        allowed = 0.5 * 10**-places if places else max(0.005 * size, 0.5 if shown else 1e-6)
        assert abs(float(shown) - exact) <= allowed * (1 + 1e-9), (text, wanted)
