"""What `riskburden explain` prints."""

import math
from collections.abc import Mapping
from pathlib import Path

import duckdb

from riskburden import __version__
from riskburden.commands.explain.absolute import absolute_working
from riskburden.commands.explain.arithmetic import Arithmetic
from riskburden.commands.explain.choosing import chosen_row
from riskburden.commands.explain.drivers import variance_shares
from riskburden.commands.explain.findings import touching
from riskburden.commands.explain.sources import Row, Sources
from riskburden.commands.explain.working import Working, indented, shown
from riskburden.core.errors import CommandError
from riskburden.core.findings import readable
from riskburden.runtime.results import Results, complete_results

_MOST_COUNTS, _MOST_NOTES = 15, 5
# An integral is good to about this share of its mean relative risk.
_TOLERANCE = 2e-6


def explain(path: Path, asked: Mapping[str, str | None], is_whole: bool = False) -> list[str]:
    with complete_results(path) as results:
        _require_the_working(results, path)
        result = chosen_row(results.connection, asked)
        keys = ("location", "year", "sex", "age", "cause")
        heading = f"{result['measure']} attributable to {result['risk']}: {_named(result, *keys)}"
        if result["attributable"] is None and result["attributable_rate"] is None:
            return [heading, "No cell here has a PAF for it. The table pair_coverage says why."]
        try:
            sources = Sources(results.connection, result)
        except duckdb.CatalogException as error:
            raise CommandError(
                f"'{path}' was built in shards, which keep the working to themselves. Build the "
                "place and year in question with `riskburden build`, and explain that."
            ) from error
        arithmetic = Arithmetic(sources)
        name = "attributable_rate" if result["age"] == "Age-standardized" else "attributable"
        sections = {
            heading: _result(result, name),
            "The sum over its cells": _sum(sources, arithmetic, result, name, is_whole),
            **_cells(sources, arithmetic, is_whole),
            "Findings that touch it": _findings(sources, is_whole),
            "What drives its interval": _drivers(sources, result, name),
        }
    return [x for title, lines in sections.items() for x in ("", title, *indented(lines))][1:]


def _require_the_working(results: Results, path: Path) -> None:
    warehouse = results.connection
    [(version,)] = warehouse.execute("select version from main.build_info").fetchall()
    if not warehouse.execute("from duckdb_schemas() where schema_name = 'main_staging'").fetchall():
        raise CommandError(
            f"'{path}' is a published copy, which holds results alone. Set RISKBURDEN_DATABASE to "
            "the warehouse that it was published from."
        )
    if results.caution or version != __version__:
        why = "a later build did not finish" if results.caution else f"release {version} built it"
        raise CommandError(f"The working in '{path}' cannot be used, since {why}. Build it again.")
    warehouse.execute("set search_path = 'main_intermediate,main_staging'")


def _named(row: Row, *keys: str) -> str:
    return ", ".join(str(row[key]) for key in keys if row[key] is not None)


def _result(result: Row, name: str) -> list[str]:
    lower, upper = result[f"{name}_lower"], result[f"{name}_upper"]
    interval = "" if lower is None else f" (95% interval {readable(lower)} to {readable(upper)})"
    unit = " per 100,000" if name == "attributable_rate" else ""
    return [f"aggregated_paf.{name} = {shown(result[name])}{unit}{interval}"]


def _sum(
    sources: Sources, arithmetic: Arithmetic, result: Row, name: str, is_whole: bool
) -> list[str]:
    served = _largest_first(sources, arithmetic)
    most = len(served) if is_whole else _MOST_COUNTS
    is_rate = name == "attributable_rate"
    lines = [f"Each line is {'weight * ' * is_rate}PAF * burden."]
    if is_rate:
        lines.append("A weight is 100,000 * the age band's share of the standard / its population.")
    for count in served[:most]:
        paf = arithmetic.joint_pafs[count["cell_id"], count["endpoint"]]
        factors = [count["weight"]] * is_rate + [paf, count["burden"]]
        product = f"{' * '.join(map(shown, factors))} = {shown(arithmetic.attributable(count))}"
        lines.append(f"{product}  {_cell_name(count)} [{_origin(count)}]")
    if rest := served[most:]:
        added = sum(arithmetic.attributable(count)[0] for count in rest)
        lines.append(f"{shown(added)}  from {len(rest)} smaller cells, which --all prints")
    total = float(sum(arithmetic.attributable(count)[0] for count in served))
    burden = sum(count["weight"] * count["burden"] for count in sources.counts)
    if not math.isclose(total, result[name], rel_tol=_TOLERANCE, abs_tol=_TOLERANCE * burden):
        raise CommandError(
            f"The input rows give {shown(total)}, but aggregated_paf has {shown(result[name])}. "
            "If the warehouse has been edited, build it again. If not, this is a fault in "
            "riskburden: do not publish the number."
        )
    lines.append(f"Sum = {shown(total)}, worked out again from the input rows. The table agrees.")
    if burden:
        lines.append(
            f"PAF of the total = {shown(total)} / {shown(burden)} = {shown(total / burden)}"
        )
    if unserved := sum(c["weight"] * c["burden"] for c in sources.counts if not c["endpoint"]):
        lines.append(f"Of that burden, {shown(unserved)} is in cells that have no PAF.")
    if not is_rate and result["attributable_rate"] is not None:
        lines.append(
            f"Rate = 100000 * {shown(total)} / {shown(result['population'])} = "
            f"{shown(result['attributable_rate'])}"
        )
    return lines


def _largest_first(sources: Sources, arithmetic: Arithmetic) -> list[Row]:
    served = [count for count in sources.counts if count["endpoint"]]
    return sorted(served, key=lambda count: -abs(arithmetic.attributable(count)[0]))


def _cell_name(count: Row) -> str:
    return _named(count, "location", "sex", "age", "cause", "measure")


def _origin(count: Row) -> str:
    steps = [str(count["origin"])]
    if count["code_block"]:
        steps.append("with the cause's other codes and any share of the ill-defined")
    if count["metric"] == "rate":
        steps.append("a rate times its population")
    if count["is_absolute"]:
        steps.append("counted from its absolute risk")
    elif count["input"] != "burden":
        steps.append("as estimated in burden_estimate")
    elif count["is_derived"]:
        steps.append("from DALYs = YLLs + YLDs")
    if count["burden"] != count["stated_value"]:
        steps.append(f"{shown(count['stated_value'])} less its listed parts")
    return ", ".join(steps)


def _cells(sources: Sources, arithmetic: Arithmetic, is_whole: bool) -> dict[str, list[str]]:
    served, working = _largest_first(sources, arithmetic), Working(sources, arithmetic, is_whole)
    is_one = len(served) > 2 and not is_whole
    return {
        f"The PAF of {'its largest cell, ' * is_one}{_cell_name(count)}": (
            absolute_working(sources, arithmetic, count)
            if count["is_absolute"]
            else working.of_cell((count["cell_id"], count["endpoint"]))
        )
        for count in (served[:1] if is_one else served)
    }


def _findings(sources: Sources, is_whole: bool) -> list[str]:
    found = touching(sources)
    warnings = [f"Warning: {f['message']}" for f in found if f["severity"] == "warning"]
    notes = [f"Note: {f['message']}" for f in found if f["severity"] != "warning"]
    if len(notes) > _MOST_NOTES and not is_whole:
        notes[_MOST_NOTES:] = [f"... and {len(notes) - _MOST_NOTES} more notes, which --all prints"]
    return [*warnings, *notes] or ["None."]


def _drivers(sources: Sources, result: Row, name: str) -> list[str]:
    if sources.settings["draws"] < 2:
        return ["It has no interval, since the build took no draws."]
    if result[f"{name}_lower"] == result[f"{name}_upper"]:
        return ["Its interval has no width, since the inputs behind it state no uncertainty."]
    shares = variance_shares(sources)
    uncertain = {kind: share for kind, share in shares.items() if share is not None}
    lines = ["Each share is of the variance, with that input alone let vary."]
    for kind in sorted(uncertain, key=lambda kind: -uncertain[kind]):
        lines.append(f"{uncertain[kind]:>4.0%}  {kind}")
    lines.append(
        f"{round(100 - 100 * sum(uncertain.values())):>3}%  interaction, and chance in the draws"
    )
    if any(count["is_absolute"] for count in sources.counts):
        lines.append("The curve, exposure and weight of an absolute risk all count as burden here.")
    if certain := [kind for kind in shares if kind not in uncertain]:
        lines.append(f"Taken as certain, since no uncertainty is given: {', '.join(certain)}.")
    return lines
