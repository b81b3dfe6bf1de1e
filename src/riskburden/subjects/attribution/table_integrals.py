"""The integral that tabulation.py states, from exposures' tables and the moments of one risk."""

import numpy as np
from numpy.polynomial.chebyshev import chebval

from riskburden.core.arrays import Floats, Indices
from riskburden.core.compiling import compiled_in_order
from riskburden.subjects.attribution.chebyshev import evaluate
from riskburden.subjects.attribution.results import CLEAR_SHARE_KEPT
from riskburden.subjects.attribution.risk_moments import RiskMoments
from riskburden.subjects.attribution.survival_tables import TERMS, SurvivalTable

# A series' error, as a multiple of the sum of the last quarter of its terms. Symmetry can cancel
# every other term, and beside a beta's pole they fall slowly. A certain mean has one, and no error.
_TRUNCATION = 3


def integrals(
    risk: RiskMoments, tables: list[SurvivalTable], places: Indices, position: Floats
) -> tuple[Floats, Floats]:
    """Return the integral and its error, by calculation and draw.

    `places` says where each panel of each table lies among the risk's.
    """
    results = np.zeros((2, *position.shape))
    _integrate(
        np.array([(len(table.panels), table.mean_count) for table in tables]),
        np.concatenate([table.coefficients.reshape(-1, TERMS) for table in tables]),
        np.concatenate([table.error for table in tables]),
        *(places, risk.moments, risk.variation, position, results),
    )
    return results[0], results[1]


@compiled_in_order
def _integrate(
    sizes: Indices,
    coefficients: Floats,
    errors: Floats,
    places: Indices,
    moments: Floats,
    variation: Floats,
    position: Floats,
    results: Floats,
) -> None:
    """Few tables have just the same panels, so in NumPy this would be many small steps."""
    panel = row = 0
    for table in range(len(sizes)):
        count, error = sizes[table, 1], results[1, table]
        series, part = np.zeros((count, len(error))), np.empty((count, len(error)))
        for _ in range(sizes[table, 0]):
            np.dot(coefficients[row : row + count], moments[places[panel]], part)
            for term in range(count):
                _add(series[term], 1.0, part[term])
            _add(error, errors[panel], variation[places[panel]])
            panel, row = panel + 1, row + count
        evaluate(series, position[table], results[0, table], part[0])
        _add(error, float(_TRUNCATION), part[0])


@compiled_in_order
def _add(total: Floats, factor: float, values: Floats) -> None:
    for draw in range(len(total)):
        total[draw] += factor * values[draw]


def among_those_kept(
    integral: Floats,
    error: Floats,
    risk: RiskMoments,
    tables: list[SurvivalTable],
    position: Floats,
) -> tuple[Floats, Floats]:
    """Return the integral and its error once the tails are dropped."""
    series = np.stack([table.above_cuts for table in tables], axis=-1)[..., None]
    lower, upper = np.asarray(chebval(position, series, tensor=False))
    above = upper.max(axis=0)
    kept, rise = lower.min(axis=0) - above, risk.last_excess - risk.first_excess
    integral = (integral - above * rise) / kept
    last_terms = np.abs(series[len(series) - len(series) // 4 :]).sum(axis=(0, 1, 2))
    error = error + _TRUNCATION * last_terms * (np.abs(rise) + np.abs(integral))
    return integral, np.where(kept > CLEAR_SHARE_KEPT, error / kept, np.inf)
