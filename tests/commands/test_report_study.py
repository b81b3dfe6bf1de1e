"""The report of a study like a user's: its change, its warnings, its controls and its print."""

import duckdb
import pytest

from browser import wait_until_drawn
from harness import build
from report_pages import (
    CROWDED_TICKS,
    altered,
    assert_legible,
    assert_shows,
    browser_fixture,  # noqa: F401
    csv_rows,
    needs_chromium,
    needs_poppler,
    printed_pages,
    reading,
    svg_text,
)
from report_study import AGES, GROUP, REGION, five_year_study
from riskburden.commands.report.findings import findings_of

pytestmark = [needs_chromium, pytest.mark.slow]
EFFECTS = ["due_to_population", "due_to_ageing", "due_to_exposure", "due_to_other", "change"]


@pytest.fixture(scope="module")
def study(folder):
    return build(folder, five_year_study(), draws=50)


@pytest.fixture(scope="module")
def shared_reader(browser, study, folder):
    with reading(browser, study, folder) as reader:
        yield reader


@pytest.fixture
def reader(shared_reader):
    shared_reader.resize(1280)
    return shared_reader


def test_change_is_split_into_its_drivers(reader, study):
    reader.open(location="Chile")
    keys = {"sex": "both", "age": "All ages", "risk": "Smoking", "cause": "All causes"}
    row = study.row("burden_change", location="Chile", **keys)
    parts = [{f"x{end}": row[name + end] for end in ("", "_lower", "_upper")} for name in EFFECTS]
    reader.assert_bars("change-chart", parts, "x")
    assert reader.labels("change-chart")[1:3] == ["Ageing", "Exposure to the risk"]
    sentence = reader.text("#change-chart > .note").partition(". ")[0]
    assert_shows(sentence, row["from_attributable"], 2010, row["to_attributable"], 2020)
    assert "Chile, 2010 to 2020" in svg_text(reader.download("change-chart", "SVG"))
    [saved] = csv_rows(reader.download("change-chart", "CSV"))
    assert float(saved["due_to_exposure_upper"]) == pytest.approx(
        row["due_to_exposure_upper"], rel=2e-5
    )


def test_a_warning_shows_for_its_place_and_each_total_over_it(reader, study):
    message = study.finding("no_exposure", "Chile")["message"]
    affected = {"Chile": True, REGION: True, GROUP: True}
    for place, is_affected in {**affected, "Colombia": False, "Northern": False}.items():
        reader.open(location=place)
        for holder in ("notices", "ranking-chart", "change-chart", "gain-chart"):
            assert (message in reader.warnings(holder)) == is_affected, (place, holder)
        # This chart has Chile, or its group, beside the place in view.
        assert message in reader.warnings("places-chart")
        assert message not in reader.warnings("life-chart")
        assert message in reader.texts("#inputs li span")


def test_a_warning_is_kept_from_a_place_only_when_it_is_plainly_elsewhere(study, tmp_path):
    def row_of(table, place):
        where = f"input = '{table}' and location is not distinct from {place}"
        return f"(select [min(row_id)] from main_staging.stg_input_rows where {where})"

    north = {"All locations", "Canada", "Northern", REGION}
    everywhere = north | {"Chile", "Colombia", GROUP}
    canada = row_of("exposure", "'Canada'")
    cases = {
        "A row of one place.": ("x", canada, north),
        "It also names Chile.": ("x", canada, north | {"Chile", GROUP}),
        "A row for all places.": ("x", row_of("relative_risk", "null"), None),
        "A row that may inform others.": ("x", row_of("location_groups", "'Canada'"), None),
        "One row is not found.": ("x", f"{canada} || [-1]", None),
        "A row of a parent.": ("x", "[-2]", everywhere),
        "A row of an unknown place.": ("x", "[-3]", None),
        "No rows, as in Canada.": ("x", "null", None),
        "In Canada, few people.": ("life_table_small", "null", north),
        "In Canada and 2 more, few people.": ("life_table_small", "null", None),
    }
    statements = [
        """insert into main_staging.stg_input_rows (row_id, input, location_key)
            select -2, 'exposure', name_key from main_staging.stg_names
            where name = 'Three countries' union all select -3, 'exposure', 'chlie'"""
    ]
    for message, (code, rows, _) in cases.items():
        finding = f"'warning' as severity, 'burden' as input, '{code}' as code"
        finding += f", '{message}' as message"
        statements += [
            f"insert into input_findings by name select {finding}, 0 as rank",
            f"insert into main_intermediate.int_findings_cells by name select {finding}, "
            f"{rows} as row_ids",
        ]
    with duckdb.connect(altered(study, tmp_path, *statements).database) as results:
        places = {each["message"]: each.get("places") for each in findings_of(results)}
    for message, (_, _, expected) in cases.items():
        assert places[message] == (expected and sorted(expected)), message


@pytest.mark.parametrize("width", [390, 1024, 1920])
def test_all_ages_and_the_axes_can_be_read_at_any_width(reader, study, width):
    reader.open().resize(width)
    assert study.total(location=REGION, year=2020, risk="Smoking")["attributable"] > 1e6
    assert reader.page.evaluate(CROWDED_TICKS) == []
    heads = reader.page.locator(".heat th[colspan]")
    assert heads.all_text_contents() == ["All ages", "Standardised PAF", *AGES[5:]]
    box = heads.first.bounding_box()
    assert box["x"] + box["width"] < width
    assert reader.page.locator(".has-more .heat").count() == (width < 1920)
    assert "—" not in [text for (_, age, _), text in reader.heat().items() if age != "95+"]


def test_ages_in_a_csv_do_not_read_as_dates(reader):
    rows = csv_rows(reader.open().download("heat-table", "CSV"))
    assert {(row["age_start"], row["age_end"]) for row in rows if row["age"] == "25 to 29"} == {
        ("25", "30")
    }


@needs_poppler
def test_five_year_bands_and_millions_are_legible_on_a4(reader, tmp_path):
    reader.open().page.pdf(path=tmp_path / "report.pdf", format="A4")
    pages = printed_pages(tmp_path / "report.pdf")
    assert_legible(pages)
    words = [word for page in pages for word, *_ in page]
    assert set(AGES[5:]) <= set(words)
    # Only Chile's two cells at 95+ have no estimate.
    assert words.count("—") == 2


def test_a_link_opens_at_its_section(browser, study, tmp_path):
    with reading(browser, study, tmp_path, location="Chile") as reader:
        reader.page.locator("#change").evaluate("(node) => node.scrollIntoView()")
        reader.page.wait_for_url(lambda url: "section=change" in url)
        link = reader.page.url
        reader.page.goto("about:blank")
        reader.page.goto(link)
        wait_until_drawn(reader.page)
        assert reader.text("h1") == "Chile, 2020"
        assert 0 < reader.top("#change") - reader.top("#contents") < 80


def test_a_link_to_an_unknown_place_says_so_in_sight(reader):
    reader.open(location="<b>Atlantis", section="change")
    assert "“<b>Atlantis”" in reader.text("#substitution")
    assert f"This is {REGION}, 2020" in reader.text("#substitution")
    assert 0 < reader.top("#substitution") < reader.top("#change") < 200
    reader.choose("location", "Chile")
    assert reader.text("#substitution") == ""
    assert "“1990”" in reader.open(year=1990).text("#substitution")


def test_using_the_sticky_bar_does_not_move_the_page(reader):
    reader.open(section="change")
    before = reader.top("#change")
    for name in ("location", "year"):
        box = reader.page.locator(f"#choose-{name}").bounding_box()
        reader.page.mouse.click(box["x"] + 10, box["y"] + 10)
        reader.page.keyboard.press("Escape")
        reader.page.focus("#choose-measure")
        assert reader.top("#change") == before
    reader.choose("location", "Northern")
    assert reader.top("#change") == pytest.approx(before, abs=1)


@pytest.mark.parametrize(
    ("name", "typed", "shown"),
    [("location", "Chile", "Chile, 2020"), ("metric", "Pe", "(PAF)")],
)
def test_typing_in_a_closed_box_outlives_the_redraw(reader, name, typed, shown):
    reader.open()
    box = reader.page.query_selector(f"#choose-{name}")
    box.focus()
    reader.page.keyboard.type(typed, delay=150)
    wait_until_drawn(reader.page)
    assert shown in reader.text("h1, #ranking-chart .xtitle")
    assert box.evaluate("(node) => node === document.activeElement")


def test_a_section_button_moves_the_focus(reader):
    reader.open()
    reader.page.locator("#contents button", has_text="Places").press("Enter")
    reader.page.keyboard.press("Tab")
    assert reader.page.evaluate("document.activeElement.closest('section').id") == "places"
    assert "section=places" in reader.page.url


def test_an_open_table_stays_open_with_the_new_numbers(reader, study):
    reader.open().numbers("ranking-chart")
    reader.choose("location", "Chile")
    reader.choose("metric", "Rate")
    assert reader.ids(".numbers[open]") == ["ranking-chart-numbers"]
    row = study.total(location="Chile", year=2020, risk="All risks")
    assert_shows(reader.cells("#ranking-chart")[0][1].partition(" ")[0], row["attributable"])
