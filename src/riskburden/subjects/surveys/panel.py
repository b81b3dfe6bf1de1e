"""The places, years and ages over which one sex is modelled, and the data that lie on them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from riskburden.core.arrays import Flags, Floats, Indices


class Places:
    """Some places of a hierarchy, in which all that lacks a parent hangs from one top."""

    def __init__(self, keys: Sequence[str], parents: Mapping[str, str | None]) -> None:
        self.keys = list(keys)
        self.paths = [[key] for key in keys]
        for path in self.paths:
            while parent := parents.get(path[-1]):
                path.append(parent)

    def __len__(self) -> int:
        return len(self.keys)

    @cached_property
    def groups(self) -> Indices:
        """Number each place, its parent, its grandparent and so on: a row for each level."""
        depth = max(map(len, self.paths))
        padded = [path + [""] * (depth - len(path)) for path in self.paths]
        levels = zip(*padded, strict=True)
        return np.array([np.unique(level, return_inverse=True)[1] for level in levels])

    @cached_property
    def distances(self) -> Indices:
        """Return the steps from the further of each two places up to what holds both."""
        holders: dict[str, list[tuple[int, int]]] = {}
        for place, path in enumerate(self.paths):
            for steps, holder in enumerate([*path, ""]):
                holders.setdefault(holder, []).append((place, steps))
        distances = np.full((len(self), len(self)), np.iinfo(np.int8).max, dtype=np.int64)
        for members in holders.values():
            places, steps_up = np.array(members).T
            block = np.ix_(places, places)
            distances[block] = np.minimum(distances[block], np.maximum.outer(steps_up, steps_up))
        return distances


@dataclass(frozen=True)
class Panel:
    places: Places
    years: Floats
    age_midpoints: Floats

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.places), len(self.age_midpoints), len(self.years)


@dataclass(frozen=True)
class Points:
    """Data on the transformed scale, each with its position in a panel."""

    place: Indices
    age: Indices
    year: Indices
    y: Floats
    variance: Floats
    # The points of one survey are held out together.
    fold: Indices

    def __len__(self) -> int:
        return len(self.y)

    def __getitem__(self, rows: Flags) -> "Points":
        return Points(*(getattr(self, field.name)[rows] for field in fields(self)))

    @property
    def at(self) -> tuple[Indices, Indices, Indices]:
        return self.place, self.age, self.year

    @property
    def survey_count(self) -> int:
        """Count the places and years with data: the points of one survey are not independent."""
        return len(np.unique([self.place, self.year], axis=1).T)

    def totals(self, panel: Panel, values: Floats | float) -> Floats:
        """Return the sum of some values in each position of the panel."""
        totals = np.zeros(panel.shape)
        np.add.at(totals, self.at, values)
        return totals
