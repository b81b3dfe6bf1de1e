"""Two tests of whether small studies report other effects than large ones."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, stdtr

from riskburden.core.arrays import Floats


@dataclass(frozen=True)
class Egger:
    intercept: float
    t: float
    p: float


def residual_test(standardised: Floats) -> float:
    """Return the reference's p for the mean standardised residual: half a two-sided one."""
    return float(ndtr(-np.sqrt(len(standardised)) * abs(standardised.mean())))


def egger_regression(ln_rr: Floats, se: Floats, signal: Floats) -> Egger | None:
    """Regress ln RR / se on signal / se, and test the intercept (Egger et al. 1997).

    The intercept takes the signal's sign, so that exaggeration counts alike on both sides of 1.
    With a signal of 1 this is the classical test. It is None where the rows cannot tell.
    """
    design = np.column_stack([np.sign(signal), signal / se])
    estimates, squares, rank, _ = np.linalg.lstsq(design, ln_rr / se, rcond=1e-8)
    freedom = len(se) - 2
    if rank < 2 or freedom < 1 or squares[0] < 1e-18:
        return None
    t = estimates[0] / np.sqrt(squares[0] / freedom * (np.linalg.pinv(design)[0] ** 2).sum())
    return Egger(float(estimates[0]), float(t), float(2 * stdtr(freedom, -abs(t))))
