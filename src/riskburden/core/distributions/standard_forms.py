"""Smooth, single-peaked densities on the real line, to which every family maps.

Integrating there removes the poles and the heavy tails that the families have in exposure units.
Parameters hold one value for each distribution, and `rows` says which ones an array refers to.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import special

from riskburden.core.arrays import Floats, Indices


class StandardForm(Protocol):
    def log_density(self, rows: Indices, u: Floats) -> Floats: ...

    def cdf(self, rows: Indices, u: Floats) -> Floats: ...

    def landmarks(self, z: Floats) -> Floats:
        """Return, for a column of normal scores, points where the density has fallen as far."""
        ...


def _log_expit(u: Floats) -> Floats:
    """SciPy's is not vectorised, and takes several times as long."""
    return np.minimum(u, 0) - np.log1p(np.exp(-np.abs(u)))


class Normal:
    def log_density(self, rows: Indices, u: Floats) -> Floats:
        return -0.5 * (u * u + float(np.log(2 * np.pi)))

    def cdf(self, rows: Indices, u: Floats) -> Floats:
        return special.ndtr(u)

    def landmarks(self, z: Floats) -> Floats:
        return z


@dataclass(frozen=True)
class LogGamma:
    """The logarithm of a gamma variable whose mean is 1."""

    shape: Floats

    def log_density(self, rows: Indices, u: Floats) -> Floats:
        shape = self.shape[rows]
        at_mode = shape * np.log(shape) - shape - special.gammaln(shape)
        return at_mode + shape * (u - np.expm1(u))

    def cdf(self, rows: Indices, u: Floats) -> Floats:
        return special.gammainc(self.shape[rows], self.shape[rows] * np.exp(u))

    def landmarks(self, z: Floats) -> Floats:
        reach = np.abs(z) / np.sqrt(self.shape) + z * z / (2 * self.shape)
        return np.where(z < 0, -reach, np.log1p(reach))


@dataclass(frozen=True)
class LogitBeta:
    """The logit of a beta variable."""

    a: Floats
    b: Floats

    def log_density(self, rows: Indices, u: Floats) -> Floats:
        a, b = self.a[rows], self.b[rows]
        return (a + b) * _log_expit(u) - b * u - special.betaln(a, b)

    def cdf(self, rows: Indices, u: Floats) -> Floats:
        return np.asarray(special.betainc(self.a[rows], self.b[rows], special.expit(u)), float)

    def landmarks(self, z: Floats) -> Floats:
        tail = np.where(z < 0, -1 / self.a, 1 / self.b) * z * z / 2
        points: Floats = np.log(self.a / self.b) + z * np.sqrt(1 / self.a + 1 / self.b) + tail
        return points


class LogExponential:
    """LogGamma with a shape of 1, which needs no special function."""

    def log_density(self, rows: Indices, u: Floats) -> Floats:
        return u - np.exp(u)

    def cdf(self, rows: Indices, u: Floats) -> Floats:
        return -np.expm1(-np.exp(u))

    def landmarks(self, z: Floats) -> Floats:
        return LogGamma(np.ones(1)).landmarks(z)


class Logistic:
    """LogitBeta with both shapes 1, which needs no special function."""

    def log_density(self, rows: Indices, u: Floats) -> Floats:
        return 2 * _log_expit(u) - u

    def cdf(self, rows: Indices, u: Floats) -> Floats:
        return 1 / (1 + np.exp(-u))

    def landmarks(self, z: Floats) -> Floats:
        return LogitBeta(np.ones(1), np.ones(1)).landmarks(z)
