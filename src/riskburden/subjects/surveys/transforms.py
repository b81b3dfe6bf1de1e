"""The scales on which an indicator is modelled."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from riskburden.core.arrays import Floats

_Map = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Transform:
    name: str
    forward: _Map
    inverse: _Map
    # The change in a value for a unit of change on the transformed scale.
    slope: _Map


TRANSFORMS = {
    each.name: each
    for each in (
        Transform("logit", logit, expit, lambda share: share * (1 - share)),
        Transform("log", np.log, np.exp, np.positive),
        Transform("identity", np.positive, np.positive, np.ones_like),
    )
}
LOGIT = TRANSFORMS["logit"]


def shift_to_match(transform: Transform, values: Floats, weights: Floats, target: Floats) -> Floats:
    """Add one amount to the transformed values, so that their weighted mean is the target.

    The mean is along the first axis, over which the weights add to 1.
    """
    if transform.name != "logit":
        mean = (weights * values).sum(axis=0)
        is_ratio = transform.name == "log"
        return np.asarray(values * (target / mean) if is_ratio else values + (target - mean))
    # Newton's method on the logit of the mean, which is nearly straight in the shift.
    shifted, wanted = logit(values), logit(target)
    for _ in range(100):
        values = expit(shifted)
        mean = (weights * values).sum(axis=0)
        slope = (weights * LOGIT.slope(values)).sum(axis=0) / LOGIT.slope(mean)
        step = np.clip((wanted - logit(mean)) / slope, -1, 1)
        if np.abs(step).max(initial=0) < 1e-12:
            break
        shifted = shifted + step
    return values
