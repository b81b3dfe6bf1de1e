"""Exposures and risks of cases. A case is a calculation with its central inputs, or in one draw."""

from dataclasses import dataclass
from functools import reduce

import numpy as np
import pandas as pd

from riskburden.core.arrays import Floats, Indices
from riskburden.core.distributions.families import FAMILIES, NON_NEGATIVE_FAMILIES, gbd_range
from riskburden.subjects.attribution.calculations import Calculations
from riskburden.subjects.attribution.exposures import (
    Bands,
    Exposure,
    MinimumRiskDistribution,
    Mixture,
)
from riskburden.subjects.attribution.risk_functions import (
    Curve,
    Linear,
    LogLinear,
    Risk,
    Shape,
    after_move,
    relative_to_tmrel,
)

CENTRAL = range(1)
_CAN_BE_NEGATIVE = [name not in NON_NEGATIVE_FAMILIES for name in FAMILIES]


@dataclass(frozen=True)
class Cases:
    """Realisations of calculations on one path. Arrays hold the cases of each in turn."""

    all_calculations: Calculations
    index: Indices
    realisations: range

    @property
    def calculations(self) -> pd.DataFrame:
        return self.all_calculations.frame.iloc[self.index]

    @property
    def width(self) -> int:
        return len(self.realisations)

    def risk(self) -> Risk:
        """Return the risk as the inputs state it, before any scenario."""
        calculations, first = self.all_calculations, self.index[0]
        rows, tmrel = calculations.rr_row[self.index], self._tmrel()
        shape: Shape
        if calculations.shape[first] == "curve":
            shape = Curve(
                calculations.sets.level[calculations.sets.rows(calculations.rr_ids[first])],
                calculations.interpolation[first],
                calculations.sets.value,
                calculations.curvature if calculations.is_spline[first] else None,
                np.repeat(rows, self.width),
                np.tile(np.arange(self.width) + self.realisations.start, len(rows)),
            )
        else:
            rr, increment = (
                self._values(rows),
                np.repeat(calculations.sets.increment[rows], self.width),
            )
            if calculations.shape[first] == "linear":
                shape = Linear((rr - 1) / increment, tmrel)
            else:
                shape = LogLinear(np.log(rr) / increment, tmrel)
        caps = self._setting("lower_cap"), self._setting("upper_cap")
        return relative_to_tmrel(shape, tmrel, calculations.direction[first], *caps)

    def after_rules(self, risk: Risk) -> Risk:
        if not self.all_calculations.is_moved[self.index[0]]:
            return risk
        limits = np.clip(
            [self._amount("floor", -np.inf), self._amount("ceiling", np.inf)], *self._possible()
        )
        return after_move(risk, self._amount("scale", 1), self._amount("shift", 0), *limits)

    def minimum_risk_distribution(self) -> MinimumRiskDistribution | None:
        calculations, first = self.all_calculations, self.index[0]
        if not calculations.is_ranked[first]:
            return None
        spread = np.repeat(calculations.sets.sd[calculations.tmrel_row[self.index]], self.width)
        return MinimumRiskDistribution(self._tmrel(), spread, calculations.direction[first])

    def means(self) -> Floats:
        """Return a row of mean exposures for each calculation."""
        calculations = self.all_calculations
        return calculations.sets.realisations(
            calculations.exposure_row[self.index], self.realisations
        )

    def exposure(self, risk: Risk) -> Exposure:
        calculations, first = self.all_calculations, self.index[0]
        if not calculations.is_banded[first]:
            return mixture(calculations, self.index, self.means())
        # With no TMREL a curve is read as it stands, and those left over are at its RR of 1.
        has_no_tmrel = np.repeat(calculations.tmrel_row[self.index] < 0, self.width)
        rest_log_rr = np.where(has_no_tmrel, -risk.log_reference, 0)
        return Bands(
            *self._bands(), rest_log_rr, *self._possible(), calculations.tails[first] != "keep"
        )

    def sloping_range(self, risk: Risk) -> tuple[Floats, Floats]:
        """Return the exposures outside which the risk is flat or there is nobody."""
        calculations, first = self.all_calculations, self.index[0]
        minimum, maximum = (end.ravel() for end in bounds(calculations, self.index, self.means()))
        if not calculations.weights[first, _CAN_BE_NEGATIVE].any():
            minimum = np.maximum(minimum, 0)
        low, high = (np.minimum(np.maximum(end, minimum), maximum) for end in risk.span())
        return low, high

    def _setting(self, name: str, default: float = np.nan) -> Floats:
        return np.repeat(self.all_calculations.setting(name, self.index, default), self.width)

    def _amount(self, rule: str, default: float) -> Floats:
        amounts = self._setting(rule, default).reshape(-1, self.width)
        rows = self.all_calculations.uncertain_rule_rows[rule][self.index]
        amounts[rows >= 0] = self._values(rows[rows >= 0]).reshape(-1, self.width)
        return amounts.ravel()

    def _possible(self) -> tuple[Floats, Floats]:
        return self._setting("exposure_min", -np.inf), self._setting("exposure_max", np.inf)

    def _values(self, rows: Indices) -> Floats:
        return self.all_calculations.sets.realisations(rows, self.realisations).ravel()

    def _tmrel(self) -> Floats:
        rows = self.all_calculations.tmrel_row[self.index]
        tmrel = self.all_calculations.sets.realisations(rows, self.realisations)
        tmrel[rows < 0] = self.all_calculations.lowest_point[self.index[rows < 0], None]
        return tmrel.ravel()

    def _bands(self) -> tuple[Floats, Floats]:
        """Return levels and shares. A mean with no spread is one band that holds everyone."""
        calculations = self.all_calculations
        rows = (
            calculations.exposure_row[self.index]
            + np.arange(calculations.band_count[self.index[0]])[:, None]
        )
        values = self._values(rows.ravel()).reshape(len(rows), -1)
        levels, central = calculations.sets.level[rows], calculations.sets.value.central[rows]
        centre = np.nan_to_num((central * levels).sum(axis=0) / central.sum(axis=0))
        usual = levels + (calculations.setting("sd_scale", self.index) - 1) * (levels - centre)
        usual, is_mean = (np.repeat(each, self.width, axis=1) for each in (usual, np.isnan(levels)))
        return np.where(is_mean, values, usual), np.where(is_mean, 1, values)


def cuts(
    calculations: Calculations, index: Indices, means: Floats
) -> tuple[list[Floats], list[Floats]]:
    """Return every bound on the exposure, for calculations with a row of means each."""
    lower, upper = (
        [np.broadcast_to(calculations.setting(name, index, default)[:, None], means.shape)]
        for name, default in (("exposure_min", -np.inf), ("exposure_max", np.inf))
    )
    if calculations.tails[index[0]] == "gbd":
        sd = np.broadcast_to(calculations.sd(index, means), means.shape)
        for ends, end in zip((lower, upper), gbd_range(means.ravel(), sd.ravel()), strict=True):
            ends.append(end.reshape(means.shape))
    return lower, upper


def bounds(calculations: Calculations, index: Indices, means: Floats) -> tuple[Floats, Floats]:
    """Return the tightest bounds, where the tails are cut or piled up."""
    lower, upper = cuts(calculations, index, means)
    return reduce(np.maximum, lower), reduce(np.minimum, upper)


def mixture(calculations: Calculations, index: Indices, means: Floats) -> Mixture:
    """Return the exposures of calculations of one kind, a case for each entry of `means`."""
    sd = np.broadcast_to(calculations.sd(index, means), means.shape).ravel()
    members = [
        (np.repeat(weight, means.shape[1]), fit(means.ravel(), sd))
        for weight, fit in zip(calculations.weights[index].T, FAMILIES.values(), strict=True)
        if weight[0] > 0
    ]
    minimum, maximum = bounds(calculations, index, means)
    return Mixture(
        members, minimum.ravel(), maximum.ravel(), calculations.tails[index[0]] != "keep"
    )
