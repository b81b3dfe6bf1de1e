"""Simulated downloads and awkward names, through `dbt build`. Each study has its own place."""

import pytest
from pytest import approx

from harness import build
from reading import workbook, write

pytestmark = pytest.mark.slow

HEADER = "measure,location,sex,age,cause,metric,year,val,upper,lower\n"
AWKWARD = 'O\'Brien "{{ 1 % 0 }}" {% raw %} {0}; drop table paf; --'


def export(*rows):
    """Rows are place, sex, age, cause, metric and value, and perhaps a measure."""
    return HEADER + "\n".join(
        f"{(measure or ['Deaths'])[0]},{place},{sex},{age},{cause},{metric},2019,"
        f"{value},{1.2 * value},{0.8 * value}"
        for place, sex, age, cause, metric, value, *measure in rows
    )


def all_ages(place, cause, value, *measure):
    return place, "Both", "All ages", cause, "Number", value, *measure


def in_quotes(name):
    return '"' + name.replace('"', '""') + '"'


FILES = {
    "IHME-GBD_2019_DATA-1.csv": export(
        all_ages("Nested", "All causes", 1000),
        all_ages("Nested", "Cardiovascular diseases", 400),
        all_ages("Nested", "Stroke", 100),
        all_ages("Nested", "Ischemic stroke", 60),
        ("Mixed", "Male", "<5 years", "Stroke", "Number", 10),
        ("Mixed", "Male", "<5 years", "Stroke", "Rate", 10 / 0.3),
        ("Mixed", "Male", "<5 years", "Stroke", "Percent", 0.1),
        ("Rates", "Both", "0-9 years", "Stroke", "Rate", 50),
        ("Rates", "Both", "10+ years", "Stroke", "Rate", 200),
        all_ages("Comorbid", "Stroke", 100, "Prevalence"),
        all_ages("Comorbid", "Ischemic stroke", 80, "Prevalence"),
        all_ages("Comorbid", "Intracerebral hemorrhage", 30, "Prevalence"),
    ),
    "IHME-GBD_2019_DATA-2.csv": export(
        all_ages("Nested", "Stroke", 100), all_ages("Nested", "Ischemic heart disease", 200)
    ),
    "burden/own.csv": (
        "location,year,cause,measure,value,population\n"
        "Côte d'Ivoire,2019,Ischaemic heart disease,deaths,10,2000\n"
        f"{in_quotes(AWKWARD)},2019,{in_quotes(AWKWARD)},deaths,8,"
    ),
    "population.csv": "location,year,sex,age,value\n"
    + "\n".join(
        f"Rates,2019,{sex},{age},{value}"
        for sex in ("male", "female")
        for age, value in (("0-4", 1000), ("5-9", 3000), ("10+", 50000))
    ),
    f"direct_paf/{AWKWARD}.csv": (
        "location,risk,cause,paf\n"
        ",Salt,Stroke,0.5\n"
        "CIV,Smoking,ISCHEMIC HEART DISEASE,0.25\n"
        "CIV,Diet high in salt,IHD,0.2\n"
        f"{in_quotes(AWKWARD)},{in_quotes(AWKWARD)},{in_quotes(AWKWARD)},0.125"
    ),
    "aliases.csv": (
        "alias,name\nCIV,Cote d Ivoire\nIHD,Ischemic heart disease\nSalt,Diet high in salt"
    ),
    "rei.xlsx": workbook(
        A=[
            ["REI ID", "REI Name", "Parent ID", "Parent Name", "Level", "Sort Order"],
            [169, "All risk factors", 169, "All risk factors", 0, 1],
            [203, "Behavioral risks", 169, "All risk factors", 1, 2],
            [99, "Smoking", 203, "Behavioral risks", 2, 3],
            [124, "Diet high in salt", 203, "Behavioral risks", 2, 4],
            [125, "Diet low in milk", 203, "Behavioral risks", 2, 5],
        ]
    ),
    "risks.csv": "risk,unit\nSmoking,packs",
}


@pytest.fixture(scope="module")
def result(folder):
    return build(folder, write(folder / AWKWARD, FILES))


def test_a_cause_beside_its_group_is_counted_once(result):
    totals = {
        cause: result.total(location="Nested", risk="Salt", cause=cause)
        for cause in ("All causes", "Cardiovascular diseases", "Stroke")
    }
    assert [(row["burden"], row["attributable"]) for row in totals.values()] == [
        (1000, 50),
        (400, 50),
        (100, 50),
    ]
    assert result.finding("gbd_hierarchy", "Stroke within Cardiovascular diseases")


def test_a_row_in_two_downloads_is_used_once(result):
    assert result.finding("repeated_rows", "DATA-2.csv, row 2", "DATA-1.csv, row 4")


def test_of_number_rate_and_percent_only_the_number_is_summed(result):
    total = result.total(location="Mixed", risk="Salt", sex="male", age="<5 years")
    assert (total["burden"], total["population"]) == (10, approx(30_000))
    assert result.finding("rate_beside_count", "row 7")


def test_rates_become_counts_with_their_intervals(result):
    total = result.total(location="Rates", risk="Salt")
    assert total["burden"] == approx(50 * 8000 / 100_000 + 200)
    assert (total["attributable_lower"], total["attributable_upper"]) == approx(
        (81.6, 122.4), 0.005
    )
    assert result.finding("rate_to_count", "row 9 (and 1 more)")


def test_prevalence_may_add_to_more_than_its_group(result):
    assert result.total(location="Comorbid", risk="Salt", measure="Prevalence")["burden"] == 110
    assert result.finding("cases_not_people")["severity"] == "warning"


def test_names_match_by_spelling_and_by_alias_and_risks_take_ihmes_groups(result):
    total = result.total(location="Côte d'Ivoire", risk="Behavioral risks")
    assert total["paf"] == approx(1 - 0.75 * 0.8)
    assert total["attributable_rate"] == approx(100_000 * 4 / 2000)
    assert result.finding("names_merged", "CIV = Côte d'Ivoire")
    assert not result.sql("from input_findings where message like '%milk%'")


def test_quotes_braces_and_sql_stay_text(result, folder):
    assert result.total(location=AWKWARD, risk=AWKWARD, cause=AWKWARD)["attributable"] == 1
    (info,) = result.rows("build_info")
    assert info["inputs"] == str(folder / AWKWARD)
    assert result.finding("no_uncertainty", f"direct_paf/{AWKWARD}.csv")
