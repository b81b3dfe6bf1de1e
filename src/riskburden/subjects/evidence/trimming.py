"""Least trimmed squares by projected gradient, as in limetr, for many models at once."""

from collections.abc import Callable

import numpy as np

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.evidence.settings import Settings

OUTLIER_WEIGHT = 0.1
_SETTLED = 1e-6
# Given some models and each row's precision in them, it fits them and returns their residuals.
Refit = Callable[[Indices, Floats], Floats]


def precisions(weights: Floats, se: Floats) -> Floats:
    return weights / se ** (2 * weights)


def trim(refit: Refit, models: int, se: Floats, settings: Settings) -> Floats:
    """Return each model's weight for each row, leaving the models fitted to those weights."""
    # The product may fall just short of a whole number, as 0.7 x 10 does.
    kept = max(int(settings.inlier_pct * len(se) + 1e-9), 1)
    weights = np.full((models, len(se)), kept / len(se))
    moving = np.arange(models)
    for _ in range(settings.outer_max_iter):
        residuals = refit(moving, precisions(weights[moving], se))
        if kept == len(se):
            break
        misfit = (residuals**2 / se**2 + np.log(se**2)) / 2
        stepped = onto_capped_simplex(weights[moving] - settings.outer_step_size * misfit, kept)
        change = np.linalg.norm(stepped - weights[moving], axis=1) / settings.outer_step_size
        weights[moving] = stepped
        moving = moving[change >= _SETTLED]
        if not len(moving):
            break
    return weights


def onto_capped_simplex(points: Floats, total: float) -> Floats:
    """Return, for each row, the nearest values between 0 and 1 that add to `total`."""
    # Lowering a shift from above, a value starts to grow at one corner and is full at the next.
    corners = np.hstack([points, points - 1])
    order = np.argsort(-corners, axis=1, kind="stable")
    corners = np.take_along_axis(corners, order, axis=1)
    growing = np.cumsum(np.where(order < points.shape[1], 1, -1), axis=1)[:, :-1]
    sums = np.cumsum(-np.diff(corners, axis=1) * growing, axis=1)
    rows, segment = np.arange(len(points)), np.argmax(sums >= total - 1e-12, axis=1)
    shift = corners[rows, segment + 1] + (sums[rows, segment] - total) / growing[rows, segment]
    return np.asarray(np.clip(points - shift[:, None], 0, 1))
