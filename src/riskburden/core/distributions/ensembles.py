"""Mixtures of the distribution families, all matched to one mean and standard deviation."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.core.distributions.families import FAMILIES, Distributions, mirrored

# The beta's range moves with its mean, so it has no tails to place.
ENSEMBLE_FAMILIES = (*(name for name in FAMILIES if name != "beta"), "mirrored_lognormal")


@dataclass(frozen=True)
class Ensemble:
    weights: Mapping[str, float]
    # Added to every value, because most families need them above 0.
    offset: float = 0
    # Where the mirrored gamma and lognormal end, before the offset; None for GBD's moving end.
    mirror: float | None = None

    def members(self, family: str, mean: Floats, sd: Floats) -> Distributions:
        if family in ("mirrored_gamma", "mirrored_lognormal"):
            mirror = None if self.mirror is None else self.mirror + self.offset
            return mirrored(family.removeprefix("mirrored_"), mean + self.offset, sd, mirror)
        return FAMILIES[family](mean + self.offset, sd)

    def shares_below(self, mean: Floats, sd: Floats, thresholds: Floats) -> Floats:
        """Return the share below each threshold, along a new first axis."""
        mean, sd = np.broadcast_arrays(mean, sd)
        rows, limits = np.arange(mean.size), np.asarray(thresholds)[:, None] + self.offset
        shares = np.zeros((len(limits), mean.size))
        # Past a family's end its standard form is infinite, and its share 0 or 1.
        with np.errstate(divide="ignore", over="ignore"):
            for family, weight in self.weights.items():
                if weight > 0:
                    members = self.members(family, mean.ravel(), sd.ravel())
                    shares += weight * members.cdf(rows, limits)
        return shares.reshape(len(limits), *mean.shape) / sum(self.weights.values())
