"""Writing the report: the page, its scripts, plotly.js and the results, in one file."""

import base64
import hashlib
import json
from importlib.resources import files
from pathlib import Path
from string import Template

import duckdb

from riskburden.commands.report.contents import report_contents
from riskburden.core.errors import CommandError
from riskburden.runtime.results import complete_results
from riskburden.runtime.swapping import replacing

# They share one scope, and each may use those before it.
SCRIPTS = (
    "dom",
    "format",
    "hierarchy",
    "data",
    "simulated",
    "view",
    "controls",
    "warnings",
    "plot",
    "picture",
    "download",
    "figure",
    "bars",
    "ranking",
    "places",
    "heat_table",
    "heat",
    "causes",
    "years",
    "change",
    "inequality",
    "burden",
    "life",
    "scenarios",
    "projection",
    "evidence_charts",
    "evidence",
    "trends",
    "coverage",
    "sources",
    "provenance",
    "print",
    "position",
    "main",
)


def write_report(warehouse: Path, output: Path) -> str | None:
    """Return a caution if the results are not those of the last build that began."""
    with complete_results(warehouse, reads_steps=True) as results:
        try:
            _require_replaceable(output, warehouse)
        except OSError as error:
            raise _unwritable(output, error) from error
        try:
            contents = report_contents(results.connection)
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            raise CommandError(
                f"'{warehouse}' lacks a table or column that the report needs. Run `dbt build` "
                f"again with this version of riskburden. {str(error).splitlines()[0]}"
            ) from error
    try:
        with replacing(output) as draft:
            draft.write_bytes(_page(contents).encode())
    except OSError as error:
        raise _unwritable(output, error) from error
    return results.caution


def _require_replaceable(output: Path, warehouse: Path) -> None:
    remedy = "Name a file for the report, such as report.html."
    if output.is_dir():
        raise CommandError(f"'{output}' is a folder. {remedy}")
    if not output.parent.is_dir():
        raise CommandError(f"There is no folder '{output.parent}'. Create it, or choose another.")
    if output.exists() and output.samefile(warehouse):
        raise CommandError(f"'{output}' is the warehouse itself. {remedy}")
    if output.exists() and output.suffix.lower() not in {".html", ".htm"}:
        raise CommandError(f"'{output}' exists and is no HTML file, so it is kept. {remedy}")


def _page(contents: dict[str, object]) -> str:
    library = (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
    own = "\n".join(_asset(f"{name}.js") for name in SCRIPTS)
    script = f'(() => {{\n"use strict";\n{own}}})();'
    # With no "<", no name can close the element or open a comment in it.
    data = json.dumps(contents, separators=(",", ":")).replace("<", "\\u003c")
    return Template(_asset("page.html")).substitute(
        allowed_scripts=f"{_digest(library)} {_digest(script)}",
        style=_asset("page.css"),
        contents=data,
        library=library,
        script=script,
    )


def _asset(name: str) -> str:
    return (files("riskburden.commands.report") / "assets" / name).read_text(encoding="utf-8")


def _digest(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def _unwritable(output: Path, error: OSError) -> CommandError:
    return CommandError(
        f"The report cannot be written to '{output}': {error.strerror}. Choose another name, or a "
        "folder that you may write to and that has room."
    )
