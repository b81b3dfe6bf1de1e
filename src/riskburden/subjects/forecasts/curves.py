"""Cubic splines whose knots lie at even quantiles of the data."""

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.subjects.evidence.splines import Splines


class Curve:
    """Its basis is 0 at the least datum. Data that do not vary give it no columns."""

    def __init__(self, data: Floats, knot_count: int = 5, is_right_linear: bool = True) -> None:
        self.low, self.width = float(data.min()), float(np.ptp(data))
        self._splines = None
        self.knots = np.array([self.low])
        if self.width > 1e-9:
            shares = np.quantile((data - self.low) / self.width, np.linspace(0, 1, knot_count))
            if np.diff(shares).min() < 1e-3:
                shares = np.linspace(0, 1, knot_count)
            self.knots = self.low + self.width * shares
            self._splines = Splines(shares[None, 1:-1], 3, True, is_right_linear)

    def at(self, x: Floats, order: int = 0) -> Floats:
        """Return the basis, or a derivative of it, along a new last axis."""
        if self._splines is None:
            return np.empty((*x.shape, 0))
        basis = self._splines.at((x.ravel() - self.low) / self.width, order)[0]
        return np.asarray(basis).reshape(*x.shape, -1)
