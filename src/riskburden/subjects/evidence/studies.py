"""The comparisons that studies report for one risk and cause."""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Floats, Indices


class UnfitError(Exception):
    """A pair that cannot be fitted. The message says why, and what would help."""


@dataclass(frozen=True)
class Studies:
    study: Indices
    ln_rr: Floats
    se: Floats
    # The exposure of each row's two groups, as columns of low and high ends. None if dichotomous.
    reference: Floats | None
    alternative: Floats | None
    covariates: dict[str, Floats]

    def __len__(self) -> int:
        return len(self.ln_rr)

    @property
    def exposures(self) -> Floats:
        """Return the four ends for each row: the reference's, then the alternative's."""
        if self.reference is None or self.alternative is None:
            return np.empty((len(self), 0))
        return np.hstack([self.reference, self.alternative])

    @property
    def midpoints(self) -> Floats:
        return np.asarray(self.exposures.reshape(len(self), -1, 2).mean(axis=2))
