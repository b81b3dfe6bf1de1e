"""The weights of a recency-weighted annual change, and the years that test them."""

import numpy as np

from riskburden.core.arrays import Floats

OMEGAS = (0, 0.5, 1, 1.5, 2, 2.5)
_MOST_HELD_OUT = 10


def recency_weights(count: int, omega: float) -> Floats:
    """Return the weights of `count` annual changes, oldest first. They add to 1.

    >>> recency_weights(4, 1)
    array([0.1, 0.2, 0.3, 0.4])
    """
    weights = np.arange(1, count + 1, dtype=np.float64) ** omega
    return np.asarray(weights / weights.sum())


def training_count(years: int) -> int:
    """Return the years that are left without the last third, or the last ten if those are fewer."""
    return years - min(years // 3, _MOST_HELD_OUT)
