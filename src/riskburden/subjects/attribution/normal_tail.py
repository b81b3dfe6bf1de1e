"""The normal distribution's tail from a table, several times as fast as SciPy's."""

from functools import cache

import numpy as np
from scipy import special

from riskburden.core.arrays import Floats

_STEPS_PER_SD = 1024
# Past this the tail underflows.
_LARGEST_SCORE = 39


@cache
def _taylor_terms() -> tuple[Floats, Floats, Floats]:
    """Return the tail's logarithm at each step, and its first two terms in a part of a step."""
    score = np.arange(_LARGEST_SCORE * _STEPS_PER_SD + 1) / _STEPS_PER_SD
    hazard = np.sqrt(2 / np.pi) / special.erfcx(score / np.sqrt(2))
    bend = hazard * (score - hazard) / 2
    return special.log_ndtr(-score), -hazard / _STEPS_PER_SD, bend / _STEPS_PER_SD**2


def smaller_tail(score: Floats) -> Floats:
    """Return the share of people further out than each score on its side, to 11 digits."""
    constant, linear, quadratic = _taylor_terms()
    steps = np.abs(score)
    np.clip(steps, 0, _LARGEST_SCORE, out=steps)
    steps *= _STEPS_PER_SD
    nearest = np.rint(steps)
    steps -= nearest
    place = nearest.astype(np.intp)
    tail = quadratic.take(place, mode="clip")
    for term in (linear, constant):
        tail *= steps
        tail += term.take(place, mode="clip", out=nearest)
    np.exp(tail, out=tail)
    return tail
