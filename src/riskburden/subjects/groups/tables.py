"""The tables that group places and causes, and the column that divides a place."""

from dataclasses import replace

from riskburden.reading.columns import CAUSE, Column, Table
from riskburden.reading.sheet import Sheet

SUBGROUP = Column("subgroup", "name", "a part of the place's people, such as Q1; empty for all")
_GROUP = Column("group", "name", "the name of the group", required=True)


def with_subgroup(table: Table) -> Table:
    """Give the column to a table of strata. Those that read their own layouts list persons."""
    has_stratum = all(map(table.has, ("location", "year", "sex"))) and table.read is None
    return replace(table, columns=(*table.columns, SUBGROUP)) if has_stratum else table


def _require_member(sheet: Sheet) -> None:
    sheet.require_column("location", "subgroup")
    is_empty = ~sheet.given("location") & ~sheet.given("subgroup")
    column = "location" if sheet.has_column("location") else "subgroup"
    sheet.reject(is_empty, column, "leaves the row incomplete. Give a location or a subgroup.")


TABLES = (
    Table(
        "location_groups",
        "Groups of places, such as fifths by deprivation. A place may be in many groupings.",
        (
            Column("grouping", "name", "the name of one way to group the places", required=True),
            _GROUP,
            Column("location", "name", "a place in the group; empty beside a subgroup for all"),
            Column("rank", "integer", "the group's order, from 1 for the most deprived", minimum=1),
            replace(SUBGROUP, meaning="a subgroup that is in the group; empty for the whole place"),
        ),
        example=("grouping,group,location,rank", "Deprivation,Most deprived,A,1"),
        rule=_require_member,
    ),
    Table(
        "cause_groups",
        "Groups of causes to report beside the hierarchy. They may overlap.",
        (_GROUP, CAUSE),
        example=("group,cause", "Four NCDs,Cardiovascular diseases"),
    ),
)
