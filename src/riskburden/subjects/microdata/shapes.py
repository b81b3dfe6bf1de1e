"""Fitting the weights of an ensemble of distributions to the people in surveys.

Each family is matched to a survey's own mean and SD, so the shares that an ensemble predicts are
linear in its weights. The sum of absolute errors is then convex, and needs no search from many
starting points.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy import sparse
from scipy.optimize import linprog

from riskburden.core.arrays import Floats
from riskburden.core.distributions.traits import TRAITS

FEWEST_PEOPLE, FEWEST_IN_A_SURVEY = 2000, 200
# A few thresholds cannot settle ten weights, so the rest of the curve breaks the ties.
_BODY_SCORES, _BODY_SHARE = np.linspace(-2.5, 2.5, 11), 0.01
# The exponential's SD is its mean, so a weight of 1% would put a floor under every prevalence.
_MOST_VARIANCE_ADDED = 0.01

_MATCHED = (
    *("normal", "lognormal", "log_logistic", "gamma", "mirrored_gamma", "inverse_gamma"),
    *("gumbel", "mirrored_gumbel", "weibull"),
)
_BIRTHS = (*_MATCHED, "mirrored_lognormal")
_HAEMOGLOBIN = ("gamma", "mirrored_gamma", "weibull", "mirrored_lognormal", "mirrored_gumbel")
_SCHEMA = pa.schema(
    {
        "indicator": pa.string(),
        "family": pa.string(),
        "weight": pa.float64(),
        "measure": pa.string(),
        "surveys": pa.int64(),
        "people": pa.float64(),
        "worst_threshold": pa.float64(),
        "observed_share": pa.float64(),
        "fitted_share": pa.float64(),
    }
)


@dataclass(frozen=True)
class _Loss:
    measure: str
    families: tuple[str, ...]
    thresholds: tuple[float, ...]
    error_weights: tuple[float, ...] | float = 1
    # Whether errors are in the shares between falling thresholds, not in those below each.
    is_by_band: bool = False


_LOSSES = {
    **{
        indicator: _Loss(score, (*_MATCHED, "exponential"), (-3, -2, -1))
        for indicator, score in {"stunting": "haz", "wasting": "whz", "underweight": "waz"}.items()
    },
    "anaemia": _Loss(
        "haemoglobin",
        _HAEMOGLOBIN,
        tuple(TRAITS["anaemia"].thresholds.values()),
        TRAITS["anaemia"].error_weights,
        is_by_band=True,
    ),
    # The edges of the bins of risk, in the tail where nearly all of the risk lies.
    "low_birthweight": _Loss("birthweight", _BIRTHS, (1000, 1500, 2000, 2500)),
    "preterm": _Loss("gestation", _BIRTHS, (28, 30, 32, 34, 36, 37)),
}


@dataclass(frozen=True)
class Sample:
    values: Floats
    weights: Floats

    def moments(self) -> tuple[Floats, Floats]:
        mean = np.average(self.values, weights=self.weights, keepdims=True)
        return mean, np.sqrt(np.average((self.values - mean) ** 2, 0, self.weights, keepdims=True))

    def shares_below(self, thresholds: Floats) -> Floats:
        return np.asarray(np.average(self.values < thresholds[:, None], 1, self.weights))


def fit_shapes(people: pd.DataFrame) -> pa.Table:
    """Return weights for each trait of which these rows of int_person_measures have enough."""
    rows = []
    for indicator, loss in _LOSSES.items():
        # Sorted, so that sums do not depend on the order of the rows.
        measured = people[people["measure"] == loss.measure].sort_values(
            ["survey_id", "measured", "sample_weight", "people"]
        )
        samples, count = [], 0.0
        for _, survey in measured.groupby("survey_id"):
            weights = survey["people"] * survey["sample_weight"]
            sample = Sample(survey["measured"].to_numpy(), weights.to_numpy())
            if survey["people"].sum() >= FEWEST_IN_A_SURVEY and _is_in_range(indicator, sample):
                samples.append(sample)
                count += survey["people"].sum()
        if count >= FEWEST_PEOPLE:
            fitted = fit_weights(indicator, samples)
            basis = {"measure": loss.measure, "surveys": len(samples), "people": count}
            basis |= _worst_miss(indicator, fitted, samples, count)
            rows += [
                {"indicator": indicator, "family": family, "weight": weight, **basis}
                for family, weight in fitted.items()
            ]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _worst_miss(
    indicator: str, weights: dict[str, float], samples: Sequence[Sample], people: float
) -> dict[str, float]:
    """Return the threshold whose share is missed by the largest factor, with the two shares."""
    shape = replace(TRAITS[indicator].ensemble, weights=weights)
    thresholds = np.array(_LOSSES[indicator].thresholds, dtype=float)
    observed = np.mean([each.shares_below(thresholds) for each in samples], axis=0)
    fitted = np.mean([shape.shares_below(*each.moments(), thresholds) for each in samples], (0, 2))
    # A few people are added to both, so that chance in a thin tail is no miss.
    misses = np.abs(np.log((people * fitted + 10) / (people * observed + 10)))
    worst = misses.argmax()
    return {
        "worst_threshold": thresholds[worst],
        "observed_share": observed[worst],
        "fitted_share": fitted[worst],
    }


def _is_in_range(indicator: str, sample: Sample) -> bool:
    trait = TRAITS[indicator]
    ranges = zip(sample.moments(), (trait.mean_range, trait.sd_range), strict=True)
    return all(low <= moment[0] <= high for moment, (low, high) in ranges)


def fit_weights(indicator: str, samples: Sequence[Sample]) -> dict[str, float]:
    """Return the weights, adding to 1, with the least loss; each sample counts the same."""
    loss, shape = _LOSSES[indicator], TRAITS[indicator].ensemble
    of_targets = np.broadcast_to(loss.error_weights, len(loss.thresholds))
    of_body = np.full(len(_BODY_SCORES), _BODY_SHARE / len(_BODY_SCORES))
    costs = np.concatenate([of_targets / of_targets.sum(), of_body])
    members = [replace(shape, weights={family: 1}) for family in loss.families]
    errors, excess_variance = [], 1.0
    for sample in samples:
        mean, sd = sample.moments()
        points = np.concatenate([loss.thresholds, mean + sd * _BODY_SCORES])
        predicted = np.hstack([member.shares_below(mean, sd, points) for member in members])
        error = predicted - sample.shares_below(points)[:, None]
        if loss.is_by_band:
            error[: len(of_targets) - 1] -= error[1 : len(of_targets)].copy()
        errors.append(error)
        excess_variance = max(excess_variance, ((mean[0] + shape.offset) / sd[0]) ** 2)
    is_exponential = np.array(loss.families) == "exponential"
    most = np.where(is_exponential, _MOST_VARIANCE_ADDED / excess_variance, 1)
    weights = np.round(_least_absolute(np.vstack(errors), np.tile(costs, len(samples)), most), 6)
    return {
        family: float(weight / weights.sum())
        for family, weight in zip(loss.families, weights, strict=True)
        if weight > 0
    }


def _least_absolute(errors: Floats, costs: Floats, most: Floats) -> Floats:
    """Return the weights that minimise costs @ |errors @ weights|, as a linear programme."""
    count, identity = len(most), sparse.eye_array(len(costs))
    # Each error is split into its positive and its negative part. In percent, the solver's
    # tolerances are far below any error that matters.
    blocks: list[list[Any]] = [
        [100 * errors, -identity, identity],
        [np.ones((1, count)), None, None],
    ]
    solution = linprog(
        np.concatenate([np.zeros(count), costs, costs]),
        A_eq=sparse.block_array(blocks),
        b_eq=np.append(np.zeros(len(costs)), 1),
        bounds=[*((0, each) for each in most), *[(0, None)] * (2 * len(costs))],
    )
    return np.asarray(solution.x)[:count]
