"""Everything that the page is told, as one JSON value."""

import json
from pathlib import PureWindowsPath

import duckdb

from riskburden.commands.report.burden import RISKS_BY_SHARE, burden_datasets
from riskburden.commands.report.chunks import chunks_of
from riskburden.commands.report.coverage import coverage_datasets
from riskburden.commands.report.evidence import EVIDENCE_DATASETS, SCORES
from riskburden.commands.report.findings import findings_of
from riskburden.commands.report.questions import question_datasets
from riskburden.commands.report.trends import PREVALENCES, trend_datasets
from riskburden.commands.report.warehouse import group_members
from riskburden.runtime.results import records

_GROUPS = "select {0} from main.dim_{0} where level is null and not is_most_detailed order by 1"


def report_contents(results: duckdb.DuckDBPyConnection) -> dict[str, object]:
    """Users' names are never keys of an object, since JavaScript gives some keys a meaning."""
    datasets = burden_datasets(results) | question_datasets(results) | coverage_datasets(results)
    datasets |= trend_datasets(results) | EVIDENCE_DATASETS
    return {
        **_provenance(results),
        "findings": findings_of(results),
        "parents": {
            name: results.execute(
                f"select {name}, parent from main.dim_{name} order by 1"
            ).fetchall()
            for name in ("location", "cause", "risk")
        },
        "groups": {name: _names(results, _GROUPS.format(name)) for name in ("location", "cause")},
        "members": records(results, f"from ({group_members(results)}) order by all"),
        "risksByShare": _names(results, RISKS_BY_SHARE),
        "scores": records(results, SCORES),
        "prevalences": _names(results, PREVALENCES),
        "omissions": {name: each.omission for name, each in datasets.items() if each.omission},
        "chunks": {name: chunks_of(results, dataset) for name, dataset in datasets.items()},
    }


def _provenance(results: duckdb.DuckDBPyConnection) -> dict[str, object]:
    [build] = records(results, "from main.build_info")
    files = json.loads(build.pop("input_checksums"))
    build["built_at"] = f"{build['built_at']:%Y-%m-%d %H:%M} UTC"
    if folder := build["inputs"]:
        # The report is passed on, and a whole path can name the analyst. This class knows both
        # kinds of separator.
        build["inputs"] = PureWindowsPath(folder).name or folder
    return {"build": build, "files": sorted(files.items())}


def _names(results: duckdb.DuckDBPyConnection, query: str) -> list[str]:
    return [name for (name,) in results.execute(query).fetchall()]
