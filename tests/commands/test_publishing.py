"""`riskburden publish` to files and folders."""

import io
import os
import shutil
import stat
import struct
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from types import SimpleNamespace

import duckdb
import openpyxl
import pandas as pd
import pyarrow.parquet as pq
import pytest

from published import (
    NONE_KEPT,
    alter,
    holding,
    marts,
    own_fixture,  # noqa: F401
    publish,
    small_fixture,  # noqa: F401
    start_publishing,
)
from riskburden.cli import main
from riskburden.runtime import swapping

DESTINATIONS = ["copy.duckdb", "copy.xlsx", "copy.parquet", "copy.csv"]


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


def test_children_are_published_with_a_caution_or_left_out(small, tmp_path, monkeypatch, capsys):
    assert publish(monkeypatch, small, tmp_path / "copy") == 0
    assert "each measured child" in capsys.readouterr().out
    assert publish(monkeypatch, small, tmp_path / "copy", "--exclude", "child_z_score") == 0
    assert "each measured child" not in capsys.readouterr().out
    assert not (tmp_path / "copy" / "child_z_score.parquet").exists()


def test_many_draws_are_published_whole_with_a_hint(own, tmp_path, monkeypatch, capsys):
    assert publish(monkeypatch, own, tmp_path / "copy") == 0
    assert "total_draw" not in capsys.readouterr().out
    alter(own, "drop table total_draw; create view total_draw as from range(1000001) as t(draw)")
    assert publish(monkeypatch, own, tmp_path / "copy") == 0
    assert "total_draw has 1,000,001 rows" in capsys.readouterr().out
    assert pq.read_metadata(tmp_path / "copy" / "total_draw.parquet").num_rows == 1_000_001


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


@pytest.mark.parametrize("name", DESTINATIONS)
def test_a_column_that_a_user_added_is_kept(small, tmp_path, monkeypatch, capsys, name):
    path = tmp_path / name
    assert publish(monkeypatch, small, path) == 0
    if path.suffix == ".duckdb":
        alter(path, "alter table mine add remark text default 'checked'")
    elif path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path)
        book["mine"]["C1"] = "remark"
        book.save(path)
    else:
        rows = pd.DataFrame({"total": [1], "remark": ["checked"]})
        write = rows.to_csv if path.suffix == ".csv" else rows.to_parquet
        write(path / f"mine{path.suffix}", index=False)
    before = contents(path)
    assert publish(monkeypatch, small, path) == 1
    assert "did not publish the column remark of" in capsys.readouterr().err
    assert contents(path) == before


def access(path):
    return stat.S_IMODE(path.stat().st_mode), path.stat().st_gid


@pytest.fixture
def other_group():
    if sys.platform == "win32":
        pytest.skip("Windows has no groups of this kind")
    groups = {4321} if os.getuid() == 0 else set(os.getgroups()) - {os.getgid()}
    return min(groups) if groups else pytest.skip("this user is in one group only")


@pytest.mark.parametrize("name", DESTINATIONS)
def test_the_same_accounts_can_read_a_new_copy(small, tmp_path, monkeypatch, other_group, name):
    path = tmp_path / name
    assert publish(monkeypatch, small, path, "--exclude", "mine") == 0
    modes = {path: 0o640}
    if path.is_dir():
        modes = dict.fromkeys(path.iterdir(), 0o640)
        modes |= {path: 0o2750, path / f"child_z_score{path.suffix}": 0o600}
    for each, mode in modes.items():
        os.chown(each, -1, other_group)
        each.chmod(mode)
    assert publish(monkeypatch, small, path) == 0
    if path.is_dir():
        modes[path / f"mine{path.suffix}"] = 0o640
    assert {each: access(each) for each in modes} == {
        each: (mode, other_group) for each, mode in modes.items()
    }


@pytest.mark.parametrize(("mode", "text"), [(0o640, "old"), (0o644, "new")])
def test_a_group_that_cannot_be_kept_stops_what_would_lock_it_out(
    tmp_path, monkeypatch, other_group, mode, text
):
    def refuse(*_):
        raise PermissionError

    (path := tmp_path / "copy").write_text("old")
    os.chown(path, -1, other_group)
    path.chmod(mode)
    monkeypatch.setattr(os, "chown", refuse)
    try:
        with swapping.replacing(path) as new:
            new.write_text("new")
    except PermissionError as error:
        assert "would be locked out" in error.strerror
    assert path.read_text() == text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has these access lists")
def test_what_setfacl_granted_is_kept(tmp_path):
    (path := tmp_path / "copy").write_text("old")
    # user::rw-, user:4321:r--, group::---, mask::r--, other::---
    entries = [(1, 6, -1), (2, 4, 4321), (4, 0, -1), (16, 4, -1), (32, 0, -1)]
    granted = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *each) for each in entries)
    try:
        os.setxattr(path, "system.posix_acl_access", granted)
    except OSError:
        pytest.skip("this file system has no access lists")
    with swapping.replacing(path) as new:
        new.write_text("new")
    assert os.getxattr(path, "system.posix_acl_access") == granted


@pytest.mark.parametrize(("platform", "is_private"), [("win32", False), ("linux", True)])
def test_on_windows_a_copy_is_not_made_in_a_private_folder(
    tmp_path, monkeypatch, platform, is_private
):
    """There the mode 0o700 alone makes a list of the owner, which the files inside inherit."""
    modes, mkdir = {}, os.mkdir

    def recording(path, mode=0o777):
        modes[Path(path)] = mode
        mkdir(path, mode)

    monkeypatch.setattr(os, "mkdir", recording)
    monkeypatch.setattr(swapping, "sys", SimpleNamespace(platform=platform))
    with swapping.replacing(tmp_path / "copy") as new:
        new.touch()
    assert (modes[new.parent] == 0o700) == is_private


def test_every_command_prints_any_name_on_a_cp1252_console(example, small, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def printed(database, *arguments):
        monkeypatch.setenv("RISKBURDEN_DATABASE", str(database))
        console = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
        with redirect_stdout(console), redirect_stderr(console):
            status = main(list(map(str, arguments)))
        return status, console.buffer.getvalue().decode("cp1252")

    shutil.copy(small, "Côte Việt.duckdb")
    for expected, database, *arguments in [
        (0, small, "publish", "Côte Việt.xlsx"),
        (0, small, "report", "Côte Việt.html"),
        (0, small, "init", "Côte Việt"),
        (0, small, "compare", "Côte Việt.duckdb", small),
        (1, example.database, "explain", "--risk", "Côte Việt"),
    ]:
        status, output = printed(database, *arguments)
        assert (status, r"Côte Vi\u1ec7t" in output) == (expected, True), output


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
