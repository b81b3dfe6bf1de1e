"""A step that runs out of memory gets more, up to the budget, and then says what to set."""

import duckdb
import pytest
from dbt_common.exceptions import DbtRuntimeError
from hypothesis import given
from hypothesis import strategies as st

from riskburden.core.errors import CommandError
from riskburden.dbt_plugin import Plugin
from riskburden.runtime.memory import (
    budget_bytes,
    most_duckdb_bytes,
    python_bytes,
    warn_of_a_small_budget,
)
from riskburden.runtime.room import python_step

# One list of 80 MB, which cannot spill.
HUNGRY = "select len(list(range)) as size from range(10000000)"


@pytest.fixture
def connection(monkeypatch):
    monkeypatch.delenv("RISKBURDEN_MEMORY", raising=False)
    monkeypatch.setenv("RISKBURDEN_MEMORY_BUDGET", "3GB")
    with duckdb.connect(config={"memory_limit": "30MB", "threads": 1}) as connection:
        with pytest.raises(duckdb.OutOfMemoryException):
            connection.execute(HUNGRY).fetchall()
        yield connection


def as_dbt(connection, node, sql):
    cursor = Plugin("plugin", {}).modify_cursor(connection)
    return cursor.execute(f'/* {{"app": "dbt", "node_id": "{node}"}} */\n{sql}')


@given(st.integers(1_500, 2_000_000), st.integers(1, 256))
def test_the_shares_fit_in_the_budget(megabytes, threads):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("RISKBURDEN_MEMORY", raising=False)
        patch.setenv("RISKBURDEN_MEMORY_BUDGET", f"{megabytes}MB")
        patch.setenv("RISKBURDEN_THREADS", str(threads))
        assert budget_bytes() == megabytes * 10**6
        assert 1.25 * most_duckdb_bytes() + python_bytes() + 5e8 <= budget_bytes()


@pytest.mark.parametrize("variable", ["RISKBURDEN_MEMORY", "RISKBURDEN_MEMORY_BUDGET"])
def test_a_size_that_is_none_is_refused(monkeypatch, variable):
    monkeypatch.setenv(variable, "lots")
    with pytest.raises(CommandError, match=f"{variable} is 'lots'. Give a size"):
        most_duckdb_bytes()


@pytest.mark.parametrize(("budget", "is_warned_of"), [("10MB", True), ("2GB", False)])
def test_a_budget_that_cannot_be_kept_is_warned_of(monkeypatch, capsys, budget, is_warned_of):
    monkeypatch.setenv("RISKBURDEN_MEMORY_BUDGET", budget)
    warn_of_a_small_budget.cache_clear()
    warn_of_a_small_budget()
    assert ("may take 1.2 GB whatever it is" in capsys.readouterr().err) == is_warned_of


def test_a_model_is_run_again_and_writes_its_rows_once(connection):
    connection.execute("create table sizes (size bigint)")
    script = f"begin; insert into sizes values (1); insert into sizes {HUNGRY}; commit"
    as_dbt(connection, "model.riskburden.sizes", script)
    assert connection.execute("from sizes").fetchall() == [(1,), (10_000_000,)]


def test_a_test_is_run_again_in_the_transaction_that_dbt_will_end(connection):
    connection.begin()
    assert as_dbt(connection, "test.riskburden.sizes", HUNGRY).fetchall() == [(10_000_000,)]
    connection.commit()


def test_a_users_own_statement_is_not_run_twice(connection):
    connection.execute("create table sizes (size bigint)")
    script = f"insert into sizes values (1); insert into sizes {HUNGRY}"
    with pytest.raises(duckdb.OutOfMemoryException):
        as_dbt(connection, "model.mine.sizes", script)
    assert connection.execute("from sizes").fetchall() == [(1,)]


def test_a_python_model_is_run_again(connection):
    model, materialize = python_step(
        lambda dbt, session: session.sql(HUNGRY).to_arrow_table(),
        lambda rows, writer: writer.from_arrow(rows).create("sizes"),
    )
    materialize(model(None, connection), connection.cursor())
    assert connection.execute("from sizes").fetchall() == [(10_000_000,)]


@pytest.mark.parametrize(
    ("variable", "size", "remedy"),
    [
        ("RISKBURDEN_MEMORY", "30MB", "RISKBURDEN_MEMORY is 30MB. Raise it"),
        ("RISKBURDEN_MEMORY_BUDGET", "1GB", "budget is 1.0 GB.*set RISKBURDEN_MEMORY_BUDGET"),
    ],
)
def test_past_the_budget_it_says_what_to_set(connection, monkeypatch, variable, size, remedy):
    monkeypatch.setenv(variable, size)
    with pytest.raises(DbtRuntimeError, match=remedy):
        as_dbt(connection, "model.riskburden.sizes", HUNGRY.replace("10000000", "50000000"))
