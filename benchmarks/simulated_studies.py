"""Simulated studies of a known risk, after the experiments of Zheng et al. (2022).

The paper gives the numbers of studies and rows, the exposure's distribution and gamma. It gives
neither its true curves nor its standard errors, so those are chosen here.
"""

from collections.abc import Callable

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.subjects.evidence.studies import Studies

# The number of studies, and the fewest and most rows in each.
SCENARIOS = {"30 x 4-9": (30, 4, 9), "30 x 1-4": (30, 1, 4), "10 x 1-4": (10, 1, 4)}
GAMMAS = (0.0, 0.01, 0.02)
TRUTHS: dict[str, Callable[[Floats], Floats]] = {
    "log-linear": lambda x: x,
    "curved": lambda x: -np.expm1(-6 * x),
}


def simulate(scenario: str, truth: str, gamma: float, seed: int, unit: float = 1) -> Studies:
    """Return studies that each compare bands of exposure with their lowest. `unit` scales them."""
    chance = np.random.default_rng([seed, *SCENARIOS[scenario], len(truth), int(100 * gamma)])
    count, fewest, most = SCENARIOS[scenario]
    columns = []
    for study in range(count):
        rows = chance.integers(fewest, most + 1)
        edges = np.append(0, np.sort(chance.beta(1, 3, rows + 1)))
        within = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(200) + 0.5) / 200
        ln_risk = np.log(np.exp(TRUTHS[truth](within)).mean(axis=1))
        se = chance.uniform(0.05, 0.2, rows)
        ln_rr = chance.normal(chance.normal(1, gamma**0.5) * (ln_risk[1:] - ln_risk[0]), se)
        ends = unit * np.array([[0, edges[1], *edges[row + 1 : row + 3]] for row in range(rows)])
        columns.append(np.column_stack([np.full(rows, study), ln_rr, se, ends]))
    table = np.vstack(columns)
    return Studies(
        table[:, 0].astype(int), table[:, 1], table[:, 2], table[:, 3:5], table[:, 5:], {}
    )
