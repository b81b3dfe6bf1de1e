"""The results of many calculations, filled in by whichever method can vouch for each."""

import numpy as np

from riskburden.core.arrays import Flags, Floats, Indices

LARGEST_MEAN_RR = float(np.finfo(np.float32).max)
# In order of precedence: each of them also produces the later ones.
PROBLEMS = np.array(
    [None, "no_such_distribution", "nobody_within_bounds", "diverges", "not_finite"]
)
# A calculation anywhere near a problem is left to the quadrature, which alone names problems.
CLEAR_SHARE_KEPT = 1e-3
_CLEAR_MEAN_RR = 1e-6, 1e30


class Results:
    """A row for each calculation, a column for each realisation. No two threads share a row."""

    def __init__(self, is_wanted: Flags, realisations: range) -> None:
        self.realisations = realisations
        self.is_pending = is_wanted.copy()
        count, precision = len(is_wanted), np.float32 if realisations.start else np.float64
        self.paf = np.empty((count, len(realisations)), dtype=precision)
        self.mean_rr = np.empty_like(self.paf)
        # The first problem among the realisations, as a place in PROBLEMS.
        self.problem = np.zeros(count, dtype=np.int64)
        self.share_past_curve = np.zeros(count)

    def store(self, index: Indices, paf: Floats, mean_rr: Floats) -> None:
        self.paf[index], self.mean_rr[index] = paf, mean_rr
        self.is_pending[index] = False

    def offer(self, index: Indices, excess: Floats, is_accurate: Flags) -> None:
        """Store a fast method's mean RR less 1, for the calculations where it is clearly sound."""
        least, most = _CLEAR_MEAN_RR
        is_sound = is_accurate & (excess.min(axis=1) > least - 1) & (excess.max(axis=1) < most)
        if not is_sound.all():
            index, excess = index[is_sound], excess[is_sound]
        mean_rr = 1 + excess
        self.store(index, excess / mean_rr, mean_rr)
