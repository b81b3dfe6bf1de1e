"""PAFs by SciPy's own distributions and adaptive quadrature, sharing no code with the library."""

from itertools import pairwise

import numpy as np
from scipy import integrate, optimize, special, stats


class Mirrored:
    def __init__(self, original, mirror):
        self.pdf = lambda x: original.pdf(mirror - x)
        self.cdf = lambda x: original.sf(mirror - x)
        self.ppf = lambda p: mirror - original.isf(p)


def _shape_with_cv(family, cv, low):
    return optimize.brentq(lambda k: family.std(k) / family.mean(k) - cv, low, 200, xtol=1e-13)


def distribution(family, mean, sd):
    if family == "normal":
        return stats.norm(mean, sd)
    if family in ("gumbel", "mirrored_gumbel"):
        scale = sd * np.sqrt(6) / np.pi
        if family == "gumbel":
            return stats.gumbel_r(mean - np.euler_gamma * scale, scale)
        return stats.gumbel_l(mean + np.euler_gamma * scale, scale)
    variance = np.log1p((sd / mean) ** 2)
    lognormal = stats.lognorm(np.sqrt(variance), scale=mean * np.exp(-variance / 2))
    low, high = lognormal.ppf([0.001, 0.999])
    if family == "lognormal":
        return lognormal
    if family == "exponential":
        return stats.expon(scale=mean)
    if family == "gamma":
        return stats.gamma((mean / sd) ** 2, scale=sd**2 / mean)
    if family == "mirrored_gamma":
        return Mirrored(distribution("gamma", high - mean, sd), high)
    if family == "inverse_gamma":
        shape = 2 + (mean / sd) ** 2
        return stats.invgamma(shape, scale=mean * (shape - 1))
    if family == "beta":
        z = (mean - low) / (high - low)
        size = z * (1 - z) * (high - low) ** 2 / sd**2 - 1
        return stats.beta(z * size, (1 - z) * size, loc=low, scale=high - low)
    standard, least_shape = {
        "weibull": (stats.weibull_min, 0.2),
        "inverse_weibull": (stats.invweibull, 2.001),
        "log_logistic": (stats.fisk, 2.001),
    }[family]
    with np.errstate(all="ignore"):
        shape = _shape_with_cv(standard, sd / mean, least_shape)
        return standard(shape, scale=mean / standard.mean(shape))


def expectation(dist, function, kinks=(), low=-np.inf, high=np.inf):
    """Return the integral of function times density from low to high, panel by panel."""
    quantiles = dist.ppf(special.ndtr(np.array([-7.5, -3, 0, 3, 5, 7.5])))
    cuts = np.unique(
        np.clip([*quantiles, *kinks], max(low, quantiles[0]), min(high, quantiles[-1]))
    )
    total = 0.0
    for a, b in pairwise(cuts):
        # Taking out the value at one end removes a pole of the density there.
        base = function(a)
        total += base * (dist.cdf(b) - dist.cdf(a))
        total += integrate.quad(
            lambda x, base=base: (function(x) - base) * dist.pdf(x), a, b, epsabs=1e-8, limit=200
        )[0]
    return total


def normal_log_linear_paf(mean, sd, slope, tmrel):
    """The closed form for a normal exposure and a risk that is log-linear above the TMREL."""
    z = (mean - tmrel) / sd
    above = np.exp(slope * (mean - tmrel) + (slope * sd) ** 2 / 2) * special.ndtr(z + slope * sd)
    return 1 - 1 / (special.ndtr(-z) + above)


def observed_in(scores, rr, interaction=1):
    """Return what a study of one indicator at a time finds, child by child."""
    severity = (scores[:, :, None] >= [-3, -2, -1]).sum(axis=2)
    risk = np.prod([np.append(rr[i], 1)[severity[i]] for i in range(3)], axis=0)
    risk *= np.where((scores < -2).all(axis=0), interaction, 1)
    means = np.array([[risk[each == s].mean() for s in range(4)] for each in severity])
    return means[:, :3] / means[:, 3:]


def haemoglobin_below(mean, sd, threshold):
    scale = sd * np.sqrt(6) / np.pi
    gamma = stats.gamma.cdf(threshold, (mean / sd) ** 2, scale=sd**2 / mean)
    return 0.4 * gamma + 0.6 * stats.gumbel_l.cdf(threshold, mean + np.euler_gamma * scale, scale)
