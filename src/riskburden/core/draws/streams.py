"""Stratified random numbers that depend only on the seed and on what they belong to."""

import hashlib
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import product
from math import prod

import numpy as np
from scipy.special import ndtri

from riskburden.core.arrays import Floats, Indices

Z_975 = float(ndtri(0.975))


def stream_ranks(streams: Sequence[str], seed: int, count: int) -> Indices:
    """Return, for each stream, the order in which its draws visit `count` equal strata."""
    places: dict[str, int] = {}
    rows = [places.setdefault(stream, len(places)) for stream in streams]
    noise = b"".join([_noise(f"{seed}\0{stream}", count) for stream in places])
    return np.argsort(np.frombuffer(noise, dtype="<u8").reshape(len(places), count))[rows]


# What all places share is asked for again by each.
@lru_cache(maxsize=256)
def _noise(name: str, count: int) -> bytes:
    """SHAKE gives the same bytes for ever; NumPy's generators may change between releases."""
    return hashlib.shake_128(name.encode()).digest(8 * count)


def correlated_ranks(
    streams: Sequence[str], dimensions: Sequence[tuple[Sequence[str], float]], seed: int, count: int
) -> Indices:
    """Return ranks for rows that have a label, and a correlation, along each of some dimensions.

    Two rows of one stream correlate as the product over the dimensions where their labels differ.
    """
    # A label that is fully correlated changes nothing, so many rows have the same ranks.
    telling = [labels if shared < 1 else [""] * len(streams) for labels, shared in dimensions]
    places: dict[tuple[str, ...], int] = {}
    rows = [places.setdefault(key, len(places)) for key in zip(streams, *telling, strict=True)]
    names, *labels = zip(*places, strict=True)
    correlations = [shared for _, shared in dimensions]
    return _distinct_ranks(names, list(zip(labels, correlations, strict=True)), seed, count)[rows]


def _distinct_ranks(
    streams: Sequence[str], dimensions: Sequence[tuple[Sequence[str], float]], seed: int, count: int
) -> Indices:
    terms = []
    for is_own in product((True, False), repeat=len(dimensions)):
        parts = list(zip(is_own, dimensions, strict=True))
        if variance := prod(1 - shared if own else shared for own, (_, shared) in parts):
            labels = [each if own else [""] * len(streams) for own, (each, _) in parts]
            names = ["\x1f".join(row) for row in zip(streams, *labels, strict=True)]
            terms.append((variance, names, str(is_own)))
    if len(terms) == 1:
        return stream_ranks(terms[0][1], seed, count)
    scores = sum(
        variance**0.5 * normal_strata(count)[stream_ranks([term + n for n in names], seed, count)]
        for variance, names, term in terms
    )
    return _ranked(np.asarray(scores))


def apart_by_year(ranks: Indices, years: Sequence[str], correlation: float, seed: int) -> Indices:
    """Return ranks that keep their correlations within a year, and only this part of them across.

    Each year puts the draws in an order of its own, the same for all its rows. A row whose year is
    empty keeps its ranks.
    """
    if correlation == 1:
        return ranks
    labels, count, apart = np.asarray(years), ranks.shape[1], ranks.copy()
    for year in set(years) - {""}:
        rows = np.flatnonzero(labels == year)
        shared = ranks[rows]
        own = shared.take(stream_ranks([f"year\x1f{year}"], seed, count)[0], axis=1)
        if correlation:
            z = normal_strata(count)
            own = _ranked(correlation**0.5 * z[shared] + (1 - correlation) ** 0.5 * z[own])
        apart[rows] = own
    return apart


def _ranked(scores: Floats) -> Indices:
    """Ranking a sum of scores again keeps each row's own draws stratified."""
    order = np.argsort(scores, axis=1, kind="stable")
    ranks = np.empty_like(order)
    np.put_along_axis(ranks, order, np.arange(scores.shape[1]), axis=1)
    return ranks


def uniform_strata(count: int) -> Floats:
    return (np.arange(count) + 0.5) / count


def normal_strata(count: int) -> Floats:
    """Return normal scores, stretched so that their 2.5th and 97.5th percentiles are exact."""
    return _normal_strata(count).copy()


@cache
def _normal_strata(count: int) -> Floats:
    scores: Floats = ndtri(uniform_strata(count))
    return scores * Z_975 / np.quantile(scores, 0.975) if count > 1 else scores
