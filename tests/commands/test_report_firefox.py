"""The example's report in Firefox. Selenium drives it, as Playwright needs a build of its own."""

import base64
import shutil
from urllib.parse import urlencode

import pytest

from report_pages import (
    BROKEN_WORDS,
    CROWDED_TICKS,
    assert_legible,
    assert_shows,
    csv_rows,
    needs_poppler,
    printed_pages,
    svg_text,
    with_interval,
)
from riskburden.commands.report.page import write_report

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
GECKODRIVER = shutil.which("geckodriver")
pytestmark = [
    pytest.mark.skipif(
        not (FIREFOX and GECKODRIVER), reason="firefox or geckodriver is not on PATH"
    ),
    pytest.mark.slow,
]
PATIENCE = 60
COAST = "Simulated Coast"


class Firefox:
    def __init__(self, driver, address, downloads):
        self.driver, self.address, self.downloads = driver, address, downloads

    def run(self, function):
        return self.driver.execute_script(f"return ({function})()")

    def until(self, condition):
        from selenium.webdriver.support.wait import WebDriverWait

        return WebDriverWait(self.driver, PATIENCE, 0.1).until(lambda _: condition())

    def settle(self):
        self.until(lambda: self.find("main").get_attribute("aria-busy") == "false")

    def open(self, width=1280, **choices):
        self.driver.get("about:blank")
        self.driver.set_window_size(width, 900)
        self.driver.get(f"{self.address}#{urlencode(choices)}")
        self.settle()

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def top(self, selector):
        return self.run(f"() => document.querySelector('{selector}').getBoundingClientRect().top")

    def download(self, figure, kind):
        self.find(f"#{figure} [aria-label^='Download as {kind}']").click()
        pattern = f"*.{kind.lower()}"
        [path] = self.until(lambda: [p for p in self.downloads.glob(pattern) if p.stat().st_size])
        self.until(lambda: not list(self.downloads.glob("*.part")))
        content = path.read_bytes()
        path.unlink()
        return content


@pytest.fixture(scope="module")
def firefox(example, folder):
    webdriver = pytest.importorskip("selenium.webdriver")
    output, downloads = folder / "report.html", folder / "downloads"
    write_report(example.database, output)
    downloads.mkdir()
    options = webdriver.FirefoxOptions()
    options.binary_location = FIREFOX
    options.add_argument("-headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    with webdriver.Firefox(options, webdriver.FirefoxService(GECKODRIVER)) as driver:
        yield Firefox(driver, output.as_uri(), downloads)


@pytest.mark.parametrize("width", [500, 1024])
def test_every_view_is_drawn_legibly(firefox, example, width):
    firefox.open(width, location=COAST, measure="deaths")
    assert "cannot be shown" not in firefox.find("main").text
    drawn = firefox.run("() => [...document.querySelectorAll('figure:has(.trace)')].length")
    assert drawn == 13
    assert firefox.run(CROWDED_TICKS) == firefox.run(BROKEN_WORDS) == []
    row = example.total(location=COAST, risk="High systolic blood pressure")
    text = firefox.find("#ranking-chart .annotation-text").get_attribute("textContent")
    assert_shows(text, *with_interval(row, "attributable"))


def test_links_typing_and_focus(firefox):
    firefox.open(location="Atlantis", section="causes")
    assert "Atlantis" in firefox.find("#substitution").text
    before = firefox.top("#causes")
    assert 0 < before - firefox.top("#substitution") < 80
    firefox.find("#causes-chart-numbers summary").click()
    before = firefox.top("#causes")
    firefox.find("#choose-location").send_keys("EUR-C")
    firefox.until(lambda: firefox.find("h1").text == "EUR-C, 2000")
    firefox.settle()
    assert firefox.top("#causes") == pytest.approx(before, abs=1)
    assert firefox.find("#causes-chart-numbers table").is_displayed()
    firefox.find("#contents button:nth-child(2)").click()
    assert firefox.driver.switch_to.active_element.text == "Places side by side"


def test_a_chart_downloads(firefox, example):
    firefox.open(location=COAST, measure="deaths")
    words = svg_text(firefox.download("ranking-chart", "SVG"))
    assert all(text in words for text in ("SIMULATED DATA", f"{COAST}, 2021", "Smoking"))
    image = firefox.download("ranking-chart", "PNG")
    assert image.startswith(b"\x89PNG")
    assert len(image) > 50_000
    saved = csv_rows(firefox.download("ranking-chart", "CSV"))[0]
    row = example.total(location=COAST, risk=saved["risk"])
    assert float(saved["attributable_upper"]) == pytest.approx(row["attributable_upper"], rel=2e-5)


@needs_poppler
def test_it_prints_legibly_on_a4(firefox, tmp_path):
    from selenium.webdriver.common.print_page_options import PrintOptions

    firefox.open()
    options = PrintOptions()
    options.page_width, options.page_height, options.shrink_to_fit = 21.0, 29.7, False
    (tmp_path / "report.pdf").write_bytes(base64.b64decode(firefox.driver.print_page(options)))
    pages = printed_pages(tmp_path / "report.pdf")
    assert_legible(pages)
    words = {word for page in pages for word, *_ in page}
    assert {"80+", "Inequality", "Outlook"} <= words
    assert "SHA-256" not in words
