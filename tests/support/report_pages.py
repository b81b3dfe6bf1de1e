"""Reading a report in a browser, as its reader would."""

import re
from contextlib import contextmanager
from urllib.parse import urlencode

import duckdb
import pytest

from browser import CHROMIUM, chromium, wait_until_drawn
from harness import Build
from riskburden.commands.report.page import write_report

needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH")
NUMBER = re.compile("\N{MINUS SIGN}?[0-9][0-9,]*(?:\\.([0-9]+))?(%?)")


def altered(build, folder, *statements):
    """Return a copy of a build, after some SQL."""
    copy = build.copy_to(folder)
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
        if not self.page.locator(f"#{figure} details[open]").count():
            self.page.locator(f"#{figure} summary").dispatch_event("click")
        return self.cells(f"#{figure} details .scrolling:nth-of-type({index + 1})")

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
    assert {url.partition("#")[0] for url in requests} == {output.as_uri()}


@pytest.fixture(scope="module", name="browser")
def browser_fixture():
    with chromium() as browser:
        yield browser
