"""Which targets are judged, on which surveys, and how many are met.

Every survey is far from its goal, so that no verdict depends on how the trend is fitted.
"""

from itertools import product

import pytest
from pytest import approx

from harness import REFERENCE_DATA, Inputs, build, needs_reference_data
from report_pages import altered, browser_fixture, needs_chromium, reading  # noqa: F401

pytestmark = pytest.mark.slow

PARENTS = {"Hill": "North", "Vale": "North", "Cape": "South", "Isle": "South"}
PEOPLE = {"Hill": 1000, "Vale": 3000, "Cape": 2000, "Isle": 4000}
YEARS = range(2005, 2021, 5)
WHO = {"targets": "WHO 2030"}
SURVEY_COLUMNS = ("has_survey", "last_survey_year", "unsurveyed_places", "surveyed_share")


def add_surveys(inputs):
    def add(indicator, value, places, years=YEARS, **columns):
        for place, year in product(places, years):
            here = {"indicator": indicator, "location": place, "year": year}
            inputs.add("surveys", value=value, se=value / 50, **here, **columns)

    # Vale's rows of breastfeeding are of other kinds, held out, or too small, and South has none.
    add("exclusive_breastfeeding", 0.9, ["Hill"])
    add("any_breastfeeding", 0.97, ["Hill", "Vale"])
    add("exclusive_breastfeeding", 0.9, ["Vale"], [2010], held_out="yes")
    add("exclusive_breastfeeding", 0.9, ["Vale"], [2015], sample_size=3)
    # South is surveyed as a whole, and its places are not.
    add("wasting", 0.01, ["Hill", "South"])
    add("wasting", 0.01, ["Vale"], [2010])
    add("wasting", 0.01, ["Isle"], [2015], definition="unheard of")
    add("iotf_overweight", 0.1, ["Hill", "Cape", "Isle"], [2005, 2010])
    add("iotf_overweight", 0.3, ["Hill", "Cape", "Isle"], [2015, 2020])
    add("iotf_obesity", 0.03, ["Hill", "Vale"])
    add("low_birthweight", 0.1, ["Hill"])
    add("preterm", 0.1, ["Vale"])
    add("underweight", 0.1, PEOPLE)
    add("Literacy", 0.5, PEOPLE)


@pytest.fixture(scope="module")
def built(folder):
    inputs = Inputs()
    for place, parent in (PARENTS | {"North": "Land", "South": "Land"}).items():
        inputs.add("locations", location=place, parent=parent)
    for place, year in product(PEOPLE, range(2005, 2031)):
        inputs.add("population", location=place, year=year, age="0-99", value=PEOPLE[place])
    add_surveys(inputs)
    inputs.add(
        "targets",
        """
        target_set,indicator,location,target_year,direction,level
        Plan,Literacy,North,2025,at_least,0.1
        Plan,Literacy,North,2030,at_least,0.95
        Plan,Literacy,Hill,2030,at_least,0.2
        Plan,stunting,Vale,2030,at_most,0.2
        Far,preterm,,2060,at_most,0.9
        """,
        baseline_year=2012,
    )
    return build(folder, inputs, draws=50)


def coverage(built, indicator, location, target_set="GBD 2021"):
    keys = {"target_set": target_set, "indicator": indicator, "location": location}
    row = built.row("target_progress", **keys)
    return tuple(row[name] for name in SURVEY_COLUMNS)


def counts(built, target_set, location, *names):
    row = built.row("targets_met", target_set=target_set, location=location)
    return tuple(row[name] for name in names)


@pytest.mark.parametrize(
    ("indicator", "location", "expected"),
    [
        ("exclusive_breastfeeding", "Hill", (True, 2020, 0, 1)),
        ("exclusive_breastfeeding", "Vale", (False, None, 1, 0)),
        ("exclusive_breastfeeding", "South", (False, None, 2, 0)),
        ("exclusive_breastfeeding", "North", (True, 2020, 1, 0.25)),
        ("exclusive_breastfeeding", "Land", (True, 2020, 3, 0.1)),
        ("wasting", "Vale", (True, 2010, 0, 1)),
        ("wasting", "Cape", (False, None, 1, 0)),
        ("wasting", "Isle", (False, None, 1, 0)),
        ("wasting", "South", (True, 2020, 0, 1)),
        ("wasting", "Land", (True, 2020, 0, 1)),
        ("iotf_overweight", "Vale", (False, None, 1, 0)),
        ("iotf_overweight", "Land", (True, 2020, 1, 0.7)),
        ("low_birthweight", "Vale", (False, None, 1, 0)),
    ],
)
def test_a_place_is_marked_by_the_surveys_that_inform_it(built, indicator, location, expected):
    assert coverage(built, indicator, location) == approx(expected)


def test_a_survey_of_weight_is_no_survey_of_gestation(built):
    assert coverage(built, "preterm", "Hill", "Far") == (False, None, 1, 0)
    assert coverage(built, "preterm", "Vale", "Far") == (True, 2020, 0, 1)


def test_a_target_that_is_met_without_a_survey_gets_a_warning(built):
    words = ("exclusive_breastfeeding", ": Cape; Isle; South; Vale.")
    assert built.finding("target_met_without_survey", *words)["severity"] == "warning"
    found = built.rows("input_findings", code="target_met_without_survey")
    assert not [row for row in found if "overweight" in row["message"]]


def test_the_papers_set_has_six_targets_and_judges_overweight_by_iotf(built):
    rows = built.rows("main_intermediate.int_targets", target_set="GBD 2021")
    assert {row["indicator"]: (row["level"], row["relative_change"]) for row in rows} == {
        "stunting": (None, -0.5),
        "anaemia": (None, -0.5),
        "low_birthweight": (None, -0.3),
        "iotf_overweight": (None, 0),
        "exclusive_breastfeeding": (0.7, None),
        "wasting": (0.03, None),
    }
    row = built.row("target_progress", indicator="iotf_overweight", location="Hill")
    assert (row["target_set"], row["age"], row["goal"]) == ("GBD 2021", "2-4", row["baseline"])


def test_an_indicator_or_a_place_with_no_target_is_named(built):
    built.finding("no_target", "no target for underweight, so")
    built.finding("no_target", "no target for Literacy in Cape; Isle; Land; South, so")
    assert len(built.rows("input_findings", code="no_target")) == 2


def test_targets_that_are_met_are_counted_among_those_that_are_judged(built):
    names = ("targets_in_set", "judged_already", "met_already", "judged_when_due", "on_track")
    # Breastfeeding and wasting are met, and low birthweight and overweight are not.
    assert counts(built, "GBD 2021", "Hill", *names) == (6, 4, 2, 4, 2)
    assert counts(built, "WHO 2030", "Hill", *names) == (6, 3, 2, 3, 2)
    assert counts(built, "Plan", "Hill", *names) == (2, 2, 2, 2, 2)
    assert counts(built, "Plan", "Vale", *names) == (3, 2, 1, 2, 1)
    assert not built.rows("targets_met", target_set="Plan", location="Cape")


def test_a_count_says_how_much_of_it_rests_on_no_survey(built):
    names = ("met_already_without_survey", "on_track_without_survey", "lowest_surveyed_share")
    found = [counts(built, "WHO 2030", place, *names) for place in ("Hill", "Vale", "Cape", "Land")]
    assert found == [(0, 0, 1), (1, 1, 0), (2, 2, 0), approx((0, 0, 0.1))]
    detailed = built.rows("targets_met", target_set="WHO 2030", is_most_detailed=True)
    assert {row["location"] for row in detailed} == set(PEOPLE)


def test_a_count_of_targets_that_cannot_be_judged_is_not_zero(built):
    names = ("judged_when_due", "on_track", "expected_met", "met_already")
    assert counts(built, "Far", "Vale", *names) == (0, None, None, 1)


def test_the_expected_count_is_the_sum_of_the_probabilities(built):
    rows = built.rows("target_progress", target_set="GBD 2021", location="Hill")
    expected = sum(row["probability"] for row in rows)
    assert counts(built, "GBD 2021", "Hill", "expected_met") == approx((expected,))


def outlook(reader):
    [line] = [line for line in reader.cells("#targets-table") if line[0].startswith("Exclusive")]
    return line[1]


@needs_chromium
def test_the_report_marks_places_without_a_survey(browser, built, tmp_path):
    with reading(browser, built, tmp_path, location="Vale", **WHO) as reader:
        assert outlook(reader) == "On trackNo survey"
        assert reader.options("targets")[-2:] == ["WHO 2025", "GBD 2021"]
        assert "is borrowed" in reader.text("#targets-table .note")
        reader.choose("indicator", "Exclusive breastfeeding: both sexes, under 6 months")
        assert "No survey. Where" in reader.text("#trend-chart .note")
        assert "No survey" in reader.traces("trend-chart")["target WHO 2030"]["hovertext"][0]
        marked = outlook(reader.open(location="Land", **WHO))
        assert marked == "On trackNo survey in 3 places, with 90.0% of the people"
        assert outlook(reader.open(location="Hill", **WHO)) == "On track"
        assert "is borrowed" not in reader.text("#targets-table .note")


@needs_chromium
def test_a_warehouse_without_the_marks_is_still_reported(browser, built, tmp_path):
    dropped = [f"alter table target_progress drop column {name}" for name in SURVEY_COLUMNS]
    earlier = altered(built, tmp_path, *dropped)
    with reading(browser, earlier, tmp_path, location="Vale", **WHO) as reader:
        assert outlook(reader) == "On track"


@needs_reference_data
def test_the_folder_with_iotf_overweight_alone_has_its_target(tmp_path):
    result = build(tmp_path, REFERENCE_DATA / "faults" / "no-iotf-target" / "inputs", draws=100)
    row = result.row("target_progress")
    assert (row["indicator"], row["age"], row["target_year"]) == ("iotf_overweight", "2-4", 2030)
    # The surveys have 14% in 2010 and 16% in 2015, and go on rising.
    assert 0.14 < row["goal"] < 0.16 < row["forecast"]
    assert row["is_on_track"] is False
    assert counts(result, "GBD 2021", "Utopia", "targets_in_set", "on_track") == (6, 0)
    assert not result.rows("input_findings", code="no_target")
