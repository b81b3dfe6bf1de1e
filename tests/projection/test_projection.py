"""Policies followed over time, against a plain projection and closed forms."""

import duckdb
import numpy as np
import pytest
from pytest import approx

from corrupting import assert_found
from harness import build
from projected_studies import (
    CAUSES,
    DEATHS,
    PEOPLE,
    add_place,
    add_policy,
    no_smoking,
    plainly,
    with_risks,
)

YEARS = range(2020, 2030)
MEASURES = ["deaths_averted", "life_years_gained", "ylds_averted"]
LAGS = """
    risk,cause,years,share
    Habits,,0,0.1
    Habits,,3,1
    Chewing,Vessels,0,0.5
    Chewing,Vessels,2,1
    Chewing,,4,0.8
    Chewing,Liver,0,1
"""
ODD_PLACES = ["Banded", "Adults", "Some causes", "Empty", "Deadly", "Infants", "Immortal", "Gap"]
ODD_PLACES += ["Men", "Births", "Years", "Realm", "Coarse", "Ageless", "Well", "Harmless"]


def add_odd_places(inputs):
    add_place(inputs, "Banded", [0, 5, 40], [500, 3000, 2000], [5, 30, 200], has_ylds=False)
    add_place(inputs, "Adults", [30, 31, 32, 33, 34], last=35)
    add_place(inputs, "Some causes", causes={c: CAUSES[c] for c in ("Heart", "Lung")})
    add_place(inputs, "Empty", people=[*PEOPLE[:4], 0], has_ylds=False)
    add_place(inputs, "Deadly", deaths=[*DEATHS[:3], 2400, 900])
    add_place(inputs, "Immortal", deaths=[*DEATHS[:4], 0])
    add_place(
        inputs, "Infants", [0, 0.1, 1, 2, 3, 4], [100, 900, *PEOPLE[1:]], [15, 5, *DEATHS[1:]]
    )
    add_place(inputs, "Gap", [0], [100], [1], last=5)
    add_place(inputs, "Gap", [10], [100], [5])
    add_place(inputs, "Men", sex="male")
    add_place(inputs, "Births")
    inputs.add("livebirths", "year,value\n2022,5000\n2023,0", location="Births")
    for year, factor in ((2010, 0.5), (2018, 1), (2022, 0.25)):
        add_place(inputs, "Years", deaths=[factor * each for each in DEATHS], year=year)
    # A tenth of the realm lies in no province.
    inputs.add("locations", location="Province", parent="Realm")
    add_place(inputs, "Realm")
    add_place(
        inputs, "Province", people=[0.9 * n for n in PEOPLE], deaths=[0.9 * d for d in DEATHS]
    )
    inputs.add("burden", location="Banded", year=2020, cause="Lung", measure="dalys", value=90)
    # Fifty deaths from the heart are in no band.
    add_place(inputs, "Ageless")
    for cause in ("All causes", "Heart"):
        deaths = {"cause": cause, "measure": "deaths", "value": CAUSES[cause][0] * sum(DEATHS) + 50}
        inputs.add("burden", location="Ageless", year=2020, **deaths)
    # Each has one of its two measures for All causes alone.
    for place, measure in (("Well", "ylds"), ("Harmless", "deaths")):
        add_place(inputs, place)
        inputs.tables["burden"] = [
            row
            for row in inputs.tables["burden"]
            if (row["location"], row["measure"]) != (place, measure) or row["cause"] == "All causes"
        ]
    add_place(inputs, "Coarse", has_ylds=False)
    for cause, (_, rate) in CAUSES.items():
        value = rate * sum(PEOPLE)
        inputs.add("burden", location="Coarse", year=2020, cause=cause, measure="ylds", value=value)


@pytest.fixture(scope="module")
def result(folder):
    inputs = with_risks()
    for place in ("North", "South"):
        inputs.add("locations", location=place, parent="Country")
    add_place(inputs, "North", sex="male")
    add_place(inputs, "North", sex="female", deaths=[each / 2 for each in DEATHS])
    add_place(inputs, "South")
    add_odd_places(inputs)
    # Twins of the two risks, which have lags.
    for twin, risk in (("Chewing", "Smoking"), ("Brine", "Salt")):
        for table in ("exposure", "relative_risk"):
            rows = [row for row in inputs.tables[table] if row["risk"] == risk]
            inputs.tables[table] += [row | {"risk": twin} for row in rows]
        inputs.add("risks", risk=twin, parent="Habits")
    inputs.add("location_groups", "group,location\nSound,South\nSound,Men", grouping="Pairs")
    inputs.add("location_groups", "group,location\nBroken,North\nBroken,Gap", grouping="Pairs")
    inputs.add("causes", cause="Heart", parent="Vessels")
    inputs.add("lags", LAGS)
    inputs.add("mediation", risk="Smoking", mediator="Salt", factor=0.5)
    add_policy(inputs, "Quit", ["Country", *ODD_PLACES])
    add_policy(inputs, "North only", ["North"])
    add_policy(inputs, "Nothing", ["Country"], amount=0, end_year=None)
    add_policy(inputs, "Early", ["Years"], start_year=2000, end_year=2003)
    add_policy(inputs, "Growing", ["Years"], amount=0.05)
    later = {"change": "move", "amount": 0.2, "category": "yes", "to_category": "no", "year": 2022}
    inputs.add("scenarios", scenario="Growing", location="Years", risk="Smoking", **later)
    dusty = {"risk": "Dust", "location": "Dusty"}
    inputs.add("relative_risk", **dusty, cause="Liver", category="yes", rr=2)
    inputs.add("exposure", "category,prevalence\nyes,0.5\nno,0.5", **dusty)
    inputs.add("lags", "years,share\n0,0\n120,1", risk="Dust")
    add_place(inputs, "Dusty", causes={"All causes": (1, 0.1), "Liver": (0.1, 0.01)})
    add_policy(inputs, "Months", ["Dusty"], ["Dust"])
    add_policy(inputs, "Mediated", ["South"], ["Smoking", "Salt"])
    add_policy(inputs, "Phased", ["South"], ["Chewing"], 0.25, start_year=2022, full_year=2025)
    add_policy(inputs, "Two lags", ["South"], ["Brine"])
    move = {"change": "move", "amount": 0.25, "category": "yes", "to_category": "no"}
    inputs.add("scenarios", scenario="Two lags", location="South", risk="Chewing", **move)
    return build(folder, inputs, draws=40)


def yearly(result, location, scenario="Quit", columns=MEASURES, **keys):
    keys = {"sex": "both", "age": "All ages", **keys}
    rows = result.rows("projected_impact", scenario=scenario, location=location, **keys)
    return np.array([[row[name] for name in columns] for row in rows], dtype=float)


def expected(fractions=no_smoking, years=YEARS, **options):
    return approx(np.array(plainly(fractions, years, **options))[:, :3], rel=1e-9, abs=1e-9)


def test_survivors_age_fall_ill_and_die_later(result):
    assert yearly(result, "South") == expected()
    _, life_years, ylds = yearly(result, "South").T
    totals = yearly(result, "South", columns=["dalys_averted", "cumulative_dalys_averted"])
    assert approx(np.array([life_years + ylds, np.cumsum(life_years + ylds)])) == totals.T


def test_sexes_and_places_are_followed_apart_and_summed_within_a_draw(result):
    assert yearly(result, "North", sex="female") == expected(deaths=[d / 2 for d in DEATHS])
    # One relative risk is all that is uncertain, so the places' bounds fall in the same draws.
    columns = [*MEASURES, "cumulative_life_years_gained_lower", "life_years_gained_upper"]
    for age in ("All ages", "4+"):
        north, south, country = (
            yearly(result, place, columns=columns, age=age)
            for place in ("North", "South", "Country")
        )
        assert country == approx(north + south, rel=1e-6)
        assert country[-1, -1] > country[-1, 1] * 1.05


def test_a_parent_has_no_row_for_a_sex_that_one_place_lacks(result):
    assert {row["sex"] for row in result.rows("projected_impact", location="Country")} == {"both"}


def test_a_group_is_the_sum_of_its_places_if_all_can_be_followed(result):
    assert yearly(result, "Sound") / 2 == expected()
    bounds = ["life_years_gained_lower", "life_years_gained_upper"]
    assert yearly(result, "Sound", columns=bounds) == approx(
        2 * yearly(result, "South", columns=bounds), rel=1e-5
    )
    assert not result.rows("projected_impact", location="Broken", scenario="Quit")
    assert yearly(result, "Broken", "North only") == approx(yearly(result, "North"))
    valued = result.row("scenario_value", location="Sound", scenario="Quit")
    south = result.row("scenario_value", location="South", scenario="Quit")
    assert valued["dalys_averted"] == approx(2 * south["dalys_averted"])
    assert valued["location_level"] is valued["cost"] is None


def test_a_place_that_the_policy_leaves_alone_gains_nothing(result):
    assert not yearly(result, "South", "North only").any()
    assert yearly(result, "Country", "North only") == approx(yearly(result, "North"))


def test_no_change_gives_zero_for_fifty_years_unless_told_otherwise(result):
    columns = [f"cumulative_{name}{end}" for name in MEASURES for end in ("", "_lower", "_upper")]
    assert yearly(result, "Country", "Nothing", columns) == approx(np.zeros((50, 9)), abs=1e-9)
    result.finding("no_end_year", "Nothing")


def test_the_first_year_is_scenario_impacts_less_the_deaths_in_the_time_gained(result):
    keys = {"scenario": "Mediated", "location": "South", "sex": "both", "age": "4+"}
    cell = {"risk": "All risks", "cause": "All causes", "measure": "deaths"}
    averted = result.row("scenario_impact", **keys, **cell)["averted"]
    assert averted < 900 * (0.4 * 0.6 + 0.2 * 0.5) - 1, "mediation takes some off"
    first = result.row("projected_impact", **keys, year=2020)
    assert first["deaths_averted"] == approx(averted / (1 + (900 - averted) / 3000 / 2))


def test_each_step_of_a_later_policy_follows_the_lag_of_each_cause(result):
    heart = [1 / 8, 5 / 16, 9 / 16, 13 / 16, 15 / 16, 1, 1, 1]
    lung = [0, 0.05, 0.15, 0.3, 0.5, 0.65, 0.75, 0.8]

    def fractions(year):
        return {"Heart": 0.2 * heart[year - 2022], "Lung": 0.5 * lung[year - 2022]}

    assert yearly(result, "South", "Phased") == expected(fractions, range(2022, 2030))


def test_risks_of_one_cause_each_keep_their_lag(result):
    def fractions(year):
        since = year - 2020
        chewing, brine = min(0.5 + since / 4, 1), min(0.1 + 0.3 * since, 1)
        # Where the slower has arrived, both act: 1 - 0.8 * 0.5. Elsewhere the quicker acts alone.
        heart = 0.6 * brine + 0.2 * (chewing - brine)
        return {"Heart": heart, "Lung": 0.5 * min(0.2 * since, 0.8)}

    assert yearly(result, "South", "Two lags") == expected(fractions)


def test_the_base_is_the_last_burden_up_to_the_start_or_else_the_first(result):
    assert yearly(result, "Years") == expected(first=2018)
    assert set(yearly(result, "Years", columns=["base_year"]).ravel()) == {2018}
    halved = [each / 2 for each in DEATHS]
    early = expected(years=range(2000, 2004), deaths=halved, first=2000)
    assert yearly(result, "Years", "Early") == early


def test_births_that_are_given_replace_the_first_years(result):
    assert yearly(result, "Births") == expected(births={2022: 5000, 2023: 0})


@pytest.mark.parametrize("place", ["Infants", "Men", "Realm", "Coarse", "Ageless"])
def test_other_layouts_of_the_same_people_give_the_same(result, place):
    assert yearly(result, place) == expected()


def test_without_ylds_the_dalys_are_the_life_years(result):
    columns = [
        "ylds_averted",
        "cumulative_ylds_averted_upper",
        "dalys_averted",
        "life_years_gained",
    ]
    rows = yearly(result, "Banded", columns=columns)
    assert np.isnan(rows[:, :2]).all()
    assert list(rows[:, 2]) == list(rows[:, 3])
    assert len(yearly(result, "Banded", age="5-39")) == len(YEARS)


def test_a_death_rate_above_2_saves_nobody_but_lengthens_their_last_year(result):
    [first, *_] = yearly(result, "Deadly", age_start=3, age="3-3")
    assert first[:2] == approx([0, 800 / (1 - 0.18) - 800], abs=1e-9)


@pytest.mark.parametrize(
    ("place", "remedy"),
    [
        ("Some causes", "not all deaths"),
        ("Empty", "population"),
        ("Immortal", "for ever"),
        ("Gap", "skip"),
    ],
)
def test_a_place_that_cannot_be_followed_has_no_rows_and_a_warning(result, place, remedy):
    assert not result.rows("projected_impact", location=place)
    assert result.finding("not_projected", place, remedy)["severity"] == "warning"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("no_lag", ["Smoking", "Heart; Lung", "same year"]),
        ("lag_unused", ["Liver"]),
        ("lag_incomplete", ["Chewing", "0.8"]),
        ("lag_very_long", ["Dust", "120 years"]),
        ("lag_starts_late", ["Chewing", "4 years"]),
        ("starts_before_burden", ["Early", "2010"]),
        ("bands_spread", ["Banded", "35 years"]),
        ("wide_open_band", ["4+"]),
        ("closed_last_band", ["Adults", "35"]),
        ("ages_start_late", ["Adults", "30"]),
        ("dalys_without_ylds", ["Banded", "no YLDs"]),
        ("burden_spread", ["Coarse", "YLDs"]),
        ("measure_not_projected", ["DALYs of Lung", "Banded"]),
        ("burden_not_projected", ["Ageless", "10 deaths"]),
        ("projected_as_one", ["Realm"]),
        ("scenario_year_not_projected", ["Growing", "for 2018", "for 2022"]),
        ("cause_without_ylds", ["In Well,", "Heart; Lung"]),
        ("cause_without_deaths", ["In Harmless,"]),
        ("births_missing", ["Births has", "2021"]),
        ("implausible_births", ["of Births are"]),
    ],
)
def test_each_assumption_is_a_warning(result, code, words):
    assert result.finding(code, *words)["severity"] == "warning"


@pytest.mark.parametrize(
    ("identity", "corruption"),
    [
        ("conserved", "main_intermediate.int_projected_draws set alive = alive + year % 2"),
        ("conserved", "main_intermediate.int_projected_draws set leaving_with_policy = 0"),
        ("no change", "projected_impact set deaths_averted_upper = 0.1 where scenario = 'Nothing'"),
        ("running sum", "projected_impact set cumulative_ylds_averted = ylds_averted"),
        (
            "central",
            "main_intermediate.int_projected_draws set dalys_averted = dalys_averted + 0.1",
        ),
    ],
)
def test_a_corruption_breaks_its_identity(result, tmp_path, identity, corruption):
    name = "projections_hold_together"
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        assert_found(result, warehouse, name, f"update {corruption}")
        warehouse.execute(f"update {corruption}")
        [compiled] = (result.database.parent / "target" / "compiled").rglob(f"{name}.sql")
        assert any(identity in row[0] for row in warehouse.execute(compiled.read_text()).fetchall())


@pytest.mark.slow
def test_a_study_with_no_place_year_or_draws_is_followed_from_its_start(tmp_path):
    inputs = with_risks()
    add_place(inputs, None, year=None)
    add_policy(inputs, "Quit", [None], start_year=2030, end_year=2039)
    inputs.add("livebirths", year=2032, value=5000)
    inputs.add("costs", scenario="Quit", year=2031, value=110)
    bare = build(tmp_path, inputs, draws=0, discount_rate=0.1, cost_per_daly_threshold=1)
    assert yearly(bare, "All locations") == expected(
        years=range(2030, 2040), births={2032: 5000}, first=2030
    )
    row = bare.row("scenario_value")
    assert row["cost"] == approx(100)
    assert (row["cost_lower"], row["probability_cost_effective"]) == (None, None)


@pytest.mark.slow
def test_lags_and_unit_values_with_no_timing_are_warned_of(tmp_path):
    inputs = with_risks()
    add_place(inputs, "North")
    inputs.add("lags", risk="Smoking", years=0, share=1)
    inputs.add("unit_values", measure="deaths", kind="valuation", value=1)
    untimed = build(tmp_path, inputs, draws=0)
    assert not untimed.rows("projected_impact") + untimed.rows("scenario_value")
    for code in ("lag_unused", "unit_value_unused"):
        assert untimed.finding(code, "scenario_timing")["severity"] == "warning"
