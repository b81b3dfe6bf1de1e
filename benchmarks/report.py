"""The report's size and speed for large studies, against the example's. Not for Windows.

Usage: python benchmarks/report.py FOLDER [NUTRITION_DATA]
       python benchmarks/report.py FOLDER --picture docs/report.png

Warehouses are built in FOLDER, and those that are already there are used again.
"""

import argparse
import shutil
import time
from pathlib import Path
from statistics import median

import duckdb
from playwright.sync_api import Browser

import jme
from browser import chromium, wait_until_drawn
from build import timed_build
from forecasts import surveys_of
from plain_marts import make_marts_tables
from riskburden.commands.report.page import write_report
from workloads import LOCATIONS, write_study

REPEATS = 5
DATABASE = "riskburden.duckdb"
# Timed inside the page, so that Playwright's own delays do not count.
WATCH_FIRST_CHART = """
    new MutationObserver((_, observer) => {
        if (!document.querySelector(".plot .trace")) return;
        window.firstChart = performance.now();
        observer.disconnect();
    }).observe(document, {childList: true, subtree: true});
"""
CHANGE_LOCATION = """(share) => new Promise((resolve) => {
    const [select, main] = ["#choose-location", "main"].map((s) => document.querySelector(s));
    const start = performance.now();
    new MutationObserver(() => {
        if (main.ariaBusy === "false") setTimeout(() => resolve(performance.now() - start));
    }).observe(main, {attributes: true});
    select.selectedIndex = Math.floor(share * select.length);
    select.dispatchEvent(new Event("change"));
})"""


def warehouse(name: str, root: Path, data: Path | None) -> Path:
    folder = root / name
    if (folder / DATABASE).exists():
        return folder / DATABASE
    shutil.rmtree(folder / "inputs", ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    if name == "example":
        timed_build(folder, {})
    elif name == "usa":
        timed_build(folder, {"example": "usa"})
    elif name == "world":
        inputs = write_study(folder / "inputs", LOCATIONS["world"])
        timed_build(folder, {"inputs": str(inputs), "draws": 0})
    elif name == "wide":
        widen(warehouse("world", root, data), folder / DATABASE)
    elif data:
        surveys = surveys_of(data, "stunting", "overweight", "wasting", "severe_wasting")
        inputs = jme.write_folder(folder / "inputs", data, surveys)
        jme.write_population(inputs, data)
        timed_build(folder, {"inputs": str(inputs), "draws": 20, **jme.YEARS})
    return folder / DATABASE


def widen(world: Path, target: Path) -> None:
    """Copy the world's totals to 10 years, 30 risks and 200 causes, which is too large to build.

    Each copy of a risk acts on four copies of the causes. Values are jittered and given
    intervals, so that they compress no better than real ones. They do not add up.
    """
    shutil.copy(world, target)
    make_marts_tables(target)
    with duckdb.connect(target) as results:
        for mart in ("aggregated_paf", "attributable_share"):
            values = ", ".join(
                f"{column} * ({low} + random() / 10) as {column}{end}"
                for column in ("attributable", "paf", "attributable_rate")
                for end, low in (("", 0.95), ("_lower", 0.7), ("_upper", 1.2))
            )
            results.execute(f"""
                create or replace table {mart} as
                select mart.* replace (
                    (year - back)::int as year,
                    if(risk = 'All risks', risk, risk || ' ' || copy // 4) as risk,
                    if(cause = 'All causes', cause, cause || ' ' || copy) as cause,
                    {values}
                )
                from {mart} as mart, range(10) as years (back), range(40) as copies (copy)
                where
                    (cause != 'All causes' or copy % if(risk = 'All risks', 40, 4) = 0)
                    and (cause = 'All causes' or sex = 'both' and age like 'A%')
                    and (back = 0 or sex = 'both' and age like 'A%')
            """)


def measure(browser: Browser, database: Path) -> dict[str, float]:
    output = database.with_name("report.html")
    start = time.perf_counter()
    write_report(database, output)
    seconds = time.perf_counter() - start
    first_charts, changes = [], []
    for repeat in range(REPEATS):
        with browser.new_page() as page:
            page.add_init_script(WATCH_FIRST_CHART)
            page.goto(output.as_uri())
            wait_until_drawn(page)
            first_charts.append(page.evaluate("window.firstChart") / 1000)
            changes.append(page.evaluate(CHANGE_LOCATION, (repeat + 0.5) / REPEATS) / 1000)
    return {
        "s to write": seconds,
        "MB": output.stat().st_size / 1e6,
        "s to the first chart": median(first_charts),
        "s to change location": median(changes),
    }


def take_picture(browser: Browser, database: Path, picture: Path) -> None:
    output = database.with_name("report.html")
    write_report(database, output)
    page = browser.new_page(viewport={"width": 1320, "height": 900}, device_scale_factor=1 / 1.1)
    page.goto(output.as_uri())
    wait_until_drawn(page)
    page.screenshot(path=picture)


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("--picture", type=Path)
    options = parser.parse_args()
    root, data = options.folder.resolve(), options.data
    if options.picture:
        with chromium() as browser:
            take_picture(browser, warehouse("usa", root, data), options.picture)
        return
    names = ["example", "world", "wide", *(["surveys"] if data else [])]
    databases = {name: warehouse(name, root, data) for name in names}
    with chromium() as browser:
        figures = {name: measure(browser, database) for name, database in databases.items()}
    for name, own in figures.items():
        parts = (f"{v:.2f} {unit} ({v / figures['example'][unit]:.1f}x)" for unit, v in own.items())
        print(f"{name}: {', '.join(parts)}")


if __name__ == "__main__":
    main()
