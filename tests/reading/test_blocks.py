"""What is read does not depend on where a block ends, nor on whether its columns wait on disk."""

import codecs
import csv
import gzip
import io
import random
import tempfile

import duckdb
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reading import columns, read, records_of, said, write
from riskburden.reading import chunks, records, scratch
from riskburden.reading.folder import read_folder
from riskburden.reading.formats import csv_blocks
from riskburden.reading.formats.encodings import as_utf8
from riskburden.runtime.sparse_tables import write_sparse
from riskburden.subjects.contract import input_tables

PIECES = ["a", "é", "1", ",", ",", '"', '"', ' "', " ", "\n", "\r\n", "\r", "\ufeff"]
HEADER = "location,sex,cause,measure,value"


def in_blocks(patch, size):
    patch.setattr(scratch, "BLOCK_BYTES", size)
    patch.setattr(scratch, "HELD_BYTES", 0)
    patch.setattr(chunks, "CHUNK_ROWS", size // 8 + 1)
    patch.setattr(records, "BATCH_ROWS", size // 4 + 1)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=40), st.integers(1, 60), st.integers(1, 3))
def test_cells_are_those_of_pythons_own_parser(pieces, size, width):
    text = "".join(pieces)
    expected = list(csv.reader(io.StringIO(text, newline=""), skipinitialspace=True))
    content = text.encode()
    blocks = [content[at : at + size] for at in range(0, len(content), size)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(csv_blocks, "_MOST_PADDING", size // 10)
        body = csv_blocks.read_body(blocks, ",", width)
    rows = zip(*(column.to_pylist() for column in body.columns), strict=True)
    for row, count, cells in zip(rows, body.widths, expected, strict=True):
        assert list(row) == [cell.lstrip(" ") for cell in cells] + [""] * (len(row) - len(cells))
        assert count == len(cells) or not cells


@pytest.mark.parametrize("size", [1, 2, 3, 5])
def test_letters_and_marks_across_a_boundary(monkeypatch, size):
    in_blocks(monkeypatch, size)
    text = "place\r\nCôte\r\n日本 \U0001f30d\r\n"
    for mark, encoding in [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
    ]:
        assert as_utf8(mark + text.encode(encoding), None) == (text.encode(), None)
    content, warning = as_utf8("place\nChad\nCôte".encode("cp1252"), None)
    assert content.decode() == "place\nChad\nCôte"
    assert "row 3 say 'Côte'" in warning


def untidy_burden(seed):
    """Return a simulated file, most of whose oddities come late in it."""
    pick = random.Random(seed)
    separator = pick.choice(",;")
    rows = [
        [place, sex, cause, "deaths", f"{total}.{pick.choice(['250', '500'])}"]
        for place in ("Chad", '"Upper\r\nTown"', ' "Côte, ""Sud"""', 'The 5" Isle', "Mali")
        for sex in ("male", "female")
        for cause, total in (("Fever", 101), ("Falls", 202), ("All illness", 303))
    ]
    oddities = ['"7,5"', "x", "-1", "NA", "5 (4 to 6)", "5%", "1 200", ""]
    for cell in pick.sample(oddities, pick.randrange(3)):
        for row in pick.sample(rows[-12:], pick.choice([1, 7])):
            row[-1] = cell
    lines = [separator.join(row) for row in rows]
    for extra in ("", separator.join(rows[0][:4]), separator.join([*rows[0], "9"])):
        if pick.random() < 0.2:
            lines.insert(pick.randrange(15, len(lines)), extra)
    lines = [HEADER.replace(",", separator), *lines, *["Source: simulated"] * pick.randrange(2)]
    text = pick.choice(["\n", "\r\n", "\r"]).join(lines)
    return text.encode(pick.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("seed", range(16))
def test_records_and_findings_do_not_depend_on_the_block_size(tmp_path, monkeypatch, seed):
    content = untidy_burden(seed)
    write(
        tmp_path, {"burden.csv.gz": gzip.compress(content)} if seed % 4 else {"burden.csv": content}
    )
    whole = read_folder(tmp_path, input_tables()).read_all().to_pylist()
    in_blocks(monkeypatch, random.Random(seed).randrange(5, 120))
    assert read_folder(tmp_path, input_tables()).read_all().to_pylist() == whole


def test_the_last_row_tells_the_decimal_mark_of_the_first(tmp_path, monkeypatch):
    in_blocks(monkeypatch, 16)
    lines = [f"P{n};1.250" for n in range(20)]
    rows, _ = read(tmp_path, "population.csv", "\n".join(["location;value", *lines, "Q;7,5"]))
    assert columns(rows, "value", "row_number") == [*((1250, n + 2) for n in range(20)), (7.5, 22)]


def test_late_bad_values_are_counted_over_all_blocks(tmp_path, monkeypatch):
    in_blocks(monkeypatch, 16)
    lines = [f"P{n},{'x' if n >= 12 else n}" for n in range(20)]
    rows, messages = read(tmp_path, "population.csv", "\n".join(["location,value", *lines]))
    assert len(rows) == 12
    assert said(messages, "error", "the same holds for rows 19; 20; 21.")


def test_parquet_in_batches(tmp_path, monkeypatch):
    in_blocks(monkeypatch, 48)
    places = pd.Categorical([f"P{n % 7}" for n in range(21)])
    frame = pd.DataFrame({"location": places, "year": range(2000, 2021), "value": range(21)})
    rows, _ = read(tmp_path, "population.parquet", frame.to_parquet(row_group_size=5))
    assert columns(rows, *frame) == list(frame.itertuples(index=False, name=None))


def test_a_folder_with_no_room_for_scratch_files_loses_nothing(tmp_path, monkeypatch):
    in_blocks(monkeypatch, 16)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    rows, _ = records_of(write(tmp_path, {"population.csv": "location,value\nA,1\nB,2\nC,3"}))
    assert columns(rows, "location", "value") == [("A", 1), ("B", 2), ("C", 3)]


def test_empty_columns_read_as_if_they_were_stored(tmp_path):
    write(tmp_path, {"burden.csv": "cause,measure,draw_0,draw_1,odd\nStroke,deaths,1,2,x"})
    connection = duckdb.connect()
    connection.from_arrow(read_folder(tmp_path, input_tables())).create("plain")
    write_sparse(connection, "sparse", read_folder(tmp_path, input_tables()))
    plain, sparse = connection.table("plain"), connection.table("sparse")
    assert (sparse.columns, sparse.types) == (plain.columns, plain.types)
    assert sparse.fetchall() == plain.fetchall()
