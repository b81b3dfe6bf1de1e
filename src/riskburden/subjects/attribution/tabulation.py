"""Mean relative risk in every draw, from a table of the exposure and moments of the risk.

If the risk R slopes only from L to H, and S(x) is the share of people above x, then

    mean RR = R(L) + the integral from L to H of S(x) R'(x) dx.

S is tabulated as a polynomial in x and in the mean, once for all causes. R' is integrated against
the polynomials in x, once for all places. A matrix product then gives the mean RR in each
draw as a series in the mean, whose last terms show how far it has converged.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from riskburden.core.arrays import Flags, Floats, Indices, labels
from riskburden.core.distributions.families import REAL_LINE_FAMILIES
from riskburden.subjects.attribution import chebyshev
from riskburden.subjects.attribution.calculations import Calculations, batches
from riskburden.subjects.attribution.cases import Cases, cuts, mixture
from riskburden.subjects.attribution.results import Results
from riskburden.subjects.attribution.risk_moments import risk_moments
from riskburden.subjects.attribution.survival_tables import (
    SurvivalTable,
    first_width,
    survival_tables,
)
from riskburden.subjects.attribution.table_integrals import among_those_kept, integrals
from riskburden.subjects.attribution.workers import run_all

# The largest estimated error in any draw, as a share of its mean RR and as a change in its PAF.
_TOLERANCE = 1e-6
# Each attempt's tolerance for a table's panels, and its multiple of the first count of means.
_ATTEMPTS = ((1e-7, 1), (1e-8, 2), (1e-9, 4))
_MOST_MEANS = 64
_CALCULATIONS_IN_MEMORY = 2048
_PANEL_DRAWS_IN_MEMORY = 256_000
_MEANS_PER_TASK = 2048
_CASES_PER_TASK = 512_000
_CASES_IN_CACHE = 64_000


@dataclass(frozen=True)
class _Ranges:
    """For every calculation, what its draws span: the exposures where risk slopes, and the mean."""

    start: Floats
    end: Floats
    least_mean: Floats
    greatest_mean: Floats
    sd: Floats
    # A family that needs a positive mean changes ever faster towards 0, but not in its logarithm.
    is_logarithmic: Flags

    def mean_count(self, index: Indices) -> Indices:
        """Return enough nodes that none is an SD from the next, where a feature could hide."""
        least, greatest = self._ends(index)
        stretch = np.where(self.is_logarithmic[index], self.greatest_mean[index], 1)
        reach = np.minimum((greatest - least) / 2 * stretch / self.sd[index], _MOST_MEANS)
        return np.where(reach == 0, 1, 6 + 2 * np.ceil(3 * np.nan_to_num(reach))).astype(np.int64)

    def means(self, index: Indices, count: int) -> Floats:
        least, greatest = self._ends(index)[:, :, None]
        means: Floats = least + (greatest - least) * (chebyshev.nodes(count) + 1) / 2
        return np.where(self.is_logarithmic[index, None], np.exp(means), means)

    def position(self, index: Indices, means: Floats) -> Floats:
        """Return where means lie among the nodes, from -1 to 1."""
        least, greatest = self._ends(index)[:, :, None]
        scale = np.where(greatest > least, 2 / (greatest - least), 0)
        position: Floats = (self._scaled(index, means) - least) * scale - 1
        return position

    def _ends(self, index: Indices) -> Floats:
        ends = np.stack([self.least_mean[index], self.greatest_mean[index]], axis=1)
        return self._scaled(index, ends).T

    def _scaled(self, index: Indices, means: Floats) -> Floats:
        return np.where(self.is_logarithmic[index, None], np.log(means), means)


def fill_by_tabulation(calculations: Calculations, results: Results) -> None:
    # The risk's moments need the same knots in every draw.
    is_unfit = calculations.is_banded | calculations.is_ranked | calculations.has_moving_knots()
    index = np.flatnonzero(results.is_pending & ~is_unfit)
    if not len(index):
        return
    ranges = _ranges(calculations, index, results.realisations)
    index = index[np.isfinite((ranges.end - ranges.start + ranges.sd)[index])]
    index = index[ranges.mean_count(index) <= _MOST_MEANS]
    for tolerance, multiple in _ATTEMPTS:
        index = index[results.is_pending[index]]
        # Later attempts have more means and more panels.
        for part in batches(index, np.zeros_like(index), _CALCULATIONS_IN_MEMORY // multiple**2):
            counts = ranges.mean_count(part)
            counts = np.where(counts > 1, np.minimum(counts * multiple, _MOST_MEANS), 1)
            tables = _tables(calculations, ranges, part, counts, tolerance)
            tabled = np.fromiter(tables, dtype=np.int64)
            tasks = batches(
                tabled, calculations.risk[tabled], _CASES_PER_TASK // len(results.realisations)
            )
            run_all(partial(_fill, calculations, ranges, tables, results), list(tasks))


def _ranges(calculations: Calculations, index: Indices, draws: range) -> _Ranges:
    start, end, least, greatest, sd = np.full((5, len(calculations)), np.nan)

    def measure(batch: Indices) -> None:
        _, first, which = np.unique(
            calculations.risk[batch], return_index=True, return_inverse=True
        )
        cases = Cases(calculations, batch[first], draws)
        low, high = cases.sloping_range(cases.after_rules(cases.risk()))
        start[batch] = low.reshape(-1, len(draws)).min(axis=1)[which]
        end[batch] = high.reshape(-1, len(draws)).max(axis=1)[which]
        means = Cases(calculations, batch, draws).means()
        least[batch], greatest[batch] = means.min(axis=1), means.max(axis=1)
        sd[batch] = calculations.sd(batch, least[batch, None])[:, 0]

    index = index[np.argsort(calculations.risk[index], kind="stable")]
    run_all(measure, list(batches(index, calculations.path[index], _CASES_PER_TASK // len(draws))))
    return _Ranges(start, end, least, greatest, sd, ~calculations.has_only(*REAL_LINE_FAMILIES))


def _tables(
    calculations: Calculations, ranges: _Ranges, index: Indices, counts: Indices, tolerance: float
) -> dict[int, SurvivalTable]:
    """Return the table of each calculation that can have one."""
    sd, start, end = ranges.sd[index], ranges.start[index], ranges.end[index]
    # Rounded outwards, the ranges of an exposure's causes and scenarios mostly coincide.
    step = first_width(sd, start, end) / 4
    start, end = np.floor(start / step) * step, (np.floor(end / step) + 1) * step
    shared = labels(calculations.exposure[index], start, end)
    first = np.unique(shared, return_index=True)[1]

    def tabulate(batch: Indices) -> list[SurvivalTable | None]:
        means = ranges.means(index[batch], counts[batch[0]])
        exposures, ends = (
            mixture(calculations, index[batch], means),
            cuts(calculations, index[batch], means),
        )
        return survival_tables(
            exposures, np.array(ends), sd[batch], start[batch], end[batch], tolerance
        )

    kinds = labels(calculations.kind_of_exposure[index[first]], counts[first])
    tasks = list(batches(first, kinds, _MEANS_PER_TASK // counts[first]))
    tables = {
        label: table
        for batch, of_batch in zip(tasks, run_all(tabulate, tasks), strict=True)
        for label, table in zip(shared[batch].tolist(), of_batch, strict=True)
        if table is not None
    }
    pairs = zip(index.tolist(), shared.tolist(), strict=True)
    return {calculation: tables[label] for calculation, label in pairs if label in tables}


def _fill(
    calculations: Calculations,
    ranges: _Ranges,
    tables: dict[int, SurvivalTable],
    results: Results,
    index: Indices,
) -> None:
    """Compute the draws of calculations that share a risk."""
    draws, own = results.realisations, [tables[calculation] for calculation in index.tolist()]
    ends = np.concatenate([table.panels for table in own])
    places = labels(*ends.T)
    # A pole that moves with the mean gives each calculation narrow panels that no other shares.
    if len(index) > 1 and places.max() * len(draws) > _PANEL_DRAWS_IN_MEMORY:
        for half in np.array_split(index, 2):
            _fill(calculations, ranges, tables, results, half)
        return
    risk = risk_moments(Cases(calculations, index[:1], draws), ends[np.unique(places, True)[1]])
    if risk is None:
        return
    position = ranges.position(index, Cases(calculations, index, draws).means())
    integral, error = integrals(risk, own, places, position)
    if calculations.tails[index[0]] != "keep":
        counts = np.array([table.mean_count for table in own])
        for part in batches(np.arange(len(own)), counts, _CASES_IN_CACHE // len(draws)):
            integral[part], error[part] = among_those_kept(
                integral[part], error[part], risk, [own[row] for row in part], position[part]
            )
    excess = risk.first_excess + integral
    # Below a mean RR of 1, the PAF changes faster than the mean RR does.
    allowed = _TOLERANCE * np.minimum(1 + excess, (1 + excess) ** 2)
    results.offer(index, excess, (error - allowed).max(axis=1) < 0)
