"""Integrals of polynomials against the rise of one risk, in each of its draws.

Between its knots the risk is a polynomial, or as near to one as rounding allows. The pieces
between knots have the same ends in every draw, so a matrix product integrates all the draws. Only
the two pieces at the ends of a draw's own range, such as the one from its TMREL, are its own.
"""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebpts1

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.attribution import chebyshev
from riskburden.subjects.attribution.cases import CENTRAL, Cases
from riskburden.subjects.attribution.pieces import add_pieces, shared_pieces
from riskburden.subjects.attribution.risk_functions import Curve, Linear, Risk

# In log RR: how far an exponential may rise on one piece, and over its whole range.
_LARGEST_STEP = 4.0
_LARGEST_RISE = 100.0
_FIT_ERROR = 1e-13


@dataclass(frozen=True)
class RiskMoments:
    """The last axis of each array is the draw."""

    # RR less 1 where the risk starts to slope, and where it stops.
    first_excess: Floats
    last_excess: Floats
    # By panel and term: the integral of the term times the risk's derivative.
    moments: Floats
    # By panel: at least the integral of the derivative's size.
    variation: Floats


def risk_moments(cases: Cases, panels: Floats) -> RiskMoments | None:
    """Integrate one calculation's risk, or return None if polynomials cannot stand for it."""
    stated = cases.risk()
    risk = cases.after_rules(stated)
    low, high = cases.sloping_range(risk)
    pieces = _knots_and_degree(cases, stated, low.min(), high.max())
    if pieces is None:
        return None
    knots, degree = pieces
    first, last = np.searchsorted(knots, low), np.searchsorted(knots, high, "right") - 1
    draws, piece = np.arange(cases.width), np.arange(len(knots) - 1)[:, None]

    slopes = _slopes(risk, draws, knots[:-1, None], knots[1:, None], degree)
    slopes = np.where((piece >= first) & (piece < last), slopes, 0)
    moments, variation = shared_pieces(panels, knots, slopes)
    inner = np.minimum(knots[first], high)
    for start, end in ((low, inner), (np.maximum(knots[last], inner), high)):
        if (start < end).any():
            slopes = _slopes(risk, draws, start, end, degree)
            add_pieces(panels, start, end, slopes, moments, variation)
    first_excess, last_excess = np.expm1(risk.log_rr(draws, np.stack([low, high])))
    return RiskMoments(first_excess, last_excess, moments, variation)


def _knots_and_degree(
    cases: Cases, stated: Risk, start: float, end: float
) -> tuple[Floats, int] | None:
    shape = stated.shape
    if isinstance(shape, Linear):
        return np.unique([start, end]), 1
    if not isinstance(shape, Curve):
        rise = np.abs(cases.after_rules(stated).shape.growth()).max() * (end - start)
        if not rise < _LARGEST_RISE:
            return None
        count = int(rise / _LARGEST_STEP) + 1
        return np.unique(np.linspace(start, end, count + 1)), _exponential_degree(rise / count)

    sets, rows = cases.all_calculations.sets, shape.first_row[0] + np.arange(len(shape.levels))
    rr = sets.realisations(rows, cases.realisations)
    lowest, degree = np.minimum(rr[:-1], rr[1:]), 1
    if shape.curvature is not None:
        bends = shape.curvature.at(rows[:, None], shape.realisation).clip(min=0)
        sag = np.maximum(bends[:-1], bends[1:]) * np.diff(shape.levels)[:, None] ** 2 / 8
        lowest, degree = lowest - sag, 3
    # A curve that may dip to 0 is a problem for the quadrature to name.
    if not lowest.min() > 0:
        return None
    if shape.interpolation == "log_linear":
        step = np.abs(np.diff(np.log(rr), axis=0)).max()
        if not step <= _LARGEST_STEP:
            return None
        degree = _exponential_degree(step)
    everywhere = Risk(shape, np.full(1, -np.inf), np.full(1, np.inf), np.zeros(1))
    knots = replace(cases, realisations=CENTRAL).after_rules(everywhere).kinks()
    return np.unique(np.clip([start, end, *knots.ravel()], start, end)), degree


def _exponential_degree(rise: float) -> int:
    """Return the degree at which the bound on interpolating an exponential meets _FIT_ERROR."""
    count = 2
    while 2 * math.exp(rise) * (rise / 4) ** count / math.factorial(count) > _FIT_ERROR:
        count += 1
    return count - 1


@cache
def _differentiation(degree: int) -> tuple[Floats, Floats]:
    """Return inner nodes, and the matrix from values there to the derivative's coefficients."""
    nodes = np.roll(chebpts1(degree + 1), -(degree // 2))
    return nodes, chebder(chebyshev.fit(nodes)).astype(np.float64)


def _slopes(risk: Risk, draws: Indices, start: Floats, end: Floats, degree: int) -> Floats:
    """Return a series for the risk's derivative on each piece, taken to run from -1 to 1."""
    nodes, derivative = _differentiation(degree)
    x = start + np.multiply.outer((nodes + 1) / 2, end - start)
    rr = np.exp(risk.log_rr(draws, x, smooth_columns=True))
    # Differences make a flat risk's slope exactly 0.
    slopes: Floats = np.einsum("rn,n...->r...", derivative[:, 1:], rr[1:] - rr[0])
    return slopes
