"""The arguments of the `riskburden` command."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

import yaml

from riskburden import __version__

_WAREHOUSE = (
    "It reads the last complete build in the warehouse that RISKBURDEN_DATABASE names (default: "
    "riskburden.duckdb)."
)


def without_passwords(message: str) -> str:
    message = re.sub(r"(://?[^\s:/@]*:).*@", r"\1***@", message)
    return re.sub(r"(password[\s=]*=|--password\b).*", r"\1 ***", message, flags=re.IGNORECASE)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        # It quotes the arguments that it could not place.
        super().error(without_passwords(message))


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="riskburden", description="Comparative risk assessment as a dbt project on DuckDB."
    )
    parser.add_argument("--version", action="version", version=f"riskburden {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser(
        "init",
        help="write a dbt project with input templates",
        description="Write a dbt project with input templates. Run again after an upgrade, it "
        "renews riskburden's models and keeps your own files.",
    )
    init.add_argument("folder", metavar="DIR", type=Path, help="where to write the project")
    _describe_study(
        commands.add_parser(
            "check",
            help="list the errors and warnings about a folder of inputs",
            description="List every error and warning about the inputs. The results are left "
            "alone. It exits with 1 if there is an error.",
        )
    )
    _describe_study(
        commands.add_parser(
            "build",
            help="build the results from a folder of inputs",
            description="Build what `dbt build` does, skipping the subjects that have no input, "
            "into the warehouse that RISKBURDEN_DATABASE names (default: riskburden.duckdb).",
        )
    )
    _describe_run(
        commands.add_parser(
            "run",
            help="build a large study in shards on Dask",
            description="Build the marts as `dbt build` does, in shards on a Dask cluster. A shard "
            "whose inputs have not changed since the last run is kept.",
        )
    )
    _describe_publish(
        commands.add_parser(
            "publish",
            help="copy the results for BI tools and spreadsheets",
            description=f"Replace DEST, in one step, with a copy of the results. {_WAREHOUSE}",
        )
    )
    report = commands.add_parser(
        "report",
        help="write the results as one HTML page",
        description=f"Write one HTML page that works offline. {_WAREHOUSE}",
    )
    report.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        default=Path("report.html"),
        help="the page to write (default: %(default)s)",
    )
    _describe_explain(
        commands.add_parser(
            "explain",
            help="show where one number of aggregated_paf came from",
            description="Show the input rows behind a cell or a total, the arithmetic, the "
            f"findings that touch it, and what drives its interval. {_WAREHOUSE}",
        )
    )
    _describe_compare(
        commands.add_parser(
            "compare",
            help="list what differs between two warehouses",
            description="List the vars, inputs and results that differ, largest first.",
        )
    )
    _describe_briefing(
        commands.add_parser(
            "briefing",
            help="write two pages on one place, and the parts of a paper, for Word",
            description="Write a Word file: a two-page briefing on one place, and then results "
            f"tables, a methods text and a GATHER checklist. {_WAREHOUSE}",
        )
    )
    return parser.parse_args(arguments)


def _describe_briefing(briefing: argparse.ArgumentParser) -> None:
    briefing.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        default=Path("briefing.docx"),
        help="the document to write (default: %(default)s)",
    )
    defaults = {"location": "the one at the top", "year": "the place's latest"}
    for key, default in (defaults | {"measure": "deaths, or else DALYs"}).items():
        briefing.add_argument(f"--{key}", help=f"as in aggregated_paf (default: {default})")


def _describe_explain(explain: argparse.ArgumentParser) -> None:
    defaults = {"risk": "All risks", "cause": "All causes", "location": "the one at the top"}
    defaults |= {"year": "the latest", "sex": "both", "age": "All ages", "measure": "deaths"}
    for key, default in defaults.items():
        explain.add_argument(f"--{key}", help=f"as in aggregated_paf (default: {default})")
    explain.add_argument("--all", action="store_true", help="print every cell, row and note")


def _describe_compare(compare: argparse.ArgumentParser) -> None:
    compare.add_argument("first", metavar="A", type=Path, help="a warehouse, or a DuckDB copy")
    compare.add_argument("second", metavar="B", type=Path, help="the one to compare it with")
    compare.add_argument(
        "--top",
        metavar="N",
        type=_count,
        default=10,
        help="the most differences to list in each part (default: %(default)s)",
    )


def _describe_study(command: argparse.ArgumentParser) -> None:
    command.add_argument("folder", metavar="FOLDER", help="the folder of input files")
    command.add_argument(
        "--vars", type=_variables, default={}, help='as for dbt, such as "{draws: 200}"'
    )
    command.add_argument(
        "--project-dir",
        metavar="DIR",
        type=Path,
        help="the dbt project (default: the one here, or else the one that comes with riskburden)",
    )


def _describe_publish(publish: argparse.ArgumentParser) -> None:
    publish.add_argument(
        "destination",
        metavar="DEST",
        help="FILE.duckdb, FILE.xlsx, a folder, or postgresql://USER@HOST:PORT/DATABASE",
    )
    publish.add_argument(
        "--format",
        choices=["duckdb", "parquet", "csv", "excel-csv", "xlsx"],
        help="default: as DEST ends, or as the folder was last published, or parquet",
    )
    publish.add_argument("--schema", help="the PostgreSQL schema (default: riskburden)")
    publish.add_argument(
        "--exclude",
        metavar="TABLE",
        action="append",
        default=[],
        help="leave a table out; may be repeated",
    )


def _describe_run(run: argparse.ArgumentParser) -> None:
    run.add_argument(
        "--vars", type=_variables, default={}, help='as for dbt, such as "{inputs: my_folder}"'
    )
    cluster = run.add_mutually_exclusive_group()
    cluster.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="a Dask scheduler (default: a cluster on this machine)",
    )
    cluster.add_argument(
        "--workers",
        metavar="N",
        type=_count,
        help="workers on this machine (default: half its cores)",
    )
    run.add_argument(
        "--worker-wait",
        metavar="SECONDS",
        type=_count,
        default=600,
        help="give up once the cluster has had no worker for this long (default: %(default)s)",
    )
    run.add_argument(
        "--shard-size",
        metavar="N",
        type=_count,
        default=500_000,
        help="split a year by location past this many PAFs of cells (default: %(default)s)",
    )
    run.add_argument(
        "--shard-dir",
        metavar="DIR",
        type=Path,
        default=Path("riskburden_shards"),
        help="where shards are kept, which workers must reach too (default: %(default)s)",
    )
    run.add_argument(
        "--project-dir",
        metavar="DIR",
        type=Path,
        default=Path(),
        help="the dbt project (default: here)",
    )


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def _variables(text: str) -> dict[str, Any]:
    try:
        variables = yaml.safe_load(text)
    except yaml.YAMLError:
        variables = None
    if not isinstance(variables, dict):
        raise argparse.ArgumentTypeError(f"'{text}' is not like \"{{inputs: my_folder}}\"")
    return variables
