"""Multiple imputation of birthweight, by matching each birth to weighed ones that are like it.

Likeness is the birthweight that a multivariate normal predicts, fitted to a resample by the EM
algorithm. The value is a weighed birth's, since the normal's own tail is wrong under 2,500 g.
"""

import json
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats, Indices

IMPUTATIONS = 20
SCHEMA = pa.schema(
    {
        "row_id": pa.int64(),
        "imputation": pa.int64(),
        "people": pa.float64(),
        "birthweight_g": pa.float64(),
    }
)
# A tabulation is data, so it must not move with the build's seed.
_SEED = 2500
# A row that counts more births is cut into this many equal parts, each with a draw of its own.
_MOST_PARTS = 1000
_FEWEST_DONORS = 10
# Keeps the regressions defined where a covariate repeats others.
_RIDGE = 1e-8
_MOST_STEPS, _TOLERANCE = 500, 1e-5


def impute_birthweights(births: pd.DataFrame) -> Iterator[pa.Table]:
    """Yield draws for the rows of int_people that are marked is_imputed."""
    for _, survey in births.groupby("survey_id"):
        if survey["is_imputed"].any():
            yield from _impute_survey(survey[survey["sample_weight"] > 0].reset_index())


def _impute_survey(survey: pd.DataFrame) -> Iterator[pa.Table]:
    variables = _variables(survey)
    # Draws are dealt by what a row says, so that its place in the file does not matter.
    design = survey[["people", "sample_weight", "sampling_stratum", "cluster", "is_imputed"]]
    keys = pd.concat([variables, design], axis=1, ignore_index=True)
    order = keys.sort_values(list(keys.columns)).index
    survey, values = survey.loc[order], variables.loc[order].to_numpy(dtype=float)
    centre, spread = np.nanmean(values, axis=0), np.nanstd(values, axis=0)
    standard = (values - centre) / np.where(spread > 0, spread, 1)
    people, weights = (survey[name].to_numpy(dtype=float) for name in ("people", "sample_weight"))
    wanted = np.flatnonzero(survey["is_imputed"])
    parts = np.minimum(np.ceil(people[wanted]), _MOST_PARTS).astype(np.int64)
    rows, sizes = np.repeat(wanted, parts), np.repeat(people[wanted] / parts, parts)
    is_weighed = ~np.isnan(values[:, 0])
    model = _IncompleteNormal(standard)
    unweighed = _IncompleteNormal(np.column_stack([np.full(len(values), np.nan), standard[:, 1:]]))
    start = model.fit(people * weights, np.zeros(len(centre)), np.eye(len(centre)))
    generator = np.random.default_rng(_SEED)
    for imputation in range(IMPUTATIONS):
        # The Bayesian bootstrap, which never leaves a resample without a weighed birth.
        resample = generator.gamma(people) * weights
        predicted = unweighed.predict_first(*model.fit(resample, *start)).round(9)
        donors = generator.permutation(np.flatnonzero(is_weighed))
        donors = donors[np.argsort(predicted[donors], kind="stable")]
        least_share = _FEWEST_DONORS / people[donors].sum()
        matches = _match(
            predicted[rows], predicted[donors], resample[donors], least_share, generator
        )
        drawn = values[donors[matches], 0]
        columns = [survey["row_id"].to_numpy()[rows], np.full(len(rows), imputation), sizes, drawn]
        yield pa.table(columns, schema=SCHEMA)


def _match(
    wanted: Floats,
    offered: Floats,
    weights: Floats,
    least_share: float,
    generator: np.random.Generator,
) -> Indices:
    """Draw by weight from the equals in `offered`, which rises, or from neighbours too if few."""
    shares = np.append(0, np.cumsum(weights)) / weights.sum()
    low = shares[np.searchsorted(offered, wanted, "left")]
    high = shares[np.searchsorted(offered, wanted, "right")]
    margin = np.maximum(least_share - (high - low), 0) / 2
    quantiles = generator.uniform(np.clip(low - margin, 0, 1), np.clip(high + margin, 0, 1))
    return np.asarray(np.searchsorted(shares[1:-1], quantiles))


def _variables(survey: pd.DataFrame) -> pd.DataFrame:
    """Return birthweight, then each predictor that varies among the births that were weighed."""
    birthweight, gestation = (
        survey[column].where(survey[f"is_{name}_possible"].fillna(False).astype(bool))
        for name, column in (("birthweight", "birthweight_g"), ("gestation", "gestation_weeks"))
    )
    covariates = pd.DataFrame(list(map(json.loads, survey["covariates"]))).sort_index(axis=1)
    is_male = survey["sex"].map({"male": 1.0, "female": 0.0})
    predictors = pd.concat([is_male, gestation, covariates], axis=1)
    varies = predictors[birthweight.notna()].nunique() > 1
    return pd.concat([birthweight, predictors.loc[:, varies]], axis=1)


class _IncompleteNormal:
    """Rows with gaps, grouped by where the gaps are, since each group shares one regression."""

    def __init__(self, values: Floats) -> None:
        self._width = values.shape[1]
        self._values = np.column_stack([np.nan_to_num(values), np.ones(len(values))])
        self._gaps, pattern = np.unique(np.isnan(values), axis=0, return_inverse=True)
        order = np.argsort(pattern, kind="stable")
        self._rows: list[Indices] = np.split(order, np.cumsum(np.bincount(pattern))[:-1])

    def fit(self, weights: Floats, mean: Floats, covariance: Floats) -> tuple[Floats, Floats]:
        """Return the likeliest mean and covariance, by the EM algorithm from those given."""
        weighted = self._values * (weights / weights.sum())[:, None]
        products = np.array([weighted[rows].T @ self._values[rows] for rows in self._rows])
        for _ in range(_MOST_STEPS):
            fill, doubt = self._regressions(mean, covariance)
            new_mean = np.einsum("pij,pj->i", fill, products[:, -1])
            moments = fill @ products @ fill.mT + products[:, -1:, -1:] * doubt
            new_covariance = moments.sum(axis=0) - np.outer(new_mean, new_mean)
            change = max(np.abs(new_mean - mean).max(), np.abs(new_covariance - covariance).max())
            mean, covariance = new_mean, new_covariance
            if change < _TOLERANCE:
                break
        return mean, covariance

    def predict_first(self, mean: Floats, covariance: Floats) -> Floats:
        """Return the mean of the first variable in each row, given what the row has."""
        means = np.empty(len(self._values))
        for rows, fill in zip(self._rows, self._regressions(mean, covariance)[0], strict=True):
            means[rows] = self._values[rows] @ fill[0]
        return means

    def _regressions(self, mean: Floats, covariance: Floats) -> tuple[Floats, Floats]:
        """Return for each group the matrix that completes a row, and the covariance left."""
        identity, known = np.eye(self._width), ~self._gaps
        covariance = covariance + _RIDGE * identity
        padded = np.where(known[:, :, None] & known[:, None, :], covariance, identity)
        slopes = np.linalg.solve(padded, known[:, :, None] * covariance).mT
        intercepts = mean - slopes @ mean
        fill = np.concatenate([slopes, intercepts[:, :, None]], axis=2)
        return fill, covariance - slopes @ covariance
