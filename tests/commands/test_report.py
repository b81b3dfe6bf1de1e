"""The example's report in a browser, against SQL on its marts."""

import math
import re
import struct
from collections import Counter, defaultdict
from xml.etree import ElementTree

import pytest

from report_pages import (
    BROKEN_WORDS,
    CROWDED_TICKS,
    assert_legible,
    assert_shows,
    browser_fixture,  # noqa: F401
    csv_rows,
    drawn_ends,
    ends,
    near,
    needs_chromium,
    needs_poppler,
    printed_pages,
    reading,
    svg_text,
    with_interval,
)

pytestmark = [needs_chromium, pytest.mark.slow]
COUNTRY, COAST, ISLAND = "Simulated Country", "Simulated Coast", "Simulated Island"
PARTS, INLAND = (COAST, "Simulated Highlands", "Simulated Plains"), "Simulated Inland"
WHOLE = {"sex": "both", "age": "All ages"}
PRESSURE, HEART = "High systolic blood pressure", "Ischaemic heart disease"
DUST = {"risk": "Simulated dust", "cause": "Lung cancer"}


@pytest.fixture(scope="module")
def reader(browser, example, folder):
    with reading(browser, example, folder) as reader:
        yield reader


def test_it_opens_on_the_place_with_most_results_with_warnings_in_sight(reader, example):
    reader.open()
    assert reader.text("h1") == f"{COUNTRY}, 2021"
    expected = ["ranking", "places", "age-sex", "causes", "inequality", "life", "scenarios"]
    expected += ["projection", "evidence", "trends", "coverage", "sources", "inputs"]
    assert reader.sections() == expected
    # Only WHO's regions lack a population.
    warnings = example.rows("input_findings", severity="warning")
    warnings.remove(example.finding("no_rate"))
    assert reader.text("#notices .warnings strong").startswith(f"{len(warnings)} warnings")
    reader.page.click("#notices .warnings summary")
    warnings.sort(key=lambda row: (row["code"] != "example_inputs", row["rank"]))
    assert reader.texts("#notices li span") == [row["message"] for row in warnings]
    findings = sorted(row["message"] for row in example.rows("input_findings"))
    assert sorted(reader.texts("#inputs li span")) == findings
    assert "burden/cra2004.csv" in reader.texts("#inputs th")


@pytest.mark.parametrize(
    ("metric", "column", "age"),
    [
        ("number", "attributable", "All ages"),
        ("percent", "paf", "All ages"),
        ("rate", "attributable_rate", "All ages"),
        ("standardised", "attributable_rate", "Age-standardized"),
    ],
)
def test_ranking_has_the_single_risks_in_order(reader, example, metric, column, age):
    reader.open(location=COAST, measure="deaths", metric=metric)
    keys = {"location": COAST, "measure": "deaths", "cause": "All causes", "sex": "both"}
    rows = example.rows("aggregated_paf", age=age, **keys)
    rows = [row for row in rows if row["risk"] not in ("All risks", "Behavioural risks")]
    rows.sort(key=lambda row: -row[column])
    assert reader.labels("ranking-chart") == [row["risk"] for row in rows]
    traces = reader.traces("ranking-chart")
    assert traces["estimate"]["x"] == near([row[column] for row in rows])
    assert drawn_ends(traces["interval"]) == near(ends(rows, column))
    for text, row in zip(reader.texts("#ranking-chart .annotation-text"), rows, strict=True):
        assert_shows(text, *with_interval(row, column))


def test_ranking_table_sets_groups_apart_and_gives_coverage(reader, example):
    reader.open(location=COAST, measure="ylls", cause=HEART)
    keys = {"location": COAST, "measure": "ylls", "cause": HEART}
    lines = reader.numbers("ranking-chart")
    names = ["All risks", PRESSURE, "Behavioural risks", "Diet low in vegetables"]
    assert [line[0] for line in lines] == names
    assert reader.texts("#ranking-chart tr.group th") == ["All risks", "Behavioural risks"]
    for risk, count, paf, rate, standardised, covered, *_ in lines:
        row = example.total(risk=risk, **keys)
        assert_shows(count, *with_interval(row, "attributable"))
        assert_shows(paf, *with_interval(row, "paf"))
        assert_shows(rate, *with_interval(row, "attributable_rate"))
        assert_shows(covered, row["burden_covered"])
        row = example.total(risk=risk, age="Age-standardized", **keys)
        assert_shows(standardised, *with_interval(row, "attributable_rate"))
    joint = example.total(risk="All risks", **keys)
    expected = [*with_interval(joint, "attributable"), *with_interval(joint, "paf")]
    assert_shows(reader.text("#joint p"), *expected, joint["burden"], joint["burden_covered"])
    reader.choose("risks", "Parts of All risks")
    assert reader.labels("ranking-chart") == [PRESSURE, "Behavioural risks (group)"]


def test_heat_table_is_table_25_1(reader, example):
    cells = reader.open(location="World").heat()
    assert reader.text("#heat-table figcaption p") == f"World, 2000; {PRESSURE}; {HEART}"
    ages = ["30-44", "45-59", "60-69", "70-79", "80+"]
    printed = {
        "AMR-A": "46 20 57 53 49 51 46 48 15 18 44",
        "World": "47 35 61 59 52 54 48 53 15 18 49",
    }
    for place, line in printed.items():
        shown = [cells[place, age, sex] for age in ages for sex in "MF"]
        assert " ".join([*shown, cells[place, "All ages", "Both"]]) == line
    sexes = {"M": "male", "F": "female", "Both": "both"}
    rows = example.rows("aggregated_paf", year=2000, risk=PRESSURE, cause=HEART)
    pafs = {(row["location"], row["age"], row["sex"]): row["paf"] for row in rows}
    assert len({place for place, _, _ in cells}) == 15
    for (place, age, sex), text in cells.items():
        paf = pafs[place, age, sexes[sex]]
        assert text == "—" if paf is None else abs(int(text) - 100 * paf) <= 0.5 + 1e-9
    assert reader.texts(".heat thead tr:first-child .total") == ["All ages", "30-69"]
    assert "no estimate for the ages 0-4, 5-14, 15-29." in reader.text("#heat-table > .note")
    # Only the three columns of all ages hold burden under 30, which has no PAF.
    assert reader.page.locator(".heat .partial").count() == 15 * 3


def test_heat_table_by_risk_has_intervals_in_its_numbers(reader, example):
    reader.open(location=COAST, rows="risks", **{"heat-cause": "Lung cancer"})
    rows = example.rows("aggregated_paf", location=COAST, measure="dalys", cause="Lung cancer")
    expected = {(r["risk"], r["age"], r["sex"]): r for r in rows if r["paf"] is not None}
    lines = reader.numbers("heat-table")
    assert len(lines) == len(expected)
    for risk, age, sex, paf, *_ in lines:
        row = expected[risk, age.replace("Standardised PAF", "Age-standardized"), sex.split()[0]]
        assert_shows(paf, *with_interval(row, "paf"))


def test_causes_stack_shares_and_never_mix_levels(reader, example):
    reader.open()
    keys = {"location": COUNTRY, "measure": "dalys", **WHOLE}
    names = reader.labels("causes-chart")
    assert set(names) == {
        HEART,
        "Lung cancer",
        "Diarrhoeal diseases",
        "Lower respiratory infections",
    }
    traces = reader.traces("causes-chart")
    totals = [example.total(risk="All risks", cause=name, **keys) for name in names]
    assert traces.pop("joint")["x"] == near([row["attributable"] for row in totals])
    assert drawn_ends(traces.pop("interval")) == near(ends(totals, "attributable"))
    drawn = {
        (risk, cause): value
        for risk, trace in traces.items()
        for cause, value in zip(names, trace["x"], strict=True)
        if value is not None
    }
    shares = [r for r in example.rows("attributable_share", **keys) if r["cause"] in names]
    assert drawn == near({(row["risk"], row["cause"]): row["attributable"] for row in shares})
    lines = {line[0]: line[1:] for line in reader.numbers("causes-chart")}
    burden, attributable, *_ = lines["All causes (remainder)"]
    remainder = example.total(risk="All risks", cause="All causes (remainder)", **keys)
    assert_shows(burden, remainder["burden"])
    assert attributable == "no estimate"
    reader.choose("causes", "Parts of All causes")
    groups = {"Infectious diseases (group)", "Non-communicable diseases (group)"}
    assert set(reader.labels("causes-chart")) == groups


def test_scenarios_and_estimated_burden(reader, example):
    reader.open(location=COAST, measure="deaths")
    keys = {"measure": "deaths", **WHOLE}
    rows = example.rows(
        "scenario_impact", location=COAST, risk="All risks", cause="All causes", **keys
    )
    rows.sort(key=lambda row: -row["averted"])
    assert reader.labels("scenarios-chart") == [row["scenario"] for row in rows]
    assert reader.traces("scenarios-chart")["estimate"]["x"] == near([r["averted"] for r in rows])
    lines = {line[0]: line for line in reader.numbers("scenarios-chart")}
    for row in rows:
        assert_shows(lines[row["scenario"]][2], *with_interval(row, "pif"))
    reader.choose("location", ISLAND)
    names = reader.labels("burden-chart")
    assert set(names) == {HEART, "Lung cancer", "Other causes"}
    rows = [example.row("burden_estimate", cause=name, **keys) for name in names]
    assert reader.traces("burden-chart")["estimate"]["x"] == near([row["burden"] for row in rows])


def test_each_pair_has_its_curve_studies_stars_and_funnel(reader, example):
    reader.open()
    curve, studies = example.rows("risk_curve", **DUST), example.rows("evidence_study", **DUST)
    traces = reader.traces("curve-chart")
    for column in ("rr", "bprf"):
        assert traces[column]["x"] == near([point["level"] for point in curve])
        assert traces[column]["y"] == near([point[column] for point in curve])
    edges = [point["rr_lower"] for point in curve] + [point["rr_upper"] for point in curve[::-1]]
    assert traces["rr interval"]["y"] == near(edges)
    middles = [(row["alt_risk_lower"] + row["alt_risk_upper"]) / 2 for row in studies]
    assert sorted(traces["studies"]["x"]) == near(sorted(middles))
    assert (
        reader.text("#curve-chart .stars").count("★")
        == example.row("evidence_score", **DUST)["stars"]
    )
    funnel = reader.traces("funnel-chart")["studies"]
    drawn = sorted(zip(funnel["x"], funnel["y"], funnel["marker"]["symbol"], strict=True))
    for (x, y, symbol), row in zip(
        drawn, sorted(studies, key=lambda r: r["residual"]), strict=True
    ):
        assert [x, y] == near([row["residual"], row["residual_sd"]])
        assert (symbol != "circle") == row["is_trimmed"]
    reader.choose("pair", "Simulated damp housing and Lower respiratory infections")
    damp = {"risk": "Simulated damp housing"}
    traces = reader.traces("curve-chart")
    assert traces["bprf"]["x"] == near([example.row("risk_curve", **damp)["bprf"]] * 2)
    ratios = [math.exp(row["ln_rr"]) for row in example.rows("evidence_study", **damp)]
    assert sorted(traces["studies"]["x"]) == near(sorted(ratios))


def test_trends_have_surveys_forecasts_and_targets(reader, example):
    reader.open(location=COAST, targets="WHO 2030")
    reader.choose("indicator", "Stunting: both sexes, ages 0-4")
    keys = {"indicator": "stunting", "location": COAST}
    traces = reader.traces("trend-chart")
    for name, mart in (("estimate", "exposure_estimate"), ("forecast", "prevalence_forecast")):
        rows = example.rows(mart, **keys)
        assert traces[name]["x"] == [row["year"] for row in rows]
        assert traces[name]["y"] == near([row["value"] for row in rows])
    surveys = example.rows("survey_estimate", status="used", **keys)
    assert sorted(traces["surveys"]["y"]) == near(sorted(r["adjusted_value"] for r in surveys))
    target = example.row("target_progress", target_set="WHO 2030", **keys)
    assert traces["target WHO 2030"]["y"] == near([target["goal_prevalence"]])
    [line] = [line for line in reader.cells("#targets-table") if line[0].startswith("Stunting")]
    assert_shows(line[2], target["probability"])
    assert_shows(line[3], target["baseline"], 2012)
    assert_shows(line[5], target["goal"], 2030)
    assert_shows(line[6], *with_interval(target, "forecast"))
    reader.choose("indicator", "Mean haemoglobin: female, ages 15-49")
    assert reader.text("#trend-chart .ytitle") == "Mean haemoglobin (g/L)"


def test_filters_offer_only_results_and_live_in_the_address(reader, example):
    reader.open()
    assert reader.options("measure") == ["DALYs", "Deaths", "YLLs", "YLDs"]
    reader.choose("measure", "YLDs")
    reader.choose("location", "EUR-C")
    assert (reader.options("year"), reader.options("measure")) == (["2000"], ["DALYs"])
    expected = ["ranking", "places", "age-sex", "causes", "evidence", "coverage"]
    assert reader.sections() == [*expected, "inputs"]
    assert reader.options("metric") == ["Number", "Percentage"]
    assert "state no uncertainty" in reader.text("#ranking-chart > .note")
    reader.choose("cause", "All causes")
    assert "All causes in the inputs" in reader.text("#ranking-chart figcaption")
    reader.choose("location", COAST)
    reader.page.reload()
    reader.page.wait_for_selector("#ranking-chart .plot .trace")
    row = example.total(location=COAST, measure="ylds", risk="All risks")
    assert_shows(reader.text("#joint [data-column=attributable] strong"), row["attributable"])
    assert reader.open(location="Atlantis", year="x").text("h1") == f"{COUNTRY}, 2021"


def test_only_made_up_data_is_marked(reader):
    assert reader.open().ids("figure:has(.simulated)") == reader.ids("figure")
    marked = reader.open(location="World").ids("figure:has(.simulated)")
    # The chart of coverage lists the simulated risks, which have no exposure here.
    assert marked == ["curve-chart", "funnel-chart", "scores-table", "coverage-chart"]
    assert "made up" in reader.text("#notices .simulation")


def test_coverage_lists_the_pairs_that_are_not_complete(reader, example):
    reader.open(location="EUR-C")
    pairs = example.rows("pair_coverage", location="EUR-C", year=2000)
    gaps = [row for row in pairs if row["status"] != "complete"]
    assert f"{len(pairs) - len(gaps)} of {len(pairs)} pairs" in reader.text("#coverage .note")
    largest = max(gaps, key=lambda row: row["burden_at_stake"] or 0)
    cells = reader.texts("#coverage tbody tr:first-child > *")
    assert (cells[0], cells[1], cells[4]) == (largest["risk"], largest["cause"], largest["reason"])
    assert_shows(cells[3], largest["burden_at_stake"])
    traces = reader.traces("coverage-chart")
    for index, risk in enumerate(reader.labels("coverage-chart")):
        statuses = Counter(row["status"] for row in pairs if row["risk"] == risk)
        assert +Counter({status: trace["x"][index] for status, trace in traces.items()}) == statuses


@pytest.mark.parametrize(
    ("metric", "column", "age"),
    [
        ("number", "attributable", "All ages"),
        ("percent", "paf", "All ages"),
        ("standardised", "attributable_rate", "Age-standardized"),
    ],
)
def test_places_are_ranked_side_by_side(reader, example, metric, column, age):
    choices = {"places-metric": metric, "places-risk": PRESSURE, "places-cause": HEART}
    reader.open(location=COAST, measure="deaths", **choices)
    rows = [example.total(location=name, risk=PRESSURE, cause=HEART, age=age) for name in PARTS]
    rows.sort(key=lambda row: -row[column])
    assert reader.labels("places-chart") == [row["location"] for row in rows]
    reader.assert_bars("places-chart", rows, column)


def test_a_group_of_places_never_stands_beside_its_members(reader):
    reader.open()
    assert set(reader.labels("places-chart")) == set(PARTS)
    reader.choose("places", "Most detailed places")
    assert set(reader.labels("places-chart")) == {*PARTS, ISLAND}
    assert "not all assessed for the same risks" in reader.text("#places-chart > .note")
    assert INLAND not in {name for name, _, _ in reader.open(location=ISLAND, rows="places").heat()}
    assert set(reader.open(location=INLAND).labels("places-chart")) == {INLAND, COAST}
    assert "coverage" in reader.sections()


def test_inequality_has_the_groups_in_order_and_their_measures(reader, example):
    reader.open(location=PARTS[1], measure="deaths", **{"inequality-risk": PRESSURE})
    keys = {"risk": PRESSURE, "age": "Age-standardized"}
    labels = [f"{INLAND} (most deprived)", f"{COAST} (least deprived)"]
    assert reader.labels("inequality-chart") == labels
    rows = [example.total(location=name, **keys) for name in (INLAND, COAST)]
    reader.assert_bars("inequality-chart", rows, "attributable_rate")
    row = example.row("inequality", sex="both", cause="All causes", measure="deaths", **keys)
    columns = ["gap", "ratio", "slope_index", "relative_index", "excess"]
    for line, column in zip(reader.cells("#inequality-table"), columns, strict=True):
        assert_shows(line[1], *with_interval(row, column))
    assert "inequality" not in reader.open(location=ISLAND).sections()


def test_life_expectancy_its_gains_and_early_death(reader, example):
    reader.open(location=COAST, **{"life-sex": "female"})
    born = {"location": COAST, "age_start": 0}
    rows = [example.row("life_expectancy", sex=sex, **born) for sex in ("both", "female", "male")]
    reader.assert_bars("life-chart", rows, "life_expectancy")
    gains = example.rows("life_expectancy_gain", sex="female", **born)
    gains.sort(key=lambda row: -row["gain"])
    groups = {row["parent"] for row in example.rows("dim_risk")} - {"All risks"}
    removals = [row for row in gains if not row["scenario"] and row["risk"] not in groups]
    assert reader.labels("gain-chart")[1:] == [row["risk"] for row in removals[1:]]
    reader.assert_bars("gain-chart", removals, "gain")
    reader.choose("gain", "Under each scenario")
    policies = [row for row in gains if row["scenario"] and row["risk"] == "All risks"]
    assert reader.labels("gain-chart") == [row["scenario"] for row in policies]
    reader.assert_bars("gain-chart", policies, "gain")
    reader.choose("premature-cause", "Lung diseases (group)")
    keys = {"location": COAST, "sex": "female", "cause": "Lung diseases", "risk": "Smoking"}
    row, lines = example.row("premature_mortality", **keys), dict(reader.numbers("premature-chart"))
    assert_shows(lines["As it is"], *with_interval(row, "probability"))
    assert_shows(lines["Without Smoking"], *with_interval(row, "probability_without_risk"))


def test_a_policy_is_followed_over_time_and_valued(reader, example):
    keys = {"scenario": "Lower blood pressure", "location": COUNTRY}
    rows = sorted(example.rows("projected_impact", **keys, **WHOLE), key=lambda row: row["year"])
    for choices, column in (
        ({}, "life_years_gained"),
        ({"followed": "deaths_averted", "sum": "cumulative"}, "cumulative_deaths_averted"),
    ):
        traces = reader.open(**choices).traces("projection-chart")
        assert traces[keys["scenario"]]["x"] == [row["year"] for row in rows]
        assert traces[keys["scenario"]]["y"] == near([row[column] for row in rows])
        assert sorted(traces["Lower blood pressure interval"]["y"]) == near(
            sorted(ends(rows, column))
        )
    value = example.row("scenario_value", **keys)
    valued, unvalued = reader.cells("#value-table")
    assert value["verdict"] in valued[0]
    columns = ["dalys_averted", "net_cost", "cost_per_daly", "net_benefit"]
    for text, column in zip(valued[1:], columns, strict=True):
        assert_shows(text, *with_interval(value, column))
    assert unvalued[2:] == ["not given", "no costs given", "not given"]
    assert "projection" not in reader.open(location=ISLAND).sections()


def test_sources_are_those_of_the_place(reader):
    lines = {line[0]: line[1:] for line in reader.open(location=COAST).cells("#sources-table")}
    assert lines["Smoking"] == [
        "relative_risk/zheng2022_curves.csvGiven in the inputs",
        "Lung cancer",
    ]
    assert lines["Simulated dust"][0] == "the fit to studies/simulated_dust.csvFitted to studies"
    assert lines["Non-exclusive breastfeeding"][0].endswith(f"for {COUNTRY}")
    risks = {line[0] for line in reader.open(location=ISLAND).cells("#sources-table")}
    assert risks == set(reader.labels("ranking-chart"))


def test_a_warning_stands_by_the_charts_that_it_affects(reader, example):
    codes = {row["message"]: row["code"] for row in example.rows("input_findings")}

    def figures_with(code):
        found = {name: reader.warnings(name) for name in reader.ids("figure")}
        return {name for name, texts in found.items() if code in map(codes.get, texts)}

    reader.open(location=COAST)
    assert figures_with("life_table_coarse") == {"life-chart", "gain-chart", "premature-chart"}
    assert figures_with("wide_open_band") == {"projection-chart", "value-table"}
    assert figures_with("forecast_from_few") == {"trend-chart", "targets-table"}
    assert figures_with("example_inputs") == set(reader.ids("figure"))
    assert {"ranking-chart", "gain-chart", "value-table"} < figures_with("builtin_risk_vague")
    assert "scenarios-chart" in figures_with("scenario_mediated")
    assert figures_with("no_rate") == set()
    for place in ("EUR-A", "World"):
        reader.open(location=place)
        assert "ranking-chart" in figures_with("no_rate")


def test_every_figure_downloads_with_its_title_place_year_and_mark(reader):
    reader.open(location=COAST)
    charts = reader.ids("figure:has(.plot, .heat)")
    assert len(charts) == 14
    for name in charts:
        content = reader.download(name, "SVG")
        words = svg_text(content)
        title = reader.text(f"#{name} h3").removesuffix("Simulated data")
        for expected in ("SIMULATED DATA", title, reader.text(f"#{name} figcaption p")):
            assert expected in words
        assert all(label in words for label in reader.texts(f"#{name} .key li"))
        assert all(text in words for text in reader.texts(f"#{name} .annotation-text"))
        if name not in ("curve-chart", "funnel-chart"):
            assert re.search(r"Simulated (Coast|Country|deprivation), 20\d\d", words)
        size = [2 * int(ElementTree.fromstring(content).get(side)) for side in ("width", "height")]
        image = reader.download(name, "PNG")
        assert list(struct.unpack(">II", image[16:24])) == size
        # A blank image would compress to far less.
        assert len(image) > size[0] * size[1] / 40
    for name in reader.ids("figure"):
        assert {row["is_simulated"] for row in csv_rows(reader.download(name, "CSV"))} == {"true"}
    real = reader.open(location="EUR-A").download("ranking-chart", "SVG")
    assert "SIMULATED" not in svg_text(real)


@pytest.mark.parametrize(
    ("figure", "mart", "keys", "column"),
    [
        ("ranking-chart", "aggregated_paf", "location year measure risk cause age", "attributable"),
        ("places-chart", "aggregated_paf", "location year measure risk cause age", "paf"),
        ("scenarios-chart", "scenario_impact", "location measure scenario risk age", "averted"),
        ("gain-chart", "life_expectancy_gain", "location sex age_start risk scenario", "gain"),
        ("projection-chart", "projected_impact", "location scenario year", "dalys_averted"),
        ("inequality-table", "inequality", "grouping year measure risk cause age", "slope_index"),
    ],
)
def test_a_csv_has_each_bound_as_a_number(reader, example, figure, mart, keys, column):
    rows = csv_rows(reader.open().download(figure, "CSV"))
    assert rows
    columns = example.sql(f"from {mart} limit 1")[0]
    whole = {k: v for k, v in {**WHOLE, "cause": "All causes"}.items() if k in columns}
    if "age_start" in keys:
        del whole["age"]
    for row in rows:
        expected = example.row(mart, **whole | {key: row[key] or None for key in keys.split()})
        names = [column, f"{column}_lower", f"{column}_upper"]
        assert [float(row[name]) for name in names] == near([expected[name] for name in names])


def test_a_risk_keeps_its_colour(reader):
    colours = defaultdict(set)
    for choices in ({"measure": "deaths"}, {"measure": "dalys"}, {"location": ISLAND}):
        for risk, trace in reader.open(**choices).traces("causes-chart").items():
            if trace["type"] == "bar":
                colours[risk].add(trace["marker"]["color"])
    assert {len(own) for own in colours.values()} == {1}
    assert len(set.union(*colours.values())) == len(colours) == 8


def test_a_phone_shows_the_outlook_whole_words_and_the_controls(browser, example, tmp_path):
    with reading(browser, example, tmp_path, width=390, section="trends") as reader:
        assert reader.page.evaluate("document.documentElement.scrollWidth") == 390
        rights = "(cells) => cells.map((cell) => cell.getBoundingClientRect().right)"
        assert max(reader.page.locator("#targets-table td").evaluate_all(rights)) <= 390
        assert reader.page.evaluate(BROKEN_WORDS) == []
        assert reader.page.evaluate(CROWDED_TICKS) == []
        assert reader.page.evaluate("scrollY") > 5000
        assert 0 <= reader.top("#choose-location") < reader.top("#contents") < 80
        row = example.total(location=COUNTRY, measure="dalys", risk=PRESSURE)
        name, number = reader.texts("#ranking-chart .annotation-text")[0].split(":")
        assert name == PRESSURE
        assert_shows(number, *with_interval(row, "attributable"))


@needs_poppler
def test_paper_has_the_warnings_but_not_the_reference_lists(browser, example, tmp_path):
    def printed():
        reader.page.pdf(path=tmp_path / "report.pdf", format="A4")
        pages = printed_pages(tmp_path / "report.pdf")
        assert_legible(pages)
        return " ".join(word for page in pages for word, *_ in page)

    with reading(browser, example, tmp_path) as reader:
        text = printed()
        assert "SHA-256" not in text
        assert "Assumptions (" not in text
        assert f"{len(example.rows('input_findings', severity='warning'))}. " in text
        reader.page.click("#input-files summary")
        assert "SHA-256" in printed()
