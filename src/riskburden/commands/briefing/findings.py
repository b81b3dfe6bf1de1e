"""The warnings that bear on one place. One is left out only if it is plainly about other things."""

import re
from collections import defaultdict
from dataclasses import dataclass

from riskburden.commands.briefing.place import Place, Row
from riskburden.commands.briefing.working import Surroundings, column
from riskburden.runtime.dbt_files import finding_models
from riskburden.runtime.results import records

# A briefing shows nothing that rests on these.
_ASIDE = {"demography", "forecasts", "exposure_values"}
# In these, each place's result is its own, and a warning lists the places that it is about.
_BY_PLACE = {"life_tables", "projection", "change", "groups"}
_OF_SURVEYS = {"microdata", "surveys", "nutrition"}
# Other tables, such as surveys, can reach places and years that their rows do not name. A row for
# a place or year that has no burden may be a slip for this one.
_ROWS_ELSEWHERE = """
    with stated as (
        select row_id, input, location_key, year, risk_key from stg_input_rows
        union all
        select row_id, input, location_key, year, risk_key from int_risk_inputs
    ),
    other_places as (
        select ancestor_key from stg_ancestors
        where dimension = 'location' and name_key in (select location_key from int_cells)
        except
        from places_near
    ),
    other_years as (select year from int_cells except select year from cells_within),
    other_risks as (
        select risk_key from int_paf_calculations except select risk_key from calculations_used
    )
    select row_id from stated
    where row_id in (select unnest($1::bigint[]))
    group by row_id
    having bool_and(
        input in (
            'burden', 'cause_deaths', 'sequela_prevalence', 'population', 'exposure',
            'relative_risk', 'absolute_risk', 'direct_paf', 'tmrel', 'scenarios', 'mediation'
        )
        and (
            location_key in (from other_places)
            or year in (from other_years)
            or (risk_key in (from other_risks) and input in ('relative_risk', 'tmrel', 'mediation'))
        ) is true
    )
"""
_SURVEYED = """
    select bool_and(location_key not in (from places_near)) as are_elsewhere from int_topic_places
"""


@dataclass(frozen=True)
class Caution:
    message: str
    # The subject that raised it, by which it is named beside that subject's figures.
    subject: str | None = None


def all_warnings(place: Place) -> list[Caution]:
    return [Caution(row["message"]) for row in _ranked(place)]


def warnings_touching(place: Place, around: Surroundings) -> list[Caution]:
    found = records(place.warehouse, _stacked_findings())
    named_rows = list({row_id for row in found for row_id in row["row_ids"] or ()})
    elsewhere = set(column(place, _ROWS_ELSEWHERE, named_rows))
    calculations = set(column(place, "select calculation_id from calculations_used"))
    cells = set(column(place, "select cell_id from cells_within"))
    near = [*(around.within or ()), *around.above]
    others = [row["location"] for row in place.rows("dim_location") if row["location"] not in near]
    shown = {
        "life_tables": place.life_expectancy,
        "inequality": place.inequalities(around.groupings),
    }
    unshown = _ASIDE | {subject for subject, rows in shown.items() if not rows}
    [surveys] = records(place.warehouse, _SURVEYED)

    def touches(finding: Row) -> bool:
        if finding["subject"] in unshown:
            return False
        if finding["subject"] in _OF_SURVEYS and surveys["are_elsewhere"]:
            return any(name in finding["message"] for name in near)
        rows, served, reached = (
            set(finding[name] or ()) for name in ("row_ids", "calculation_ids", "cell_ids")
        )
        if rows or served or reached:
            return bool(rows - elsewhere or served & calculations or reached & cells)
        is_listed = finding["subject"] in _BY_PLACE
        return not (is_listed and _lists_only(finding["message"], others, near))

    by_message = defaultdict(list)
    for finding in found:
        by_message[finding["message"]].append(finding)
    kept = []
    for row in _ranked(place):
        message = row["message"]
        own = by_message[message] or by_message[message.rpartition(" At stake: ")[0]]
        if not own or any(map(touches, own)):
            kept.append(Caution(message, own[0]["subject"] if own else None))
    return kept


def _ranked(place: Place) -> list[Row]:
    """The note on an example's data is left to the top of the first page."""
    rows = place.rows("input_findings", severity="warning")
    rows = [row for row in rows if row["code"] != "example_inputs"]
    return sorted(rows, key=lambda row: row.get("rank", 0))


def _lists_only(message: str, others: list[str], near: list[str]) -> bool:
    """A list that ends in "and 3 more" may hold any place."""
    if re.search(r"\d more\b", message) or any(name in message for name in near):
        return False
    named = (name for name in others if name in message)
    return any(re.search(rf"\b(?:[Ii]n|of|for) {re.escape(name)}[,;]", message) for name in named)


def _stacked_findings() -> str:
    stacked = " union all by name ".join(
        f"select *, '{subject}' as subject from {name}"
        for name, subject in finding_models().items()
    )
    return (
        "select subject, message, row_ids, calculation_ids, cell_ids "
        f"from ({stacked}) where severity = 'warning'"
    )
