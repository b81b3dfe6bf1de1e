"""Mean relative risk under an exposure distribution, now and after a move to minimum risk.

Means are returned as the excess over 1, which keeps a small fraction's digits. Every array holds
one value for each case (a cell and a draw), and a bound that is not set is infinite.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy.special import ndtr, ndtri

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.distributions.families import Distributions
from riskburden.core.distributions.standard_forms import Normal
from riskburden.subjects.attribution.quadrature import integrate
from riskburden.subjects.attribution.risk_functions import Risk

# First cuts, as normal scores. They run to where a density underflows, because a steep risk moves
# the integrand's peak far into the tail.
_SCORES = np.array([-38, -14, -7, -4.5, -3, -1.5, 0, 1.5, 3, 4.5, 7, 14, 38])[:, None]
_LARGEST_SCORE = 8.0
_TOLERANCE = 1e-6
# Moving by rank adds kinks at places not known beforehand, where the two rules agree too easily.
_RANKED_TOLERANCE = 1e-8
# Bounds that keep less of the population than this leave only rounding error to rescale.
LEAST_SHARE_KEPT = 1e-6


@dataclass(frozen=True)
class MinimumRiskDistribution:
    """A normal TMREL. Each person moves to their own rank in it, unless that is riskier."""

    mean: Floats
    sd: Floats
    direction: str

    def log_rr(self, risk: Risk, cases: Indices, x: Floats, score: Floats) -> Floats:
        target = self.mean[cases] + self.sd[cases] * np.clip(score, -_LARGEST_SCORE, _LARGEST_SCORE)
        if self.direction == "both":
            return np.minimum(risk.log_rr(cases, x), risk.log_rr(cases, target))
        safer = np.minimum if self.direction == "harmful" else np.maximum
        return risk.log_rr(cases, safer(x, target))


class Exposure(Protocol):
    @property
    def share_kept(self) -> Floats:
        """The share of people left after cutting the tails."""
        ...

    def excess_risk(
        self, risk: Risk, moved_to: MinimumRiskDistribution | None = None
    ) -> Floats: ...

    def share_outside(self, low: Floats, high: Floats) -> Floats: ...

    def diverges(self, risk: Risk) -> Flags: ...


@dataclass(frozen=True)
class Mixture:
    """A weighted mixture of families. Past the bounds it is cut if `drops_tails`, or piled up."""

    members: list[tuple[Floats, Distributions]]
    minimum: Floats
    maximum: Floats
    drops_tails: bool

    @cached_property
    def _cases(self) -> Indices:
        return np.arange(len(self.minimum))

    @cached_property
    def _range(self) -> Floats:
        everywhere = np.full_like(self.minimum, np.inf)
        ends = (self.minimum, self.maximum) if self.drops_tails else (-everywhere, everywhere)
        return np.stack(ends)

    @cached_property
    def _share_below_range(self) -> Floats:
        return self.cdf(self._cases, self._range[0])

    @cached_property
    def share_kept(self) -> Floats:
        return self.cdf(self._cases, self._range[1]) - self._share_below_range

    def cdf(self, cases: Indices, x: Floats) -> Floats:
        return sum((w[cases] * each.cdf(cases, x) for w, each in self.members), np.zeros_like(x))

    def density(self, cases: Indices, x: Floats) -> Floats:
        parts = (w[cases] * each.density(cases, x) for w, each in self.members)
        return sum(parts, np.zeros_like(x))

    def _rank(self, cases: Indices, x: Floats) -> Floats:
        below = self.cdf(cases, x) - self._share_below_range[cases]
        return np.clip(below / self.share_kept[cases], 0, 1)

    def share_outside(self, low: Floats, high: Floats) -> Floats:
        share = np.zeros(len(self.minimum))
        below, above = np.flatnonzero(low > self.minimum), np.flatnonzero(high < self.maximum)
        if len(below):
            share[below] = self._rank(below, low[below])
        if len(above):
            share[above] += 1 - self._rank(above, high[above])
        return share

    def diverges(self, risk: Risk) -> Flags:
        growth = risk.shape.growth()
        upward = np.where(np.minimum(risk.highest, self.maximum) == np.inf, growth, 0)
        downward = np.where(np.maximum(risk.lowest, self.minimum) == -np.inf, -growth, 0)
        diverges = np.zeros(len(self.minimum), dtype=bool)
        for _, member in self.members:
            # Within 5% of the limit the integral exists, but its bulk lies past the last cut.
            diverges |= upward > 0.95 * member.upper_decay
            diverges |= downward > 0.95 * member.lower_decay
        return diverges

    def excess_risk(self, risk: Risk, moved_to: MinimumRiskDistribution | None = None) -> Floats:
        kinks = np.vstack([risk.kinks(), self.minimum, self.maximum])
        parts = [w * self._integral(each, risk, kinks, moved_to) for w, each in self.members]
        excess: Floats = np.sum(parts, axis=0) / self.share_kept
        return excess

    def _integral(
        self,
        member: Distributions,
        risk: Risk,
        kinks: Floats,
        moved_to: MinimumRiskDistribution | None,
    ) -> Floats:
        def integrand(cases: Indices, u: Floats) -> Floats:
            unbounded = member.exposure(cases, u)
            x = np.clip(unbounded, self.minimum[cases], self.maximum[cases])
            if moved_to is None:
                log_rr = risk.log_rr(cases, x, smooth_columns=True)
            else:
                log_rr = moved_to.log_rr(risk, cases, x, ndtri(self._rank(cases, unbounded)))
            log_density = member.form.log_density(cases, u)
            # In logarithms, a vast risk times a vanishing density does not overflow.
            return np.exp(log_density + log_rr) - np.exp(log_density)

        landmarks = member.form.landmarks(_SCORES + np.zeros_like(self.minimum))
        ends = np.sort(member.standardise(self._cases, self._range), axis=0)
        first, last = np.clip(ends, landmarks[0], landmarks[-1])
        cuts = np.clip(np.vstack([landmarks, member.standardise(self._cases, kinks)]), first, last)
        tolerance = _TOLERANCE if moved_to is None else _RANKED_TOLERANCE
        # Bounds that cross keep a negative share, and no panel could meet a negative tolerance.
        return integrate(integrand, cuts, np.abs(self.share_kept), tolerance)


@dataclass(frozen=True)
class Bands:
    """Shares of people at single levels, a column for each case, with levels rising down it.

    Whoever is left over has log relative risk `rest_log_rr` and ranks at the safe end.
    """

    levels: Floats
    shares: Floats
    rest_log_rr: Floats
    minimum: Floats
    maximum: Floats
    drops_tails: bool

    @cached_property
    def _kept(self) -> Floats:
        outside = (self.levels < self.minimum) | (self.levels > self.maximum)
        return np.where(outside & self.drops_tails, 0, self.shares)

    @cached_property
    def _rest(self) -> Floats:
        rest: Floats = np.maximum(1 - self.shares.sum(axis=0), 0)
        return rest

    @cached_property
    def _bounded(self) -> Floats:
        return np.clip(self.levels, self.minimum, self.maximum)

    @cached_property
    def share_kept(self) -> Floats:
        kept: Floats = self._kept.sum(axis=0) + self._rest
        return kept

    def share_outside(self, low: Floats, high: Floats) -> Floats:
        outside = (self._bounded < low) | (self._bounded > high)
        share: Floats = (self._kept * outside).sum(axis=0) / self.share_kept
        return share

    def diverges(self, risk: Risk) -> Flags:
        return np.zeros(len(self.minimum), dtype=bool)

    def excess_risk(self, risk: Risk, moved_to: MinimumRiskDistribution | None = None) -> Floats:
        if moved_to is not None:
            return self._excess_after_move(risk, moved_to)
        log_rr = risk.log_rr(np.arange(len(self.minimum)), self._bounded)
        excess = (self._kept * np.expm1(log_rr)).sum(axis=0)
        mean: Floats = (excess + self._rest * np.expm1(self.rest_log_rr)) / self.share_kept
        return mean

    def _excess_after_move(self, risk: Risk, moved_to: MinimumRiskDistribution) -> Floats:
        """A band holds a range of ranks, so its people spread over that part of the TMREL."""
        band_count, case_count = self.levels.shape
        case_of, x = np.tile(np.arange(case_count), band_count), self._bounded.ravel()
        below = 0 if moved_to.direction == "protective" else self._rest
        top = (below + np.cumsum(self._kept, axis=0)) / self.share_kept
        ranks = np.stack([(top - self._kept / self.share_kept).ravel(), top.ravel()])
        first, last = ndtri(np.clip(ranks, ndtr(-_LARGEST_SCORE), ndtr(_LARGEST_SCORE)))

        def integrand(bands: Indices, z: Floats) -> Floats:
            log_rr = moved_to.log_rr(risk, case_of[bands], x[bands], z)
            return np.exp(Normal().log_density(bands, z)) * np.expm1(log_rr)

        cuts = np.clip(_SCORES, first, last)
        excess = integrate(integrand, cuts, np.ones_like(x), _RANKED_TOLERANCE)
        return np.bincount(case_of, excess, case_count).astype(np.float64)
