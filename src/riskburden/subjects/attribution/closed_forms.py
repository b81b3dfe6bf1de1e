"""Mean relative risk of a normal or gamma exposure under a log-linear risk.

Either density, multiplied by exp(slope * x), is a multiple of another in the same family. So the
mean risk where it slopes is that multiple times a share of the tilted distribution.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy import special

from riskburden.core.arrays import Floats, Indices, labels
from riskburden.subjects.attribution.calculations import Calculations, batches
from riskburden.subjects.attribution.cases import Cases, bounds
from riskburden.subjects.attribution.results import CLEAR_SHARE_KEPT, Results
from riskburden.subjects.attribution.workers import run_all

_CASES_PER_TASK = 250_000
# Smaller arrays suit one core better, but threads would then queue for the interpreter's lock.
_CASES_IN_CACHE = 125_000
# SciPy's incomplete gamma function loses digits in the tails past this shape.
_LARGEST_GAMMA_SHAPE = 1e5
# Nearer than this to the tail's own rate, the quadrature decides whether the integral diverges.
_LARGEST_SHARE_OF_RATE = 0.9


@dataclass(frozen=True)
class _Share:
    """The share below a point, as 0 or 1 plus the smaller tail, which so keeps all its digits."""

    whole: NDArray[np.int8] | int
    tail: Floats | float

    def __sub__(self, other: "_Share") -> Floats:
        difference = np.asarray(self.tail - other.tail)
        difference += self.whole - other.whole
        return difference


_NOBODY, _EVERYONE = _Share(0, 0.0), _Share(1, 0.0)


class _Tiltable(Protocol):
    def below(self, x: Floats) -> _Share: ...

    def tilted(self, slope: Floats) -> tuple["_Tiltable", Floats]:
        """Return the tilted distribution, and the logarithm of the mean of exp(slope * x)."""
        ...


@dataclass(frozen=True)
class _Normal:
    mean: Floats
    sd: Floats

    def below(self, x: Floats) -> _Share:
        score = self.mean - x
        score *= 1 / self.sd
        tail = special.ndtr(-np.abs(score))
        return _Share(np.signbit(score).view(np.int8), np.copysign(tail, score, out=tail))

    def tilted(self, slope: Floats) -> tuple["_Normal", Floats]:
        mean = slope * self.sd**2 + self.mean
        return _Normal(mean, self.sd), (mean + self.mean) * (slope / 2)


@dataclass(frozen=True)
class _Gamma:
    shape: Floats
    rate: Floats

    def below(self, x: Floats) -> _Share:
        scaled = self.rate * np.maximum(x, 0)
        is_past, tail = scaled > self.shape, np.empty_like(scaled)
        tail[is_past] = -special.gammaincc(self.shape[is_past], scaled[is_past])
        tail[~is_past] = special.gammainc(self.shape[~is_past], scaled[~is_past])
        return _Share(is_past.view(np.int8), tail)

    def tilted(self, slope: Floats) -> tuple["_Gamma", Floats]:
        share = np.where(slope < _LARGEST_SHARE_OF_RATE * self.rate, slope / self.rate, np.nan)
        return _Gamma(self.shape, self.rate - slope), -self.shape * np.log1p(-share)


def _gamma(mean: Floats, sd: Floats) -> _Gamma:
    shape = (mean / sd) ** 2
    shape = np.where((mean > 0) & (shape < _LARGEST_GAMMA_SHAPE), shape, np.nan)
    return _Gamma(shape, shape / mean)


_FITS: dict[str, Callable[[Floats, Floats], _Tiltable]] = {
    "normal": _Normal,
    "gamma": _gamma,
    "exponential": lambda mean, _: _gamma(mean, mean),
}


@dataclass(frozen=True)
class _Lines:
    """Log-linear risks, flat outside `low` to `high`: a row for each, a column for each draw."""

    intercept: Floats
    slope: Floats
    low: Floats
    high: Floats
    # RR less 1 on each flat part; 0 where there is none.
    excess_below: Floats
    excess_above: Floats

    @classmethod
    def of(cls, cases: Cases) -> "_Lines":
        risk = cases.after_rules(cases.risk())
        low, high = cases.sloping_range(risk)
        every, anchor = np.arange(len(low)), np.clip(0, low, high)
        slope = np.asarray(risk.shape.growth())
        ends = (np.where(np.isinf(x), 0, np.expm1(risk.log_rr(every, x))) for x in (low, high))
        fields = risk.log_rr(every, anchor) - slope * anchor, slope, low, high, *ends
        return cls(*(field.reshape(-1, cases.width) for field in fields))


def fill_by_closed_form(calculations: Calculations, results: Results) -> None:
    is_log_linear = (
        (calculations.shape != "curve") & (calculations.shape != "linear") & ~calculations.is_ranked
    )
    tasks = []
    for family in _FITS:
        index = np.flatnonzero(results.is_pending & is_log_linear & calculations.has_only(family))
        if len(index):
            index = index[np.argsort(calculations.risk[index], kind="stable")]
            most = _CASES_PER_TASK // len(results.realisations)
            # A task's distinct risks are prepared at once, so they too should fit the cache.
            run = labels(calculations.risk[index]) * len(results.realisations) // _CASES_IN_CACHE
            kinds = labels(calculations.path[index], run)
            tasks += [(family, batch) for batch in batches(index, kinds, most)]
    run_all(partial(_fill, calculations, results), tasks)


def _fill(calculations: Calculations, results: Results, task: tuple[str, Indices]) -> None:
    family, index = task
    _, first, line = np.unique(calculations.risk[index], return_index=True, return_inverse=True)
    lines = _Lines.of(Cases(calculations, index[first], results.realisations))
    step = max(_CASES_IN_CACHE // len(results.realisations), 1)
    means = Cases(calculations, index, results.realisations).means()
    for start in range(0, len(index), step):
        part, mean = index[start : start + step], means[start : start + step]
        exposure = _FITS[family](mean, calculations.sd(part, mean))
        first_kept, last_kept = _NOBODY, _EVERYONE
        if calculations.tails[part[0]] != "keep":
            first_kept, last_kept = (_below(exposure, x) for x in bounds(calculations, part, mean))
        excess = _excess(exposure, lines, line[start : start + step], first_kept, last_kept)
        kept = last_kept - first_kept
        is_clear = np.atleast_2d(kept).min(axis=1) > CLEAR_SHARE_KEPT
        results.offer(part, excess / kept, is_clear)


def _below(exposure: _Tiltable, x: Floats) -> _Share:
    if np.isinf(x[0, 0]) and (x == x[0, 0]).all():
        return _EVERYONE if x[0, 0] > 0 else _NOBODY
    return exposure.below(x)


def _excess(
    exposure: _Tiltable, lines: _Lines, rows: Indices, first_kept: _Share, last_kept: _Share
) -> Floats:
    """Return the integral of RR less 1 over those who are kept. An overflow is not finite."""
    # The rows are in order, and one that all the calculations share can be broadcast.
    if rows[0] == rows[-1]:
        rows = rows[:1]
    low, high = lines.low[rows], lines.high[rows]
    tilted, log_mean = exposure.tilted(lines.slope[rows])
    start, end = _below(exposure, low), _below(exposure, high)
    excess = np.exp(lines.intercept[rows] + log_mean)
    excess *= _below(tilted, high) - _below(tilted, low)
    excess -= end - start
    if lines.excess_below.any():
        excess += lines.excess_below[rows] * (start - first_kept)
    if lines.excess_above.any():
        excess += lines.excess_above[rows] * (last_kept - end)
    return excess
