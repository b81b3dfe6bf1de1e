"""What the tests of publishing share."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from harness import ROOT
from riskburden.cli import main

# As in a warehouse that has never held a complete build.
NONE_KEPT = "delete from main_staging.complete_build"
HOSTILE = [
    '=HYPERLINK("a","b")',
    "+1",
    "-3 to -2 SD",
    "@SUM(A1)",
    "<r>x</r>",
    "007",
    'Côte d\'Ivoire; "drop", table\n\\.',
]


def cookbook(keep_draws=False):
    """Return each question that needs this build, its query, and the rows of the table below it."""
    sections = (ROOT / "docs" / "cookbook.md").read_text(encoding="utf-8").split("\n## ")[1:]
    return [
        (
            text.splitlines()[0],
            text.split("```sql")[1].split("```")[0],
            [row.split(" | ") for row in re.findall(r"^\| (.*) \|$", text, re.MULTILINE)[1:]],
        )
        for text in sections
        if ("total_draw" in text) == keep_draws
    ]


def as_printed(rows):
    return [[f"{v:.0f}" if isinstance(v, float) else str(v) for v in row] for row in rows]


def alter(database, script):
    with duckdb.connect(database) as connection:
        connection.execute(script)


def marts(database):
    """Return every table in main as its columns' names and then its rows."""
    with duckdb.connect(database, read_only=True) as connection:
        names = connection.sql(
            "select table_name from information_schema.tables where table_schema = 'main' "
            "and (table_type != 'VIEW' or table_name in (select table_name from duckdb_tables()))"
        )
        tables = {name: connection.sql(f'from main."{name}"') for (name,) in names.fetchall()}
        return {name: [tuple(t.columns), *t.fetchall()] for name, t in tables.items()}


def small_warehouse(example, folder):
    """The example with fewer rows, some awkward text, and a view as a user's model would be."""
    database = example.editable_copy(folder)
    with duckdb.connect(database) as connection:
        names = connection.sql("select table_name from duckdb_tables() where schema_name = 'main'")
        for (name,) in names.fetchall():
            connection.execute(f"delete from {name} where rowid % 200 > 0")
        connection.executemany(
            "insert into input_findings (severity, input, code, message, rank) "
            "values ('info', 'inputs', 'text', ?, 0)",
            [[text] for text in HOSTILE],
        )
        connection.execute("create view mine as select sum(1) as total, [1, 2] as list")
    return database


@pytest.fixture(scope="module", name="small")
def small_fixture(example, folder):
    return small_warehouse(example, folder)


@pytest.fixture(name="own")
def own_fixture(small, tmp_path):
    """A warehouse that the test may alter."""
    return Path(shutil.copy(small, tmp_path / "own.duckdb"))


def publish(monkeypatch, database, *arguments):
    monkeypatch.setenv("RISKBURDEN_DATABASE", str(database))
    return main(["publish", *map(str, arguments)])


def start_publishing(database, *arguments):
    command = [sys.executable, "-m", "riskburden.cli", "publish", *map(str, arguments)]
    return subprocess.Popen(command, env=os.environ | {"RISKBURDEN_DATABASE": str(database)})


def holding(database, read_only):
    """Return a process that keeps the file open until its input closes."""
    script = f"import duckdb, sys; db = duckdb.connect(sys.argv[1], read_only={read_only})\n"
    script += "print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    process = subprocess.Popen([sys.executable, "-c", script, database], **pipes)
    assert process.stdout.readline()
    return process
