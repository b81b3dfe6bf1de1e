"""SDI, future population, births and young ages, through dbt."""

import math

import pandas as pd
import pytest
from pytest import approx
from scipy.special import expit, logit

import sdi as stand_ins
from harness import REFERENCE_DATA, Inputs, build, needs_reference_data

DATA = REFERENCE_DATA / "nutrition"
FINDINGS = [f"int_findings_{name}" for name in ("sdi", "demography", "demography_errors")]
# The gate is left out, so that faulty places can stand beside sound ones.
SELECTION = ["--indirect-selection", "cautious", "--select", "sdi_estimate", "demographic_estimate"]
SELECTION += [f"+{name}" for name in (*FINDINGS, "int_indicator_covariates")]
PAST = range(2006, 2021)
MOTHERS = [f"{age}-{age + 4}" for age in range(15, 50, 5)]


def add_series(inputs, location, covariate, value, years=PAST, **stratum):
    for year in years:
        number = value(year) if callable(value) else value
        inputs.add(
            "covariates", location=location, year=year, covariate=covariate, value=number, **stratum
        )


def add_parts(inputs, location, years=PAST, **changes):
    parts = {"fertility_under_25": 1.5, "education": 8.5, "lag_distributed_income": 15e6**0.5}
    for covariate, value in (parts | changes).items():
        if value is not None:
            add_series(inputs, location, covariate, value, years)


def schooling(year):
    return 18 * expit(0.02 * (year - 2020))


def add_sdi_cases(inputs):
    add_parts(inputs, "Half")
    add_parts(inputs, "Ends", fertility_under_25=4, education=20, lag_distributed_income=9e4)
    add_parts(inputs, "Short", years=range(2018, 2021))
    add_parts(inputs, "Joined", education=schooling)
    add_series(inputs, "Joined", "sdi", 0.7)
    add_series(inputs, "Alone", "sdi", lambda year: expit(0.04 * (year - 2020)))
    add_series(inputs, "Gap", "sdi", 0.4, [2006, 2020])
    inputs.add("covariates", location="Timeless", covariate="sdi", value=0.3)
    add_parts(inputs, "Planned", education=None)
    add_series(inputs, "Planned", "education", lambda year: (year - 2000) / 4, range(2005, 2036, 5))
    inputs.add("locations", location="Province", parent="Half")
    add_series(inputs, "Province", "education", 17)
    add_series(inputs, "Partial", "education", 5)
    add_parts(inputs, "Raw", fertility_under_25=None, lag_distributed_income=None, education=None)
    add_series(inputs, "Raw", "gdp_per_capita", lambda year: 6500 if year >= 2019 else 1000)
    for age, rate in {"10-14": 0.002, "15-19": 0.05, "20-24": 0.15, "15-49": 0.09}.items():
        add_series(inputs, "Raw", "fertility_rate", rate, age=age, sex="female")
    for age, years, people in (("15-24", 10, 100), ("25+", 6, 300)):
        add_series(inputs, "Raw", "education", years, age=age)
        inputs.add("population", location="Raw", year=2020, age=age, value=people)


def add_people_cases(inputs):
    inputs.add(
        "population",
        "location,age,value\nShift,0-4,1100\nDwindle,0-4,100\nNested,0-4,1000\nNested,<1,400",
        year=2020,
    )
    inputs.add(
        "population_forecast",
        """
        location,year,sex,age,value
        Shift,2020,male,0-4,600
        Shift,2020,female,0-4,400
        Shift,2030,male,0-4,700
        Shift,2030,female,0-4,300
        Dwindle,2020,,0-4,1000
        Dwindle,2030,,0-4,500
        Loose,2030,,0-4,500
        """,
    )
    for number, age in enumerate(MOTHERS):
        add_series(inputs, "Births", "fertility_rate", 0.02 * (1 + number), age=age)
        for year, women in ((2020, 1000), (2030, 2000)):
            inputs.add("population", location="Births", year=year, sex="f", age=age, value=women)
    inputs.add("livebirths", "sex,value\nmale,360\nfemale,240", location="Births", year=2020)
    inputs.add("population", location="Births", year=2020, sex="male", age="0-4", value=1500)
    for year in range(2015, 2021):
        inputs.add("livebirths", location="Boom", year=year, value=400 if year == 2020 else 200)
    inputs.add("population", location="Boom", year=2020, age="0-4", value=990)


def add_faults(inputs):
    inputs.add(
        "covariates",
        """
        location,year,age,covariate,value
        Bad,2020,,sdi,55
        Bad,2020,,gdp_per_capita,-8.2
        Bad,2020,,broadband,35
        Bad,,,school_closure,0.5
        Bad,2020,15-44,education,5
        Bad,2020,25+,education,4
        """,
    )
    inputs.add("livebirths", location="Bad", year=2020, sex="male", value=10)


@pytest.fixture(scope="module")
def built(folder):
    inputs = Inputs()
    for add in (add_sdi_cases, add_people_cases, add_faults):
        add(inputs)
    inputs.add("surveys", "location,year\nHalf,2010\nHalf,2023", indicator="stunting", value=0.3)
    inputs.add("covariates", covariate="Stunting SEV", value=25)
    return build(folder / "cases", inputs, *SELECTION, draws=0)


def sdi_of(built, location, year):
    return built.row("sdi_estimate", location=location, year=year)


def count(built, location, year, age="0-4", sex="both", measure="population"):
    keys = {"location": location, "year": year, "age": age, "sex": sex, "measure": measure}
    return built.row("demographic_estimate", **keys)["value"]


def test_sdi_is_the_geometric_mean_of_bounded_indices(built):
    assert sdi_of(built, "Half", 2020)["sdi"] == approx(0.5)
    assert sdi_of(built, "Ends", 2020)["sdi"] == approx(0.005 ** (1 / 3))
    assert sdi_of(built, "Province", 2020)["sdi"] == approx(0.25 ** (1 / 3))


def test_parts_come_from_rates_groups_and_yearly_income(built):
    row = sdi_of(built, "Raw", 2020)
    assert row["fertility_under_25"] == approx(5 * 0.202)
    assert row["education"] == approx(7)
    assert row["lag_distributed_income"] == approx((19 * 6500 + 36 * 1000) / 55)
    assert sdi_of(built, "Raw", 2006)["lag_distributed_income"] == approx(1000)


def test_an_sdi_alone_follows_its_own_trend(built):
    row = sdi_of(built, "Alone", 2030)
    assert (row["sdi"], row["is_forecast"], row["source"]) == (approx(expit(0.4)), True, "trend")
    assert sdi_of(built, "Timeless", 2030)["sdi"] == 0.3


def test_parts_continue_the_users_series_without_a_jump(built):
    last, later = (sdi_of(built, "Joined", year) for year in (2020, 2030))
    assert (last["sdi"], later["source"]) == (0.7, "continued")
    assert later["education"] == approx(schooling(2030))
    assert logit(later["sdi"]) - logit(0.7) == approx(
        logit(later["computed_sdi"]) - logit(math.cbrt(9 / 17 / 4))
    )


def test_given_future_years_replace_the_forecast(built):
    assert sdi_of(built, "Planned", 2028)["education"] == approx(7)


def test_a_short_series_is_not_forecast(built):
    assert [row["year"] for row in built.rows("sdi_estimate", location="Short")][-1] == 2020


def test_a_forecast_population_is_shifted_to_the_last_estimate(built):
    assert count(built, "Shift", 2030, sex="male") == approx(760)
    assert count(built, "Shift", 2030) == approx(1100)
    assert count(built, "Dwindle", 2030) == approx(50)
    assert count(built, "Loose", 2030) == 500


def test_births_follow_fertility_from_the_last_that_are_given(built):
    births = 2000 * 0.56 + (600 - 560)
    assert count(built, "Births", 2030, "Birth", "male", "livebirths") == approx(0.6 * births)
    rate = count(built, "Births", 2030, "15-49", "female", "general_fertility_rate")
    assert rate == approx(births / 14000)


def test_young_ages_are_cut_by_births_or_evenly_and_keep_their_total(built):
    ages = ("0 to <0.5", "0.5 to <1", "1-1", "2-4")
    assert [count(built, "Nested", 2020, age) for age in ages] == approx([200, 200, 150, 450])
    assert [count(built, "Boom", 2020, age) for age in ages] == approx([180, 90, 180, 540])
    first_day, rest = built.rows(
        "main_intermediate.int_people_by_age", location_key="boom", source="births"
    )
    assert (first_day["value"], first_day["value"] + rest["value"]) == approx((400 / 365, 180))


def test_a_computed_sdi_is_a_predictor_and_its_parts_are_not(built):
    tried = built.rows("main_intermediate.int_indicator_covariates", indicator="stunting")
    assert [(row["covariate_key"], row["expected_sign"]) for row in tried] == [
        ("sdi", -1),
        ("stuntingsev", 0),
    ]
    table, sdi = "main_intermediate.int_covariates", {"covariate_key": "sdi"}
    assert {row["covariate_key"] for row in built.rows(table)} == {"sdi", "stuntingsev"}
    assert built.row(table, location_key="alone", year=2023, **sdi)["value"] == approx(expit(0.12))
    assert built.row(table, location_key="gap", year=2012, **sdi)["value"] is None


@pytest.mark.parametrize(
    "words",
    [
        ("warning", "series_too_short", "fertility_under_25", "Short in 2021-2030"),
        ("warning", "sdi_forecast_directly", "Alone in 2021-2030"),
        ("warning", "sdi_gap", "Gap in 2007-2019"),
        ("warning", "sdi_not_computed", "Partial"),
        ("warning", "sdi_mixed", "Half"),
        ("info", "covariate_interpolated", "education", "Planned"),
        ("warning", "population_unshifted", "Loose in 2030"),
        ("warning", "population_scaled", "Dwindle in 2030"),
        ("warning", "population_far_from_forecast", "Dwindle"),
        ("warning", "livebirths_far_from_population", "Boom in 2020"),
        ("error", "covariates.csv, row", "column value: 55 is no sdi"),
        ("error", "-8.2 is no gdp_per_capita"),
        ("error", "25 is no SEV", "Stunting SEV"),
        ("error", "35 is no broadband"),
        ("error", "closure_without_year"),
        ("error", "covariate_strata", "education", "do not overlap"),
        ("error", "livebirths.csv, row", "only male"),
    ],
    ids=" ".join,
)
def test_nothing_is_assumed_in_silence(built, words):
    rows = [row for name in FINDINGS for row in built.rows(f"main_intermediate.{name}")]
    texts = [" ".join(map(str, row.values())) for row in rows]
    assert sum(all(word in text for word in words) for text in texts) == 1, texts


@pytest.fixture(scope="module")
def real(folder):
    inputs = stand_ins.write_folder(folder / "real" / "inputs", DATA)
    (inputs / "covariates" / "own.csv").write_text("location,year,covariate,value\nX,2021,SDI,55")
    return build(folder / "real", inputs, *SELECTION, draws=0)


@needs_reference_data
@pytest.mark.slow
def test_sdi_from_stand_ins_follows_ihmes(real):
    both = stand_ins.beside_ihme(DATA, pd.DataFrame(real.rows("sdi_estimate")))
    correlation = both["sdi"].corr(both["sdi_ihme"])
    assert len(both) == 4888
    assert correlation >= 0.98


@needs_reference_data
@pytest.mark.slow
def test_an_sdi_out_of_100_is_rescaled_and_large_places_fall_in_fifths(real):
    assert sdi_of(real, "X", 2021)["sdi"] == approx(0.55)
    people = pd.read_csv(DATA / "covariates/population.csv").query("year == 2021 and total < 1e6")
    rows = pd.DataFrame(real.rows("sdi_estimate", year=2021))
    sizes = rows.loc[~rows["location"].isin(people["iso3"]), "quintile"].value_counts()
    assert len(sizes) == 5
    assert sizes.max() - sizes.min() <= 1
