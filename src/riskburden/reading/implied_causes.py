"""Placing a study's causes by GBD's hierarchy where its own `causes` table does not."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

import numpy as np
import pyarrow as pa

from riskburden.core.findings import Finding, quoted, some_of
from riskburden.core.names import Names
from riskburden.reading.gbd.causes import CauseTree
from riskburden.reading.grid import Grid
from riskburden.reading.sheet import Sheet

_NAME = "GBD's hierarchy of causes"
_COUNTED = ("burden", "cause_deaths", "sequela_prevalence")


class ImpliedCauses:
    """Only causes that the inputs name are linked: a group of some of its causes would mislead."""

    def __init__(self, sheets: Sequence[Sheet], names: Names) -> None:
        self._names, self._tree = names, CauseTree(names)
        self._burdens = [sheet for sheet in sheets if sheet.table.name in _COUNTED]
        effects = [
            sheet for sheet in sheets if sheet.table.has("risk") and sheet.table.has("cause")
        ]
        self._counted = self._spellings(self._burdens)
        self._named = self._spellings(effects) | self._counted
        self._placed: dict[str, str | None] = {}
        self._placed_by_user: set[str] = set()
        hierarchies = [sheet for sheet in sheets if sheet.table.name == "causes"]
        for sheet in sorted(hierarchies, key=lambda sheet: not sheet.grid.is_download):
            pairs = sheet.text("cause").pairs(sheet.text("parent").filled("All causes"))
            links = {self._key(cause): self._key(parent) for cause, parent in pairs}
            self._placed |= links
            if not sheet.grid.is_download:
                self._placed_by_user |= {*links, *links.values()}
        self._set_aside_overlapping_totals()
        self._links = self._imply_links()

    def _key(self, name: str) -> str:
        return self._names.key("cause", name)

    def _spellings(self, sheets: Sequence[Sheet]) -> dict[str, str]:
        return {self._key(name): name for s in sheets for name in s.text("cause").distinct()}

    def _set_aside_overlapping_totals(self) -> None:
        for total, others in self._tree.overlaps(set(self._counted)).items():
            if total in self._placed_by_user:
                continue
            message = (
                f"{quoted(self._counted[total])} is a sum across GBD's hierarchy that overlaps "
                f"{some_of(sorted(self._named[key] for key in others))}. So that nothing is "
                "counted twice, its rows are not used. To use them, give it a place in causes."
            )
            for sheet in self._burdens:
                rows = sheet.text("cause").where(lambda name: self._key(name) == total)  # noqa: B023
                if rows.any():
                    sheet.is_left_out |= rows
                    sheet.grid.note(
                        "warning", "overlapping_total", message, sheet.grid.first_of(rows)
                    )
            del self._counted[total]

    def _imply_links(self) -> dict[str, str]:
        links = {}
        known = self._named.keys() | self._placed.keys() | set(self._placed.values())
        for key in self._named.keys() | self._placed_by_user:
            parent = next(filter(known.__contains__, self._tree.ancestors(key)), None)
            if parent and key not in self._placed:
                links[key] = parent
        return dict(sorted(links.items()))

    def grid(self) -> Grid:
        """Return the links as rows of `causes`."""
        grid = Grid(_NAME, np.arange(len(self._links)) + 1, header_row=0, is_download=True)
        for column, keys in (("cause", self._links), ("parent", self._links.values())):
            grid.add(column, pa.array([self._spelling(key) for key in keys], pa.string()))
        return grid

    def _spelling(self, key: str) -> str:
        return self._named.get(key) or self._tree.name(key)

    def findings(self) -> Iterator[Finding]:
        nested = [
            f"{self._counted[key]} within {self._spelling(parent)}"
            for key, parent in self._links.items()
            if key in self._counted
        ]
        if nested:
            # In a user's own table the same words may mean something else.
            is_gbds = all(sheet.grid.is_download for sheet in self._burdens)
            is_whole = all(self._links.get(key) in (None, *self._counted) for key in self._counted)
            message = (
                f"{_NAME} puts {some_of(nested, 10)}. A part is not added to its whole, and a "
                "whole with no burden of its own is the sum of the parts given. To place a cause "
                "otherwise, list it in causes."
            )
            yield Finding(
                "info" if is_gbds and is_whole else "warning", "causes", "gbd_hierarchy", message
            )
        apart = [
            f"{self._counted[key]} within {self._counted[whole]}"
            for key in self._counted
            for whole in self._tree.ancestors(key)
            if whole in self._counted and not self._is_within(key, whole)
        ]
        if apart:
            message = (
                f"{_NAME} puts {some_of(apart)}, but causes does not, so they are added together. "
                "If one includes the other, that counts it twice."
            )
            yield Finding("warning", "causes", "gbd_hierarchy_overruled", message)

        yield from self._near_misses()

    def _near_misses(self) -> Iterator[Finding]:
        groups = {whole: key for key in self._counted for whole in self._tree.ancestors(key)}
        for key, name in self._counted.items():
            is_placed = self._tree.knows(key) or key in self._placed_by_user
            for group in () if is_placed else get_close_matches(key, groups, 1, 0.8):
                message = (
                    f"{quoted(name)} is added to {quoted(self._counted[groups[group]])}. If it is "
                    f"GBD's {quoted(self._tree.name(group))}, which includes that, say so in "
                    "aliases."
                )
                yield Finding("warning", "burden", "near_gbd_group", message)

    def _is_within(self, key: str, whole: str) -> bool:
        parents, seen = self._links | self._placed, set()
        at: str | None = key
        while at is not None and at != whole and at not in seen:
            seen.add(at)
            at = parents.get(at)
        return at == whole
