"""The formulas of int_life_tables, for the draws. A dbt test ties the two.

Death rates are arrays by table, age band and realisation.
"""

import numpy as np

from riskburden.core.arrays import Floats


def life_expectancies(rates: Floats, widths: Floats, shares_lived: Floats) -> Floats:
    """Return that at each band's start, or NaN where nobody dies in the last, open band."""
    dying = _dying(rates[:, :-1], widths[:-1], shares_lived[:-1])
    years = np.full_like(rates, np.nan)
    np.divide(1, rates[:, -1], out=years[:, -1], where=rates[:, -1] > 0)
    for band in reversed(range(len(widths) - 1)):
        within = widths[band] * (1 - (1 - shares_lived[band]) * dying[:, band])
        years[:, band] = within + (1 - dying[:, band]) * years[:, band + 1]
    return years


def probabilities_of_dying(rates: Floats, widths: Floats, shares_lived: Floats) -> Floats:
    """Return that of dying within some closed bands, for one who is alive at their start."""
    return np.asarray(1 - np.prod(1 - _dying(rates, widths, shares_lived), axis=1))


def _dying(rates: Floats, widths: Floats, shares_lived: Floats) -> Floats:
    exposure = widths[:, None] * rates
    return np.asarray(np.minimum(exposure / (1 + (1 - shares_lived[:, None]) * exposure), 1))
