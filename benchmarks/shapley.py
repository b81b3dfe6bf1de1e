"""Time and error of the Shapley shares of 30 simulated risks, of which 10 are mediators.

Usage: python benchmarks/shapley.py
"""

import math
import time
from functools import reduce
from itertools import product
from unittest.mock import patch

import numpy as np

from riskburden.core.arrays import Flags, Floats
from riskburden.subjects.aggregation import shapley

RISKS, MEDIATORS, CASES, CHECKED = 30, 10, 1001, 3


def simulated_risks(
    count: int, mediators: int, density: float, cases: int
) -> tuple[Floats, Floats, Flags]:
    """Return whole and unmediated PAFs, and the links. The first risks are the mediators."""
    random = np.random.default_rng(0)
    mediates = np.tril(random.random((count, count)) < density, -1) & (np.arange(count) < mediators)
    first = np.arange(min(mediators, count - 1))
    mediates[count - 1 - first % max(count - mediators, 1), first] = True
    whole = random.uniform(-0.02, 0.3, (count, cases))
    return whole, whole * random.random(whole.shape), mediates


def by_counting_sets(whole: Floats, unmediated: Floats, mediates: Flags, is_held: bool) -> Floats:
    """Return one case's shares by Shapley's own sum over sets, with none of the package's code.

    The sets of mediators are listed one by one. Beside each, the sets of the other risks are added
    up by size, as the coefficients of a polynomial.
    """
    count, is_mediator = len(whole), mediates.any(axis=0)
    mediators, others = np.flatnonzero(is_mediator), np.flatnonzero(~is_mediator)
    # The chance that just the risks of one set of this size come before a given risk.
    chance = np.array([1 / (count * math.comb(count - 1, size)) for size in range(count)])
    hazard, own_hazard = -np.log1p(-whole), -np.log1p(-unmediated)
    sent = np.maximum(hazard - own_hazard, 0)
    capacity = np.maximum(np.where(mediates.any(axis=1), own_hazard, hazard), 0)
    rooms = np.minimum(capacity / np.maximum(sent @ mediates, 1e-300), 1)

    def by_size(left: Floats) -> Floats:
        return np.asarray(reduce(np.convolve, ([1, each] for each in left), np.ones(1)))

    shares = np.zeros(count)
    for choice in product((False, True), repeat=len(mediators)):
        removed, kept = mediators[np.array(choice, bool)], mediators[~np.array(choice, bool)]
        carried = np.minimum(mediates[:, removed] @ rooms[removed], 1) if is_held else 1
        hazards = np.where(
            mediates[:, removed].any(axis=1), own_hazard + sent * (1 - carried), hazard
        )
        left, size = np.exp(-hazards), len(removed)
        of_mediators, of_others = left[removed].prod(), by_size(left[others])
        if len(kept):
            shares[kept] += of_mediators * of_others @ chance[size : size + len(of_others)]
        if len(removed):
            shares[removed] -= of_mediators * of_others @ chance[size - 1 : size + len(others)]
        for risk in others:
            before = by_size(left[others[others != risk]]) @ chance[size : size + len(others)]
            shares[risk] += of_mediators * before * (1 - left[risk])
    return shares


def measure(name: str, density: float) -> None:
    whole, unmediated, mediates = simulated_risks(RISKS, MEDIATORS, density, CASES)
    exact = np.transpose(
        [by_counting_sets(whole[:, n], unmediated[:, n], mediates, True) for n in range(CHECKED)]
    )
    print(f"{name}: {mediates.sum()} links, {CASES:,} cases")
    times = []
    for method, most in (("exact", shapley.MOST_EXACT_MEDIATORS), ("256 sampled orders", 0)):
        with patch.object(shapley, "MOST_EXACT_MEDIATORS", most):
            shapley.shapley_shares(whole[:, :1], unmediated[:, :1], mediates, True)
            start = time.process_time()
            shares = shapley.shapley_shares(whole, unmediated, mediates, True)
            times.append(time.process_time() - start)
        error = np.abs(shares[:, :CHECKED] - exact).max()
        print(f"  {method}: {times[-1] / CASES * 1e6:,.1f} us a case, largest error {error:.0e}")
    print(f"  exact is {times[1] / times[0]:,.0f} times as fast")


if __name__ == "__main__":
    measure("Each mediator has one risk", density=0)
    measure("All are joined", density=0.2)
