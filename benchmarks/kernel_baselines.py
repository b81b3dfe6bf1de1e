"""The PAF of one cell in one draw, as it is usually computed."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import special, stats
from scipy.integrate import quad
from scipy.optimize import brentq

from kernel_studies import ENSEMBLE
from riskburden.core.arrays import Floats

_ROOT_2_PI = math.sqrt(2 * math.pi)
_Z_999 = float(special.ndtri(0.999))


def normal_by_quad(mean: float, sd: float, slope: float, tmrel: float, cap: float) -> float:
    def excess(x: float) -> float:
        density = math.exp(-0.5 * ((x - mean) / sd) ** 2) / (sd * _ROOT_2_PI)
        return density * math.expm1(slope * ((x if x < cap else cap) - tmrel))

    return 1 - 1 / (1 + quad(excess, tmrel, 400, points=[cap] if cap < 400 else None)[0])


def _ensemble(mean: float, sd: float) -> tuple[list[tuple[float, Any, Any]], float, float]:
    """Return each family's weight and parameters, and GBD's range. Freezing would be slower."""
    variance = math.log1p((sd / mean) ** 2)
    low, high = (mean * math.exp(z * variance**0.5 - variance / 2) for z in (-_Z_999, _Z_999))
    position, size = (mean - low) / (high - low), (mean - low) * (high - mean) / sd**2 - 1
    shape, spread = (mean / sd) ** 2, sd * math.sqrt(6) / math.pi
    angle = brentq(lambda x: math.log(math.tan(x) / x) - variance, 1e-6, 1.57)
    power = brentq(lambda x: math.lgamma(1 + 2 * x) - 2 * math.lgamma(1 + x) - variance, 1e-6, 9)
    fits = {
        "log_logistic": (stats.fisk, (math.pi / angle, 0, mean * math.sin(angle) / angle)),
        "beta": (stats.beta, (position * size, (1 - position) * size, low, high - low)),
        "mirrored_gumbel": (stats.gumbel_l, (mean + np.euler_gamma * spread, spread)),
        "weibull": (stats.weibull_min, (1 / power, 0, mean / math.gamma(1 + power))),
        "gamma": (stats.gamma, (shape, 0, mean / shape)),
        "inverse_gamma": (stats.invgamma, (shape + 2, 0, mean * (shape + 1))),
        "normal": (stats.norm, (mean, sd)),
    }
    return [(ENSEMBLE[name], *fit) for name, fit in fits.items()], low, high


def ensemble_by_gbd_rule(mean: float, sd: float, tmrel: float, levels: Floats, rr: Floats) -> float:
    """Sum 1,000 points between two percentiles, with both ends set to 0."""
    members, low, high = _ensemble(mean, sd)
    x = np.linspace(low, high, 1000)
    density = sum(weight * family.pdf(x, *fit) for weight, family, fit in members)
    density[[0, -1]] = 0
    risk = np.interp(np.maximum(x, tmrel), levels, rr)
    mean_rr = np.trapezoid(density * risk, x) / np.trapezoid(density, x)
    return float(1 - np.interp(tmrel, levels, rr) / mean_rr)


def ensemble_by_quad(mean: float, sd: float, tmrel: float, levels: Floats, rr: Floats) -> float:
    """Integrate the whole distribution. The 1,000 points cut its tails, so cannot measure error."""
    members = _ensemble(mean, sd)[0]

    def share_above(x: float) -> float:
        return float(sum(weight * family.sf(x, *fit) for weight, family, fit in members))

    cuts = np.append(tmrel, levels[levels > tmrel])
    risk = np.interp(cuts, levels, rr)
    areas = [quad(share_above, a, b, epsabs=1e-10)[0] for a, b in pairwise(cuts)]
    return float(1 - risk[0] / (risk[0] + (np.diff(risk) / np.diff(cuts)) @ areas))
