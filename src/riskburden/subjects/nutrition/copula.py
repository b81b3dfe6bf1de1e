"""The survival Joe copula, which joins gestation and birthweight. It is survival BB8, delta 1."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize_scalar

from riskburden.core.arrays import Floats

PUBLISHED_THETA = 1.75
THETA_RANGE = (1.0, 10.0)
_NODES = 6


def _union(u: Floats, v: Floats, theta: float) -> Floats:
    first, second = u**theta, v**theta
    return first + second * (1 - first)


def cdf(u: Floats, v: Floats, theta: float) -> Floats:
    return u + v - _union(u, v, theta) ** (1 / theta)


def log_density(u: Floats, v: Floats, theta: float) -> Floats:
    union = _union(u, v, theta)
    return (1 / theta - 2) * np.log(union) + (theta - 1) * np.log(u * v) + np.log(theta - 1 + union)


def rectangles(u: Floats, v: Floats, theta: float) -> Floats:
    """Return the mass between neighbouring edges, which lie along the first axis of u and of v."""
    mass = np.diff(np.diff(cdf(u[:, None], v[None, :], theta), axis=0), axis=1)
    # Rounding leaves an empty rectangle a hair below 0.
    return np.maximum(mass, 0)


def _rank_edges(values: Floats, counts: Floats) -> Floats:
    """Return the share below each value, and the share at or below it."""
    _, places = np.unique(values, return_inverse=True)
    shares = np.concatenate([[0], np.cumsum(np.bincount(places, counts))])
    edges: Floats = np.stack([shares[places], shares[places + 1]]) / shares[-1]
    return edges


def _most_likely(log_likelihoods: Callable[[float], Floats], counts: Floats) -> float:
    def loss(theta: float) -> float:
        return -float(log_likelihoods(theta) @ counts)

    return float(minimize_scalar(loss, bounds=THETA_RANGE, options={"xatol": 1e-6}).x)


def fit_theta(first: Floats, second: Floats, counts: Floats) -> float:
    """Return the theta of greatest likelihood, on average over all ways to break ties at random."""
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    u, v = (
        low + (high - low) * (nodes[:, None] + 1) / 2
        for low, high in (_rank_edges(first, counts), _rank_edges(second, counts))
    )

    def mean_log_density(theta: float) -> Floats:
        along_v = np.stack([weights @ log_density(each, v, theta) for each in u])
        mean: Floats = weights @ along_v / 4
        return mean

    return _most_likely(mean_log_density, counts)


def fit_theta_to_intervals(first: Floats, second: Floats, counts: Floats) -> float:
    """Return the theta of greatest likelihood where a tied value is known only by its interval."""
    u, v = _rank_edges(first, counts), _rank_edges(second, counts)
    least = np.finfo(float).tiny
    return _most_likely(lambda theta: np.log(rectangles(u, v, theta)[0, 0] + least), counts)
