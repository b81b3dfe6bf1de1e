"""All that the reader does about groups and subgroups, once every file is typed."""

from collections.abc import Sequence

from riskburden.core.names import name_key
from riskburden.reading.study import Study
from riskburden.subjects.groups.groupings import Grouping, read_groupings
from riskburden.subjects.groups.subgroup_groupings import add_subgroup_groupings
from riskburden.subjects.groups.subgroups import place_subgroups


def arrange_groups(study: Study) -> None:
    subgroups = place_subgroups(study)
    groupings = read_groupings(study, subgroups)
    _reject_rows_for_groups(study, groupings)
    add_subgroup_groupings(study, subgroups, groupings)
    _use_each_cause_once(study)


def _reject_rows_for_groups(study: Study, groupings: Sequence[Grouping]) -> None:
    """A parent's exposure serves its children. A group's could not, as groupings overlap."""
    if not (groups := {key for grouping in groupings for key in grouping.groups}):
        return
    places = {
        *study.spellings("location", "burden", "cause_deaths", "locations", "location_groups")
    }
    places |= set(study.links("location").values())

    def is_group(name: str) -> bool:
        return name_key(name) in groups and study.names.key("location", name) not in places

    problem = (
        "is a group of location_groups, whose members a row cannot serve. Give the row for each "
        "place, or make the group their parent in locations."
    )
    for sheet in study.sheets():
        if sheet.table.has("risk") and sheet.table.has("location"):
            sheet.reject(sheet.text("location").where(is_group), "location", problem)


def _use_each_cause_once(study: Study) -> None:
    seen = set()
    for sheet in study.sheets("cause_groups"):
        groups = sheet.text("group").recoded(name_key).to_list()
        for row, pair in enumerate(zip(groups, study.frame(sheet, "cause")["cause"], strict=True)):
            sheet.is_left_out[row] |= pair in seen
            seen.add(pair)
