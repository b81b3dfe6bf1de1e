"""The column `subgroup`: each becomes a place within its location."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from riskburden.core.findings import Finding, quoted, some_of
from riskburden.core.names import fold, name_key
from riskburden.reading.cells import Text
from riskburden.reading.hidden_totals import is_named_as_total
from riskburden.reading.sheet import Sheet
from riskburden.reading.study import Study
from riskburden.subjects.groups.places import EVERYWHERE, Hierarchy, Subgroup, Subgroups
from riskburden.subjects.groups.serving import rows_of, serve_subgroups

_BURDEN = ("burden", "cause_deaths")
_PEOPLE = ("population", "population_forecast", "livebirths")
# These say which subgroups a place has. The rows of any other table serve those subgroups.
_COUNTED = (*_BURDEN, *_PEOPLE, "surveys")
_EVERYONE = re.compile(
    r"overall|everyone|everybody|both|national|combined|(whole|entire|general) population"
)
# Shares that add to more than this are not those of one population.
_MOST_SHARES = 1.02


def place_subgroups(study: Study) -> Subgroups:
    """Move each row of a subgroup to that subgroup's place, and put the place in the hierarchy."""
    sheets = [sheet for sheet in study.sheets() if sheet.has_column("subgroup")]
    sheets = [sheet for sheet in sheets if sheet.table.has("subgroup")]
    for sheet in sheets:
        _clear_totals(sheet)
    sheets = [sheet for sheet in sheets if sheet.given("subgroup").any()]
    tables = {sheet.table.name for sheet in sheets}
    if "location_groups" not in tables and not any(_divides(study, name) for name in tables):
        for sheet in sheets:
            _leave_unread(sheet)
        return {}
    sheets = [sheet for sheet in sheets if sheet.table.name != "location_groups"]
    _locate_people(study)
    counted = [sheet for sheet in sheets if sheet.table.name in _COUNTED]
    if not counted and not study.sheets(*_BURDEN):
        counted = [sheet for sheet in sheets if sheet.table.name != "scenarios"]
        counted = [s for s in counted if _has_place(study, s)] or counted
    subgroups = _subgroups_in(study, counted)
    _reject_second_division(study, counted, subgroups)
    undivided = study.spellings("location", *_BURDEN).keys() - _divided(study, _BURDEN)
    _add_to_hierarchy(study, subgroups)
    serve_subgroups(study, [s for s in sheets if s not in counted], subgroups, undivided)
    for sheet in counted:
        _move(study, sheet, subgroups)
    return subgroups


def _clear_totals(sheet: Sheet) -> None:
    # A program that meets a gap among whole numbers writes them all as 1.0, 2.0 and so on.
    labels = sheet.text("subgroup").recoded(partial(re.sub, r"^(\d+)\.0+$", r"\1"))
    is_total = labels.where(lambda word: is_named_as_total(word) or _EVERYONE.fullmatch(fold(word)))
    for location, label in sheet.text("location").pairs(labels):
        if name_key(location) == name_key(label):
            is_total |= sheet.text("location").is_one_of(location) & labels.is_one_of(label)
    if is_total.any():
        words = some_of(map(quoted, labels.distinct(is_total)))
        message = f"{words} is read as everyone in the place, and is not added to the subgroups."
        sheet.grid.note(
            "info", "subgroup_total", message, sheet.grid.first_of(is_total, "subgroup")
        )
    sheet.texts["subgroup"] = labels.replaced(is_total, None)


def _divides(study: Study, table: str) -> bool:
    """Say whether some rows differ in their subgroup alone. If none do, it is a mere label."""
    if table == "surveys":
        # Surveys of one stratum repeat as a matter of course.
        return False
    keys = [
        column.name
        for column in study.tables[table].columns
        if column.name in ("age_start", "age_end", "level")
        or (column.kind != "number" and column.name not in ("age", "subgroup"))
    ]
    rows = pd.concat(
        [study.frame(sheet, *keys, "subgroup", "value") for sheet in study.sheets(table)]
    )
    if table == "exposure" and (has_level := rows["level"].notna()).any():
        # Repeated levels add up, so only their shares can show that there are several populations.
        strata = rows[has_level].groupby([key for key in keys if key != "level"], dropna=False)
        if (strata["value"].sum() > _MOST_SHARES).any():
            return True
        rows = rows[~has_level]
    return bool(rows.drop_duplicates([*keys, "subgroup"]).duplicated(keys).any())


def _leave_unread(sheet: Sheet) -> None:
    message = (
        "no table has rows that differ in their subgroup alone, so this column is not read, and "
        "each row stands for everyone in its place. Give the burden and population of each "
        "subgroup, or, to group whole places, list them in location_groups."
    )
    where = sheet.grid.first_of(sheet.given("subgroup"), "subgroup")
    sheet.grid.note("warning", "unused_column", message, where)
    del sheet.texts["subgroup"]


def _has_place(study: Study, sheet: Sheet) -> bool:
    places = sheet.text("location").distinct(sheet.given("subgroup"))
    return all(study.names.key("location", place) != EVERYWHERE for place in places)


def _locate_people(study: Study) -> None:
    """A population with no place is of the burden's only one, which its subgroups would hide."""
    places = study.spellings("location", *_BURDEN)
    for table in _PEOPLE if len(places) == 1 else ():
        if study.spellings("location", table).keys() == {EVERYWHERE}:
            for sheet in study.sheets(table):
                sheet.texts["location"] = Text.constant(next(iter(places.values())), len(sheet))


def _divided(study: Study, tables: Sequence[str]) -> set[str]:
    return {
        study.names.key("location", place)
        for sheet in study.sheets(*tables)
        for place in sheet.text("location").distinct(sheet.given("subgroup"))
    }


def _subgroups_in(study: Study, sheets: Sequence[Sheet]) -> Subgroups:
    found: Subgroups = defaultdict(dict)
    spellings: dict[str, str] = {}
    owners: dict[str, tuple[str, str]] = {}
    for sheet in sheets:
        for location, label in sheet.text("location").pairs(sheet.text("subgroup")):
            key = study.names.key("location", location)
            place = "All locations" if key == EVERYWHERE else spellings.setdefault(key, location)
            name = label if key == EVERYWHERE else f"{place}, {label}"
            own = key, name_key(label)
            if owners.setdefault(study.names.key("location", name), own) != own:
                problem = f"would make a second place named {quoted(name)}. Rename the subgroup."
                sheet.reject(rows_of(sheet, location, label), "subgroup", problem)
            found[key].setdefault(name_key(label), Subgroup(place, label, name))
    return dict(found)


def _reject_second_division(study: Study, sheets: Sequence[Sheet], subgroups: Subgroups) -> None:
    """A place is the sum of its subgroups or of its smaller places. Both would count it twice."""
    hierarchy = Hierarchy(study)
    below = {
        above: name
        for key, name in study.spellings("location", *_COUNTED).items()
        for above in hierarchy.line(key)[1:]
        if above in subgroups
        and key
        not in {study.names.key("location", each.name) for each in subgroups[above].values()}
    }
    for sheet in sheets:
        for place in sheet.text("location").distinct(sheet.given("subgroup")):
            if smaller := below.get(study.names.key("location", place)):
                problem = (
                    f"divides {place}, which is divided into places such as {quoted(smaller)} too, "
                    "so its people would count twice. Give subgroups for the smallest places only."
                )
                rows = sheet.text("location").is_one_of(place) & sheet.given("subgroup")
                sheet.reject(rows, "subgroup", problem)


def _add_to_hierarchy(study: Study, subgroups: Subgroups) -> None:
    links = [(each.name, each.location) for own in subgroups.values() for each in own.values()]
    if not links:
        return
    places = study.spellings("location", *_BURDEN, "sequela_prevalence")
    places.pop(EVERYWHERE, None)
    tops: list[tuple[str, str | None]] = []
    if not study.sheets("locations"):
        # With a table of locations, a place that it lacks is reported.
        tops = [(name, None) for name in places.values()]
    else:
        listed = {*study.spellings("location", "locations"), *study.links("location").values()}
        if unlisted := [places[key] for key in places.keys() & subgroups.keys() - listed]:
            message = (
                f"{some_of(map(quoted, sorted(unlisted)))} matches nothing in locations, and is "
                "added to no larger place. Add rows there, or say in aliases which name is meant."
            )
            study.findings.append(Finding("warning", "burden", "unmatched_name", message))
    rows = pd.DataFrame([*links, *tops], columns=["location", "parent"])
    study.add_rows("locations", "the subgroups", rows.set_axis(np.arange(len(rows)) + 1))


def _move(study: Study, sheet: Sheet, subgroups: Subgroups) -> None:
    locations, labels = sheet.text("location"), sheet.text("subgroup")
    pairs = locations.codes.astype(np.int64) * len(labels.words) + labels.codes
    _, first, codes = np.unique(np.where(labels.given, pairs, -1), True, True)
    names = [
        subgroups[study.names.key("location", locations[row] or "")][name_key(label)].name
        if (label := labels[row])
        else None
        for row in first
    ]
    sheet.texts["location"] = locations.replaced(labels.given, Text(codes, names))
