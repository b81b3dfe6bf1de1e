"""A file past a stated limit is refused before it is worked through."""

import gzip
import io
import zipfile

import openpyxl
import pandas as pd
import pytest

from reading import read, records_of, said
from riskburden.reading import limits

ROWS = "cause,measure,value\n" + "Stroke,deaths,1\n" * 1000


def test_file_size(tmp_path):
    with (tmp_path / "burden.csv").open("wb") as sparse:
        sparse.truncate(limits.FILE_BYTES + 1)
    assert said(records_of(tmp_path)[1], "error", "burden.csv", "limit of 20,000,000,000 bytes")


def zipped(name, content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("burden.csv.gz", gzip.compress(ROWS.encode())),
        ("burden.zip", zipped("a.csv", ROWS)),
        ("burden.xlsx", zipped("[Content_Types].xml", ROWS)),
        ("burden.parquet", pd.DataFrame({"value": range(5000)}).to_parquet()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unpacked_size(tmp_path, monkeypatch, name, content):
    monkeypatch.setattr(limits, "WHOLE_BYTES" if "xlsx" in name else "UNPACKED_BYTES", 10_000)
    assert said(read(tmp_path, name, content)[1], "error", "limit of 10,000 bytes when unpacked")


@pytest.mark.parametrize(
    ("name", "content"),
    [("burden.csv", ROWS), ("burden.parquet", pd.DataFrame({"value": range(1000)}).to_parquet())],
    ids=["csv", "parquet"],
)
def test_rows(tmp_path, monkeypatch, name, content):
    monkeypatch.setattr(limits, "ROWS", 999)
    assert said(read(tmp_path, name, content)[1], "error", "limit of 999 rows")


def test_only_a_format_that_is_held_whole_has_the_lower_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WHOLE_BYTES", 1000)
    openpyxl.Workbook().save(tmp_path / "population.xlsx")
    rows, messages = read(tmp_path, "burden.csv", ROWS)
    assert len(rows) == 1000
    assert said(messages, "error", "population.xlsx", "limit of 1,000 bytes. Save it as .csv")


def test_an_archive_inside_an_archive(tmp_path):
    _, messages = read(tmp_path, "burden.zip", zipped("b.zip", zipped("a.csv", ROWS)))
    assert said(messages, "error", "an archive inside an archive")


@pytest.mark.parametrize(
    ("prefix", "count", "words"),
    [("draw_", 10_000, None), ("draw_", 10_001, "10,000 draws"), ("x", 12_000, "12,000 columns")],
)
def test_draws_and_columns(tmp_path, prefix, count, words):
    header = ",".join(f"{prefix}{n}" for n in range(count))
    rows, messages = read(
        tmp_path, "burden.csv", f"cause,measure,{header}\nA,deaths" + ",1" * count
    )
    assert said(messages, "error", words) if words else len(rows[0]["given_draws"]) == count


def test_a_stray_cell_in_the_far_corner_of_a_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "value", 1
    book.save(tmp_path / "population.xlsx")
    assert said(records_of(tmp_path)[1], "error", "cells in a sheet's used range")


def test_a_folder_that_links_to_itself_is_read_once(tmp_path):
    (tmp_path / "population").mkdir()
    (tmp_path / "population" / "again").symlink_to(tmp_path / "population")
    assert len(read(tmp_path, "population/a.csv", "value\n1")[0]) == 1
