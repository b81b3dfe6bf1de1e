"""`riskburden publish` to CSV, for programs and for Excel."""

import csv
import re
import shutil
import subprocess
from codecs import BOM_UTF8

import duckdb
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from published import (
    HOSTILE,
    alter,
    marts,
    own_fixture,  # noqa: F401
    publish,
    small_fixture,  # noqa: F401
)
from riskburden.commands.publish import csv_files
from riskburden.commands.publish.tables import Column, Copy, Table

MISREAD = ["5-14", "1-4", "007", "1e5", "3/4", "12:30", "5 PM", "50%", "MARCH1", "1 März", "TRUE"]
PLAIN = ["Việt Nam", "All ages", "Type 2 diabetes", "Smoking; alcohol", "a; -2 SD"]
FORMULAS = ["a;=1+1", "a;=1+1;b", "a\t=1+1\tb", "a\n=1+1;b", 'a;"=1+1";b', "a;@SUM(1);", "=1+1"]


def read(path, **dialect):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream, **dialect))


def written(write, texts, folder):
    with duckdb.connect() as results:
        results.execute("create table t as select -0.5::double as n, unnest(?) as name", [texts])
        columns = (Column("n", "DOUBLE", ""), Column("name", "VARCHAR", ""))
        write(Copy([Table(results, "t", "", columns)], []), folder)
    return folder / "t.csv"


def test_csv_keeps_numbers_exact_and_formulas_as_text(own, tmp_path, monkeypatch, capsys):
    alter(own, "update paf set paf = -1 / 3")
    assert publish(monkeypatch, own, tmp_path / "copy", "--format", "csv") == 0
    assert "apostrophe" in capsys.readouterr().out
    # The folder keeps its format.
    assert publish(monkeypatch, own, tmp_path / "copy") == 0

    def column(table, name):
        with (tmp_path / "copy" / f"{table}.csv").open(encoding="utf-8", newline="") as stream:
            return [row[name] for row in csv.DictReader(stream)]

    assert set(map(float, column("paf", "paf"))) == {-1 / 3}
    expected = [f"'{text}" for text in HOSTILE[:4]] + HOSTILE[4:]
    assert column("input_findings", "message")[1:] == expected
    assert all(len(column(name, rows[0][0])) == len(rows) - 1 for name, rows in marts(own).items())


def test_csv_for_programs_has_no_mark_and_its_text_unchanged(tmp_path):
    lines = ["n,name", *(f"-0.5,{text}" for text in MISREAD + PLAIN)]
    path = written(csv_files.write, MISREAD + PLAIN, tmp_path / "copy")
    assert path.read_bytes().splitlines() == [line.encode() for line in lines]


def test_csv_for_excel_has_the_mark_and_keeps_ages_as_text(tmp_path):
    path = written(csv_files.write_for_excel, MISREAD + PLAIN, tmp_path / "copy")
    assert path.read_bytes().startswith(BOM_UTF8 + b"n,name\n")
    assert read(path)[1:] == [["-0.5", text] for text in [*(f'="{t}"' for t in MISREAD), *PLAIN]]


@pytest.mark.parametrize("name", ["copy", "copy.csv"])
def test_a_folder_for_excel_stays_one(own, tmp_path, monkeypatch, name):
    alter(own, 'create view t1 as select 1 as "5-14", 2 as "=1+1"')
    assert publish(monkeypatch, own, tmp_path / name, "--format", "excel-csv") == 0
    assert publish(monkeypatch, own, tmp_path / name) == 0
    assert all(file.read_bytes().startswith(BOM_UTF8) for file in (tmp_path / name).iterdir())
    assert read(tmp_path / name / "t1.csv") == [['="5-14"', "'=1+1"], ["1", "2"]]


@pytest.mark.parametrize("write", [csv_files.write, csv_files.write_for_excel])
def test_no_separator_lets_text_begin_a_formula(tmp_path_factory, write):
    @given(st.lists(st.text('=+-@;,"\t\r\n a1(', min_size=1, max_size=8), min_size=1, max_size=30))
    def check(texts):
        path = written(write, texts, tmp_path_factory.mktemp("csv") / "copy")
        for separator in ",;\t":
            for cell in (cell for row in read(path, delimiter=separator) for cell in row):
                is_ours = cell.startswith("-0.5") or re.fullmatch(r'="[^"]*"', cell)
                assert is_ours or not cell.startswith(("=", "+", "-", "@")), (separator, cell)

    check()


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_shows_the_text_and_runs_none_of_it(tmp_path):
    def opened(path, separator):
        # UTF-8, American English, and looking for dates as Excel does.
        options = f"--infilter=CSV:{ord(separator)},34,76,1,,1033,false,true"
        command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"]
        command += ["--headless", options, "--convert-to", "xlsx", "--outdir", path.parent, path]
        subprocess.run(command, check=True, capture_output=True)
        return list(openpyxl.load_workbook(path.with_suffix(".xlsx"), data_only=True).active.values)

    path = written(csv_files.write_for_excel, MISREAD + PLAIN + FORMULAS, tmp_path / "excel")
    rows = opened(path, ",")
    assert rows[: -len(FORMULAS)] == [("n", "name"), *((-0.5, text) for text in MISREAD + PLAIN)]
    (unguarded := tmp_path / "unguarded.csv").write_text('-0.5,"a;=1+1;b"\n')
    assert 2 in opened(unguarded, ";")[0]
    for each in (path, written(csv_files.write, FORMULAS, tmp_path / "programs")):
        assert all(isinstance(cell, str | None) for row in opened(each, ";") for cell in row)
