"""mapping.yml, for files in other layouts. Every number here is made up."""

import math

import pytest
from pytest import approx

from reading import columns, records_of, said, workbook, write

SURVEY = """\
Survey of 2008
COUNTRY,YEAR,SEX,AGEGROUP,Numeric,Low,High,Comments
NO,2008,MLE,AGE25-PLUS,13.3,12.5,14,
NO,2009,MLE,AGE25-PLUS,13.4,12.6,14.1,
007,2008,2,AGE25-PLUS,12,11,13,
NIU,2008,2,AGE25-PLUS,,,,No data
"""
ENTRY = """\
- file: raw/survey*.csv
  table: exposure
  keep: {YEAR: 2008, COUNTRY: [NO, 007, NIU]}
  drop: {Numeric: ""}
  columns: {location: COUNTRY, age: AGEGROUP, mean: Numeric, lower: Low, upper: High}
  set: {risk: Blood pressure, sd: 1.5, year: ""}
  replace: {sex: {2: female}}
  scale: {mean: 10}
"""


def mapped(folder, mapping, **files):
    files = {name.replace("_", "."): content for name, content in files.items()}
    return records_of(
        write(folder, {"mapping.yml": mapping, **(files or {"raw/survey 1.csv": SURVEY})})
    )


def test_an_entry_filters_renames_sets_replaces_and_scales(tmp_path):
    rows, messages = mapped(tmp_path, ENTRY)
    names = ("location", "year", "sex", "age_start", "risk", "value", "lower", "upper", "sd")
    assert columns(rows, *names) == [
        ("NO", None, "male", 25, "Blood pressure", 133, 125, 140, 15),
        ("007", None, "female", 25, "Blood pressure", 120, 110, 130, 15),
    ]
    assert said(messages, "info", "keeps 2 of its 4 rows")
    assert said(messages, "info", "nothing reads the columns Comments")
    assert not said(messages, "warning")


def test_several_entries_turn_columns_into_rows(tmp_path):
    sheet = [["age", "Low", "High"], [15, 60, 40], [20, 70, 30]]
    entry = (
        "- {{file: activity.xlsx, sheet: PA, table: exposure, scale: {{prevalence: 0.01}}, "
        "columns: {{age_start: age, prevalence: {0}}}, set: {{risk: R, category: {0}}}, "
        "consecutive_ages: true}}\n"
    )
    book = workbook(Other=[["age", "Low"], [1, 2]], PA=sheet)
    rows, _ = mapped(tmp_path, entry.format("Low") + entry.format("High"), activity_xlsx=book)
    assert columns(rows, "category", "age_start", "age_end", "value") == [
        ("Low", 15, 20, approx(0.6)),
        ("Low", 20, math.inf, approx(0.7)),
        ("High", 15, 20, approx(0.4)),
        ("High", 20, math.inf, approx(0.3)),
    ]


def test_an_entry_settles_the_encoding_and_the_decimal_mark(tmp_path):
    entry = '- {file: exposure.csv, encoding: cp1251, decimal: ",", set: {sd: 1.125}}'
    place = "Москва"
    content = f"location;risk;mean\n{place};Na;3.400".encode("cp1251")
    rows, messages = mapped(tmp_path, entry, exposure_csv=content)
    assert (columns(rows, "location", "value", "sd"), messages) == ([(place, 3400, 1.125)], [])


def test_a_renamed_column_displaces_one_of_that_name(tmp_path):
    entry = "- {file: population.csv, columns: {value: people, age: band}}"
    rows, _ = mapped(tmp_path, entry, population_csv="age,band,value,people\n20,20-24,1,500")
    assert columns(rows, "age_end", "value") == [(25, 500)]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("survey*", "surveys", ("line 1", "no file", "Did you mean 'raw/survey 1.csv'")),
        ("  table: exposure\n", "", ("needs a table",)),
        ("exposure", "exposures", ("line 2", "'exposures' is unknown")),
        ("scale:", "scales:", ("line 8", "Did you mean 'scale'")),
        ("mean: 10", "mean: ten", ("line 8", "'ten' is no factor")),
        ("mean: 10", "risk: 10", ("risk holds no numbers",)),
        ("lower: Low", "lower: Lo", ("no column 'Lo'", "Did you mean 'Low'")),
        ("lower: Low", "Low: lower", ("its own names stand left",)),
        ("lower: Low", "mean: Low", ("line 5", "'mean' is given twice")),
        ("YEAR: 2008", "YEAR: 2018", ("keeps 0 of its 4 rows",)),
        ('  drop: {Numeric: ""}\n', "", ("survey 1.csv, row 6, column Numeric", "empty")),
        ("sd: 1.5", "sd: wide", ("column sd (set in mapping.yml, line 1)", "'wide'")),
        ("Blood pressure", "{{ env_var('HOME') }}", ("line 6", "in quotes")),
        ("  keep", "\tkeep", ("line 3", "not valid YAML")),
        ("- file: raw/survey*.csv\n ", "-", ("names no file",)),
    ],
)
def test_a_fault_in_an_entry_is_named(tmp_path, old, new, words):
    _, messages = mapped(tmp_path, ENTRY.replace(old, new))
    assert said(messages, "error", *words), messages


def test_a_filter_value_that_no_row_has_is_warned_of(tmp_path):
    _, messages = mapped(tmp_path, ENTRY.replace("NIU]", "NIUE]"))
    assert said(messages, "warning", "no row has 'NIUE'", "Did you mean 'NIU'")


def test_a_scale_holds_only_for_the_rows_of_its_quantity(tmp_path):
    content = "risk,category,prevalence,mean,sd,se\nSmoking,current,25,,,2\nSBP,,,120,15,2"
    rows, _ = mapped(
        tmp_path, "- {file: exposure.csv, scale: {prevalence: 0.01}}", exposure_csv=content
    )
    assert columns(rows, "value", "sd", "se") == [(0.25, None, 0.02), (120, 15, 2)]


def test_an_entry_for_one_sheet_leaves_the_others_to_be_read(tmp_path):
    book = workbook(population=[["value"], [2]], tmrel=[["risk", "value"], ["A", 1]], x=[["y"]])
    entry = "- {file: study.xlsx, sheet: population, scale: {value: 1000}}"
    rows, messages = mapped(tmp_path, entry, study_xlsx=book)
    assert columns(rows, "input", "value") == [("population", 2000), ("tmrel", 1)]
    assert said(messages, "warning", "sheet x: nothing reads")


def test_spare_copies_are_not_read(tmp_path):
    files = dict.fromkeys(["a_csv", "old/a_csv", "population_old_csv"], "value\n1")
    rows, messages = mapped(tmp_path, "- {file: a*.csv, table: population}", **files)
    assert columns(rows, "file") == [("a.csv",)]
    assert len(said(messages, "warning", "nothing reads this file")) == 2


@pytest.mark.parametrize(
    ("keys", "column"), [('decimal: "."', "stdev"), ("columns: {mean: x}", "sexe")]
)
def test_a_column_that_may_have_been_forgotten_is_warned_of(tmp_path, keys, column):
    content = f"risk,mean,x,{column}\nA,1,1,1"
    _, messages = mapped(tmp_path, f"- {{file: exposure.csv, {keys}}}", exposure_csv=content)
    assert said(messages, "warning", f"column {column}: nothing reads")


def test_a_percent_is_not_scaled_twice(tmp_path):
    entry = "- {file: exposure.csv, scale: {prevalence: 0.01}}"
    _, messages = mapped(tmp_path, entry, exposure_csv="risk,category,prevalence\nA,x,12%")
    assert said(messages, "error", "'12%'", "scaled already")
