"""Cole's LMS method, which turns a skewed measurement into a z-score and back."""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Floats


@dataclass(frozen=True)
class Lms:
    power: Floats
    median: Floats
    variation: Floats

    def score(self, value: Floats) -> Floats:
        return ((value / self.median) ** self.power - 1) / (self.power * self.variation)

    def value(self, score: Floats | float) -> Floats:
        return self.median * (1 + self.power * self.variation * score) ** (1 / self.power)

    def restricted_score(self, value: Floats) -> Floats:
        """Return WHO's score, which beyond 3 counts in steps as wide as that from 2 to 3."""
        score = self.score(value)
        side = np.sign(score)
        second, third = self.value(2 * side), self.value(3 * side)
        with np.errstate(divide="ignore", invalid="ignore"):
            extended = 3 * side + (value - third) / np.abs(third - second)
        return np.where(np.abs(score) > 3, extended, score)


@dataclass(frozen=True)
class Curve:
    """L, M and S at rising ages or heights."""

    points: Floats
    power: Floats
    median: Floats
    variation: Floats

    def at(self, points: Floats) -> Lms:
        """Interpolate linearly, with NaN beyond the table."""
        columns = (self.power, self.median, self.variation)
        return Lms(*(np.interp(points, self.points, each, np.nan, np.nan) for each in columns))
