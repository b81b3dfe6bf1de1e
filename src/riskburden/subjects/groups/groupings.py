"""The table `location_groups`: which places each group holds, and the order of the groups."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from riskburden.core.findings import Finding, Severity, quoted, some_of
from riskburden.core.names import name_key
from riskburden.reading.sheet import Sheet
from riskburden.reading.study import Study
from riskburden.subjects.groups.places import EVERYWHERE, Hierarchy, Subgroups
from riskburden.subjects.groups.ranks import Order, order_in_names
from riskburden.subjects.groups.serving import spread, subgroups_under

TABLE = "location_groups"


@dataclass(frozen=True)
class Row:
    sheet: Sheet
    position: int

    @property
    def origin(self) -> str:
        return f"{self.sheet.grid.name}{self.sheet.grid.place(self.position)}"

    def reject(self, column: str, problem: str) -> None:
        self.sheet.reject(np.arange(len(self.sheet)) == self.position, column, problem)


@dataclass
class Group:
    name: str
    rank: int | None = None
    # By the key of each member.
    rows: dict[str, Row] = field(default_factory=dict)


@dataclass
class Grouping:
    name: str
    groups: dict[str, Group] = field(default_factory=dict)
    # The group of each member, by its key.
    homes: dict[str, Group] = field(default_factory=dict)


def read_groupings(study: Study, subgroups: Subgroups) -> list[Grouping]:
    """Check the user's groupings, and give every row of a group that group's rank."""
    found: dict[str, Grouping] = {}
    for sheet in study.sheets(TABLE):
        if sheet.given("subgroup").any():
            _name_subgroups(study, sheet, subgroups)
        _gather(study, sheet, found)
    hierarchy = Hierarchy(study)
    for grouping in found.values():
        _reject_nested(grouping, hierarchy)
        _reject_ties(grouping)
        study.findings += _ordered(grouping)
        for group in grouping.groups.values():
            for row in group.rows.values():
                row.sheet.values["rank"][row.position] = group.rank or np.nan
    return list(found.values())


def describe_order(order: Order, what: str, input_table: str, remedy: str) -> Finding:
    names = order.names if len(order.names) <= 5 else (*order.names[:2], "...", *order.names[-2:])
    message = f"{what} are taken to run from the most deprived to the least as {'; '.join(names)}."
    if order.is_stated:
        return Finding("info", input_table, "order_from_names", message)
    message += f" If that is the wrong way round, so is all of inequality. {remedy}"
    return Finding("warning", input_table, "order_assumed", message)


def _name_subgroups(study: Study, sheet: Sheet, subgroups: Subgroups) -> None:
    """Put a row for each of a subgroup's places where the row of that subgroup stood."""
    under = subgroups_under(study, subgroups)
    members = [
        [each.name for each in under.get((key, name_key(label)), [])] if label else [place or ""]
        for place, label in zip(
            sheet.text("location").to_list(), sheet.text("subgroup").to_list(), strict=True
        )
        for key in [study.names.key("location", place) if place else EVERYWHERE]
    ]
    known = some_of(each.label for own in subgroups.values() for each in own.values())
    problem = f"is no subgroup of the burden or population there. They have: {known or 'none'}."
    sheet.reject([not each for each in members], "subgroup", problem)
    places = spread(study, sheet, members)
    sheet.texts["location"] = places


def _gather(study: Study, sheet: Sheet, found: dict[str, Grouping]) -> None:
    ranks = sheet.values["rank"] = sheet.numbers("rank").copy()
    texts = [sheet.text(name) for name in ("grouping", "group", "location")]
    for position in np.flatnonzero(~sheet.is_faulty).tolist():
        row, (title, name, place) = Row(sheet, position), (text[position] or "" for text in texts)
        grouping = found.setdefault(name_key(title), Grouping(title))
        group = grouping.groups.setdefault(name_key(name), Group(name))
        if not np.isnan(rank := ranks[position]):
            group.rank = group.rank or int(rank)
            if group.rank != rank:
                problem = f"differs from {group.rank}, an earlier rank of {quoted(name)}. Give one."
                row.reject("rank", problem)
        key = study.names.key("location", place)
        home = grouping.homes.setdefault(key, group)
        if home is not group:
            row.reject(_member_column(row), _in_two_groups(grouping, group, home, key))
        elif group.rows.setdefault(key, row) is not row:
            # It says again what an earlier row says.
            sheet.is_left_out[position] = True


def _member_column(row: Row) -> str:
    return "subgroup" if row.sheet.text("subgroup")[row.position] else "location"


def _in_two_groups(grouping: Grouping, group: Group, other: Group, key: str) -> str:
    row = other.rows[key]
    member = quoted(row.sheet.text("location")[row.position])
    return (
        f"is in two groups of {grouping.name}: in {quoted(group.name)}, and by way of {member} "
        f"({row.origin}) in {quoted(other.name)}. Keep one, or make a second grouping."
    )


def _reject_nested(grouping: Grouping, hierarchy: Hierarchy) -> None:
    for key, group in grouping.homes.items():
        for above in hierarchy.line(key)[1:]:
            if (other := grouping.homes.get(above, group)) is not group:
                row = group.rows[key]
                row.reject(_member_column(row), _in_two_groups(grouping, group, other, above))


def _reject_ties(grouping: Grouping) -> None:
    holders: dict[int, list[Group]] = defaultdict(list)
    for group in grouping.groups.values():
        if group.rank:
            holders[group.rank].append(group)
    for first, *others in holders.values():
        problem = f"is the rank of {quoted(first.name)} too. Give each group its own, or join them."
        for row in (row for group in others for row in group.rows.values()):
            if row.sheet.given("rank")[row.position]:
                row.reject("rank", problem)


def _ordered(grouping: Grouping) -> Iterator[Finding]:
    groups = {group.name: group for group in grouping.groups.values()}
    if len(groups) < 2:
        return
    is_ranked = any(group.rank for group in groups.values())
    if not is_ranked and (order := order_in_names(groups)):
        for rank, name in enumerate(order.names, 1):
            groups[name].rank = rank
        what = f"The groups of {grouping.name} have no rank, and"
        yield describe_order(order, what, TABLE, "State the order in the column rank.")
    unranked = [name for name, group in groups.items() if not group.rank]
    if len(groups) - len(unranked) < 2:
        severity: Severity = "warning" if is_ranked else "info"
        message = (
            f"{grouping.name} has no two groups with a rank, so it has totals and no rows in "
            "inequality. To compare its groups, give each a rank, from 1 for the most deprived."
        )
        yield Finding(severity, TABLE, "no_order", message)
    elif unranked:
        message = (
            f"In {grouping.name}, inequality leaves out {some_of(map(quoted, unranked))}, for lack "
            "of a rank. Give one to each group that belongs in the comparison."
        )
        yield Finding("warning", TABLE, "group_not_ranked", message)
