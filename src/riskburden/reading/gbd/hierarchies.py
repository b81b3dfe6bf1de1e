"""Hierarchies that link their rows by id, as IHME's workbooks of locations, causes and risks do."""

import numpy as np

from riskburden.core.findings import UnreadableFileError, quoted, some_of
from riskburden.reading.grid import Grid
from riskburden.reading.numbers import EMPTY_MARKS

_LAYOUT_COLUMNS = ("level", "sort_order", "location_set_version_id", "cause_outline")
_RESTRICTIONS = ("yll_only", "yld_only")


def hierarchy_table(grid: Grid) -> str | None:
    """Return the table that the grid is, if it is one of IHME's hierarchies."""
    if "parent_id" in grid and "level" in grid and "sort_order" in grid:
        return next((f"{d}s" for d in ("location", "cause", "risk") if f"{d}_id" in grid), None)
    return None


def link_by_id(grid: Grid, dimension: str) -> None:
    """Fill the column parent from parent_id."""
    if "parent" in grid and not grid.is_download:
        return
    if grid.is_download:
        # Later rounds list a place again for each other way of grouping places.
        is_first = np.zeros(len(grid), dtype=bool)
        is_first[np.unique(grid.text(f"{dimension}_id").codes, return_index=True)[1]] = True
        reason = "this id is listed above already, and only its first parent is used."
        grid.set_aside(~is_first, "info", "listed_again", reason)
    ids, parent_ids = grid.text(f"{dimension}_id"), grid.text("parent_id")
    parent_ids = parent_ids.recoded(
        lambda id_: None if id_.lower() in EMPTY_MARKS and id_ not in ids.words else id_
    )
    names = dict(ids.pairs(grid.text(dimension)))
    roots = {id_ for id_, parent_id in ids.pairs(parent_ids) if id_ == parent_id}
    parent = parent_ids.recoded(names.get).filled(grid.text("parent"))
    if (is_orphan := parent_ids.given & ~parent.given).any():
        row = int(np.argmax(is_orphan))
        raise UnreadableFileError(
            f"row {grid.row_numbers[row]} has the parent id {quoted(parent_ids[row])}, which no "
            "row has as its own. Add that row."
        )
    is_top = ids.is_one_of(*roots)
    if dimension == "location" and grid.is_download:
        has_children = ids.is_one_of(*parent_ids.distinct(~is_top))
        is_under_root = parent_ids.is_one_of(*roots) & ~is_top
        cuts_across = is_under_root & ~has_children & (is_under_root & has_children).any()
        if cuts_across.any():
            groups = some_of(grid.text(dimension).distinct(cuts_across))
            message = (
                f"{groups} group the same places as the regions do, and are not added to them."
            )
            is_sdi = all(
                name.endswith(" SDI") for name in grid.text(dimension).distinct(cuts_across)
            )
            grid.note("info" if is_sdi else "warning", "cross_cutting_groups", message)
        is_top |= cuts_across
    grid.put("parent", parent.replaced(is_top, None))
    grid.drop("parent_id", *(_LAYOUT_COLUMNS + _RESTRICTIONS if grid.is_download else ()))
