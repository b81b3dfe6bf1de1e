"""GBD's twelve distribution families, each matched exactly to a mean and a standard deviation.

GBD fits four of them by an unchecked search, which can miss the moments badly. Here those four
solve one monotone equation each. A family that has no member with the moments asked for gets NaN
parameters, which the caller reports; it is never dropped from an ensemble.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import special

from riskburden.core.arrays import Floats, Indices
from riskburden.core.distributions.shapes import INVERSE_WEIBULL, LOG_LOGISTIC, WEIBULL, shape_for
from riskburden.core.distributions.standard_forms import (
    LogExponential,
    LogGamma,
    Logistic,
    LogitBeta,
    Normal,
    StandardForm,
)

Link = Literal["identity", "exp", "expit"]
_Map = Callable[[Floats], Floats]
# Each link, its inverse, and its derivative in terms of its value.
_LINKS: dict[Link, tuple[_Map, _Map, _Map]] = {
    "identity": (np.positive, np.positive, np.ones_like),
    "exp": (np.exp, lambda y: np.log(np.maximum(y, 0)), np.positive),
    "expit": (special.expit, lambda y: special.logit(np.clip(y, 0, 1)), lambda y: y * (1 - y)),
}


@dataclass(frozen=True)
class Distributions:
    """Many members of one family: exposure = origin + scale * link(power * u), u in `form`."""

    form: StandardForm
    link: Link
    origin: Floats
    scale: Floats
    power: Floats
    # The rates at which the tails decay exponentially: 0 if slower than any, infinite if faster.
    lower_decay: Floats | float = np.inf
    upper_decay: Floats | float = np.inf

    def exposure(self, rows: Indices, u: Floats) -> Floats:
        return self.origin[rows] + self.scale[rows] * _LINKS[self.link][0](self.power[rows] * u)

    def standardise(self, rows: Indices, x: Floats) -> Floats:
        linked = (x - self.origin[rows]) / self.scale[rows]
        return _LINKS[self.link][1](linked) / self.power[rows]

    def density(self, rows: Indices, x: Floats) -> Floats:
        _, inverse, derivative = _LINKS[self.link]
        linked = (x - self.origin[rows]) / self.scale[rows]
        stretch = derivative(linked) * np.abs(self.scale[rows] * self.power[rows])
        log_density = self.form.log_density(rows, inverse(linked) / self.power[rows])
        return np.where(stretch > 0, np.exp(log_density) / stretch, 0)

    def cdf(self, rows: Indices, x: Floats) -> Floats:
        share = self.form.cdf(rows, self.standardise(rows, x))
        return np.where(self.scale[rows] * self.power[rows] > 0, share, 1 - share)


def gbd_range(mean: Floats, sd: Floats) -> tuple[Floats, Floats]:
    """Return the 0.1st and 99.9th percentiles of the lognormal with these moments."""
    lognormal, rows = _lognormal(mean, sd), np.arange(len(mean))
    z = np.full(len(mean), special.ndtri(0.999))
    return lognormal.exposure(rows, -z), lognormal.exposure(rows, z)


def _log_variance(mean: Floats, sd: Floats) -> Floats:
    return np.log1p((sd / _positive(mean)) ** 2)


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _powered(
    form: StandardForm, scale: Floats, power: Floats, decay: Floats | float
) -> Distributions:
    return Distributions(form, "exp", np.zeros_like(scale), scale, power, upper_decay=decay)


def _normal(mean: Floats, sd: Floats) -> Distributions:
    return Distributions(Normal(), "identity", mean, sd, np.ones_like(mean))


def _lognormal(mean: Floats, sd: Floats) -> Distributions:
    variance = _log_variance(mean, sd)
    return _powered(Normal(), mean * np.exp(-variance / 2), np.sqrt(variance), 0.0)


def _gamma(mean: Floats, sd: Floats) -> Distributions:
    mean = _positive(mean)
    return _powered(LogGamma((mean / sd) ** 2), mean, np.ones_like(mean), mean / sd**2)


def _exponential(mean: Floats, sd: Floats) -> Distributions:
    return _gamma(mean, mean)


def _inverse_gamma(mean: Floats, sd: Floats) -> Distributions:
    shape = 2 + (mean / sd) ** 2
    scale = _positive(mean) * (shape - 1) / shape
    return _powered(LogGamma(shape), scale, -np.ones_like(mean), 0.0)


def mirrored(family: str, mean: Floats, sd: Floats, mirror: float | None = None) -> Distributions:
    """Return the distributions whose distance below `mirror` is gamma or lognormal."""
    top = gbd_range(mean, sd)[1] if mirror is None else np.full_like(mean, mirror)
    image = FAMILIES[family](top - mean, sd)
    return Distributions(image.form, "exp", top, -image.scale, image.power, image.upper_decay)


def _mirrored_gamma(mean: Floats, sd: Floats) -> Distributions:
    return mirrored("gamma", mean, sd)


def _mirrored_gumbel(mean: Floats, sd: Floats) -> Distributions:
    scale = sd * np.sqrt(6) / np.pi
    origin = mean + np.euler_gamma * scale
    return Distributions(LogExponential(), "identity", origin, scale, np.ones_like(mean), 1 / scale)


def _gumbel(mean: Floats, sd: Floats) -> Distributions:
    image = _mirrored_gumbel(-mean, sd)
    return Distributions(
        image.form, "identity", -image.origin, -image.scale, image.power, np.inf, image.lower_decay
    )


def _weibull(mean: Floats, sd: Floats) -> Distributions:
    power = shape_for(WEIBULL, _log_variance(mean, sd))
    scale = mean / special.gamma(1 + power)
    decay = np.select([np.isclose(power, 1, rtol=1e-9), power > 1], [1 / scale, 0], np.inf)
    return _powered(LogExponential(), scale, power, decay)


def _inverse_weibull(mean: Floats, sd: Floats) -> Distributions:
    power = -shape_for(INVERSE_WEIBULL, _log_variance(mean, sd))
    return _powered(LogExponential(), mean / special.gamma(1 + power), power, 0.0)


def _log_logistic(mean: Floats, sd: Floats) -> Distributions:
    angle = shape_for(LOG_LOGISTIC, _log_variance(mean, sd))
    return _powered(Logistic(), mean * np.sin(angle) / angle, angle / np.pi, 0.0)


def _beta(mean: Floats, sd: Floats) -> Distributions:
    low, high = gbd_range(mean, sd)
    position = (mean - low) / (high - low)
    size = _positive((mean - low) * (high - mean) / sd**2 - 1)
    form = LogitBeta(position * size, (1 - position) * size)
    return Distributions(form, "expit", low, high - low, np.where(size > 0, 1, np.nan))


FAMILIES: dict[str, Callable[[Floats, Floats], Distributions]] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "exponential": _exponential,
    "gamma": _gamma,
    "gumbel": _gumbel,
    "mirrored_gamma": _mirrored_gamma,
    "mirrored_gumbel": _mirrored_gumbel,
    "beta": _beta,
    "inverse_gamma": _inverse_gamma,
    "weibull": _weibull,
    "inverse_weibull": _inverse_weibull,
    "log_logistic": _log_logistic,
}
# The families whose mean may be zero or negative.
REAL_LINE_FAMILIES = ("normal", "gumbel", "mirrored_gumbel")
# The families whose exposure is never negative.
NON_NEGATIVE_FAMILIES = tuple(
    name for name in FAMILIES if name not in (*REAL_LINE_FAMILIES, "mirrored_gamma")
)
