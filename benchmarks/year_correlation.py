"""How often the interval of a change holds zero, when nothing has truly changed.

Each simulated place has the same smokers and the same expected deaths in two years. Both are
estimated in each year with a stated standard error. The errors of the two years correlate by the
row's amount, and the draws by the column's `year_correlation`.
"""

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import DRAWS_TYPE, flatten_draws
from riskburden.subjects.uncertainty.sampling import draw_inputs

PLACES, DRAWS = 4000, 1000
YEARS = (2010, 2020)
PREVALENCE, PREVALENCE_SE = 0.3, 0.015
DEATHS, DEATHS_SE = 2500, 50
RR, RR_SE = 2.0, 0.25
CORRELATIONS = (0, 0.25, 0.5, 0.75, 0.9, 1)


def estimates(places: int, correlation: float = 0) -> tuple[Floats, Floats]:
    """Return the prevalence and the deaths that are found, by year and place."""
    covariance = [[1, correlation], [correlation, 1]]
    errors = np.random.default_rng(0).multivariate_normal([0, 0], covariance, (2, places))
    return PREVALENCE + PREVALENCE_SE * errors[0].T, DEATHS + DEATHS_SE * errors[1].T


def drawn(name: str, scale: str, values: Floats, se: float, year: str, rho: float) -> Floats:
    count = len(values)
    rows = pa.table(
        {
            **dict.fromkeys(("row_id", "draws_id", "readiness_to_yield"), np.arange(count)),
            **dict.fromkeys(("lower", "upper", "share_set_id"), pa.nulls(count, pa.float64())),
            "value": values,
            "se": np.full(count, se),
            "given_draws": pa.nulls(count, DRAWS_TYPE),
            "scale": pa.repeat(scale, count),
            "stream": [f"{name} {place}" for place in range(count)],
            "year_stream": pa.repeat(year, count),
        }
    )
    table = pa.Table.from_batches(draw_inputs([rows], 0, DRAWS, {"year": rho}))
    return flatten_draws(table["value_draws"])[0].reshape(count, DRAWS).astype(float)


def share_holding_zero(true_correlation: float, year_correlation: float) -> float:
    rr = drawn("relative risk", "ratio", np.full(PLACES, RR), RR_SE, "", year_correlation)
    attributable = []
    for year, smokers, deaths in zip(YEARS, *estimates(PLACES, true_correlation), strict=True):
        excess = drawn("exposure", "share", smokers, PREVALENCE_SE, str(year), year_correlation)
        excess *= rr - 1
        burden = drawn("burden", "count", deaths, DEATHS_SE, str(year), year_correlation)
        attributable.append(burden * excess / (1 + excess))
    lower, upper = np.quantile(attributable[1] - attributable[0], [0.025, 0.975], axis=1)
    return float(np.mean((lower <= 0) & (upper >= 0)))


if __name__ == "__main__":
    print("| True correlation |", " | ".join(map(str, CORRELATIONS)), "|")
    for true in (0, 0.5, 0.9):
        shares = (f"{share_holding_zero(true, assumed):.1%}" for assumed in CORRELATIONS)
        print(f"| {true} |", " | ".join(shares), "|")
