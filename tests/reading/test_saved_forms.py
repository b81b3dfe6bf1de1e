"""The same three tables, saved in every way that people save them, give the same rows."""

import csv
import gzip
import io
import zipfile
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reading import columns, read, records_of, said, workbook, write

TABLES = {
    "burden": [
        ["location", "sex", "age", "cause", "measure", "value", "lower", "upper"],
        ["Côte d'Ivoire", "male", "5-9", "Stroke", "deaths", 1234.5, 1100.25, 1400.75],
        [
            "NA",
            "female",
            "10-14",
            "Tracheal, bronchus, and lung cancer",
            "ylls",
            1250000,
            None,
            None,
        ],
        ["007", "both", "1-4", "Stroke", "deaths", 0.511, 0.4, 0.7],
    ],
    "exposure": [
        ["location", "sex", "age", "risk", "category", "prevalence", "mean", "sd"],
        ["Côte d'Ivoire", "male", "5-9", "Smoking", "current", 0.125, None, None],
        ["NA", "female", "10-14", "Sodium", None, None, 3400.5, 1250],
        ["007", "both", "80+", "Blood pressure", None, None, 131.4, 17.125],
    ],
    "relative_risk": [
        ["risk", "cause", "sex", "age", "category", "increment", "rr", "lower", "upper"],
        ["Smoking", "Ménière's disease", "male", "5-9", "current", None, 12.5, 9.75, 16.2],
        ["Blood pressure", "Stroke", "both", "10-14", None, 10, 1.972, 1.44, 2.596],
        ["Fibre", "Stroke", "female", "80+", None, -10, 1.125, None, None],
    ],
}
BANDS = {"5-9": (5, 10), "10-14": (10, 15), "1-4": (1, 5), "80+": (80, float("inf"))}
TITLE, FOOTNOTE = ["Table 2. Estimates for the study"], ["Source: Ministry of Health, 2020"]


def text(rows, separator=",", number=str, end="\n", **options):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=end, **options).writerows(
        [number(cell) if isinstance(cell, int | float) else cell for cell in row] for row in rows
    )
    return stream.getvalue()


def grouped(thousands, decimal):
    return lambda number: f"{number:,}".translate({ord(","): thousands, ord("."): decimal})


def swapped(rows, changes):
    return [rows[0], *([changes.get(cell, cell) for cell in row] for row in rows[1:])]


def in_column(rows, name, change):
    return [
        [
            change(cell) if head == name and at and cell else cell
            for head, cell in zip(rows[0], row, strict=True)
        ]
        for at, row in enumerate(rows)
    ]


def with_interval_cells(rows, form):
    if rows[0][-1] != "upper":
        return rows
    cells = ([*row[:-3], form.format(*row[-3:]) if row[-1] else row[-3]] for row in rows[1:])
    return [rows[0][:-2], *cells]


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in files.items():
            archive.writestr(name, member)
    return content.getvalue()


def rewritten(book, change):
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        return zipped({name: change(archive.read(name)) for name in archive.namelist()})


def as_strict(xml):
    xml = xml.replace(
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        b"http://purl.oclc.org/ooxml/spreadsheetml/main",
    )
    return xml.replace(
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
        b"http://purl.oclc.org/ooxml/officeDocument/relationships",
    )


DATES = {"5-9": date(2024, 9, 5), "10-14": date(2014, 10, 1), "1-4": date(2024, 1, 4)}
FORMS = {
    "clean.csv": text,
    "bom.csv": lambda rows: text(rows).encode("utf-8-sig"),
    "utf16.txt": lambda rows: text(rows, "\t").encode("utf-16"),
    "utf16 with no mark.csv": lambda rows: text(rows).encode("utf-16-be"),
    "cp1252.csv": lambda rows: text(rows).encode("cp1252"),
    "tabs.tsv": lambda rows: text(rows, "\t"),
    "bars.csv": lambda rows: text(rows, "|"),
    "semicolons.csv": lambda rows: text(rows, ";"),
    "separator hint.csv": lambda rows: "sep=;\r\n" + text(rows, ";"),
    "decimal commas.csv": lambda rows: text(rows, ";", grouped("", ",")),
    "quoted decimal commas.csv": lambda rows: text(rows, ",", grouped("", ",")),
    "thousands commas.csv": lambda rows: text(rows, ",", grouped(",", ".")),
    "thousands points.csv": lambda rows: text(rows, ";", grouped(".", ",")),
    "thousands spaces.csv": lambda rows: text(rows, ";", grouped("\u202f", ",")),
    "thousands apostrophes.csv": lambda rows: text(rows, ";", grouped("'", ".")),
    "middle dots.csv": lambda rows: text(rows, ",", grouped("", "·")).replace(",-", ",\u2212"),
    "percents.csv": lambda rows: text(in_column(rows, "prevalence", lambda p: f"{100 * p}%")),
    "crlf.csv": lambda rows: text(rows, end="\r\n"),
    "cr.csv": lambda rows: text(rows, end="\r").rstrip(),
    "all quoted.csv": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "space before quotes.csv": lambda rows: text(rows, quoting=csv.QUOTE_ALL).replace(
        '","', '", "'
    ),
    "titles.csv": lambda rows: text([TITLE, [], ["Location", "All"], *rows]),
    "footnotes.csv": lambda rows: text([*rows, [], FOOTNOTE, ["* Provisional"]]),
    "unquoted footnote.csv": lambda rows: text(rows) + FOOTNOTE[0],
    "padded.csv": lambda rows: text([[], *([None, *r[:2], None, *r[2:], None] for r in rows)]),
    "empty rows.csv": lambda rows: text([rows[0], [], rows[1], [None] * len(rows[0]), *rows[2:]]),
    "upper case.csv": lambda rows: text(rows).upper(),
    "stray spaces.csv": lambda rows: text([[f" {c or ''}\u00a0" for c in row] for row in rows]),
    "men and women.csv": lambda rows: text(
        swapped(rows, {"male": "Men", "female": "Women", "both": "Persons"})
    ),
    "m and f.csv": lambda rows: text(swapped(rows, {"male": "M", "female": "F", "both": "-"})),
    **{
        f"{name} for empty.csv": lambda rows, mark=mark: text(swapped(rows, {None: mark}))
        for name, mark in {"NA": "NA", "hyphen": "-", "dash": "\u2014"}.items()
    },
    "dates.csv": lambda rows: text(
        swapped(rows, {"5-9": "5-Sep", "10-14": "Oct-14", "1-4": "4-Jan"})
    ),
    **{
        f"intervals {n}.csv": lambda rows, form=form: text(with_interval_cells(rows, form))
        for n, form in enumerate(
            ["{} ({} to {})", "{}\n[{}-{}]", "{} (95% CI: {}\u2013{})", "{} ({}, {})"]
        )
    },
    "gzip.csv.gz": lambda rows: gzip.compress(text(rows).encode()),
    "zip.zip": lambda rows: zipped({"a.csv": text(rows), "citation.txt": "x", "__MACOSX/._a": "x"}),
    "workbook.xlsx": lambda rows: workbook(Data=rows),
    "strict.xlsx": lambda rows: rewritten(workbook(Data=rows), as_strict),
    "dressed.xlsx": lambda rows: workbook(
        Notes=[["About these data"]], Data=[TITLE, [], *([None, *row] for row in rows), FOOTNOTE]
    ),
    "dates.xlsx": lambda rows: workbook(Data=swapped(rows, DATES | {None: "NA"})),
    "misnamed workbook.csv": lambda rows: workbook(Data=rows),
}


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_values_that_were_saved(tmp_path, table, form):
    header, *saved = TABLES[table]
    rows, messages = read(tmp_path, f"{table}/{form}", FORMS[form](TABLES[table]))
    assert not said(messages, "error")
    for row, cells in zip(rows, saved, strict=True):
        expected = dict(zip(header, cells, strict=True))
        assert (row["age_start"], row["age_end"]) == BANDS[expected.pop("age")]
        quantities = [expected.pop(name, None) for name in ("value", "prevalence", "mean", "rr")]
        expected["value"] = next(filter(None, quantities))
        if form == "upper case.csv":
            row, expected = (
                {k: str(v).lower() if isinstance(v, str) else v for k, v in each.items()}
                for each in (row, expected)
            )
        assert {name: row[name] for name in expected} == expected


@given(
    st.lists(st.decimals(0, 10**7, places=3).map(float), min_size=1, max_size=4),
    st.sampled_from([("", "."), (",", "."), (" ", "."), ("", ","), (".", ","), (" ", ",")]),
    st.sampled_from(",;\t"),
)
def test_a_number_is_read_rightly_or_the_doubt_is_named(tmp_path_factory, values, marks, separator):
    content = text([["year", "value"], *(["2019", v] for v in values)], separator, grouped(*marks))
    rows, messages = read(tmp_path_factory.mktemp("numbers"), "population.csv", content)
    if [row["value"] for row in rows] != values:
        assert said(messages, "error", "nothing in the file tells") or said(
            messages, "warning", "is read as"
        )


HEADER = ["location", "risk", "mean", "sd"]


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    content = workbook(["A2:A3"], Data=[HEADER, ["Peru", "BMI", 25, 4], [None, "Salt", 9, 2]])
    assert columns(read(tmp_path, "exposure.xlsx", content)[0], "location") == [("Peru",)] * 2


@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "#REF!"), ("=C2/5", "no saved result")])
def test_a_broken_formula_is_not_an_empty_cell(tmp_path, cell, shown):
    rows, messages = read(
        tmp_path, "exposure.xlsx", workbook(Data=[HEADER, ["A", "BMI", 25, cell]])
    )
    assert rows == []
    assert said(messages, "error", "row 2, column sd", shown)


@pytest.mark.parametrize("name", ["study.xlsx", "study.zip"])
def test_one_file_can_hold_a_whole_study(tmp_path, name):
    parts = TABLES | {"scratch": [["a", "b"], [1, 2]]}
    content = workbook(**parts)
    if name.endswith("zip"):
        files = {f"study/{table}/a.csv": text(rows) for table, rows in parts.items()}
        content = zipped(files | {"study/old/burden.csv": text(TABLES["burden"])})
    rows, messages = read(tmp_path, name, content)
    assert sorted(row["input"] for row in rows) == sorted(list(TABLES) * 3)
    assert said(messages, "warning", "scratch", "nothing reads")


def test_a_row_cut_short_at_the_end_is_no_footnote(tmp_path):
    _, messages = read(tmp_path, "burden.csv", text(TABLES["burden"]) + "Côte d'Ivoire")
    assert said(messages, "error", "row 5, column cause")


@pytest.mark.parametrize("name", ["a.csv.gz", "a.zip", "a.xlsx"])
@given(st.floats(0.01, 0.999), st.booleans())
def test_a_damaged_file_never_crashes_or_changes_a_value(tmp_path_factory, name, where, is_cut):
    form = next(form for form in FORMS if form.endswith(name[1:]))
    content = bytearray(FORMS[form](TABLES["burden"]))
    position = max(int(where * len(content)), 4)
    if is_cut:
        del content[position:]
    else:
        content[position] ^= 0xFF
    rows, messages = records_of(
        write(tmp_path_factory.mktemp("cut"), {f"burden/{name}": bytes(content)})
    )
    assert said(messages, "error") or columns(rows, "value") == [(1234.5,), (1250000,), (0.511,)]
