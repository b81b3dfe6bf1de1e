"""The shape at which a family has a given spread, for the families that have no formula for it."""

import math

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.core.compiling import compiled_in_order

WEIBULL, INVERSE_WEIBULL, LOG_LOGISTIC = range(3)
_LEAST_SHAPE = 1e-12
_LARGEST_SHAPES = 50.0, 0.5 - 1e-12, math.pi / 2


def shape_for(family: int, log_variance: Floats) -> Floats:
    """Return the shapes at which log(1 + variance / mean ** 2) is as given, or NaN for none."""
    shapes = np.array(log_variance, dtype=np.float64, order="C")
    _bisect(family, _LARGEST_SHAPES[family], shapes.reshape(-1))
    return shapes


@compiled_in_order
def _log_variance(family: int, shape: float) -> float:
    """This rises from 0. The shape is the size of a Weibull's power, or a log-logistic's angle."""
    if family == LOG_LOGISTIC:
        return math.log(math.tan(shape) / shape)
    power = shape if family == WEIBULL else -shape
    return math.lgamma(1 + 2 * power) - 2 * math.lgamma(1 + power)


@compiled_in_order
def _bisect(family: int, largest: float, values: Floats) -> None:
    """Replace each log variance by its shape, halving the range of the shape's logarithm.

    SciPy's find_root takes nearly as many steps here, and holds the interpreter's lock in them.
    """
    least, most = _log_variance(family, _LEAST_SHAPE), _log_variance(family, largest)
    for case in range(len(values)):
        shape, ratio = _LEAST_SHAPE, math.sqrt(largest / _LEAST_SHAPE)
        while ratio > 1 + 1e-15:
            if _log_variance(family, shape * ratio) <= values[case]:
                shape *= ratio
            ratio = math.sqrt(ratio)
        values[case] = shape if least <= values[case] <= most else np.nan
