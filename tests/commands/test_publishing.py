"""`riskburden publish` to files and folders."""

import csv
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import duckdb
import openpyxl
import pyarrow.parquet as pq
import pytest
from pytest import approx

from published import (
    HOSTILE,
    NONE_KEPT,
    alter,
    holding,
    marts,
    publish,
    small_warehouse,
    start_publishing,
)
from riskburden.cli import main
from riskburden.runtime import swapping

DESTINATIONS = ["copy.duckdb", "copy.xlsx", "copy.parquet", "copy.csv"]


@pytest.fixture(scope="module")
def small(example, folder):
    return small_warehouse(example, folder)


@pytest.fixture
def own(small, tmp_path):
    """A warehouse that the test may alter."""
    return Path(shutil.copy(small, tmp_path / "own.duckdb"))


def contents(path):
    files = sorted(path.iterdir()) if path.is_dir() else [path]
    return {file.name: file.read_bytes() for file in files}


def test_a_duckdb_file_has_the_marts_and_their_descriptions_alone(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert publish(monkeypatch, example.database, "it's new/copy.duckdb") == 0
    copy = marts(tmp_path / "it's new" / "copy.duckdb")
    dictionary = copy.pop("data_dictionary")
    assert copy == marts(example.database)
    described = "select table_name, column_name, data_type, trim(comment, e' \\n') "
    described += "from duckdb_columns() where not internal"
    expected = example.sql(described + " and schema_name = 'main'")
    expected = {tuple(row.values()) for row in expected}
    assert all(row[3] for row in expected)
    assert {(row[0], *row[2:]) for row in dictionary} > expected
    with duckdb.connect("it's new/copy.duckdb", read_only=True) as connection:
        found = connection.sql(described + " and table_name != 'data_dictionary'").fetchall()
    assert set(found) == expected


def test_the_file_opens_in_duckdb_1_4(small, tmp_path, monkeypatch):
    if not (old_client := Path(sys.prefix) / "duckdb-1.4").is_dir():
        pytest.skip("DuckDB 1.4 is not installed beside this environment; `make test` installs it")
    assert publish(monkeypatch, small, tmp_path / "copy.duckdb") == 0
    script = "import duckdb; db = duckdb.connect('copy.duckdb')\n"
    script += "print(db.sql('from mine').fetchall())"
    environment = os.environ | {"PYTHONPATH": str(old_client)}
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    assert output.strip() == b"[(1, '[1, 2]')]"


def test_a_folder_is_parquet_with_descriptions(small, tmp_path, monkeypatch):
    assert publish(monkeypatch, small, tmp_path / "copy") == 0
    for name, (columns, *rows) in marts(small).items():
        table = pq.read_table(tmp_path / "copy" / f"{name}.parquet")
        assert tuple(table.column_names) == columns
        assert [tuple(row.values()) for row in table.to_pylist()] == rows
        assert all(field.metadata[b"description"] for field in table.schema)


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


def test_a_workbook_has_every_value_and_no_formula(own, tmp_path, monkeypatch):
    alter(own, "update build_info set input_checksums = repeat('abc', 20000)")
    assert publish(monkeypatch, own, tmp_path / "copy.xlsx") == 0
    book = openpyxl.load_workbook(tmp_path / "copy.xlsx")
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}
    info = dict(zip(*book["build_info"].values, strict=True))
    assert info["input_checksums"] + info[None] == "abc" * 20000
    assert info["mediation_rule"] == "consistent"
    for name, rows in marts(own).items():
        if not name.startswith("build_"):
            assert list(book[name].values) == [
                tuple(approx(v, rel=1e-15) if isinstance(v, float) else v for v in row)
                for row in rows
            ]


def test_a_table_too_long_for_a_sheet_is_refused_until_left_out(own, tmp_path, monkeypatch, capsys):
    alter(own, "create view long as from range(1048576)")
    assert publish(monkeypatch, own, tmp_path / "copy.xlsx") == 1
    assert "add: --exclude long" in capsys.readouterr().err
    assert not (tmp_path / "copy.xlsx").exists()
    assert publish(monkeypatch, own, tmp_path / "copy.xlsx", "--exclude", "long") == 0


def test_children_are_published_with_a_caution_or_left_out(small, tmp_path, monkeypatch, capsys):
    assert publish(monkeypatch, small, tmp_path / "copy") == 0
    assert "each measured child" in capsys.readouterr().out
    assert publish(monkeypatch, small, tmp_path / "copy", "--exclude", "child_z_score") == 0
    assert "each measured child" not in capsys.readouterr().out
    assert not (tmp_path / "copy" / "child_z_score.parquet").exists()


@pytest.mark.parametrize("name", DESTINATIONS)
def test_a_killed_publish_leaves_the_old_copy(own, tmp_path, monkeypatch, name):
    out = tmp_path / "out"
    assert publish(monkeypatch, own, out / name) == 0
    before = contents(out / name)
    # It comes last, and is slow enough to be killed in.
    slow = "create view zz as select sum(hash(range)) % 2 as x from range(100000000000)"
    alter(own, f"update build_info set seed = 5; {slow}")
    process = start_publishing(own, out / name)
    while not any(out.glob(".*" if name.endswith("xlsx") else ".*/new*")):
        assert process.poll() is None
        time.sleep(0.02)
    process.kill()
    process.wait()
    assert contents(out / name) == before
    assert publish(monkeypatch, own, out / name, "--exclude", "zz") == 0
    assert contents(out / name) != before
    assert [path.name for path in out.iterdir()] == [name]


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_folder_is_swapped_whole(tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(swapping, "_exchange", lambda one, other: False)
    elif sys.platform == "linux":
        monkeypatch.setattr(Path, "rename", lambda *_: pytest.fail("The folder went missing"))
    for name in ("old", "new"):
        with swapping.replacing(tmp_path / "copy") as staged:
            staged.mkdir()
            (staged / name).touch()
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["copy", "new"]


def test_of_two_writers_at_once_the_earlier_fails(tmp_path):
    with pytest.raises(FileNotFoundError), swapping.replacing(tmp_path / "copy") as earlier:
        earlier.write_text("earlier")
        with swapping.replacing(tmp_path / "copy") as later:
            later.write_text("later")
    assert contents(tmp_path) == {"copy": b"later"}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot replace an open file")
@pytest.mark.parametrize("read_only", [True, False])
def test_a_file_that_a_dashboard_holds_is_replaced(own, tmp_path, monkeypatch, read_only):
    assert publish(monkeypatch, own, tmp_path / "copy.duckdb") == 0
    alter(own, "update build_info set seed = 5")
    with holding(tmp_path / "copy.duckdb", read_only):
        assert publish(monkeypatch, own, tmp_path / "copy.duckdb") == 0
        assert marts(tmp_path / "copy.duckdb")["build_info"] == marts(own)["build_info"]


@pytest.mark.parametrize("name", DESTINATIONS)
@pytest.mark.parametrize("was_published", [True, False])
def test_what_a_user_put_there_is_kept(small, tmp_path, monkeypatch, capsys, name, was_published):
    path = tmp_path / name
    if was_published:
        assert publish(monkeypatch, small, path) == 0
    if path.suffix == ".duckdb":
        alter(path, "create table notes as select 1")
    elif path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path) if was_published else openpyxl.Workbook()
        book.create_sheet("notes")
        book.save(path)
    else:
        path.mkdir(exist_ok=True)
        (path / "notes.csv").touch()
    before = contents(path)
    assert publish(monkeypatch, small, path) == 1
    assert "did not publish" in capsys.readouterr().err
    assert contents(path) == before


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (f"{NONE_KEPT}; update build_status set status = 'incomplete'", "is incomplete"),
        (f"{NONE_KEPT}; update build_status set status = 'failed'", "failed"),
        ("drop table build_info", "no finished"),
        ("update build_info set format_version = 2", "newer riskburden"),
        ("create view broken as select error('a fault') as x", "a fault"),
    ],
)
def test_an_unfit_warehouse_is_not_published(own, tmp_path, monkeypatch, capsys, change, words):
    alter(own, change)
    assert publish(monkeypatch, own, tmp_path / "out" / "copy") == 1
    assert words in capsys.readouterr().err
    assert not any((tmp_path / "out").glob("*"))


def test_a_warehouse_that_is_missing_or_being_built_says_so(own, tmp_path, monkeypatch, capsys):
    assert publish(monkeypatch, tmp_path / "none.duckdb", tmp_path / "copy") == 1
    assert "RISKBURDEN_DATABASE" in capsys.readouterr().err
    with holding(own, read_only=False) as process:
        assert publish(monkeypatch, own, tmp_path / "copy") == 1
    assert f"(PID {process.pid}). Wait for the build" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["own.duckdb"], "the warehouse itself"),
        (["."], "you are in it"),
        (["copy.xls"], "names no format"),
        (["copy", "--exclude", "build_info"], "cannot leave out build_info"),
        (["copy", "--schema", "a"], "--schema for PostgreSQL"),
        (["own.duckdb/copy"], "Cannot write"),
        (["mysql://me:hunter2@127.0.0.1/db"], "cannot publish to that"),
        (["postgresql:/me:hunter2@127.0.0.1/db"], "cannot publish to that"),
        (["host=127.0.0.1 password=hunter2"], "cannot publish to that"),
        (["postgresql://me:a@hunter2@127.0.0.1/db"], "PGPASSWORD"),
        (["postgresql://me:hunter2/a@127.0.0.1/db"], "PGPASSWORD"),
        (["postgresql://me:hunter2%zz@127.0.0.1/db"], "PGPASSWORD"),
        (["postgresql://me:hunter2/db"], "PGPASSWORD"),
    ],
)
def test_a_wrong_destination_is_explained(own, tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert publish(monkeypatch, own, *arguments) == 1
    message = capsys.readouterr().err
    assert words in message
    assert "hunter2" not in message
    assert list(tmp_path.iterdir()) == [own]


@pytest.mark.parametrize(
    "arguments",
    [
        ["postgresql://me:a hunter2@h/db"],
        ["publish", "a", "postgresql://me:hunter2@h/db"],
        ["publish", "a", "--password", "hunter2"],
        ["publish", "a", "password=hunter2"],
    ],
)
def test_a_usage_error_shows_no_password(capsys, arguments):
    with pytest.raises(SystemExit):
        main(arguments)
    assert "hunter2" not in capsys.readouterr().err
