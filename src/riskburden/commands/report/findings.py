"""The build's findings, each warning with the sections and the places that it may affect.

A warning is kept from a chart only where it plainly cannot bear on it. In any doubt, it is shown.
"""

from collections import defaultdict
from typing import Any

import duckdb

from riskburden.commands.report.reach import Reach
from riskburden.commands.report.warehouse import has_column, has_own_steps, has_table
from riskburden.runtime.dbt_files import finding_models
from riskburden.runtime.results import records

_FINDINGS = """
    select severity, input, code, message from main.input_findings
    order by severity != 'warning', code != 'example_inputs', {order}
"""

# Sections, by their ids in main.js. Life expectancy itself rests on no risk, and so stands apart.
_POLICY = ["scenarios", "projection", "life"]
_COMPARISONS = ["places", "years", "change", "inequality"]
_ATTRIBUTION = ["ranking", "age-sex", "causes", "coverage", *_COMPARISONS, *_POLICY]
_COUNTS = [*_ATTRIBUTION, "burden", "expectancy"]
# No other subject reads these subjects' results.
_OWN_SECTIONS = {
    "forecasts": ["trends"],
    "exposure_values": [],
    "life_tables": ["life", "expectancy"],
    "inequality": ["inequality", "places"],
    "projection": ["projection"],
    "change": ["change", "years"],
}
# These have a section of their own, and also feed attribution.
_FURTHER_SECTIONS = {"evidence": ["evidence"], "surveys": ["trends"], "microdata": ["trends"]}
_SECTIONS_OF_INPUT = {
    **dict.fromkeys(("exposure", "tmrel", "direct_paf", "mediation"), _ATTRIBUTION),
    **dict.fromkeys(("burden", "cause_deaths", "cause_groups"), _COUNTS),
    **dict.fromkeys(("surveys", "covariates", "measurements"), (*_ATTRIBUTION, "trends")),
    **dict.fromkeys(("scenario_timing", "lags", "costs", "unit_values"), ("projection",)),
    "population": [*_COUNTS, "trends"],
    "relative_risk": [*_ATTRIBUTION, "sources"],
    "studies": [*_ATTRIBUTION, "sources", "evidence"],
    "scenarios": _POLICY,
}


def findings_of(results: duckdb.DuckDBPyConnection) -> list[dict[str, Any]]:
    """A warning's `sections` or `places` is None where it may affect them all."""
    is_ranked = has_column(results, "input_findings", "rank")
    query = _FINDINGS.format(order="rank" if is_ranked else "input, code, message")
    findings = records(results, query)
    origins = _origins(results)
    reach = Reach(results) if origins else None
    for warning in (finding for finding in findings if finding["severity"] == "warning"):
        # The mart adds the burden at stake to the message.
        own = [o for o in origins[warning["code"]] if warning["message"].startswith(o["message"])]
        warning["sections"] = _sections(warning["input"], {origin["subject"] for origin in own})
        warning["places"] = reach.places(own) if reach and own else None
    return findings


def _origins(results: duckdb.DuckDBPyConnection) -> dict[str, list[dict[str, Any]]]:
    """Return, by code, the warnings as their own models state them, with the ids that they name."""
    origins = defaultdict(list)
    if has_own_steps(results):
        for model, subject in finding_models().items():
            schema = "main_staging" if subject == "staging" else "main_intermediate"
            if has_table(results, model, schema):
                for origin in records(results, f"from {schema}.{model} where severity = 'warning'"):
                    origins[origin["code"]].append(origin | {"subject": subject})
    return origins


def _sections(table: str, found_by: set[str]) -> list[str] | None:
    if found_by and found_by <= _OWN_SECTIONS.keys():
        return sorted({section for subject in found_by for section in _OWN_SECTIONS[subject]})
    if table not in _SECTIONS_OF_INPUT:
        return None
    further = (section for subject in found_by for section in _FURTHER_SECTIONS.get(subject, ()))
    return sorted({*_SECTIONS_OF_INPUT[table], *further})
