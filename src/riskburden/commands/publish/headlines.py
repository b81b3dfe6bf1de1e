"""The few results that a workbook's summary shows, read from the marts that the copy holds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from math import isclose
from typing import Any

from riskburden.commands.phrases import MEASURE_NAMES, age_range
from riskburden.commands.publish.tables import Table
from riskburden.runtime.results import records

_MOST_RANKINGS = 12
_MOST_PLACES = 300
_ATTRIBUTED = ("attributable", "paf", "attributable_rate")
_AVERTED = ("averted", "pif", "averted_rate")
_MEASURE_ORDER = f"list_position({list(MEASURE_NAMES)}, measure), measure"
_VIEW = ("location", "year", "measure", "sex")
_MOST_NAMES = 10
# A study of one disease has a total of "All causes" too.
_CAUSES = "all the causes studied"
_FURTHER_RESULTS = {
    "projected_impact": "policies year by year",
    "scenario_value": "their costs and value",
    "life_expectancy_gain": "life expectancy gained",
    "premature_mortality": "premature deaths",
    "burden_change": "change between years",
    "inequality": "gaps between groups",
}

Row = dict[str, Any]


@dataclass(frozen=True)
class Line:
    label: str
    # A count, a fraction and a rate, each followed by its bounds, and then the share covered.
    numbers: tuple[float | None, ...]
    is_total: bool = False

    @property
    def has_equal_bounds(self) -> bool:
        count, lower, upper = self.numbers[:3]
        return bool(count) and lower is not None and upper is not None and isclose(lower, upper)


@dataclass(frozen=True)
class Block:
    title: str
    subtitle: str
    headings: tuple[str, str]
    lines: list[Line]


def headlines(tables: Mapping[str, Table]) -> Iterator[Block | str]:
    """Yield tables of results, and sentences about what they do not show."""
    if not (marts := tables.get("aggregated_paf")):
        return
    totals = _latest_totals(marts)
    if not totals:
        yield "This build has no attributable burden for all ages. Any fractions are in paf."
        return
    joint = [row for row in totals if row["risk"] == "All risks" and _is_estimated(row)]
    highest = min(row["location_level"] for row in totals)
    places = list(dict.fromkeys(row["location"] for row in totals))
    tops = list(dict.fromkeys(r["location"] for r in totals if r["location_level"] == highest))
    ranked = [row for row in totals if row["location"] in tops[:_MOST_RANKINGS]]
    if len(tops) > 1:
        yield from _by_place(joint)
    for _, rows in groupby(ranked, _view):
        yield from _by_risk(list(rows), marts, tables.get("scenario_impact"))
    if len(tops) > _MOST_RANKINGS:
        yield f"Risks are ranked here for the first {_MOST_RANKINGS} of {len(tops):,} places."
    if len(places) > len(tops) == 1:
        yield from _by_place(joint)
    yield "Other years, places, causes, ages and sexes, and groups of them, are in aggregated_paf."
    further = [
        f"{name} ({subject})"
        for name, subject in _FURTHER_RESULTS.items()
        if name in tables and tables[name].count()
    ]
    if further:
        yield f"See also {', '.join(further)}."


def _latest_totals(marts: Table) -> list[Row]:
    """Each sex stands alone only where there is no total of both.

    Groups of places, which have no level, are left out: they overlap the places and each other.
    """
    return records(
        marts.results,
        f"""
        from (
            from ({marts.query})
            where age = 'All ages' and cause = 'All causes' and location_level is not null and (
                risk = 'All risks' or risk in (select risk from dim_risk where is_most_detailed)
            )
            qualify count(attributable) over (partition by {", ".join(_VIEW)}) > 0
        )
        qualify rank() over (partition by location, measure order by year desc, sex != 'both') = 1
        order by
            location_level, location, {_MEASURE_ORDER}, sex,
            risk != 'All risks', attributable desc, risk
        """,
    )


def _by_risk(rows: list[Row], marts: Table, scenarios: Table | None) -> Iterator[Block | str]:
    first = rows[0]
    measure = _measure(first)
    where = _place_and_year(first)
    people = _people(first)
    lines = [
        _line(row["risk"], row, _ATTRIBUTED, row["risk"] == "All risks")
        for row in filter(_is_estimated, rows)
    ]
    yield Block(
        f"{where}: {measure} attributable to each risk",
        f"{people}, {_CAUSES}. Risks overlap, so they do not add up to All risks.",
        ("Risk", "Attributable"),
        lines,
    )
    yield from _risks_without_a_line(rows, marts)
    if not scenarios:
        return
    same_view = " and ".join(f"{key} is not distinct from ?" for key in _VIEW)
    query = f"""
        from ({scenarios.query})
        where {same_view} and age = 'All ages' and cause = 'All causes' and risk = 'All risks'
        order by averted desc, scenario
    """
    averted = records(scenarios.results, query, *_view(first))
    # The mart has zeros for places that no scenario reaches, which would read as findings.
    if any(row["averted"] for row in averted):
        yield Block(
            f"{where}: {measure} that each scenario would avert",
            f"{people}, {_CAUSES}. Each scenario alone and at its full effect: do not add them.",
            ("Scenario", "Averted"),
            [_line(row["scenario"], row, _AVERTED) for row in averted],
        )


def _risks_without_a_line(rows: list[Row], marts: Table) -> Iterator[str]:
    query = f"""
        select distinct risk from ({marts.query})
        where location = ? and year is not distinct from ? and attributable is not null
    """
    estimated = {
        row["risk"] for row in records(marts.results, query, rows[0]["location"], rows[0]["year"])
    }
    for is_elsewhere, words in (
        (False, "Not estimated here, which does not mean none"),
        (True, "With results only in other measures or outcomes, which are not counted here"),
    ):
        missing = [row["risk"] for row in rows if not _is_estimated(row)]
        if missing := [risk for risk in missing if (risk in estimated) == is_elsewhere]:
            more = len(missing) - _MOST_NAMES
            names = "; ".join(missing[:_MOST_NAMES]) + f"; and {more:,} more" * (more > 0)
            yield f"{words}: {names}."


def _by_place(joint: list[Row]) -> Iterator[Block | str]:
    """Show each place once: in the first measure, or in another if it lacks that."""
    while joint:
        rows = [row for row in joint if row["measure"] == joint[0]["measure"]]
        yield from _places_of_one_measure(rows)
        shown = {row["location"] for row in rows}
        joint = [row for row in joint if row["location"] not in shown]


def _places_of_one_measure(rows: list[Row]) -> Iterator[Block | str]:
    is_alike = len({_people(row) for row in rows}) == 1
    people = _people(rows[0]) if is_alike else "Sexes and ages as shown"
    yield Block(
        f"Each place: {_measure(rows[0])} attributable to all risks together",
        f"{people}, {_CAUSES}. A place includes its parts, so do not add the rows. "
        "Rates are not age-standardised, and places may differ in the risks and causes studied.",
        ("Place", "Attributable"),
        [
            _line(
                _place_and_year(row) + ("" if is_alike else f". {_people(row)}"), row, _ATTRIBUTED
            )
            for row in rows[:_MOST_PLACES]
        ],
    )
    if len(rows) > _MOST_PLACES:
        yield f"These are the first {_MOST_PLACES} of {len(rows):,} places."


def _line(label: str, row: Row, columns: tuple[str, ...], is_total: bool = False) -> Line:
    numbers = [row[name + end] for name in columns for end in ("", "_lower", "_upper")]
    return Line(label, (*numbers, row.get("burden_covered")), is_total)


def _is_estimated(row: Row) -> bool:
    return row["attributable"] is not None


def _view(row: Row) -> tuple[Any, ...]:
    return tuple(row[key] for key in _VIEW)


def _measure(row: Row) -> str:
    return str(MEASURE_NAMES.get(row["measure"], row["measure"]))


def _place_and_year(row: Row) -> str:
    return ", ".join(str(row[key]) for key in ("location", "year") if row[key] is not None)


def _people(row: Row) -> str:
    """All ages are those that the burden covers, which may be the adults' alone."""
    sex = "Both sexes" if row["sex"] == "both" else row["sex"].capitalize()
    return f"{sex}, {age_range(row['age_start'], row['age_end'])}"
