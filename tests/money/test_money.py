"""Discounted money and health, against a plain projection and a published value."""

import duckdb
import numpy as np
import pytest
from pytest import approx

from corrupting import assert_found
from harness import build, try_build
from projected_studies import add_place, add_policy, no_smoking, plainly, with_risks

pytestmark = pytest.mark.slow
DISCOUNTS = 1.03 ** -np.arange(10)
DEATHS, LIFE_YEARS, YLDS, HEART_DEATHS = np.array(plainly(no_smoking, range(2020, 2030))).T
DALYS = DISCOUNTS @ (LIFE_YEARS + YLDS)
THRESHOLD = 50
COSTS = f"""
    scenario,location,year,value,lower,upper
    Quit,North,,100,50,200
    Quit,South,,10,,
    Quit,South,2020,500,,
    Quit,Country,2021,1000,,
    Quit,Lives,2018,100,,
    Quit,Lives,2025,100,,
    Quit,Lives,2030,7777,,
    Quit,Thrifty,,1,,
    Quit,Unknown,2020,5,,
    Quit,Even,2020,{THRESHOLD * DALYS},,
    Harm,North,2020,100,,
    Nothing,North,2020,100,,
    Dust,Clinic,2025,{19_800 * 541_000},,
"""
UNIT_VALUES = """
    location,year,age_start,cause,measure,kind,value
    Clinic,,,Asthma,cases,valuation,541000
    Country,,,,Life years,valuation,20
    South,2010,,,life_years,valuation,30
    South,2025,,,life_years,valuation,40
    Lives,,,,deaths,valuation,1000
    Thrifty,,,All causes,deaths,cost,10
    Thrifty,,,Heart,deaths,cost,70
    Thrifty,,,,dalys,valuation,3
    Even,,50,Heart,deaths,cost,5
    Even,,,Stroke,cases,cost,5
"""


@pytest.fixture(scope="module")
def result(folder):
    inputs = with_risks()
    places = ["North", "South", "Lives", "Thrifty", "Even", "Free"]
    for place in places:
        add_place(inputs, place)
    add_place(inputs, "Unknown", causes={"Heart": (0.4, 0.03)})
    inputs.add("locations", "location,parent\nNorth,Country\nSouth,Country")
    add_policy(inputs, "Quit", [*places, "Unknown"])
    add_policy(inputs, "Nothing", ["North"], amount=0)
    inputs.add("scenario_timing", scenario="Harm", start_year=2020, end_year=2029)
    move = {"change": "move", "amount": 0.1, "category": "no", "to_category": "yes"}
    inputs.add("scenarios", scenario="Harm", location="North", risk="Smoking", **move)

    # Dust causes half of 39,600 cases a year, and its end is felt five years on.
    add_place(inputs, "Clinic", [0], [1e6], [1e4], has_ylds=False)
    clinic = {"location": "Clinic", "year": 2020}
    inputs.add("burden", **clinic, cause="Asthma", measure="cases", value=39_600)
    inputs.add("exposure", "category,prevalence\nyes,0.5\nno,0.5", risk="Dust")
    inputs.add("relative_risk", risk="Dust", cause="Asthma", category="yes", rr=3)
    inputs.add("lags", "years,share\n0,0\n4,0\n5,1", risk="Dust")
    add_policy(inputs, "Dust", ["Clinic"], ["Dust"], end_year=2025)
    inputs.add("costs", COSTS)
    inputs.add("unit_values", UNIT_VALUES)
    return build(folder, inputs, draws=200, cost_per_daly_threshold=THRESHOLD)


def value(result, location, scenario="Quit"):
    return result.row("scenario_value", scenario=scenario, location=location)


def test_cases_five_years_on_have_healthiars_discounted_value(result):
    row = value(result, "Clinic", "Dust")
    assert [row["valuation"], row["cost"]] == approx([9_240_092_777] * 2, abs=1)


def test_cost_per_daly_is_discounted_cost_over_discounted_dalys(result):
    row = value(result, "North")
    assert row["cost"] == approx(100 * DISCOUNTS.sum())
    assert row["dalys_averted"] == approx(DALYS)
    assert row["undiscounted_dalys_averted"] == approx(sum(LIFE_YEARS + YLDS))
    assert row["cost_per_daly"] == approx(100 * DISCOUNTS.sum() / DALYS)
    assert row["cost_per_daly_lower"] < row["cost_per_daly"] < row["cost_per_daly_upper"]
    assert (row["savings"], row["verdict"]) == (None, "costs money, gains health")


def test_a_costs_uncertainty_does_not_average_out_over_the_years(result):
    row = value(result, "North")
    assert [row["cost_lower"], row["cost_upper"]] == approx(
        [row["cost"] / 2, row["cost"] * 2], rel=1e-3
    )


def test_a_dated_cost_wins_and_a_parents_includes_its_places(result):
    assert value(result, "South")["cost"] == approx(DISCOUNTS @ [500, *[10] * 9])
    assert value(result, "Country")["cost"] == approx(DISCOUNTS @ [600, 1000, *[110] * 8])
    assert value(result, "Country")["dalys_averted"] == approx(2 * DALYS)


def test_an_earlier_cost_is_carried_forward_and_a_later_one_left_out(result):
    assert value(result, "Lives")["cost"] == approx(100 * 1.03**2 + 100 / 1.03**5)


def test_the_nearest_place_and_the_latest_year_give_the_unit_value(result):
    north, south = 20 * DISCOUNTS @ LIFE_YEARS, DISCOUNTS @ (np.repeat([30, 40], 5) * LIFE_YEARS)
    assert value(result, "South")["valuation"] == approx(south)
    country = value(result, "Country")
    assert country["valuation"] == approx(north + south)
    assert country["net_benefit"] == approx(north + south - country["cost"])


def test_deaths_are_valued_net_of_those_that_come_later(result):
    assert value(result, "Lives")["valuation"] == approx(1000 * DISCOUNTS @ DEATHS)


def test_a_cause_takes_its_own_cost_and_not_its_parents_too(result):
    row = value(result, "Thrifty")
    assert row["savings"] == approx(DISCOUNTS @ (70 * HEART_DEATHS + 10 * (DEATHS - HEART_DEATHS)))
    assert row["net_cost"] == approx(DISCOUNTS.sum() - row["savings"])
    assert row["valuation"] == approx(3 * DALYS)


@pytest.mark.parametrize(
    ("scenario", "location", "verdict", "probability"),
    [
        ("Quit", "Thrifty", "saves money, gains health", 1),
        ("Harm", "North", "costs money, loses health", 0),
        ("Nothing", "North", "costs money, changes no health", 0),
        ("Quit", "Free", None, None),
        ("Quit", "Unknown", None, None),
    ],
)
def test_a_ratio_that_would_mislead_is_left_out(result, scenario, location, verdict, probability):
    row = value(result, location, scenario)
    assert [row[f"cost_per_daly{end}"] for end in ("", "_lower", "_upper")] == [None] * 3
    assert (row["verdict"], row["probability_cost_effective"]) == (verdict, probability)


def test_what_is_not_known_is_not_zero(result):
    assert value(result, "Free")["cost"] is None
    assert [value(result, "Unknown")[name] for name in ("cost", "dalys_averted")] == [5, None]


def test_a_policy_that_costs_the_threshold_is_worth_it_in_half_the_draws(result):
    assert value(result, "Even")["probability_cost_effective"] == 0.5


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("cost_outside_years", ["7,777", "left out"]),
        ("cost_outside_years", ["100", "counted"]),
        ("cost_missing", ["Quit", "Free", "Lives"]),
        ("cost_every_year", ["100", "10 years"]),
        ("cost_within_total", ["Quit"]),
        ("unit_value_unused", ["Stroke"]),
        ("unit_value_unused", ["Heart", "part of an age band"]),
        ("no_unit_value", ["savings", "Even"]),
        ("illness_valued_twice", ["cases"]),
    ],
)
def test_each_assumption_is_a_warning(result, code, words):
    assert result.finding(code, *words)["severity"] == "warning"


@pytest.mark.parametrize(
    "corruption",
    [
        "update main_intermediate.int_value_draws set savings = savings * 1.001",
        "update projected_impact set dalys_averted = 0 where year = 2029",
        "delete from scenario_value where location = 'Free'",
    ],
)
def test_a_corruption_breaks_an_identity(result, tmp_path, corruption):
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        assert_found(result, warehouse, "values_hold_together", corruption)


def test_inputs_that_do_not_fit_together_are_errors(tmp_path):
    inputs = with_risks()
    for place in ("North", "Island"):
        add_place(inputs, place)
    inputs.add("locations", location="North", parent="Country")
    for name in ("Quit", "Untimed"):
        add_policy(inputs, name, ["North"])
    inputs.tables["scenario_timing"][-1]["scenario"] = "Quitt"
    inputs.add("lags", "years,share\n0,0.3\n1,0.125", risk="Smoking")
    inputs.add(
        "costs",
        """
        scenario,location,year,value
        Tax,North,2020,1
        Untimed,North,2020,1
        Quit,,2020,1
        Quit,Nort,2020,1
        Quit,North,2021,20
        Quit,Country,2021,10
        """,
    )
    inputs.add("unit_values", "measure,value\ndeaths,9\nylls,1", kind="valuation")
    failed = try_build(tmp_path, inputs, draws=0)
    failed.error("scenario_timing.csv, row 3", "'Quitt' is no scenario", "Did you mean 'Quit'?")
    failed.error("costs.csv, row 2", "'Tax' is no scenario")
    failed.error("costs.csv, row 3", "start_year")
    failed.error("costs.csv, row 4", "several places (Country; Island)")
    failed.error("costs.csv, row 5", "Did you mean 'North'?")
    failed.error("costs.csv, row 7", "10 is less than the 20")
    failed.error("lags.csv, row 3", "falls from 0.3 to 0.125")
    failed.error("unit_values.csv, row 2", "same health twice")
