"""The places whose numbers a warning may affect."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import duckdb

from riskburden.commands.report.warehouse import group_members
from riskburden.runtime.results import records

_TOP = "All locations"
# These name no cells, but list their places, unless they end the list with "and 3 more".
_LISTING_CODES = {
    "life_table_coarse",
    "life_table_small",
    "life_table_unplaced",
    "bands_spread",
    "wide_open_band",
    "dalys_without_ylds",
}
_CUT_SHORT = re.compile(r" and [0-9,]+ more")

# For each kind of id, its places. An id that has none, or that is not found, gives a null.
_KEYS = {
    "cell_ids": "select cell_id as id, location_key from int_cells",
    "calculation_ids": """
        select calculation_id as id, location_key
        from int_matches inner join int_cells using (cell_id)
    """,
    # A row of any other table, such as a survey, can inform a model of every place.
    "row_ids": """
        select row_id as id, location_key from stg_input_rows
        where input in (
            'burden', 'population', 'exposure', 'relative_risk', 'tmrel', 'direct_paf', 'scenarios'
        )
    """,
}
_PLACES = """
    select distinct name
    from (select distinct unnest(?::bigint[]) as id) left join ({keys}) using (id)
    left join main_staging.stg_names on dimension = 'location' and location_key = name_key
"""
# The warning no_rate also speaks of totals, which have no cells, and so has nulls among its ids.
_WITHOUT_RATES = """
    select distinct location from main.aggregated_paf
    where coalesce(population, 0) = 0 and age != 'Age-standardized'
"""


class Reach:
    def __init__(self, results: duckdb.DuckDBPyConnection) -> None:
        self._results = results
        results.execute("set search_path = 'main,main_intermediate,main_staging'")
        self._parents: dict[str, set[str]] = {}
        self._parts: dict[str, set[str]] = defaultdict(set)
        self._groups: dict[str, set[str]] = defaultdict(set)
        links = results.execute("select location, parent from main.dim_location").fetchall()
        for place, parent in links:
            self._parents[place] = {parent or _TOP}
            self._parts[parent or _TOP].add(place)
        for group in records(results, group_members(results)):
            self._groups[group["member"]].add(group["name"])
        self._known = set(self._parents) - {_TOP}

    def places(self, origins: list[dict[str, Any]]) -> list[str] | None:
        """Return the places that they concern and every total over those, or None for all."""
        concerned: set[str] = set()
        for origin in origins:
            own = self._concerned(origin)
            # A place with no results may be a slip for any other.
            if not own or not own <= self._known:
                return None
            concerned |= own
        totals = _closure(concerned, self._parents)
        return sorted(_closure(totals, self._groups))

    def _concerned(self, origin: dict[str, Any]) -> set[str]:
        message, ids = origin["message"], {kind: origin.get(kind) or [] for kind in _KEYS}
        listed = {place for place in self._known if place in message}
        if origin["code"] == "no_rate":
            ids["cell_ids"] = [cell for cell in ids["cell_ids"] if cell is not None]
            listed |= self._names(_WITHOUT_RATES) & self._known
        by_id = {
            name
            for kind, keys in _KEYS.items()
            if ids[kind]
            for name in self._names(_PLACES.format(keys=keys), ids[kind])
        }
        if by_id or (origin["code"] in _LISTING_CODES and not _CUT_SHORT.search(message)):
            return _closure(by_id, self._parts) | listed
        return set()

    def _names(self, query: str, *parameters: object) -> set[str]:
        return {name for (name,) in self._results.execute(query, parameters).fetchall()}


def _closure(names: Iterable[str], links: dict[str, set[str]]) -> set[str]:
    """Return the names, and all that the links lead to from them."""
    found, fresh = set(names), set(names)
    while fresh:
        fresh = {linked for name in fresh for linked in links.get(name, ())} - found
        found |= fresh
    return found
