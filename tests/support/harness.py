"""Building a folder of inputs, and reading the result as a user would."""

import csv
import io
import shutil
import tempfile
import textwrap
from collections import defaultdict
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import duckdb
import jinja2
import pytest
import yaml
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner

from plain_marts import make_marts_tables
from riskburden.commands.build.session import Session, warehouse_at
from riskburden.core.errors import CommandError

ROOT = Path(__file__).parents[2]
REFERENCE_DATA = ROOT.parent / "shared" / "data"
needs_reference_data = pytest.mark.skipif(
    not REFERENCE_DATA.is_dir(), reason="the reference data in ../shared/data is not here"
)


def _compile_each_template_once():
    """dbt compiles a model's Jinja afresh in every build, which is a tenth of a small one."""
    compiled, compile_template = {}, jinja2.Environment.compile

    def remembered(environment, source, *arguments, **options):
        if arguments or options or not isinstance(source, str):
            return compile_template(environment, source, *arguments, **options)
        key = type(environment), source
        return compiled.get(key) or compiled.setdefault(key, compile_template(environment, source))

    jinja2.Environment.compile = remembered


_compile_each_template_once()


class Inputs:
    """Input tables, gathered from many small studies so that one build serves them all."""

    def __init__(self):
        self.tables = defaultdict(list)

    def add(self, table, text=None, **constants):
        """Add the rows of some CSV text, each with the constants; or with no text, just one row."""
        rows = csv.DictReader(io.StringIO(textwrap.dedent(text).strip())) if text else [{}]
        self.tables[table] += [{**constants, **row} for row in rows]

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for table, rows in self.tables.items():
            (folder / table).parent.mkdir(exist_ok=True)
            columns = list(dict.fromkeys(column for row in rows for column in row))
            with (folder / f"{table}.csv").open("w", newline="", encoding="utf-8") as stream:
                writer = csv.DictWriter(stream, columns)
                writer.writeheader()
                writer.writerows(rows)
        return folder


@dataclass
class Build:
    database: Path
    succeeded: bool
    statuses: dict
    output: str

    def sql(self, query, *parameters):
        with duckdb.connect(self.database, read_only=True) as connection:
            result = connection.execute(query, parameters)
            names = [column[0] for column in result.description]
            return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def rows(self, table, **keys):
        where = " and ".join(["true", *(f"{key} is not distinct from ?" for key in keys)])
        return self.sql(f"select * from {table} where {where} order by all", *keys.values())

    def row(self, table, **keys):
        rows = self.rows(table, **keys)
        assert len(rows) == 1, f"{len(rows)} rows of {table} have {keys}"
        return rows[0]

    def paf(self, risk, **keys):
        return self.row("paf", risk=risk, **{"endpoint": "mortality", **keys})["paf"]

    def total(self, **keys):
        defaults = {"sex": "both", "age": "All ages", "cause": "All causes", "measure": "deaths"}
        return self.row("aggregated_paf", **(defaults | keys))

    def finding(self, code, *words):
        """Return the one finding with this code whose message has all the words."""
        found = self.rows("input_findings", code=code)
        found = [row for row in found if all(word in row["message"] for word in words)]
        assert len(found) == 1, f"{len(found)} findings of {code} mention {words}"
        return found[0]

    def error(self, *words):
        """Return the one printed error that has all the words."""
        lines = {line.strip() for line in self.output.splitlines() if line.strip().startswith("- ")}
        found = [line for line in lines if all(word in line for word in words)]
        assert len(found) == 1, f"{len(found)} errors mention {words} in:\n{self.output}"
        return found[0]

    def copy_to(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(self.database, folder))

    def editable_copy(self, folder):
        return make_marts_tables(self.copy_to(folder))


def _options(database, **variables):
    variables = {k: str(v) if isinstance(v, Path) else v for k, v in variables.items()}
    options = ["--project-dir", ROOT, "--profiles-dir", ROOT, "--vars", yaml.safe_dump(variables)]
    options += ["--target-path", database.parent / "target", "--warn-error"]
    options += ["--log-path", database.parent / "logs", "--log-level-file", "none"]
    return list(map(str, options))


def _invoke(arguments, database, manifest=None, **variables):
    messages = []

    def listen(event):
        if event.info.level != "debug":
            messages.append(event.info.msg)

    arguments = [*arguments, *_options(database, **variables)]
    arguments += ["--no-write-json", "--no-use-colors", "--log-level", "none"]
    with warehouse_at(database):
        result = dbtRunner(manifest=manifest, callbacks=[listen]).invoke(arguments)
    if manifest:
        # dbt keeps the file open for its next command.
        DuckDBConnectionManager.env().close()
    DuckDBConnectionManager.close_all_connections()
    assert result.exception is None, result.exception
    return result, "\n".join(messages)


@cache
def manifest():
    """Parse the project once: vars are read when a model runs, so every build can share it."""
    with tempfile.TemporaryDirectory() as folder:
        return _invoke(["parse"], Path(folder) / "riskburden.duckdb")[0].result


@cache
def _with_seeds():
    """The bytes of a warehouse that holds only the seeds, which are the same for every build."""
    with tempfile.TemporaryDirectory() as folder:
        return dbt("seed", Path(folder)).database.read_bytes()


def dbt(command, folder, *arguments, **variables):
    folder.mkdir(parents=True, exist_ok=True)
    database = folder / "riskburden.duckdb"
    result, output = _invoke([command, *arguments], database, manifest(), **variables)
    statuses = {each.node.name: str(each.status) for each in result.result.results}
    return Build(database, result.success, statuses, output)


def generate_docs(folder):
    """Run `dbt docs generate`, and return the compiled manifest and the catalog."""
    compiled = manifest().deepcopy()
    result, output = _invoke(["docs", "generate"], folder / "riskburden.duckdb", compiled)
    assert result.success, output
    return compiled.writable_manifest().to_dict(), result.result.to_dict()


def _build_what_has_input(folder, **variables):
    """Run the models and tests that `riskburden build` does."""
    folder.mkdir(parents=True, exist_ok=True)
    database, output = folder / "riskburden.duckdb", ""
    if is_new := not database.exists():
        database.write_bytes(_with_seeds())
    # Each core has a worker of pytest's, and more threads would only contend.
    session = Session(manifest(), [*_options(database, **variables), "--threads", "1"])
    with warehouse_at(database), closing(session), pytest.MonkeyPatch.context() as patch:
        patch.setenv("RISKBURDEN_THREADS", "1")
        try:
            session.build(
                [key for key in session.nodes if not (is_new and key.startswith("seed."))]
            )
        except CommandError as error:
            output = str(error)
    return Build(database, not output, session.statuses, output)


def try_build(folder, inputs=None, *arguments, **variables):
    """With arguments for dbt, this is a plain `dbt build`."""
    if isinstance(inputs, Inputs):
        inputs = inputs.write(folder / "inputs")
    if inputs is not None:
        variables["inputs"] = inputs
    if arguments:
        return dbt("build", folder, *arguments, **variables)
    return _build_what_has_input(folder, **variables)


def build(folder, inputs=None, *arguments, **variables):
    result = try_build(folder, inputs, *arguments, **variables)
    assert result.succeeded, result.output
    return result
