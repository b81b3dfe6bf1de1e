"""A first try at a national study: what was computed, what was not, and which warning leads."""

import re

import pytest
from pytest import approx

from harness import Inputs, build, dbt
from reading import write

AGES = {"<25": 0, "25-79": 0.41, "80+": 0.59}
DEATHS = {
    "Ischaemic heart disease": 100_000,
    "Stroke": 50_000,
    "Trachea, bronchus and lung cancer": 30_000,
    "COPD": 20_000,
    "Liver cancer": 9_000,
    "Other causes": 9_791_000,
}
HEART = "Ischaemic heart disease"
INPUTS = Inputs()
for cause, deaths in DEATHS.items():
    for age, share in AGES.items():
        keys = {"location": "Utopia", "year": 2020, "measure": "deaths"}
        INPUTS.add("burden", **keys, cause=cause, age=age, value=round(deaths * share))
for risk, ages in {"Smoking": "25+", "High BMI": "25-79", "Blood pressure": "25+"}.items():
    INPUTS.add("exposure", risk=risk, age=ages, category="yes", prevalence=0.25)
INPUTS.add("exposure", risk="Alcohol use", category="yes", prevalence=0.5)
INPUTS.add("exposure", risk="Radon", location="Elsewhere", category="yes", prevalence=0.5)
INPUTS.add("exposure", risk="Salt", category="yes", prevalence=0.5)
INPUTS.add("relative_risk", risk="Salt", cause="Stroke", age="25-79", category="yes", rr=2)
PAIRS = {
    "Smoking": [HEART, "Lung cancer", "Chronic obstructive pulmonary disease"],
    "High BMI": [HEART],
    "Blood pressure": [HEART, "Ischaemic stroke", "Intracerebral haemorrhage", "Aortic aneurysm"],
    "Radon": ["Liver cancer"],
}
SPARE = ["Occupational noise", *(f"Occupational agent {letter}" for letter in "ABCDEFGHIJKLMNOPQ")]
LIBRARY = "risk,cause,age,category,rr,lower,upper,source\n" + "\n".join(
    f"{risk},{cause},25+,yes,2,1.5,3,made up"
    for risk, causes in (PAIRS | dict.fromkeys(SPARE, ("Liver cancer",))).items()
    for cause in causes
)


@pytest.fixture(scope="module")
def result(folder):
    inputs = write(INPUTS.write(folder / "inputs"), {"relative_risk/library.csv": LIBRARY})
    return build(folder, inputs, draws=0)


@pytest.mark.parametrize(
    ("risk", "cause", "status", "at_stake", "words"),
    [
        ("Smoking", HEART, "complete", 0, None),
        ("High BMI", HEART, "partial", 59_000, "No exposure for both, 80+"),
        ("Salt", "Stroke", "partial", 29_500, "No relative risk for both, 80+"),
        ("Smoking", "Lung cancer", "no_burden", 30_000, "'Trachea, bronchus and lung cancer'?"),
        ("Smoking", "Chronic obstructive pulmonary disease", "no_burden", 20_000, "'COPD'?"),
        ("Blood pressure", "Ischaemic stroke", "no_burden", 50_000, "only Stroke"),
        ("Blood pressure", "Aortic aneurysm", "no_burden", None, "does not have this cause"),
        ("Radon", "Liver cancer", "no_exposure", 9_000, "this place and year"),
        ("Occupational noise", "Liver cancer", "no_exposure", 9_000, "this risk's name"),
        ("Alcohol use", "All causes", "no_relative_risk", None, "No relative risk"),
    ],
)
def test_each_pair_has_its_status_and_its_stake(result, risk, cause, status, at_stake, words):
    row = result.row("pair_coverage", location="Utopia", year=2020, risk=risk, cause=cause)
    assert (row["status"], row["burden_at_stake"], row["measure"]) == (status, at_stake, "deaths")
    assert row["reason"] is None if words is None else words in row["reason"]


def test_every_pair_of_the_inputs_is_there_once(result):
    assert len(result.rows("pair_coverage")) == LIBRARY.count("\n") + 2


def test_warnings_come_by_the_burden_at_stake_and_state_it(result):
    found = result.sql("from input_findings where severity = 'warning' order by rank")
    stakes = [row["burden_at_stake"] for row in found]
    assert stakes[:5] == [59_000, 50_000, 30_000, 29_500, 20_000]
    assert "59% of the deaths from Ischaemic heart disease" in found[0]["message"]
    assert found[0]["message"].endswith("At stake: 59,000 deaths, 0.59% of all.")
    assert found[0]["share_at_stake"] == approx(0.0059)
    assert [row["rank"] for row in found] == list(range(1, len(found) + 1))


def test_the_rows_that_the_study_has_no_use_for_are_one_line_of_info(result):
    mentions = [row for row in result.rows("input_findings") if "Occupational" in row["message"]]
    assert [(row["severity"], row["code"]) for row in mentions] == [("info", "unused_rows")]
    assert "no use for 19 pair(s)" in mentions[0]["message"]


def test_no_name_is_offered_where_none_is_plausible(result):
    assert "Did you mean" not in result.finding("unmatched_name", "'Alcohol use'")["message"]


def test_no_number_has_an_exponent(result):
    assert not [r for r in result.rows("input_findings") if re.search(r"\de[+-]\d", r["message"])]


def test_the_table_that_a_build_prints_counts_each_death_once(result):
    lines = [row["line"].split("  ") for row in result.rows("main_intermediate.int_coverage_lines")]
    cells = [[cell.strip() for cell in line if cell] for line in lines]
    assert ["Blood pressure", "1", "0", "3 with no burden", "50,000 deaths"] in cells
    assert cells[1] == ["High BMI", "0", "1", "59,000 deaths"]
    assert len(cells) == 7


def test_only_the_relative_risks_that_served_a_cell_are_listed(result):
    used = result.rows("relative_risk_used")
    assert {(row["risk"], row["file"], row["row_number"]) for row in used} == {
        ("Smoking", "relative_risk/library.csv", 2),
        ("High BMI", "relative_risk/library.csv", 5),
        ("Blood pressure", "relative_risk/library.csv", 6),
        ("Salt", "relative_risk.csv", 2),
    }
    row = result.row("relative_risk_used", risk="Smoking")
    assert (row["rr"], row["rr_lower"], row["rr_upper"], row["basis"]) == (2, 1.5, 3, "given")


def test_a_var_lets_warnings_fail_the_build(result, tmp_path):
    result.copy_to(tmp_path)
    failed = dbt("run", tmp_path, "--select", "int_findings", fail_on_warnings=True)
    assert not failed.succeeded
    assert failed.error("High BMI has no exposure", "59,000 deaths")
    assert failed.rows("aggregated_paf") == result.rows("aggregated_paf")
