"""Integrals of each panel's polynomials against the slope of a risk, piece by piece.

A Gauss rule on each overlap of a panel and a piece makes them exact. `slopes` are series that run
from -1 to 1 on their piece. `moments` and `variation` are those of RiskMoments.
"""

from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from riskburden.core.arrays import Floats
from riskburden.core.compiling import compiled_in_order
from riskburden.subjects.attribution.chebyshev import fill_polynomials
from riskburden.subjects.attribution.survival_tables import TERMS

_gauss_rule = cache(leggauss)


def add_pieces(
    panels: Floats, start: Floats, end: Floats, slopes: Floats, moments: Floats, variation: Floats
) -> None:
    """Add a piece to each column of the results. The slopes run by term and piece."""
    nodes, weights = _gauss_rule((TERMS + len(slopes)) // 2)
    # Each layout of array would be compiled anew.
    panels, start, end, slopes = map(np.ascontiguousarray, (panels, start, end, slopes))
    _add_pieces(panels, start, end, slopes, nodes, weights, moments, variation)


def shared_pieces(panels: Floats, knots: Floats, slopes: Floats) -> tuple[Floats, Floats]:
    """Return moments and variation for slopes by term, piece and draw, on pieces between knots."""
    degree, piece_count, draw_count = slopes.shape
    # What each term of each piece's slope adds, which is the same in every draw.
    units = np.zeros((len(panels), TERMS, piece_count * degree))
    lengths = np.zeros((len(panels), piece_count * degree))
    start, end = knots[:-1].repeat(degree), knots[1:].repeat(degree)
    add_pieces(panels, start, end, np.tile(np.eye(degree), piece_count), units, lengths)
    moments = np.zeros((len(panels), TERMS, draw_count))
    variation = np.zeros((len(panels), draw_count))
    by_piece = np.ascontiguousarray(slopes.swapaxes(0, 1)).reshape(-1, draw_count)
    _weigh(units, lengths, by_piece, moments, variation)
    return moments, variation


@compiled_in_order
def _add_pieces(
    panels: Floats,
    start: Floats,
    end: Floats,
    slopes: Floats,
    nodes: Floats,
    weights: Floats,
    moments: Floats,
    variation: Floats,
) -> None:
    pieces = np.empty(len(start), np.int64)
    for panel in range(len(panels)):
        a, b, count = panels[panel, 0], panels[panel, 1], 0
        for piece in range(len(start)):
            if max(a, start[piece]) < min(b, end[piece]):
                pieces[count] = piece
                count += 1
        in_panel, in_piece, rises = np.empty(count), np.empty(count), np.empty(count)
        terms, sums = np.empty((moments.shape[1], count)), np.zeros((moments.shape[1], count))
        own_terms = np.empty((len(slopes), count))
        for node in range(len(nodes)):
            for place in range(count):
                first, last = start[pieces[place]], end[pieces[place]]
                left = max(a, first)
                width = min(b, last) - left
                along = width * (nodes[node] + 1)
                in_panel[place] = (2 * (left - a) + along) / (b - a) - 1
                in_piece[place] = (2 * (left - first) + along) / (last - first) - 1
                rises[place] = width / (last - first) * weights[node]
            fill_polynomials(in_panel, terms)
            fill_polynomials(in_piece, own_terms)
            for place in range(count):
                slope = size = 0.0
                for term in range(len(slopes)):
                    slope += slopes[term, pieces[place]] * own_terms[term, place]
                    size += abs(slopes[term, pieces[place]])
                variation[panel, pieces[place]] += rises[place] * size
                rises[place] *= slope
            for term in range(len(terms)):
                for place in range(count):
                    sums[term, place] += terms[term, place] * rises[place]
        for term in range(len(terms)):
            for place in range(count):
                moments[panel, term, pieces[place]] += sums[term, place]


@compiled_in_order
def _weigh(
    units: Floats, lengths: Floats, slopes: Floats, moments: Floats, variation: Floats
) -> None:
    """Multiply by the slopes of just those pieces that overlap each panel."""
    for panel in range(len(units)):
        first, stop = len(slopes), 0
        for row in range(len(slopes)):
            if lengths[panel, row] > 0:
                first, stop = min(first, row), row + 1
                for draw in range(slopes.shape[1]):
                    variation[panel, draw] += lengths[panel, row] * abs(slopes[row, draw])
        if first < stop:
            np.dot(units[panel, :, first:stop].copy(), slopes[first:stop], moments[panel])
