"""The prevalence that is expected at each SDI: a trimmed spline of a given shape."""

import numpy as np

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.evidence.ratio_model import constrained_least_squares
from riskburden.subjects.evidence.settings import Settings
from riskburden.subjects.evidence.trimming import trim
from riskburden.subjects.forecasts.curves import Curve

# GBD 2021's: the sign of the slope, that of the second derivative, and the knots.
_FALLING = (-1, 0, 5)
SHAPES = dict.fromkeys(
    ("low_birthweight", "stunting", "wasting", "underweight", "anaemia"), _FALLING
)
SHAPES |= {
    "exclusive_breastfeeding": (1, -1, 6),
    "overweight": (1, 1, 6),
    "iotf_overweight": (1, 1, 6),
}
_FREE = (0, 0, 5)


def expected_logits(logits: Floats, sdi: Floats, indicator: str) -> Floats:
    """Return the curve at each datum's SDI. Every datum counts the same."""
    slope, bend, knots = SHAPES.get(indicator, _FREE)
    curve = Curve(sdi, knots, is_right_linear=False)
    design = np.column_stack([np.ones(sdi.size), curve.at(sdi.ravel())])
    grid = np.union1d(np.linspace(curve.knots[0], curve.knots[-1], 100), curve.knots + 1e-9)
    signs = [sign * curve.at(grid, order) for order, sign in ((1, slope), (2, bend))]
    constraints = np.pad(np.vstack(signs), ((0, 0), (1, 0)))[None]
    y, residuals = logits.ravel(), np.zeros((1, sdi.size))

    def refit(_: Indices, precision: Floats) -> Floats:
        root = np.sqrt(precision)
        slack = np.zeros(constraints.shape[:2])
        beta = constrained_least_squares(root[..., None] * design, root * y, constraints, slack)
        residuals[:] = y - beta @ design.T
        return residuals

    trim(refit, 1, np.ones(sdi.size), Settings(inlier_pct=0.95))
    return np.asarray(y - residuals[0]).reshape(logits.shape)
