"""Rows that say something of a subgroup, such as its exposure, and the places that they serve."""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from riskburden.core.arrays import Flags
from riskburden.core.findings import quoted, some_of, suggestion
from riskburden.core.names import name_key
from riskburden.reading.cells import Text
from riskburden.reading.sheet import Sheet
from riskburden.reading.study import Study
from riskburden.subjects.groups.places import EVERYWHERE, Hierarchy, Subgroup, Subgroups

# What a row is about, beside its stratum.
_ABOUT = ("risk", "cause", "scenario", "sequela", "covariate")


def rows_of(sheet: Sheet, location: str, label: str) -> Flags:
    return sheet.text("location").is_one_of(location) & sheet.text("subgroup").is_one_of(label)


def subgroups_under(study: Study, subgroups: Subgroups) -> dict[tuple[str, str], list[Subgroup]]:
    """Return, by the keys of a place and a label, the subgroups so labelled at or under it."""
    hierarchy, found = Hierarchy(study), defaultdict(list)
    for key, own in subgroups.items():
        for above in hierarchy.line(key):
            for label, subgroup in own.items():
                found[above, label].append(subgroup)
    return dict(found)


def spread(study: Study, sheet: Sheet, places: Sequence[Sequence[str]]) -> Text:
    """Repeat each row for each of its places, and return those. A row with none stays, once."""
    study.take(sheet, np.repeat(np.arange(len(sheet)), [len(own) or 1 for own in places]))
    return Text.listing([own[n] if own else None for own in places for n in range(len(own) or 1)])


def serve_subgroups(
    study: Study, sheets: Sequence[Sheet], subgroups: Subgroups, undivided: Collection[str]
) -> None:
    """Copy a row to its subgroup in each place under its location. `undivided` burden has none."""
    reached = subgroups_under(study, {k: v for k, v in subgroups.items() if k not in undivided})
    whole_places = _given_for_whole_places(study, {sheet.table.name for sheet in sheets})
    sources: dict[tuple[object, ...], str] = {}
    for sheet in sheets:
        keys = _keys(study, sheet)
        served = [reached.get((place, label), []) if label else [] for _, place, label in keys]
        _report_unserved(sheet, np.array([not each for each in served]), subgroups)
        is_rival, overrules = np.zeros((2, len(sheet)), dtype=bool)
        for row, ((about, place, _), own) in enumerate(zip(keys, served, strict=True)):
            for each in own:
                is_rival[row] |= sources.setdefault((about, each.name), place) != place
                home = study.names.key("location", each.location)
                overrules[row] |= len(own) > 1 and home != place and (about, home) in whole_places
        _report_rivals(sheet, is_rival, overrules)
        _copy(study, sheet, served, [f"{place}, {label}" for _, place, label in keys])


def _keys(study: Study, sheet: Sheet) -> list[tuple[tuple[object, ...], str, str]]:
    """Return what each row is about, with the keys of its location and its subgroup."""
    about = study.frame(sheet, *_ABOUT).fillna("").itertuples(index=False, name=None)
    places = study.frame(sheet, "location")["location"].fillna(EVERYWHERE)
    labels = sheet.text("subgroup").recoded(name_key).to_list()
    return [
        ((sheet.table.name, *each), place, label or "")
        for each, place, label in zip(about, places, labels, strict=True)
    ]


def _given_for_whole_places(study: Study, tables: Collection[str]) -> set[tuple[object, str]]:
    sheets = [sheet for sheet in study.sheets() if sheet.table.name in tables]
    return {(about, place) for s in sheets for about, place, label in _keys(study, s) if not label}


def _report_unserved(sheet: Sheet, has_none: Flags, subgroups: Subgroups) -> None:
    if not (rows := has_none & sheet.given("subgroup") & ~sheet.is_faulty).any():
        return
    labels = sheet.text("subgroup").distinct(rows)
    known = {each.label for own in subgroups.values() for each in own.values()} - set(labels)
    remedy = (
        f"{suggestion(labels[0], known)} Give the burden and population by the same subgroups, for "
        "they are never split."
    )
    if sheet.table.name == "sequela_prevalence":
        sheet.reject(rows, "subgroup", f"is no subgroup of this place's population.{remedy}")
        return
    places = some_of(sheet.text("location").distinct(rows))
    message = (
        f"the burden of {places} has no subgroup {some_of(map(quoted, labels))}, so these rows are "
        f"not used.{remedy}"
    )
    sheet.grid.note("warning", "subgroup_unused", message, sheet.grid.first_of(rows, "subgroup"))
    sheet.is_left_out |= rows


def _report_rivals(sheet: Sheet, is_rival: Flags, overrules: Flags) -> None:
    problem = (
        "is given both for a place and for a larger one that holds it. Give this subgroup's rows "
        "for each place, or for the larger one alone."
    )
    sheet.reject(is_rival, "subgroup", problem)
    if overrules.any():
        message = (
            "this row serves its subgroup in several places, and wins over the rows that some of "
            "them have for all their people. To keep those, name the places that it is meant for."
        )
        where = sheet.grid.first_of(overrules, "subgroup")
        sheet.grid.note("warning", "subgroup_overrules", message, where)


def _copy(study: Study, sheet: Sheet, served: list[list[Subgroup]], sources: list[str]) -> None:
    sources_of_copies = [
        x if len(own) > 1 else None for x, own in zip(sources, served, strict=True)
    ]
    # The copies are one estimate, and so rise and fall together.
    sheet.texts["drawn_with"] = Text.listing(sources_of_copies)
    names = spread(study, sheet, [[each.name for each in own] for own in served])
    sheet.texts["location"] = names.filled(sheet.text("location"))
