"""The grouping that the subgroups of each location make."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from riskburden.core.findings import Finding, quoted, some_of
from riskburden.reading.study import Study
from riskburden.subjects.groups.groupings import TABLE, Grouping, describe_order
from riskburden.subjects.groups.places import EVERYWHERE, Subgroup, Subgroups
from riskburden.subjects.groups.ranks import Order, order_in_names

_REMEDY = "State the order in location_groups, with the columns grouping, group, subgroup and rank."


def add_subgroup_groupings(study: Study, subgroups: Subgroups, stated: Sequence[Grouping]) -> None:
    with_burden = study.spellings("location", "burden", "cause_deaths", "sequela_prevalence")
    taken = {grouping.name.casefold() for grouping in stated}
    rows: list[tuple[str, str, str, int]] = []
    # The locations that have the same labels are told of together.
    inferred: dict[tuple[frozenset[str], Order | None], list[str]] = defaultdict(list)
    studied: dict[frozenset[str], list[str]] = defaultdict(list)
    for key, own in subgroups.items():
        places = {study.names.key("location", each.name): each for each in own.values()}
        if with_burden.keys().isdisjoint(places):
            continue
        location, labels = (
            next(iter(places.values())).location,
            {e.label: e for e in places.values()},
        )
        studied[frozenset(labels)].append(location)
        title = "Subgroups" if key == EVERYWHERE else f"Subgroups of {location}"
        ranking = next((each for each in stated if _ranks(each, places)), None)
        if title.casefold() in taken or (ranking and ranking.homes.keys() <= places.keys()):
            # The user's own grouping is this one already.
            continue
        if ranking:
            ranked = [(each, _rank(ranking, place)) for place, each in places.items()]
        else:
            order = order_in_names(labels)
            inferred[frozenset(labels), order].append(location)
            ranks = {name: rank for rank, name in enumerate(order.names if order else (), 1)}
            ranked = [(each, ranks.get(label, 0)) for label, each in labels.items() if ranks]
        rows += [(title, each.name, each.name, rank) for each, rank in ranked]
    for (names, order), locations in inferred.items():
        study.findings += _described(names, order, some_of(locations))
    study.findings += _missing_subgroups(studied)
    if rows:
        table = pd.DataFrame(
            rows, np.arange(len(rows)) + 1, ["grouping", "group", "location", "rank"]
        )
        study.add_rows(TABLE, "the subgroups", table.replace({"rank": {0: np.nan}}))


def _rank(grouping: Grouping, place: str) -> int:
    return (grouping.homes[place].rank or 0) if place in grouping.homes else 0


def _ranks(grouping: Grouping, places: dict[str, Subgroup]) -> bool:
    """Say whether a grouping puts two or more of these places in order, with no tie."""
    ranks = [rank for place in places if (rank := _rank(grouping, place))]
    return len(set(ranks)) == len(ranks) > 1


def _described(labels: frozenset[str], order: Order | None, locations: str) -> Iterator[Finding]:
    what = f"The subgroups of {locations}"
    if order is None:
        message = (
            f"{what} ({some_of(sorted(labels), 10)}) are added up as parts that do not overlap. "
            f"Their names give no order, so they have no rows in inequality. {_REMEDY}"
        )
        yield Finding("warning", "burden", "no_order", message)
        return
    yield describe_order(order, what, "burden", _REMEDY)
    if unranked := sorted(labels - set(order.names)):
        message = (
            f"In {locations}, inequality leaves out the subgroup {some_of(map(quoted, unranked))}, "
            "which has no place in the order. To count its burden, share it out among the others."
        )
        yield Finding("warning", "burden", "group_not_ranked", message)


def _missing_subgroups(studied: dict[frozenset[str], list[str]]) -> Iterator[Finding]:
    every = frozenset().union(*studied)
    short = {
        labels: locations
        for labels, locations in studied.items()
        if any(labels < others for others in studied)
    }
    if short:
        places = some_of(location for locations in short.values() for location in locations)
        lacking = some_of(sorted(every - frozenset.intersection(*short)))
        message = (
            f"The burden of {places} lacks some subgroups that other places have ({lacking}). Its "
            "totals and its inequality are of the rest alone. Add them if they have people."
        )
        yield Finding("warning", "burden", "subgroup_missing", message)
