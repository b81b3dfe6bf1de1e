"""Reports of warehouses that are unlike the example's, made by altering copies of it."""

from xml.etree import ElementTree

import pytest

from report_pages import (
    altered,
    assert_shows,
    browser_fixture,  # noqa: F401
    csv_rows,
    marts_with,
    needs_chromium,
    reading,
    svg_text,
    with_interval,
)
from riskburden.commands.report import burden, questions

pytestmark = [needs_chromium, pytest.mark.slow]
COAST = "Simulated Coast"
ATTRIBUTION = ["aggregated_paf", "attributable_share", "scenario_impact"]
SURVEYS = ["exposure_estimate", "prevalence_forecast", "survey_estimate", "target_progress"]
STUDIES = ["evidence_score", "risk_curve", "evidence_study"]
NEWER = [
    *("pair_coverage", "relative_risk_used", "burden_change", "inequality", "scenario_value"),
    *("projected_impact", "life_expectancy", "life_expectancy_gain", "premature_mortality"),
]
RESULTS = [*ATTRIBUTION, *SURVEYS, *STUDIES, "paf", "burden_estimate", *NEWER]
LONG = "Exposure to a very long list of occupational carcinogens, " * 2 + "x" * 60
AWKWARD = [
    ("risk", "Smoking", "<script>"),
    ("risk", "Child wasting", "</script><!--<script>alert(1)"),
    ("risk", "Child stunting", "<b>%{x}</b> &amp; $a$"),
    ("risk", "Simulated dust", "__proto__"),
    ("risk", "Simulated damp housing", LONG),
    ("cause", "Lung cancer", "<i>constructor</i>"),
    ("location", COAST, "<img src=x> & #=%"),
    ("measure", "dalys", "<u>visits</u>"),
    ("scenario", "Nobody smokes", "2020"),
    ("scenario", "Lower blood pressure", '=1+1;@a,"b"\x01'),
    ("unit", "mg/m3", "<sup>%{y}"),
    ("indicator", "anaemia", "<a href='x'>toString"),
]


def quoted(text):
    return "'" + text.replace("'", "''") + "'"


def renaming(example, column, old, new):
    places = [(mart, column) for mart in marts_with(example, column)]
    if column in ("location", "cause", "risk"):
        places.append((f"dim_{column}", "parent"))
    return [f"update {m} set {c} = {quoted(new)} where {c} = {quoted(old)}" for m, c in places]


def keeping(*marts):
    return [f"delete from {mart}" for mart in RESULTS if mart not in marts]


def test_names_stay_text_and_fit_a_phone(browser, example, tmp_path):
    statements = [each for change in AWKWARD for each in renaming(example, *change)]
    message = "<script>alert(2)</script>"
    columns = "input_findings (severity, input, code, message, rank)"
    statements.append(f"insert into {columns} values ('warning', 'x', 'x', '{message}', 0)")
    build = altered(example, tmp_path, *statements)
    place, measure = "<img src=x> & #=%", "<u>visits</u>"
    with reading(browser, build, tmp_path, location=place, measure=measure) as reader:
        assert reader.text("h1") == f"{place}, 2021"
        names = {new for column, _, new in AWKWARD if column == "risk"}
        assert names - {LONG} <= set(reader.labels("ranking-chart"))
        assert names <= {line[0] for line in reader.numbers("ranking-chart")}
        assert names <= set(reader.texts("#causes-chart .key li"))
        assert reader.text("#ranking-chart .xtitle") == f"Attributable {measure}"
        assert "<i>constructor</i>" in reader.labels("causes-chart")
        assert "2020" in reader.labels("scenarios-chart")
        assert reader.text("#curve-chart .xtitle") == "Exposure (<sup>%{y})"
        assert message in reader.texts("#inputs li span")
        templated = "<b>%{x}</b> &amp; $a$"
        bars = reader.page.locator("#ranking-chart .bars .point")
        bars.nth(reader.labels("ranking-chart").index(templated)).hover(force=True)
        assert reader.page.text_content("#ranking-chart .hovertext").startswith(templated)
        assert reader.page.locator("main :is(script, img, u, a, sup)").count() == 0

        for name in reader.ids("figure:has(.plot, .heat)"):
            content = reader.download(name, "SVG")
            tags = {node.tag.partition("}")[2] for node in ElementTree.fromstring(content).iter()}
            assert not tags & {"script", "img", "image", "a", "u", "b", "i", "foreignObject"}
        words = svg_text(reader.download("causes-chart", "SVG"))
        assert all(name in words for name in (place, measure, *names - {LONG}))
        assert templated in svg_text(reader.download("ranking-chart", "SVG"))
        assert reader.download("projection-chart", "PNG").startswith(b"\x89PNG")
        rows = csv_rows(reader.download("projection-chart", "CSV"))
        assert {row["scenario"] for row in rows} == {"'=1+1;'@a,\"b\"\x01", "No change"}
        assert {row["location"] for row in rows} == {place}

        reader.resize(375)
        assert reader.page.evaluate("document.documentElement.scrollWidth") == 375
        whole = reader.text("#ranking-chart .annotation-text").replace(" ", "")
        assert LONG.replace(" ", "") in whole
        clipped = """(texts) => texts.filter((text) => {
            const [own, plot] = [text, text.closest(".plot")].map((n) => n.getBoundingClientRect());
            return own.left < plot.left - 1 || own.right > plot.right + 1;
        }).map((text) => text.textContent)"""
        assert reader.page.locator(".plot text").evaluate_all(clipped) == []


@pytest.mark.parametrize(
    ("marts", "sections", "filters"),
    [
        (STUDIES, ["evidence"], []),
        (SURVEYS, ["trends"], ["location"]),
        (["burden_estimate"], ["burden"], ["location", "year", "measure"]),
        ([], [], []),
    ],
    ids=["studies", "surveys", "raw burden", "nothing"],
)
def test_only_subjects_with_results_are_shown(browser, example, tmp_path, marts, sections, filters):
    with reading(browser, altered(example, tmp_path, *keeping(*marts)), tmp_path) as reader:
        assert reader.sections() == [*sections, "inputs"]
        assert reader.ids("#filters select") == [f"choose-{name}" for name in filters]
        assert ("no results" in reader.text("#notices > p")) == (not marts)


def test_fractions_without_burden_are_shown_by_endpoint(browser, example, tmp_path):
    build = altered(example, tmp_path, *keeping("paf"))
    choices = {"location": COAST, "measure": "morbidity", "heat-cause": "Diarrhoeal diseases"}
    with reading(browser, build, tmp_path, rows="risks", **choices) as reader:
        assert reader.sections() == ["age-sex", "inputs"]
        assert reader.options("measure") == ["Mortality", "Morbidity"]
        rows = build.rows("paf", location=COAST, endpoint="morbidity", cause="Diarrhoeal diseases")
        shown = {tuple(line[:3]): line[3] for line in reader.numbers("heat-table")}
        assert len(shown) == len(rows) > 0
        for row in rows:
            assert_shows(shown[row["risk"], row["age"], row["sex"]], *with_interval(row, "paf"))


def test_the_page_opens_on_a_place_that_has_results_for_a_year(browser, example, tmp_path):
    everywhere = "insert into paf select * replace ('All locations' as location, null as year)"
    build = altered(example, tmp_path, *keeping("paf"), f"{everywhere} from paf limit 1")
    with reading(browser, build, tmp_path) as reader:
        assert "All locations" in [name.strip() for name in reader.options("location")]
        assert "not stated" not in reader.text("h1")


def test_one_place_with_no_year_sexes_or_draws(browser, example, tmp_path):
    statements = [*keeping(*ATTRIBUTION), "update build_info set draws = 0"]
    for mart in ATTRIBUTION:
        statements += [f"delete from {mart} where location != '{COAST}' or sex != 'both'"]
        columns = example.sql(f"select column_name as name from (describe {mart})")
        ends = [c["name"] for c in columns if c["name"].endswith(("_lower", "_upper"))]
        statements += [f"update {mart} set {' = null, '.join(['year', *ends])} = null"]
    with reading(browser, altered(example, tmp_path, *statements), tmp_path) as reader:
        assert reader.text("h1") == f"{COAST}, year not stated"
        assert reader.sections() == ["ranking", "age-sex", "causes", "scenarios", "inputs"]
        assert {sex for _, _, sex in reader.heat()} == {"Both"}
        assert reader.traces("ranking-chart")["interval"]["x"] == []
        assert "No intervals were computed" in reader.text("#ranking-chart > .note")
        row = example.total(location=COAST, measure="dalys", risk="All risks")
        assert_shows(reader.numbers("ranking-chart")[0][1], row["attributable"])


def test_negative_missing_and_partly_standardised_values(browser, example, tmp_path):
    build = altered(
        example,
        tmp_path,
        """update aggregated_paf set attributable = -120.49999, attributable_lower = -300,
            attributable_upper = 14, paf = -0.1234999 where risk = 'Smoking' and paf is not null""",
        """update aggregated_paf set attributable = null, paf = null, attributable_rate = null,
            attributable_lower = null, attributable_upper = null, burden_covered = 0
            where risk = 'Child wasting'""",
        "update aggregated_paf set burden_covered = 0.99999 where risk = 'All risks'",
        "update aggregated_paf set age_start = 25 where age = 'Age-standardized'",
    )
    with reading(browser, build, tmp_path, rows="risks") as reader:
        minus = "\N{MINUS SIGN}"
        assert reader.labels("ranking-chart")[-1] == "Smoking"
        assert "Child wasting" not in reader.labels("ranking-chart")
        assert "negative value" in reader.text("#ranking-chart > .note")
        lines = {line[0]: line for line in reader.numbers("ranking-chart")}
        assert lines["Smoking"][1] == f"{minus}120 ({minus}300 to 14.0)"
        assert lines["Smoking"][2].startswith(f"{minus}12.3%")
        assert lines["Smoking"][4].endswith("ages 25 and over")
        rows = {row["risk"]: row for row in csv_rows(reader.download("ranking-chart", "CSV"))}
        assert float(rows["Smoking"]["attributable_lower"]) == -300
        assert lines["Child wasting"][1] == "no estimate"
        assert lines["All risks"][5] == ">99.9%"
        assert reader.heat()["Smoking", "Standardised PAF, ages 25 and over", "M"] == f"{minus}12"
        reader.choose("metric", "Age-standardised rate")
        assert "standardised over ages 25 and over" in reader.text("#ranking-chart figcaption")


def test_a_long_study_keeps_every_year_and_says_what_it_omits(
    browser, example, tmp_path, monkeypatch
):
    monkeypatch.setattr(burden, "MOST_ROWS", 100)
    monkeypatch.setattr(questions, "MOST_ROWS", 100)
    earlier = [
        f"""insert into {mart} select * replace (2010 as year, attributable / 2 as attributable)
            from {mart} where year = 2021 and risk != 'Smoking'"""
        for mart in ("aggregated_paf", "attributable_share")
    ]
    with reading(browser, altered(example, tmp_path, *earlier), tmp_path, location=COAST) as reader:
        assert reader.options("year") == ["2021", "2010"]
        assert "Lung cancer" in reader.options("cause")
        latest = example.total(location=COAST, measure="dalys", risk="All risks")["attributable"]
        assert reader.options("places-cause") == []
        drawn = reader.traces("years-chart")["estimate"]
        assert drawn["x"] == [2010, 2021]
        assert drawn["y"] == pytest.approx([latest / 2, latest], rel=1e-5)
        assert "Not every risk was assessed in every year" in reader.text("#years-chart > .note")
        reader.choose("year", "2010")
        assert_shows(reader.text("#joint [data-column=attributable] strong"), latest / 2)
        assert reader.options("cause") == []
        for section in ("ranking", "places", "age-sex", "causes"):
            assert "latest year only" in reader.text(f"#{section} .note")


def test_a_users_own_simulated_names_mark_the_totals_over_them(browser, example, tmp_path):
    statements = ["update build_info set inputs = '/home/a.person/study'"]
    statements += renaming(example, "location", "AFR-D", "Trial (SIMULATED)")
    statements += renaming(example, "location", "Simulated Island", "Island")
    with reading(browser, altered(example, tmp_path, *statements), tmp_path) as reader:
        assert "example" not in reader.text("#notices .simulation")
        assert ["inputs", "study"] in reader.cells("#inputs")
        # The island is marked for its risk, Simulated dust.
        for place, is_marked in (("World", True), ("EUR-A", False), ("Island", True)):
            marked = reader.open(location=place).ids("figure:has(.simulated)")
            assert ("ranking-chart" in marked) == is_marked
            assert "heat-table" in marked


def test_an_older_warehouse_hides_the_newer_views_and_no_warning(browser, example, tmp_path):
    statements = [f"drop table {mart}" for mart in NEWER]
    build = altered(example, tmp_path, *statements, "drop schema main_intermediate cascade")
    with reading(browser, build, tmp_path, location=COAST) as reader:
        expected = ["ranking", "places", "age-sex", "causes", "scenarios", "evidence", "trends"]
        assert reader.sections() == [*expected, "inputs"]
        assert len(reader.warnings("notices")) == len(
            build.rows("input_findings", severity="warning")
        )
        assert example.finding("no_rate")["message"] in reader.warnings("ranking-chart")


def test_a_later_failed_build_does_not_place_the_warnings(browser, example, tmp_path):
    build = altered(example, tmp_path, "update build_status set status = 'failed'")
    with reading(browser, build, tmp_path, location=COAST) as reader:
        assert example.finding("no_rate")["message"] in reader.warnings("ranking-chart")
        assert len(reader.labels("inequality-chart")) == 2
        assert "Only the first and the last" in reader.text("#inequality-chart > .note")


def test_narrow_intervals_outlooks_and_open_ended_ratios(browser, example, tmp_path, monkeypatch):
    # A large study keeps fewer digits, but must keep these.
    monkeypatch.setattr(burden, "MOST_ROWS", 100)
    outlooks = {
        "anaemia": (0, False, "Off track"),
        "stunting": (0.46, False, "Uncertain"),
        "wasting": (0.1, False, "Probably off track"),
        "overweight": (0.8, True, "Probably on track"),
        "low_birthweight": (0.99, True, "On track"),
        "exclusive_breastfeeding": (0.1, True, "Uncertain"),
    }
    statements = [
        f"""update target_progress set probability = {probability}, is_on_track = {is_on_track}
            where indicator = '{indicator}'"""
        for indicator, (probability, is_on_track, _) in outlooks.items()
    ]
    statements += [
        """update aggregated_paf set attributable = 126.9, attributable_lower = 126.66,
            attributable_upper = 127.2, paf = 0.123456, paf_lower = 0.123416, paf_upper = 0.1235
            where risk = 'Smoking' and paf is not null""",
        "update scenario_value set cost_per_daly_upper = null",
    ]
    build = altered(example, tmp_path, *statements)
    with reading(browser, build, tmp_path, targets="WHO 2030") as reader:
        [line] = [line for line in reader.numbers("ranking-chart") if line[0] == "Smoking"]
        assert line[1:3] == ["126.9 (126.7 to 127.2)", "12.346% (12.342% to 12.350%)"]
        assert "Probability that it is met" in reader.texts("#targets-table thead th")
        lines = reader.cells("#targets-table")
        for indicator, (_, _, words) in outlooks.items():
            name = indicator.replace("_", " ").capitalize()
            assert [line[1] for line in lines if line[0].startswith(name)] == [words]
        assert reader.cells("#value-table")[0][3].endswith("with no upper bound)")
