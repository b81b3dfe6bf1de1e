"""Steps 2 to 6 of the Burden of Proof method, for one risk and cause."""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.evidence.linear_stage import FLAT, Z_975, Covariate, Effect, LinearStage
from riskburden.subjects.evidence.settings import Conventions, Settings
from riskburden.subjects.evidence.signal import Signal, fit_signal
from riskburden.subjects.evidence.small_studies import Egger, egger_regression, residual_test
from riskburden.subjects.evidence.studies import Studies, UnfitError
from riskburden.subjects.evidence.trimming import OUTLIER_WEIGHT, trim

FEWEST_STUDIES = 3
_STAR_CUTS = np.log([1, 1.15, 1.5, 1.85])
# Noise alone bends a fitted ln RR by about this much.
_SLIGHT = float(np.log(1.1))


@dataclass(frozen=True)
class PairFit:
    effect: Effect
    ros: float | None
    stars: int
    # A dichotomous pair has one level, NaN, with a shape of 1.
    levels: Floats
    shape: Floats
    # The levels and shape that attribution reads, which no setting makes coarser.
    attributed: tuple[Floats, Floats]
    score_bounds: tuple[float, float] | None
    tmrel: float | None
    signal: Signal | None
    row_signal: Floats
    row_weights: Floats
    residuals: Floats
    residual_sd: Floats
    covariates: list[Covariate]
    residual_p: float
    egger: Egger | None

    @property
    def direction(self) -> str | None:
        """Return the side of a TMREL that the curve points to, but for any slight dip or rise."""
        if not self.signal:
            return None
        observed = np.linspace(self.signal.lowest, self.signal.highest, 100)
        ln_rr = self.effect.beta * self.signal.curve(observed)
        least, slight = ln_rr.min(), min(_SLIGHT, np.ptp(ln_rr) / 3)
        if ln_rr[0] - least <= slight:
            return "harmful"
        return "protective" if ln_rr[ln_rr.argmin() :].max() - least <= slight else "both"


def fit_pair(studies: Studies, settings: Settings, conventions: Conventions) -> PairFit:
    _check_fittable(studies)
    signal = fit_signal(studies, settings, conventions) if studies.exposures.size else None
    return score_pair(studies, signal, settings, conventions)


def score_pair(
    studies: Studies, signal: Signal | None, settings: Settings, conventions: Conventions
) -> PairFit:
    """Take a pair from its shape, or from none if it is dichotomous, to its score."""
    ones = np.ones(len(studies))
    s, z, weights = signal.by_row() if signal else (ones, ones, _trim_mean(studies, settings))
    inliers = weights >= OUTLIER_WEIGHT
    if len(np.unique(studies.study[inliers])) < 2:
        raise UnfitError("trimming leaves one study. Add studies, or set inlier_pct to 1.")
    if min(np.abs(s[inliers]).max(), np.abs(z[inliers]).max()) < FLAT:
        raise UnfitError(
            "its curve is flat. If its settings make it increasing or decreasing, the data point "
            "the other way."
        )
    stage = LinearStage(studies, settings, conventions, s, z, inliers, signal is not None)
    effect, covariates = stage.fit(weights)

    levels, shape, tmrel = _curve(signal, settings)
    bounds, size = None, 0.5
    if signal:
        bounds = _score_bounds(studies)
        scored = _scored_levels(signal, bounds, conventions)
        size = float(np.abs(signal.curve(scored) - _offset(signal, tmrel)).mean())
    ros = None
    if abs(effect.beta) >= Z_975 * effect.beta_sd:
        ros = float(np.sign(effect.beta) * effect.proven * size)
    residuals = studies.ln_rr - effect.beta * s
    residual_sd = np.sqrt(studies.se**2 + effect.gamma * z**2)
    return PairFit(
        effect,
        ros,
        0 if ros is None else 1 + int((ros > _STAR_CUTS).sum()),
        levels,
        shape,
        _attributed(signal, levels, tmrel, settings) if signal else (levels, shape),
        bounds,
        tmrel,
        signal,
        s,
        weights,
        residuals,
        residual_sd,
        covariates,
        residual_test((residuals / residual_sd)[inliers]),
        egger_regression(studies.ln_rr[inliers], studies.se[inliers], s[inliers]),
    )


def _check_fittable(studies: Studies) -> None:
    if (count := len(np.unique(studies.study))) < FEWEST_STUDIES:
        raise UnfitError(
            f"it has too few studies: {count}, where {FEWEST_STUDIES} are needed to tell how far "
            "they differ. Add studies, or give its relative risk in relative_risk."
        )
    if studies.exposures.size and len(np.unique(studies.midpoints)) < 3:
        raise UnfitError(
            "it has only one exposure level beside the reference, which gives no curve. Leave the "
            "exposures out, to fit it as dichotomous."
        )


def _trim_mean(studies: Studies, settings: Settings) -> Floats:
    def refit(models: Indices, precision: Floats) -> Floats:
        return np.asarray(studies.ln_rr - precision @ studies.ln_rr[:, None] / precision.sum())

    return np.asarray(trim(refit, 1, studies.se, settings)[0])


def _curve(signal: Signal | None, settings: Settings) -> tuple[Floats, Floats, float | None]:
    if not signal:
        return np.full(1, np.nan), np.ones(1), None
    low = signal.lowest if settings.risk_lower is None else settings.risk_lower
    high = signal.highest if settings.risk_upper is None else settings.risk_upper
    if low >= high:
        raise UnfitError(f"its settings ask for a curve from {low:g} to {high:g}. Correct them.")
    tmrel = None
    if settings.normalize_to_tmrel:
        observed = np.linspace(signal.lowest, signal.highest, 100)
        tmrel = float(observed[np.argmin(signal.curve(observed))])
    levels = np.linspace(low, high, settings.num_points)
    return levels, _shape(signal, levels, tmrel, settings), tmrel


def _attributed(
    signal: Signal, shown: Floats, tmrel: float | None, settings: Settings
) -> tuple[Floats, Floats]:
    """Return 100 points across the data, and ever sparser ones as far as the curve runs past it."""
    observed, step = np.linspace(signal.lowest, signal.highest, 100, retstep=True)
    below, above = (
        np.geomspace(step, reach + step, min(int(reach / step) + 2, 100))[1:] - step
        if reach > 1e-9 * step
        else np.empty(0)
        for reach in (signal.lowest - shown[0], shown[-1] - signal.highest)
    )
    levels = np.concatenate([signal.lowest - below[::-1], observed, signal.highest + above])
    # Rounding must not leave a TMREL at the curve's end just outside it.
    levels[0] = shown[0] if len(below) else levels[0]
    levels[-1] = shown[-1] if len(above) else levels[-1]
    return levels, _shape(signal, levels, tmrel, settings)


def _shape(signal: Signal, levels: Floats, tmrel: float | None, settings: Settings) -> Floats:
    shape = signal.curve(levels) - _offset(signal, tmrel)
    # Constraints hold only at points, and a dip between two would read as a J in attribution.
    if settings.prior_spline_monotonicity:
        is_rising = settings.prior_spline_monotonicity == "increasing"
        shape = (np.maximum if is_rising else np.minimum).accumulate(shape)
    return shape


def _offset(signal: Signal, tmrel: float | None) -> float:
    return 0.0 if tmrel is None else float(signal.curve(np.array([tmrel]))[0])


def _score_bounds(studies: Studies) -> tuple[float, float]:
    low, high = np.sort(studies.midpoints, axis=1).T
    return float(np.quantile(low, 0.15)), float(np.quantile(high, 0.85))


def _scored_levels(signal: Signal, bounds: tuple[float, float], conventions: Conventions) -> Floats:
    whole = np.linspace(signal.lowest, signal.highest, 100)
    within = whole[(whole >= bounds[0]) & (whole <= bounds[1])]
    # One wide interval can leave few of bopforge's points between the bounds, or none.
    return within if conventions == "bopforge" and len(within) else np.linspace(*bounds, 100)
