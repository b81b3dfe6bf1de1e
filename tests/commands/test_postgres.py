"""`riskburden publish` to a real PostgreSQL server, which `.ci/run` starts."""

import os
import time
import uuid
from collections import Counter
from urllib.parse import urlsplit

import psycopg
import pytest
import sqlglot

from published import alter, as_printed, cookbook, marts, publish, small_warehouse, start_publishing

URL = os.environ.get("RISKBURDEN_TEST_POSTGRES", "")
needs_postgres = pytest.mark.skipif(
    not URL, reason="RISKBURDEN_TEST_POSTGRES names no PostgreSQL server; .ci/run starts one"
)
pytestmark = [needs_postgres, pytest.mark.slow]
VERSIONS = "select (select seed from build_info), (select array_agg(distinct year) from paf), "
VERSIONS += "(select array_agg(distinct year) from aggregated_paf)"


@pytest.fixture
def schema():
    name = f'Test "{uuid.uuid4().hex}'
    yield name
    with psycopg.connect(URL) as server:
        server.execute(f"drop schema if exists {quoted(name)} cascade")


@pytest.fixture
def reader(schema):
    with psycopg.connect(URL, autocommit=True) as server:
        server.execute(f"set search_path = {quoted(schema)}")
        yield server


@pytest.fixture
def small(example, tmp_path):
    return small_warehouse(example, tmp_path)


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


def set_version(database, version):
    marked = (f"update {mart} set year = {version};" for mart in ("paf", "aggregated_paf"))
    alter(database, f"update build_info set seed = {version}; {' '.join(marked)}")


def assert_same_rows(reader, database):
    for name, (columns, *rows) in marts(database).items():
        found = reader.execute(f"select {', '.join(map(quoted, columns))} from {name}").fetchall()
        assert Counter(found) == Counter(rows), name


def test_the_rows_equal_the_warehouses_and_the_cookbook_runs(example, schema, reader, monkeypatch):
    assert publish(monkeypatch, example.database, URL, "--schema", schema) == 0
    assert_same_rows(reader, example.database)
    [(described,)] = reader.execute("select col_description('paf'::regclass, 2)")
    assert described.startswith("The calendar year")
    for question, query, answer in cookbook():
        for text in (query, *sqlglot.transpile(query, "duckdb", "postgres")):
            assert as_printed(reader.execute(text)) == answer, question


def test_a_reader_during_a_publish_never_sees_a_mix(example, tmp_path, schema, reader, monkeypatch):
    database = example.editable_copy(tmp_path)
    set_version(database, 1)
    assert publish(monkeypatch, database, URL, "--schema", schema) == 0
    set_version(database, 2)
    reader.execute("set lock_timeout = '1ms'")
    is_writing = "select count(*) from pg_locks where relation = 'aggregated_paf'::regclass "
    is_writing += "and mode = 'RowExclusiveLock'"
    seen, reads_during_writes = [], 0
    with psycopg.connect(URL, options="-c default_transaction_isolation=serializable") as long:
        long.execute(f"set search_path = {quoted(schema)}")
        assert long.execute("select seed from build_info").fetchone() == (1,)
        process = start_publishing(database, URL, "--schema", schema)
        while process.poll() is None:
            reads_during_writes += reader.execute(is_writing).fetchone()[0]
            seen.append(reader.execute(VERSIONS).fetchone())
        assert process.returncode == 0
        assert long.execute(VERSIONS).fetchone() == (1, [1], [1])
    assert reads_during_writes > 0
    assert all(each in [(1, [1], [1]), (2, [2], [2])] for each in seen)
    assert reader.execute(VERSIONS).fetchone() == (2, [2], [2])


def test_a_killed_publish_leaves_the_old_rows(small, schema, reader, monkeypatch):
    set_version(small, 1)
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    set_version(small, 2)
    with psycopg.connect(URL) as blocker:
        blocker.execute(f"lock table {quoted(schema)}.target_progress in share mode")
        process = start_publishing(small, URL, "--schema", schema)
        waiting = "select 1 from pg_locks where relation = 'target_progress'::regclass "
        while not reader.execute(waiting + "and not granted").fetchall():
            assert process.poll() is None
            time.sleep(0.02)
        process.kill()
        process.wait()
    assert reader.execute(VERSIONS).fetchone() == (1, [1], [1])
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    assert_same_rows(reader, small)


def test_views_and_grants_outlast_new_columns_and_dropped_tables(
    small, schema, reader, monkeypatch
):
    alter(small, "create table kinds as select 1.5 as a, current_date as b, '' as c, 1::float as d")
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    reader.execute("create view theirs as select * from kinds, build_info")
    reader.execute("grant select on paf to public")
    alter(
        small, "alter table paf add extra integer default 3; alter table paf alter year type text"
    )
    assert publish(monkeypatch, small, URL, "--schema", schema, "--exclude", "mine") == 0
    assert_same_rows(reader, small)
    assert reader.execute("select count(*), to_regclass('mine') from theirs").fetchone() == (
        1,
        None,
    )
    assert reader.execute("select has_table_privilege('public', 'paf', 'select')").fetchone()[0]


def test_a_column_that_a_user_added_is_never_lost(small, schema, reader, monkeypatch, capsys):
    alter(small, "alter table paf add retired integer default 3")
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    alter(small, "alter table paf drop retired")
    reader.execute("alter table paf add remark text")
    reader.execute("alter table paf add percent float8 generated always as (100 * paf) stored")
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    names = [column.name for column in reader.execute("select * from paf").description]
    assert names == [*marts(small)["paf"][0], "remark", "percent"]
    assert reader.execute("select bool_and(percent = 100 * paf) from paf").fetchone() == (True,)

    reader.execute("update paf set remark = 'checked'")
    for options in ([], ["--exclude", "paf"]):
        assert publish(monkeypatch, small, URL, "--schema", schema, *options) == 1
        assert "did not publish: paf.remark." in capsys.readouterr().err
        assert reader.execute("select distinct remark from paf").fetchall() == [("checked",)]


@pytest.mark.parametrize(
    ("made", "is_there"),
    [
        ("grant select on paf to public", "has_table_privilege('public', 'paf', 'select')"),
        (
            "grant select (year) on paf to public",
            "has_column_privilege('public', 'paf', 'year', 'select')",
        ),
        ("create view theirs as select risk from paf", "exists (select from theirs)"),
        ("create index by_year on paf (year)", "to_regclass('by_year') is not null"),
    ],
)
def test_what_a_user_built_on_a_table_outlasts_its_exclusion(
    small, schema, reader, monkeypatch, capsys, made, is_there
):
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    reader.execute(made)
    for _ in range(2):
        assert publish(monkeypatch, small, URL, "--schema", schema, "--exclude", "paf") == 0
        assert "stay: paf." in capsys.readouterr().out
        assert reader.execute("select count(*) from paf").fetchone() == (0,)
    alter(small, "alter table paf alter year type text")
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    assert_same_rows(reader, small)
    assert reader.execute(f"select {is_there}").fetchone() == (True,)


def test_someone_elses_table_is_not_replaced(small, schema, reader, monkeypatch, capsys):
    reader.execute(f"create schema {quoted(schema)}; create table paf as select 7 as theirs")
    assert publish(monkeypatch, small, URL, "--schema", schema) == 1
    assert "did not publish: paf" in capsys.readouterr().err
    assert reader.execute("select * from paf").fetchall() == [(7,)]


def test_no_password_is_printed(small, schema, monkeypatch, capsys):
    if not (password := urlsplit(URL).password):
        pytest.skip("the test server's address has no password")
    assert publish(monkeypatch, small, URL, "--schema", schema) == 0
    assert publish(monkeypatch, small, URL.replace(password, f"{password}2")) == 1
    assert publish(monkeypatch, small, URL, "--schema", "pg_catalog") == 1
    output = "".join(capsys.readouterr())
    assert "authentication failed" in output
    assert password not in output
