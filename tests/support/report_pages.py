"""Reading a report in a browser, as its reader would."""

import csv
import io
import re
import shutil
import subprocess
from contextlib import contextmanager
from urllib.parse import urlencode
from xml.etree import ElementTree

import duckdb
import pytest

from browser import CHROMIUM, chromium, wait_until_drawn
from harness import Build
from riskburden.commands.report.page import write_report

needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not on PATH")
NUMBER = re.compile("\N{MINUS SIGN}?[0-9][0-9,]*(?:\\.([0-9]+))?(%?)")
# Each of these scripts lists what is wrong with the page.
CROWDED_TICKS = """() => [...document.querySelectorAll(".plot")].flatMap((plot) => {
    const boxes = [...plot.querySelectorAll(".xtick text")]
        .map((tick) => tick.getBoundingClientRect())
        .sort((one, other) => one.left - other.left);
    const isCrowded = boxes.slice(1).some((box, index) => box.left < boxes[index].right + 2);
    return isCrowded || boxes.length < 2 ? [plot.closest("figure").id] : [];
})"""
BROKEN_WORDS = """() => {
    const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    const [broken, range] = [[], document.createRange()];
    while (walker.nextNode()) {
        if (walker.currentNode.parentElement.closest("svg, code, .preview")) continue;
        for (const word of walker.currentNode.data.matchAll(/[A-Za-z]{2,}/g)) {
            range.setStart(walker.currentNode, word.index);
            range.setEnd(walker.currentNode, word.index + word[0].length);
            const tops = [...range.getClientRects()].map((box) => Math.round(box.top));
            if (new Set(tops).size > 1) broken.push(word[0]);
        }
    }
    return broken;
}"""


def altered(build, folder, *statements):
    """Return a copy of a build, after some SQL."""
    copy = build.editable_copy(folder)
    with duckdb.connect(copy) as connection:
        for statement in statements:
            connection.execute(statement)
    return Build(copy, True, {}, "")


def marts_with(build, column):
    query = "select table_name from duckdb_columns() where schema_name = 'main' and column_name = ?"
    return [row["table_name"] for row in build.sql(query, column)]


def assert_shows(text, *values):
    """The text has just these numbers, each rounded rightly and to two digits or more."""
    found = list(NUMBER.finditer(text))
    assert len(found) == len(values), f"{text!r} against {values}"
    for match, value in zip(found, values, strict=True):
        shown = float(match[0].replace(",", "").replace("\N{MINUS SIGN}", "-").rstrip("%"))
        exact = value * (100 if match[2] else 1)
        allowed = min(0.5 * 10 ** -len(match[1] or ""), 0.05 * abs(exact))
        assert abs(shown - exact) <= allowed * (1 + 1e-9), f"{text!r} against {values}"


def with_interval(row, column):
    lower, upper = row[f"{column}_lower"], row[f"{column}_upper"]
    return [row[column]] if lower == upper else [row[column], lower, upper]


def near(values):
    return pytest.approx(values, rel=2e-5)


def ends(rows, column):
    return [end for row in rows for end in (row[f"{column}_lower"], row[f"{column}_upper"])]


def drawn_ends(trace):
    return [end for end in trace["x"] if end is not None]


def svg_text(content):
    texts = ElementTree.fromstring(content).iter("{http://www.w3.org/2000/svg}text")
    return " ".join("".join(text.itertext()) for text in texts)


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def printed_pages(pdf):
    """Return each page's words, as (text, left, top, right, bottom) in points."""
    output = subprocess.run(["pdftotext", "-bbox", pdf, "-"], check=True, capture_output=True)
    edges = ("xMin", "yMin", "xMax", "yMax")
    return [
        [(word.text, *(float(word.get(edge)) for edge in edges)) for word in page]
        for page in ElementTree.fromstring(output.stdout).iterfind(".//{*}page")
    ]


def assert_legible(pages):
    """No number's line is under 8 points high, and no word runs off A4 or lies on another."""
    for words in pages:
        for index, (text, left, top, right, bottom) in enumerate(words):
            assert bottom - top >= 8 or not text.isdigit(), text
            assert right < 595 - 35, text
            for other, *box in words[:index]:
                across = min(right, box[2]) - max(left, box[0])
                down = min(bottom, box[3]) - max(top, box[1])
                assert across < 1 or down < 4, (text, other)


class Reader:
    def __init__(self, page, address):
        self.page, self.address = page, address

    def open(self, **choices):
        """Follow a link to these choices, and wait for the page to show them."""
        if self.page.url.startswith(self.address):
            script = """(hash) => new Promise((resolve) => {
                if (location.hash.slice(1) === hash) resolve();
                addEventListener("hashchange", () => resolve(), {once: true});
                location.hash = hash;
            })"""
            self.page.evaluate(script, urlencode(choices))
        else:
            self.page.goto(f"{self.address}#{urlencode(choices)}")
        wait_until_drawn(self.page)
        return self

    def choose(self, name, label):
        self.page.select_option(f"#choose-{name}", index=self.options(name).index(label))
        wait_until_drawn(self.page)

    def texts(self, selector):
        return [text.strip() for text in self.page.locator(selector).all_text_contents()]

    def text(self, selector):
        return " ".join(self.texts(selector))

    def options(self, name):
        return self.texts(f"#choose-{name} option")

    def ids(self, selector):
        return self.page.locator(selector).evaluate_all("(nodes) => nodes.map((node) => node.id)")

    def sections(self):
        return self.ids("section:not([hidden])")

    def cells(self, selector):
        script = "(rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"
        return self.page.locator(f"{selector} tbody tr").evaluate_all(script)

    def numbers(self, figure, index=0):
        """Open a figure's tables of numbers, and return the rows of one."""
        if not self.page.locator(f"#{figure} .numbers[open]").count():
            self.page.locator(f"#{figure} .numbers summary").dispatch_event("click")
        return self.cells(f"#{figure} .numbers .scrolling:nth-of-type({index + 1})")

    def download(self, figure, kind):
        # Chromium drops any download beyond ten a second.
        self.page.wait_for_timeout(110)
        with self.page.expect_download() as started:
            self.page.locator(f"#{figure} .downloads button", has_text=kind).dispatch_event("click")
        assert started.value.suggested_filename.endswith(f".{kind.lower()}")
        return started.value.path().read_bytes()

    def warnings(self, holder):
        """Return the messages of the warnings that stand in a figure, or at the top of the page."""
        summary = self.page.locator(f"#{holder} .warnings:not([open]) summary")
        if summary.count():
            summary.dispatch_event("click")
        return self.texts(f"#{holder} .warnings li span")

    def resize(self, width):
        self.page.set_viewport_size({"width": width, "height": 900})
        # The page hears of a new size before its next frame.
        self.page.evaluate("() => new Promise((resolve) => requestAnimationFrame(resolve))")
        wait_until_drawn(self.page)

    def top(self, selector):
        return self.page.locator(selector).bounding_box()["y"]

    def assert_bars(self, figure, rows, column):
        """The chart draws these rows in this order, and prints each with its interval."""
        traces = self.traces(figure)
        assert traces["estimate"]["x"] == near([row[column] for row in rows])
        uncertain = [row for row in rows if len(with_interval(row, column)) > 1]
        assert drawn_ends(traces["interval"]) == near(ends(uncertain, column))
        for text, row in zip(self.texts(f"#{figure} .annotation-text"), rows, strict=True):
            assert_shows(text, *with_interval(row, column))

    def traces(self, figure):
        data = self.page.locator(f"#{figure} .plot").evaluate("(plot) => plot.data")
        return {trace.get("name"): trace for trace in data}

    def labels(self, figure):
        return self.texts(f"#{figure} .ytick text")

    def heat(self):
        """Return the heat table's cells by their row, age and sex."""
        ages = self.page.locator(".heat thead tr:first-child th[colspan]").evaluate_all(
            "(cells) => cells.flatMap((cell) => Array(cell.colSpan).fill(cell.textContent))"
        )
        columns = list(zip(ages, self.texts(".heat thead tr:last-child th"), strict=True))
        return {
            (name, *column): text
            for name, *texts in self.cells(".heat")
            for column, text in zip(columns, texts, strict=True)
        }


@contextmanager
def reading(browser, build, folder, width=1280, **choices):
    """Write and open a report. It must log no error and ask for nothing but itself."""
    output = folder / "report.html"
    write_report(build.database, output)
    problems = []
    with browser.new_page(viewport={"width": width, "height": 900}) as page:
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        yield Reader(page, output.as_uri()).open(**choices)
    assert problems == []
    fetched = {url.partition("#")[0] for url in requests if not url.startswith(("data:", "blob:"))}
    assert fetched == {output.as_uri()}


@pytest.fixture(scope="module", name="browser")
def browser_fixture():
    with chromium() as browser:
        yield browser
