"""Files that the reader could take in silence, and get wrong."""

import io
import zipfile

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from reading import columns, read, records_of, said, workbook, write
from riskburden.core.findings import readable, suggestion


def with_formula(formula, *result, column=2):
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["risk", "category", "prevalence", "location"])
        sheet.write_row(1, 0, ["Smoking", "yes", 0.1, "A"])
        sheet.write_formula(1, column, formula, None, *result)
    return content.getvalue()


def rewritten(content, *changes):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(out := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            xml = old.read(name)
            for before, after in changes:
                xml = xml.replace(before, after)
            new.writestr(name, xml)
    return out.getvalue()


AS_EXCEL_SAVES_IT = (b' fullCalcOnLoad="1"', b"")
NO_VALUE = (b'<c r="D2"><f>E1</f><v>0</v>', b'<c r="D2" t="str"><f>E1</f>')


@pytest.mark.parametrize(
    ("content", "column"),
    [
        (with_formula("=25/100"), "prevalence"),
        (with_formula("=E1", column=3), "location"),
        (rewritten(with_formula("=E1", column=3), NO_VALUE, AS_EXCEL_SAVES_IT), "location"),
        (
            workbook(A=[["risk", "category", "prevalence"], ["Smoking", "yes", "=1/4"]]),
            "prevalence",
        ),
    ],
    ids=["0 as a number", "0 as a name", "text with no value", "no value"],
)
def test_a_formula_that_was_never_computed_is_refused(tmp_path, content, column):
    rows, messages = read(tmp_path, "exposure.xlsx", content)
    assert not rows
    assert said(messages, "error", f"row 2, column {column}", "never computed", "save it")


@pytest.mark.parametrize(
    ("content", "value"),
    [
        (with_formula("=25/100", 0.25), 0.25),
        (rewritten(with_formula("=1-1"), AS_EXCEL_SAVES_IT), 0),
    ],
    ids=["given by the writer", "computed as 0"],
)
def test_a_formula_with_its_result_is_read(tmp_path, content, value):
    assert columns(read(tmp_path, "exposure.xlsx", content)[0], "value") == [(value,)]


PART = pd.DataFrame({"risk": ["Salt"], "mean": [9.0]}).to_parquet()


def test_folders_of_partitions_give_their_columns(tmp_path):
    files = {
        "exposure/year=2010/location=C%C3%B4te d'Ivoire/part-0.snappy.parquet": PART,
        "exposure/year=2011/location=__HIVE_DEFAULT_PARTITION__/part-0.csv": "risk,mean\nSalt,8",
        "exposure/_SUCCESS": "",
        "exposure/_common_metadata": PART,
    }
    rows, messages = records_of(write(tmp_path, files))
    assert columns(rows, "year", "location") == [(2010, "Côte d'Ivoire"), (2011, "All locations")]
    assert not messages


def test_a_folder_that_contradicts_its_file_is_refused(tmp_path):
    _, messages = read(tmp_path, "exposure/year=2010/a.csv", "year,risk,mean\n2011,Salt,8")
    assert said(messages, "error", "folder year=2010", "'2011'")


@pytest.mark.parametrize(
    ("row", "severity", "words"),
    [
        ("25%,0.9", "error", "above 0.5"),
        ("0.25,2", "error", "percentage points"),
        ("0.25,0.4", "warning", "read as 40 percentage points"),
        ("25%,0.009", "warning", "read as 0.9%"),
        ("15%,\nSmoking,heavy,0.8,", "warning", "read as 80%"),
        ("25%,0.9%", None, None),
        ("0.25,0.03", None, None),
        ("15%,\nSmoking,heavy,0,", None, None),
    ],
)
def test_shares_and_their_errors_in_two_units(tmp_path, row, severity, words):
    _, messages = read(tmp_path, "exposure.csv", f"risk,category,prevalence,se\nSmoking,yes,{row}")
    assert said(messages, severity, words) if severity else not messages


def burden(counts, dimension="cause"):
    other = "location" if dimension == "cause" else "cause"
    return f"{dimension},{other},year,measure,value\n" + "\n".join(
        f'"{name}",X,{2000 + year},deaths,{value}'
        for name, values in counts.items()
        for year, value in enumerate(values)
    )


def links(tmp_path, counts, **files):
    rows, messages = records_of(write(tmp_path, {"burden.csv": burden(counts)} | files), "causes")
    return dict(columns(rows, "cause", "parent")), messages


@settings(max_examples=15)
@given(st.integers(0, 2**32), st.integers(2, 12), st.integers(0, 15))
def test_a_cause_that_is_the_sum_of_some_others_becomes_their_parent(tmp_path_factory, seed, n, m):
    values = np.random.default_rng(seed).integers(100, 5000, (n + m, 30))
    counts = {f"Site {number}": row for number, row in enumerate(values)}
    apart, messages = links(tmp_path_factory.mktemp("apart"), counts)
    assert not apart and not messages
    found, messages = links(tmp_path_factory.mktemp("sum"), counts | {"Tumours": values[:n].sum(0)})
    assert found == {f"Site {number}": "Tumours" for number in range(n)}
    assert said(messages, "warning", "'Tumours' equals the sum")


@pytest.mark.parametrize(
    ("counts", "expected", "words"),
    [
        ({"All cancers": [600], "A": [400], "B": [200]}, "AB", "taken as their total"),
        ({"All cancers": [600], "A": [400], "B": [200], "Heart": [90]}, "AB", "as their total"),
        ({"C": [600], "A": [400], "B": [200]}, "", "and is added to it"),
        ({"All cancers": [600], "A": [400], "B": [150]}, "", "named like a total"),
        ({"All other causes": [600], "A": [400], "B": [150]}, "", None),
        ({"C": [2], "A": [1], "B": [1], "Heart": [90]}, "", None),
    ],
)
def test_a_sum_that_may_be_chance_needs_the_name_of_a_total(tmp_path, counts, expected, words):
    found, messages = links(tmp_path, counts)
    assert "".join(sorted(found)) == expected
    assert said(messages, "warning", words) if words else not messages


def test_a_place_that_is_the_sum_of_its_neighbours_is_warned_of(tmp_path):
    files = {
        "burden.csv": burden(
            {"Land": [731, 640], "North": [300, 215], "South": [431, 425]}, "location"
        ),
        "locations.csv": "location,parent\nLand,World\nNorth,World\nSouth,World",
    }
    assert said(records_of(write(tmp_path, files))[1], "warning", "'Land' equals", "in locations")


WHOS = {"Meningitis": [300], "Measles": [60], "Asthma": [1000]}
OTHER = "Other infectious diseases"


@pytest.mark.parametrize(
    ("counts", "is_group"),
    [
        ({OTHER: [600]}, False),
        ({OTHER: [20]}, False),
        ({OTHER: [360]}, True),
        ({OTHER: [600], "Other unspecified infectious diseases": [9]}, True),
    ],
)
def test_a_rest_is_not_taken_for_gbds_group_of_that_name(tmp_path, counts, is_group):
    found, messages = links(tmp_path, WHOS | counts)
    assert (found.get("Measles") == OTHER) == is_group
    assert bool(said(messages, "warning", "taken to leave out Measles; Meningitis")) != is_group


def test_causes_that_add_up_to_all_causes_hold_none_of_each_other(tmp_path):
    counts = {"Stroke": [5117, 6029], "Cardiovascular diseases": [2301, 2417]}
    found, messages = links(tmp_path, counts | {"All causes": [7418, 8446]})
    assert not found and not said(messages, "warning")


@pytest.mark.parametrize(("older", "end"), [("", np.inf), ("\n100+,5", 100)])
def test_95_to_99_is_opened_where_it_is_the_oldest_band_beside_95_plus(tmp_path, older, end):
    files = {
        "burden.csv": "age,cause,measure,value\n95+,Stroke,deaths,3",
        "population.csv": f"age,value\n95 to 99,70{older}",
    }
    rows, messages = records_of(write(tmp_path, files), "population")
    assert rows[0]["age_end"] == end
    assert bool(said(messages, "warning", "read as 95+")) != bool(older)


@pytest.mark.parametrize(
    ("ages", "is_doubted"),
    [("30-70", True), ("30-69", False), ("21-30", False), ("0-5\n6-9", False)],
)
def test_a_band_that_ends_on_a_round_age_is_doubted(tmp_path, ages, is_doubted):
    assert bool(read(tmp_path, "age_groups.csv", f"age\n{ages}")[1]) == is_doubted


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("exposure.csv", "age,risk,mean\nunknown,Salt,3", "only in the table burden"),
        ("burden.csv", "age,cause,measure,metric,value\nNS,A,deaths,rate,3", "Give a count"),
    ],
)
def test_an_unknown_age_is_refused_where_it_has_no_meaning(tmp_path, name, content, words):
    assert said(read(tmp_path, name, content)[1], "error", words)


@pytest.mark.parametrize(
    ("name", "offered"),
    [("Alcohol use", None), ("Smokng", "Smoking"), ("BMI", "High body-mass index")],
)
def test_only_a_plausible_name_is_offered(name, offered):
    found = suggestion(name, ["Occupational noise", "Smoking", "High body-mass index"])
    assert found == (f" Did you mean '{offered}'?" if offered else "")


@given(st.floats(-1e18, 1e18))
def test_a_number_is_written_in_full_and_to_four_digits(number):
    assert "e" not in readable(number)
    assert float(readable(number).replace(",", "")) == pytest.approx(number, rel=5e-4)


def test_one_national_total_among_a_few_causes_is_warned_of(tmp_path):
    counts = {"Tumours": [12345], "Lung": [5432], "Breast": [3210], "Rest": [3703], "Heart": [7777]}
    assert said(links(tmp_path, counts)[1], "warning", "'Tumours' equals the sum")
