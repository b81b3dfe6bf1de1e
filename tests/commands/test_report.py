"""The example's report in a browser, against SQL on its marts."""

import math

import pytest

from report_pages import (
    assert_shows,
    browser_fixture,  # noqa: F401
    needs_chromium,
    reading,
    with_interval,
)

pytestmark = [needs_chromium, pytest.mark.slow]
COUNTRY, COAST, ISLAND = "Simulated Country", "Simulated Coast", "Simulated Island"
WHOLE = {"sex": "both", "age": "All ages"}
PRESSURE, HEART = "High systolic blood pressure", "Ischaemic heart disease"
DUST = {"risk": "Simulated dust", "cause": "Lung cancer"}


@pytest.fixture(scope="module")
def reader(browser, example, folder):
    with reading(browser, example, folder) as reader:
        yield reader


def near(values):
    return pytest.approx(values, rel=2e-5)


def ends(rows, column):
    return [end for row in rows for end in (row[f"{column}_lower"], row[f"{column}_upper"])]


def drawn_ends(trace):
    return [end for end in trace["x"] if end is not None]


def test_it_opens_on_the_place_with_most_results_with_warnings_in_sight(reader, example):
    reader.open()
    assert reader.text("h1") == f"{COUNTRY}, 2021"
    expected = ["ranking", "age-sex", "causes", "scenarios", "evidence", "trends"]
    assert reader.sections() == [*expected, "coverage", "inputs"]
    warnings = example.rows("input_findings", severity="warning")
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
    assert reader.text("#heat-table figcaption p") == f"2000; {PRESSURE}; {HEART}"
    ages = ["0-4", "5-14", "15-29", "30-44", "45-59", "60-69", "70-79", "80+"]
    printed = {
        "AMR-A": "— — — — — — 46 20 57 53 49 51 46 48 15 18 44",
        "World": "— — — — — — 47 35 61 59 52 54 48 53 15 18 49",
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
    assert reader.texts(".heat thead tr:first-child .total") == ["30-69", "All ages"]
    # Only the three columns of all ages hold burden under 30, which has no PAF.
    assert reader.page.locator(".heat .partial").count() == 15 * 3


def test_heat_table_by_risk_has_intervals_in_its_numbers(reader, example):
    reader.open(location=COAST, rows="risks", **{"heat-cause": "Lung cancer"})
    rows = example.rows("aggregated_paf", location=COAST, measure="dalys", cause="Lung cancer")
    expected = {(r["risk"], r["age"], r["sex"]): r for r in rows if r["paf"] is not None}
    lines = reader.numbers("heat-table")
    assert len(lines) == len(expected)
    for risk, age, sex, paf, *_ in lines:
        row = expected[risk, age.replace("Standardised", "Age-standardized"), sex.split()[0]]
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
    assert_shows(line[1], target["baseline"], 2012)
    assert_shows(line[3], target["goal"], 2030)
    assert_shows(line[4], *with_interval(target, "forecast"))
    assert line[5] == ("On track" if target["is_on_track"] else "Off track")
    reader.choose("indicator", "Mean haemoglobin: female, ages 15-49")
    assert reader.text("#trend-chart .ytitle") == "Mean haemoglobin (g/L)"


def test_filters_offer_only_results_and_live_in_the_address(reader, example):
    reader.open()
    assert reader.options("measure") == ["DALYs", "Deaths", "YLLs", "YLDs"]
    reader.choose("measure", "YLDs")
    reader.choose("location", "EUR-C")
    assert (reader.options("year"), reader.options("measure")) == (["2000"], ["DALYs"])
    assert reader.sections() == ["ranking", "age-sex", "causes", "evidence", "coverage", "inputs"]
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
    assert marked == ["curve-chart", "funnel-chart", "scores-table"]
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
