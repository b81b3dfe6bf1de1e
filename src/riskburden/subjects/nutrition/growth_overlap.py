"""Relative risks of growth failure, adjusted for the same children having several forms of it.

Arrays of risks have an axis for the three indicators, then one for the three severities.
"""

from itertools import product

import numpy as np

from riskburden.core.arrays import Flags, Floats

SEVERITIES = ("Severe", "Moderate", "Mild")
CUTS = np.array([-3.0, -2.0, -1.0])
PENALTY = 0.01
# Each joint class of child, by its category of each indicator; 3 is none.
CLASSES = np.array(list(product(range(4), repeat=3)))
_IS_IN = (CLASSES.T[:, None, :] == np.arange(4)[:, None]).astype(float)
_HAS = _IS_IN[:, :3].reshape(9, -1)


def class_counts(scores: Floats, weights: Floats) -> Floats:
    """Return the children in each of CLASSES, given a row of z-scores for each indicator."""
    categories = np.searchsorted(CUTS, scores, side="right")
    classes = np.ravel_multi_index(tuple(categories), (4, 4, 4))
    return np.bincount(classes, weights, len(CLASSES)).astype(float)


def category_counts(children: Floats) -> Floats:
    """Return the children in each category of each indicator, given those in each of CLASSES."""
    counts: Floats = _IS_IN @ children
    return counts


def _implied(log_rr: Floats, children: Floats, interactions: Floats) -> tuple[Floats, Floats]:
    """Return the log RRs that studies of one indicator at a time would see, and their slopes."""
    cases = children * interactions * np.exp(log_rr @ _HAS)
    members = _IS_IN.reshape(12, -1)
    totals = cases @ members.T
    log_risks = np.log(totals / (members @ children)).reshape(-1, 3, 4)
    shared = cases @ (members[:, None, :] * _HAS).reshape(-1, len(CLASSES)).T
    slopes = shared.reshape(-1, 3, 4, 9) / totals.reshape(-1, 3, 4, 1)
    return (
        (log_risks[:, :, :3] - log_risks[:, :, 3:]).reshape(-1, 9),
        (slopes[:, :, :3] - slopes[:, :, 3:]).reshape(-1, 9, 9),
    )


def misfit(rr: Floats, observed: Floats, children: Floats, interactions: Floats) -> float:
    """Return the largest factor between a harmful observed RR and the one that `rr` implies."""
    target = np.log(observed).ravel()
    implied, _ = _implied(np.log(rr).reshape(1, 9), children, interactions)
    return float(np.exp(np.abs((implied - target) * (target > 0)).max()))


def adjusted(
    observed: Floats, children: Floats, interactions: Floats, penalty: float = PENALTY
) -> Floats:
    """Return the RRs whose product best gives back the observed ones, for each of a first axis.

    An observed RR of 1 or less stays, and no other falls below 1. Every category of each indicator
    must hold some children.
    """
    target = np.log(observed).reshape(-1, 9)
    # An RR that may not move is no target either, or the others would be bent to explain it.
    is_free = target > 0

    def errors(log_rr: Floats, rows: Flags) -> tuple[Floats, Floats, Floats]:
        implied, slopes = _implied(log_rr, children, interactions)
        error, change = (implied - target[rows]) * is_free[rows], log_rr - target[rows]
        slopes *= is_free[rows][:, :, None]
        loss = (error**2 + penalty * change**2).sum(axis=1)
        return loss, np.einsum("dij,di->dj", slopes, error) + penalty * change, slopes

    log_rr, damping = target.copy(), np.full(len(target), 1e-3)
    rows = np.asarray(is_free.any(axis=1))
    # Levenberg and Marquardt's steps, each cut off at an RR of 1.
    for _ in range(500):
        if not rows.any():
            break
        now = log_rr[rows]
        loss, gradient, slopes = errors(now, rows)
        moves = is_free[rows] & ((now > 0) | (gradient < 0))
        slopes, gradient = slopes * moves[:, None, :], gradient * moves
        curvature = slopes.transpose(0, 2, 1) @ slopes
        curvature += (penalty + damping[rows])[:, None, None] * np.eye(9)
        step = np.clip(np.linalg.solve(curvature, -gradient[:, :, None])[:, :, 0], -2, 2)
        trial = np.where(moves, np.maximum(now + step, 0), now)
        is_better = errors(trial, rows)[0] <= loss
        log_rr[rows] = np.where(is_better[:, None], trial, now)
        damping[rows] = np.maximum(damping[rows] * np.where(is_better, 0.2, 10), 1e-12)
        rows[rows.copy()] = np.abs(step).max(axis=1) > 1e-9
    return np.where(is_free, np.exp(log_rr), observed.reshape(-1, 9)).reshape(observed.shape)
