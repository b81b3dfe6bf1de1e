"""The mean and SD that make a trait's distribution agree with its estimated indicators."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.optimize.elementwise import find_minimum
from scipy.special import ndtri

from riskburden.core.arrays import Floats
from riskburden.core.distributions.ensembles import Ensemble
from riskburden.core.distributions.traits import TRAITS, Trait

_SMALLEST = 1e-12


def shapes_from(weights: pd.DataFrame) -> dict[str, Ensemble]:
    """Return each trait's ensemble: with the weights of these rows, or else its default."""
    shapes = {name: trait.ensemble for name, trait in TRAITS.items()}
    for name, rows in weights[weights["weight"] > 0].sort_values("family").groupby("indicator"):
        if name in shapes:
            stated = dict(zip(rows["family"], rows["weight"], strict=True))
            shapes[str(name)] = replace(shapes[str(name)], weights=stated)
    return shapes


def shape_rows(chosen: pd.DataFrame) -> pa.Table:
    """Return the weights in force for every trait, each adding to 1."""
    sources = dict(zip(chosen["indicator"], chosen["source"], strict=True))
    rows = [
        {"indicator": name, "family": family, "weight": weight / sum(shape.weights.values())}
        | {"source": sources.get(name, "default")}
        for name, shape in shapes_from(chosen).items()
        for family, weight in shape.weights.items()
    ]
    return pa.Table.from_pylist(rows)


class Distribution:
    def __init__(self, trait: Trait, shape: Ensemble) -> None:
        self.trait, self._shape = trait, shape
        self.main, self.threshold = next(iter(trait.thresholds.items()))
        sd, threshold = trait.sd, self.threshold
        lowest = max(threshold - 8 * sd, 0.01 * (threshold + shape.offset) - shape.offset)
        means = np.linspace(
            lowest, min(threshold + 8 * sd, (shape.mirror or np.inf) - sd / 2), 2001
        )
        # Close to its mirror a family grows so skewed that the share may rise again.
        shares = np.minimum.accumulate(self.below(means, np.array(sd), [threshold])[0])
        self._probits, first = np.unique(ndtri(shares), return_index=True)
        self._means = means[first]

    def below(self, mean: Floats, sd: Floats, thresholds: list[float]) -> Floats:
        shares = self._shape.shares_below(mean, sd, np.array(thresholds))
        return np.asarray(np.clip(shares, _SMALLEST, 1 - _SMALLEST))

    def mean_for(self, share: Floats) -> Floats:
        """Return the mean that puts this share below the main threshold, at the default SD."""
        return np.asarray(np.interp(ndtri(share), self._probits, self._means))

    def moments(self, estimates: Mapping[str, Floats]) -> tuple[Floats, Floats]:
        """Return the mean and SD. Shares in one tail alone say too little about either."""
        trait, main = self.trait, estimates[self.main]
        if trait.mean_indicator not in estimates:
            return self.mean_for(main), np.full(main.shape, trait.sd)
        weights = {name: w for name, w in trait.fitted_shares.items() if name in estimates}
        mean = np.clip(estimates[trait.mean_indicator], *trait.mean_range)

        def loss(sd: Floats, mean: Floats, *shares: Floats) -> Floats:
            fitted = self.below(mean, sd, [trait.thresholds[name] for name in weights])
            return np.asarray(
                np.tensordot(list(weights.values()), (fitted - np.array(shares)) ** 2, 1)
            )

        arguments = (mean, *(estimates[name] for name in weights))
        low, high = trait.sd_range
        # A point just inside each end tells a minimum near it from one beyond it.
        scan = np.array([low, *np.geomspace(low * 1.001, high / 1.001, 13), high])
        losses = np.array([loss(np.full(main.shape, sd), *arguments) for sd in scan])
        # The loss may fall again towards an end, so the best dip is searched and then compared.
        is_dip = (losses[1:-1] <= losses[:-2]) & (losses[1:-1] <= losses[2:])
        middle = 1 + np.where(is_dip, losses[1:-1], np.inf).argmin(axis=0)
        bracket = (scan[middle - 1], scan[middle], scan[middle + 1])
        found = find_minimum(loss, bracket, args=arguments, tolerances={"xrtol": 1e-7, "fatol": 0})
        return mean, np.where(found.f_x <= losses.min(axis=0), found.x, scan[losses.argmin(axis=0)])
