"""The compiled integrals on pieces, against NumPy's algebra of Chebyshev series."""

from itertools import pairwise, product

import numpy as np
import pytest
from numpy.polynomial import Chebyshev
from pytest import approx

from riskburden.subjects.attribution.pieces import add_pieces, shared_pieces
from riskburden.subjects.attribution.survival_tables import TERMS

# They overlap, as those of different exposures do. No piece reaches the last.
PANELS = np.array([[0, 4], [4, 8], [2, 4], [3.5, 3.75], [16, 32]], dtype=float)


def exactly(panel, start, end, slope):
    """Return each term's integral over the piece, whose length is 2, and the bound on it."""
    overlap = max(panel[0], start), min(panel[1], end)
    if overlap[0] >= overlap[1]:
        return np.zeros(TERMS + 1)
    rise = Chebyshev(slope, (start, end)).convert(overlap) * 2 / (end - start)
    terms = (Chebyshev.basis(term, panel).convert(overlap) for term in range(TERMS))
    bound = 2 * np.ptp(overlap) / (end - start) * np.abs(slope).sum()
    return np.array([*((term * rise).integ(lbnd=overlap[0])(overlap[1]) for term in terms), bound])


@pytest.mark.parametrize("degree", [1, 3, 12])
def test_pieces_that_differ_by_draw(degree):
    random = np.random.default_rng(degree)
    start, end = np.sort(random.uniform(-1, 9, (2, 4)), axis=0)
    end[0], slopes = start[0], random.normal(size=(degree, 4))
    moments, variation = np.ones((len(PANELS), TERMS, 4)), np.ones((len(PANELS), 4))
    add_pieces(PANELS, start, end, slopes, moments, variation)
    for panel, draw in product(range(len(PANELS)), range(4)):
        expected = 1 + exactly(PANELS[panel], start[draw], end[draw], slopes[:, draw])
        assert [*moments[panel, :, draw], variation[panel, draw]] == approx(expected, abs=1e-12)


@pytest.mark.parametrize("degree", [1, 3, 12])
def test_pieces_that_all_draws_share(degree):
    random = np.random.default_rng(degree)
    knots, slopes = np.sort(random.uniform(-1, 9, 4)), random.normal(size=(degree, 3, 2))
    moments, variation = shared_pieces(PANELS, knots, slopes)
    for panel, draw in product(range(len(PANELS)), range(2)):
        pieces = zip(pairwise(knots), slopes[:, :, draw].T, strict=True)
        expected = sum(exactly(PANELS[panel], *ends, slope) for ends, slope in pieces)
        assert [*moments[panel, :, draw], variation[panel, draw]] == approx(expected, abs=1e-12)
