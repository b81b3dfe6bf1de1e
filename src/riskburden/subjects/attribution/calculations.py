"""Calculations as plain arrays, with the traits that decide how each is computed.

A calculation is one combination of exposure, relative risk and TMREL, however many cells it serves.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from riskburden.core.arrays import Flags, Floats, Indices, labels
from riskburden.core.distributions.families import FAMILIES
from riskburden.subjects.attribution.input_sets import InputSets

# The columns that only the calculation of a scenario has: each rule's amount, and its input set.
RULES = {
    "scale": "new_scale_id",
    "shift": "new_shift_id",
    "floor": "new_floor_id",
    "ceiling": "new_cap_id",
}
_LIMITS = ("lower_cap", "upper_cap", "exposure_min", "exposure_max")


def batches(items: Indices, label: Indices, most: int | Indices) -> Iterator[Indices]:
    """Yield the items that share a label, in even batches. `most` may differ between labels."""
    if not len(items):
        return
    order, sizes = np.argsort(label, kind="stable"), np.broadcast_to(most, label.shape)
    for group in np.split(order, np.flatnonzero(np.diff(label[order])) + 1):
        yield from np.array_split(items[group], -(-len(group) // max(sizes[group[0]], 1)))


class Calculations:
    def __init__(self, frame: pd.DataFrame, sets: InputSets) -> None:
        self.frame, self.sets = frame, sets
        self.settings = {name: self._numbers(name) for name in (*RULES, *_LIMITS, "sd_scale")}
        self.direction, self.tails, self.interpolation = (
            frame[name].to_numpy(dtype=object) for name in ("direction", "tails", "interpolation")
        )
        exposure_ids, self.rr_ids, tmrel_ids, ensembles = (
            np.nan_to_num(self._numbers(f"{name}_set_id"), nan=-1).astype(np.int64)
            for name in ("exposure", "rr", "tmrel", "weights")
        )
        self.exposure_ids, has_tmrel = exposure_ids, tmrel_ids >= 0
        set_ids = np.stack([exposure_ids, self.rr_ids, np.where(has_tmrel, tmrel_ids, self.rr_ids)])
        self.exposure_row, self.rr_row, tmrel_row = sets.first_row(set_ids)
        self.tmrel_row = np.where(has_tmrel, tmrel_row, -1)
        self.uncertain_rule_rows = {name: self._uncertain_rows(ids) for name, ids in RULES.items()}
        has_draws = [
            *sets.is_uncertain(set_ids),
            *(r >= 0 for r in self.uncertain_rule_rows.values()),
        ]
        self.is_uncertain: Flags = np.any(has_draws, axis=0) & (sets.draw_count > 0)
        self.is_ranked = sets.sd[tmrel_row] > 0
        self.is_moved: Flags = ~np.all([np.isnan(self.settings[name]) for name in RULES], axis=0)
        self.weights = self._weights(ensembles)
        self.is_banded: Flags = self.weights.sum(axis=1) == 0
        self.band_count = sets.row_count(exposure_ids)
        self.shape = sets.shape[self.rr_row]
        is_curve = self.shape == "curve"
        self.point_count = np.where(is_curve, sets.row_count(self.rr_ids), 0)
        grid, self.lowest_point = self._curve_traits(is_curve)
        self.is_spline = is_curve & (self.interpolation == "spline")
        self.curvature = sets.spline_curvature(self.rr_ids[self.is_spline])

        families = (self.weights > 0) @ (1 << np.arange(len(FAMILIES)))
        # Those with the same `path` take the same way through the code, and can share arrays.
        self.path = labels(
            *(families, self.band_count, self.shape, grid, self.is_ranked, self.is_moved),
            *(self.direction, self.tails, self.interpolation),
        )
        self.kind_of_exposure = labels(families, self.tails)
        own_bounds = [self.settings[name] for name in ("exposure_min", "exposure_max", "sd_scale")]
        self.exposure = labels(self.kind_of_exposure, exposure_ids, ensembles, *own_bounds)
        # Those with the same `risk` have the same relative risk between the same bounds. GBD's
        # bounds follow the exposure.
        self.risk = labels(
            *(self.path, self.rr_ids, tmrel_ids, np.where(self.tails == "gbd", self.exposure, -1)),
            *(self.settings[name] for name in (*RULES, *_LIMITS)),
            *self.uncertain_rule_rows.values(),
        )

    def __len__(self) -> int:
        return len(self.frame)

    def has_only(self, *families: str) -> Flags:
        """Return whether each exposure is a distribution made of these families alone."""
        others = [name not in families for name in FAMILIES]
        has_only: Flags = ~self.is_banded & (self.weights[:, others].sum(axis=1) == 0)
        return has_only

    def has_moving_knots(self) -> Flags:
        """Return whether each is a curve that an uncertain shift or scale moves by the draw."""
        rows = self.uncertain_rule_rows
        return np.asarray((self.shape == "curve") & ((rows["scale"] >= 0) | (rows["shift"] >= 0)))

    def setting(self, name: str, index: Indices, default: float = np.nan) -> Floats:
        values = self.settings[name][index]
        return np.where(np.isnan(values), default, values)

    def sd(self, index: Indices, mean: Floats) -> Floats:
        """Return the SD that goes with each row of means, in a shape that broadcasts."""
        stated = self.sets.sd[self.exposure_row[index], None]
        sd = stated * self.settings["sd_scale"][index, None]
        # Only the exponential gets here with no SD of its own, and its SD is its mean.
        return sd if (stated > 0).all() else np.where(stated > 0, sd, mean)

    def _numbers(self, name: str) -> Floats:
        if name not in self.frame:
            return np.full(len(self), np.nan)
        return self.frame[name].to_numpy(dtype=float, na_value=np.nan)

    def _uncertain_rows(self, column: str) -> Indices:
        """Return the one row of each set that a column names, or -1 unless it has draws."""
        set_ids, rows = self._numbers(column), np.full(len(self), -1)
        given = np.flatnonzero(~np.isnan(set_ids))
        given = given[self.sets.is_uncertain(set_ids[given].astype(np.int64))]
        rows[given] = self.sets.first_row(set_ids[given].astype(np.int64))
        return rows

    def _weights(self, ensembles: Indices) -> Floats:
        codes, names = pd.factorize(self.sets.family[self.exposure_row])
        weights: Floats = (names[:, None] == np.array(list(FAMILIES))).astype(float)[codes]
        for set_id in np.unique(ensembles[ensembles >= 0]):
            weights[ensembles == set_id] = self.sets.ensemble_weights(set_id)
        return weights

    def _curve_traits(self, is_curve: Flags) -> tuple[Indices, Floats]:
        """Return a label for each curve's levels, and the level where it is lowest."""
        grid, lowest_point = np.full(len(self), -1), np.full(len(self), np.nan)
        curves, which = np.unique(self.rr_ids[is_curve], return_inverse=True)
        grids = [self.sets.level[self.sets.rows(curve)].tobytes() for curve in curves]
        grid[is_curve] = labels(np.array(grids, dtype=object))[which]
        lowest_point[is_curve] = np.array([self.sets.lowest_point(c) for c in curves])[which]
        return grid, lowest_point
