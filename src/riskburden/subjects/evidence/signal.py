"""The shape of a risk: an ensemble of trimmed splines, averaged on the log scale."""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.subjects.evidence.knots import place_knots
from riskburden.subjects.evidence.ratio_model import RatioModels
from riskburden.subjects.evidence.settings import Conventions, Settings
from riskburden.subjects.evidence.splines import Splines
from riskburden.subjects.evidence.studies import Studies
from riskburden.subjects.evidence.trimming import precisions, trim

RISK_BOUNDS = (1e-6, 20.0)
_SIGNS = {"increasing": 1, "decreasing": -1, "convex": 1, "concave": -1}
# The default prior SDs of RR's top derivative and of a tail's slope, where the bulk of the
# exposures spans 1. They let RR change several-fold across the data, and hold it firmer beyond.
_BEND_SD, _TAIL_SD = 10.0, 1.0
# The rise in RR across that bulk up to which those SDs serve, and the most that is believed.
_MILD_RISE, _GREATEST_RISE = 3.0, 60.0


@dataclass(frozen=True)
class Signal:
    splines: Splines
    theta: Floats
    model_weights: Floats
    lowest: float
    highest: float
    # By model and row: the predicted ln RR, the same against the lowest exposure, and its weight.
    by_model: tuple[Floats, Floats, Floats]
    is_at_bound: bool
    is_at_zero: bool

    def by_row(self) -> list[Floats]:
        return [self.model_weights @ each for each in self.by_model]

    def curve(self, exposures: Floats) -> Floats:
        """Return ln RR against the lowest exposure. Past the data it runs on in a straight line."""
        x = (exposures - self.lowest) / (self.highest - self.lowest)
        inside = np.clip(x, 0, 1)
        risk = 1 + np.matvec(self.splines.at(np.append(inside, 0)), self.theta)
        # The lower bound holds only at points, and a spline can pass 0 between two of them.
        risk = np.where(risk > 0, risk, RISK_BOUNDS[0])
        slope = np.matvec(self.splines.at(inside, 1), self.theta) / risk[:, :-1]
        logs = np.log(risk[:, :-1] / risk[:, -1:]) + slope * (x - inside)
        return np.asarray(self.model_weights @ logs)


def fit_signal(studies: Studies, settings: Settings, conventions: Conventions) -> Signal:
    lowest, highest = float(studies.exposures.min()), float(studies.exposures.max())
    span = highest - lowest
    splines = Splines(
        (place_knots(studies, settings, conventions) - lowest) / span,
        settings.spline_degree,
        settings.spline_l_linear,
        settings.spline_r_linear,
    )
    ends = (studies.exposures - lowest) / span
    reference, alternative = splines.mean(ends[:, :2]), splines.mean(ends[:, 2:])
    leeway = _leeway(studies, settings) if conventions == "corrected" else 1.0
    mean, sd = _prior(splines, studies, settings, conventions, leeway)
    constraints, limits = _constraints(splines, settings, conventions, leeway)
    models = RatioModels(
        studies.ln_rr,
        reference,
        alternative,
        splines.top_derivatives() / sd[:, None],
        mean / sd,
        constraints,
        limits,
        np.zeros((len(reference), reference.shape[2])),
    )
    every = np.arange(len(reference))
    weights = trim(models.refit, len(every), studies.se, settings)
    theta = models.theta
    fit = -models.objective(every, theta, precisions(weights, studies.se))
    fit -= weights @ np.log(studies.se)
    # bopforge always takes the third derivative, which is 0 for a quadratic spline.
    order = 3 if conventions == "bopforge" else settings.spline_degree
    roughness = np.abs(np.matvec(splines.at(np.linspace(0, 1, 201), order), theta)).mean(axis=1)
    model_weights = _favour(fit, steepness=2) * _favour(-roughness, steepness=10)
    if not model_weights.any():
        model_weights = _favour(fit, steepness=2)
    model_weights /= model_weights.sum()

    at_lowest = np.log1p(np.matvec(splines.at(np.zeros(1)), theta))
    from_lowest = np.log1p(np.matvec(alternative, theta)) - at_lowest
    points = settings.prior_spline_num_constraint_points
    slack = (np.matvec(constraints, theta) - limits)[:, : 2 * points]
    # The log of a risk near 0 is so large that a spline of little weight still bends the average.
    is_at_zero = (1 + np.matvec(splines.at(np.linspace(0, 1, 1001)), theta)).min(axis=1) < 1e-4
    return Signal(
        splines,
        theta,
        model_weights,
        lowest,
        highest,
        by_model=(models.predictions(every, theta), from_lowest, weights),
        is_at_bound=bool(model_weights @ (slack.min(axis=1) < 1e-6) > 0.5),
        is_at_zero=bool(model_weights @ is_at_zero > 0.005),
    )


def _bulk(studies: Studies) -> Floats:
    return np.asarray(np.quantile(np.unique(studies.midpoints), [0.05, 0.95]))


def _leeway(studies: Studies, settings: Settings) -> float:
    """Return how many times wider than a mild risk's the default priors and bound must be.

    They are on RR itself, whose slope grows faster than RR does. Held too tightly, a strong risk
    is flattened, or dips below 1 so as to show the same ratios with less slope.
    """
    low, high = _bulk(studies)
    x = (studies.midpoints - low) / (high - low)
    # A straight line would overstate a risk that levels off, and miss a J.
    design = np.hstack([np.diff(x), np.diff(x**2)])

    def solve(precision: Floats) -> Floats:
        root = np.sqrt(precision)
        return np.asarray(np.linalg.lstsq(design * root[:, None], studies.ln_rr * root)[0])

    weights = trim(
        lambda _, p: (studies.ln_rr - design @ solve(p[0]))[None], 1, studies.se, settings
    )
    slope, bend = solve(weights[0] / studies.se**2)
    inside = np.clip(x, 0, 1)
    ln_rise = np.max(slope * inside + bend * inside**2)
    ln_rise = np.clip(ln_rise, np.log(_MILD_RISE), np.log(_GREATEST_RISE))
    return float(np.exp(ln_rise) / _MILD_RISE) ** 3


def _prior(
    splines: Splines, studies: Studies, settings: Settings, conventions: Conventions, leeway: float
) -> tuple[Floats, Floats]:
    """Return the mean and SD of each interval's top derivative, on exposure scaled to [0, 1]."""
    orders = np.array(splines.top_orders)
    span = np.ptp(studies.exposures)
    is_tail = orders < splines.degree
    if conventions == "corrected" and not settings.has_own_prior:
        bulk = np.ptp(_bulk(studies))
        sd = leeway * np.where(is_tail, _TAIL_SD, _BEND_SD) * (span / bulk) ** orders
        return np.zeros(len(orders)), sd
    if settings.prior_spline_maxder_gaussian:
        mean, sd = np.array(settings.prior_spline_maxder_gaussian) * span**orders
        return mean, sd
    return np.zeros(len(orders)), np.where(is_tail, 0.001, 0.01) * span**orders


def _constraints(
    splines: Splines, settings: Settings, conventions: Conventions, leeway: float
) -> tuple[Floats, Floats]:
    grid = np.linspace(0, 1, settings.prior_spline_num_constraint_points)
    default = (RISK_BOUNDS[0] - 1, RISK_BOUNDS[1] * leeway - 1)
    low, high = settings.prior_spline_funval_uniform or default
    values = splines.at(grid)
    # However the bounds are set, a risk must stay positive to have a logarithm.
    parts = [(values, max(low, RISK_BOUNDS[0] - 1)), (-values, -min(high, 1e9))]
    for order, shape in enumerate(
        (settings.prior_spline_monotonicity, settings.prior_spline_convexity), start=1
    ):
        if not shape:
            continue
        derivative = splines.at(grid, order)
        if order > splines.degree and conventions == "corrected":
            # Straight pieces have no second derivative: they bend where the slope jumps.
            slopes = splines.at(grid, 1)
            derivative = np.diff(slopes, axis=1, prepend=slopes[:, :1])
        parts.append((_SIGNS[shape] * derivative, 0))
    rows, limits = zip(*parts, strict=True)
    return np.concatenate(rows, axis=1), np.repeat(np.array(limits, dtype=float), len(grid))


def _favour(scores: Floats, steepness: float) -> Floats:
    """Map scores to [0, 1] along an S, which passes 0.4 at the best fifth's worst."""
    if np.ptp(scores) <= 1e-7 * (1 + np.abs(scores).max()):
        return np.ones_like(scores)
    share, v = 0.4, (scores - scores.min()) / np.ptp(scores)
    z = np.sort(v)[int(0.8 * len(v))]
    with np.errstate(all="ignore"):
        below = share * np.exp(steepness * z**2 / share * (1 / z - 1 / v))
        rate = steepness * (1 - z) ** 2 / (1 - share)
        above = 1 - (1 - share) * np.exp(rate * (1 / (1 - z) - 1 / (1 - v)))
    return np.select([v == 0, v == 1, v < z], [0, 1, below], above)
