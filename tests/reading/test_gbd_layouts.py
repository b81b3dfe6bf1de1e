"""Reading IHME's layouts. The files imitate them, and every number in them is simulated."""

import math

import pytest

from reading import columns, read, records_of, said, workbook, write

DIMENSIONS = {
    "measure": (1, "Deaths"),
    "location": (101, "Canada"),
    "sex": (2, "Female"),
    "age": (388, "1-5 months"),
    "cause": (494, "Stroke"),
    "metric": (1, "Number"),
}
LOCATIONS = [
    ["Location Set Version ID", "Location ID", "Location Name", "Parent ID", "Level", "Sort Order"],
    *(
        [1, *row, 0, 0]
        for row in [
            (1, "Global", 1),
            (44637, "Low SDI", 1),
            (64, "High-income", 1),
            (35, "Georgia", 64),
            (101, "Canada", 64),
            (102, "United States of America", 64),
            (533, "Georgia", 102),
        ]
    ),
]


def export(*changes, parts=("id", "name")):
    """Return an export with one row for each set of changes to the default row."""
    lines = []
    for change in changes or [{}]:
        row = {}
        for name, value in (
            DIMENSIONS | {"year": 2019, "val": 10, "upper": 12, "lower": 8} | change
        ).items():
            if not isinstance(value, tuple):
                row |= {} if value is None else {name: value}
            elif parts == ("name",):
                row[name] = value[1]
            else:
                row |= {f"{name}_{part}": value[part == "name"] for part in parts}
        lines.append(",".join(f'"{value}"' for value in row.values()))
    return "\n".join([",".join(row), *lines])


@pytest.mark.parametrize("parts", [("id",), ("name",), ("id", "name")], ids="+".join)
def test_ids_names_or_both_give_the_same_row(tmp_path, parts):
    files = {"IHME-GBD_2021_DATA-1.csv": export(parts=parts), "places.xlsx": workbook(A=LOCATIONS)}
    rows, messages = records_of(write(tmp_path, files), "burden")
    names = (
        "measure",
        "location",
        "sex",
        "age_start",
        "age_end",
        "cause",
        "year",
        "value",
        "lower",
    )
    assert columns(rows, *names) == [
        ("deaths", "Canada", "female", 28 / 365, 0.5, "Stroke", 2019, 10, 8)
    ]
    assert not said(messages, "warning", "IHME-GBD")


def test_a_location_id_with_no_name_stands_as_its_name(tmp_path):
    rows, messages = read(tmp_path, "burden.csv", export(parts=("id",)))
    assert columns(rows, "location") == [("101",)]
    assert said(messages, "warning", "no input names the ids 101")


def test_a_translated_export_is_read_by_its_ids(tmp_path):
    names = {
        "measure": "Décès",
        "sex": "Femme",
        "age": "1-5 mois",
        "cause": "AVC",
        "metric": "Nombre",
    }
    files = {
        "burden.csv": export({key: (DIMENSIONS[key][0], name) for key, name in names.items()}),
        "direct_paf.csv": "risk,cause,paf\nSmoking,Stroke,0.1",
    }
    (burden, paf), _ = records_of(write(tmp_path, files))
    assert (burden["measure"], burden["sex"], burden["age_end"]) == ("deaths", "female", 0.5)
    assert (burden["cause"], burden["cause_key"]) == ("AVC", paf["cause_key"])


def test_an_id_joins_two_names_for_a_place_and_parts_two_places_of_one_name(tmp_path):
    people = {"measure": (44, "Population"), "cause": None}
    files = {
        "a.csv": export(
            *({"location": each} for each in [(533, "Georgia"), (35, "Georgia"), (98, "Chile")])
        ),
        "b.csv": export(people | {"location": (98, "Republic of Chile")}),
    }
    rows, _ = records_of(write(tmp_path, files))
    assert columns(rows, "input", "location") == [
        ("burden", "Georgia (533)"),
        ("burden", "Georgia"),
        ("burden", "Chile"),
        ("population", "Chile"),
    ]


def test_only_counts_and_rates_go_on(tmp_path):
    others = [
        {"metric": (2, "Percent")},
        {"metric": (3, "Rate"), "age": (27, "Age-standardized")},
        {"metric": (3, "Rate"), "measure": (25, "Maternal mortality ratio")},
    ]
    rows, messages = read(tmp_path, "burden.csv", export({}, {"metric": (3, "Rate")}, *others))
    assert columns(rows, "row_number", "metric") == [(2, "number"), (3, "rate")]
    assert said(messages, "warning", "row 4 (and 2 more)", "cannot be summed")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"year": None, "year_start": 1990, "year_end": 2019}, "rates of change"),
        ({"age": (27, "Age-standardized"), "metric": (3, "Rate")}, "only age-standardised"),
        ({"rei": (99, "Smoking")}, "already attributed to a risk"),
        ({"rei": (99, "Smoking"), "cause": None}, "summary exposure values"),
        ({"metric": (2, "Percent")}, "only values of 'Percent'"),
        ({"measure": (26, "Life expectancy"), "metric": (5, "Years")}, "'Life expectancy'"),
        ({"year": "G"}, "its columns hold other things"),
    ],
)
@pytest.mark.parametrize("parts", [("id",), ("name",)], ids="+".join)
def test_an_export_that_is_no_burden_is_refused_with_what_to_download(
    tmp_path, change, words, parts
):
    rows, messages = read(tmp_path, "burden.csv", export(change, parts=parts))
    assert rows == []
    assert said(messages, "error", words, "download the estimate 'Cause of death or injury'")


def test_a_burden_is_not_taken_for_a_population(tmp_path):
    assert said(read(tmp_path, "population.csv", export())[1], "error", "holds no population")


def test_gbd_compares_download(tmp_path):
    content = (
        "Location,Year,Age,Sex,Cause of death or injury,Measure,Value,Lower bound,Upper bound\n"
        'Peru,2019,All ages,Both,Stroke,"Deaths per 100,000",30.5,25,36\n\n'
        '"Institute for Health Metrics and Evaluation. GBD Compare."\n'
    )
    rows, _ = read(tmp_path, "download.csv", content)
    assert columns(rows, "measure", "metric", "value", "upper") == [("deaths", "rate", 30.5, 36)]


def test_a_mean_above_its_interval_stretches_it(tmp_path):
    rows, messages = read(tmp_path, "burden.csv", export({"val": 13}))
    assert columns(rows, "lower", "value", "upper") == [(8, 13, 13)]
    assert said(messages, "warning", "stretched")


def test_wide_draws_with_ihmes_ids(tmp_path):
    content = "risk,sex_id,age_group_id,year_id,draw0,draw1\nBMI,1,235,2019,24,26"
    rows, messages = read(tmp_path, "exposure.csv", content)
    found = columns(rows, "sex", "age_start", "age_end", "year", "value", "given_draws")
    assert found == [("male", 95, math.inf, 2019, 25, [24, 26])]
    assert said(messages, "warning", "sex_id", "taken to be GBD's ids")


def test_the_location_workbook_gives_a_tree_with_nothing_in_it_twice(tmp_path):
    rows, _ = read(tmp_path, "locations.xlsx", workbook(A=LOCATIONS))
    assert dict(columns(rows, "location", "parent")) == {
        "Global": None,
        "Low SDI": None,
        "High-income": "Global",
        "Georgia": "High-income",
        "Canada": "High-income",
        "United States of America": "High-income",
        "Georgia (533)": "United States of America",
    }


def test_a_users_own_hierarchy_by_ids_is_taken_as_it_stands(tmp_path):
    content = (
        "location_id,location,parent_id,level\n1,Land,NA,0\n2,North,1,1\n3,City,1,1\n4,Town,2,2"
    )
    rows, _ = read(tmp_path, "locations.csv", content)
    assert [row["parent"] for row in rows] == [None, "Land", "Land", "North"]


def test_a_sex_that_can_be_read_wins_over_its_id(tmp_path):
    assert read(tmp_path, "burden.csv", export({"sex": (1, "F")}))[0][0]["sex"] == "female"


def test_a_name_close_to_a_gbd_group_is_warned_of(tmp_path):
    _, messages = read(tmp_path, "burden.csv", burden_of("Cardiovascular disease", "Stroke"))
    assert said(messages, "warning", "is added to 'Stroke'", "GBD's 'Cardiovascular diseases'")


def burden_of(*causes):
    return "cause,measure,value\n" + "\n".join(f'"{cause}",deaths,1' for cause in causes)


def test_a_cause_hangs_under_the_nearest_group_that_the_study_names(tmp_path):
    content = burden_of("Ischaemic stroke", "Cardiovascular diseases", "Asthma", "My own cause")
    rows, messages = records_of(write(tmp_path, {"burden.csv": content}), "causes")
    assert columns(rows, "cause", "parent") == [("Ischaemic stroke", "Cardiovascular diseases")]
    assert said(messages, "warning", "Ischaemic stroke within Cardiovascular diseases")


def test_a_users_own_hierarchy_wins_with_a_warning(tmp_path):
    files = {
        "burden.csv": burden_of("Stroke", "Cardiovascular diseases"),
        "causes.csv": "cause,parent\nStroke,All causes",
    }
    rows, messages = records_of(write(tmp_path, files), "causes")
    assert columns(rows, "cause", "parent") == [("Stroke", "All causes")]
    assert said(messages, "warning", "counts it twice")


@pytest.mark.parametrize(("other", "is_kept"), [("Liver cancer", False), ("Stroke", True)])
def test_a_total_across_the_hierarchy_is_set_aside_where_it_overlaps(tmp_path, other, is_kept):
    rows, messages = read(tmp_path, "burden.csv", burden_of("Total cancers", other))
    assert (("Total cancers",) in columns(rows, "cause")) == is_kept
    assert bool(said(messages, "warning", "'Total cancers'", "overlaps")) != is_kept


CELL = "1.5\n(1.2 to 1.9)"
RELATIVE_RISKS = [
    ["Appendix Table. Relative risks"],
    ["Risk - Outcome", "Category / Units", "Morbidity / Mortality", "Sex", "Ages"],
    [None, None, None, None, "All-age", "25-29 years", "95+ years"],
    ["High systolic blood pressure"],
    ["Ischaemic stroke", "10 mmHg", "Both", "Males", None, CELL, "1.1 (1.0 - 1.2)"],
    ["Iron deficiency"],
    ["Maternal haemorrhage", "1 g/dL", "Mortality", "Both", CELL],
    ["Diet low in fruits"],
    ["Stroke", "100 g/day", "Both", "Both", CELL],
    ["Diet low in milk"],
    ["Colon and rectum cancer", "0 g/day", "Both", "Both", "1\n(1 to 1)"],
    ["Colon and rectum cancer", "60 g/day", "Both", "Both", "0.9\n(0.8 to 1)"],
    ["Second-hand smoke"],
    ["Categorical exposure"],
    ["Otitis media", "Exposed", "Both ", "Both", CELL],
    ["A new risk"],
    ["Asthma", "mmol/L", "morbidity", "Both", CELL],
    ["Lead exposure in blood"],
    ["IQ shift", "2 µg/dL", "Morbidity", "Both", "0.0\n(0.0 to 0.0)"],
]


def relative_risks(folder, risk, direction=""):
    files = {
        "table 7a.xlsx": workbook(A=RELATIVE_RISKS),
        "exposure.csv": f"risk,mean\n{risk},5",
        "risks.csv": f"risk,direction\n{risk},{direction}",
    }
    return records_of(write(folder, files), "relative_risk")


def test_the_relative_risk_table_gives_a_row_for_each_cell_of_an_exposed_risk(tmp_path):
    rows, messages = relative_risks(tmp_path, "High systolic blood pressure")
    names = ("row_number", "sex", "endpoint", "age_start", "increment", "value", "lower", "upper")
    assert columns(rows, *names) == [
        (5, "male", None, 25, 10, 1.5, 1.2, 1.9),
        (5, "male", None, 95, 10, 1.1, 1.0, 1.2),
    ]
    assert said(messages, "info", "no exposure are not used: Iron deficiency")


@pytest.mark.parametrize(
    ("risk", "direction", "forms"),
    [
        ("Iron deficiency", "", [(-1, None, None)]),
        ("Diet low in fruits", "protective", [(-100, None, None)]),
        ("Diet low in milk", "", [(None, 0, None), (None, 60, None)]),
        ("Second-hand smoke (categorical)", "", [(None, None, "Exposed")]),
        ("A new risk", "harmful", [(1, None, None)]),
        ("A new risk", "protective", [(-1, None, None)]),
    ],
)
def test_each_row_takes_its_form_and_sign(tmp_path, risk, direction, forms):
    rows, _ = relative_risks(tmp_path, risk, direction)
    assert columns(rows, "increment", "level", "category") == forms


@pytest.mark.parametrize(
    ("risk", "direction", "words"),
    [
        ("A new risk", "", "does not say whether"),
        ("A new risk", "both", "does not say whether"),
        (
            "Iron deficiency",
            "harmful",
            "is per decrease of '1 g/dL', so its direction is protective",
        ),
    ],
)
def test_a_sign_is_never_guessed(tmp_path, risk, direction, words):
    rows, messages = relative_risks(tmp_path, risk, direction)
    assert rows == []
    assert said(messages, "error", words)


def test_a_mapping_works_on_the_table_once_it_is_unfolded(tmp_path):
    entry = "file: t*.xlsx\ndrop: {age: 95+ years}\nset: {year: 2019}\nreplace: {sex: {Males: f}}"
    rows, _ = relative_risks(
        write(tmp_path, {"mapping.yml": entry}), "High systolic blood pressure"
    )
    assert columns(rows, "year", "sex", "age_start") == [(2019, "female", 25)]


def test_a_risk_that_the_table_spells_otherwise_is_offered(tmp_path):
    _, messages = relative_risks(tmp_path, "Systolic blood pressure")
    assert said(messages, "warning", "Did you mean 'High systolic blood pressure'")
