"""Das Gupta's effects from their definition: every order of changing the factors is tried."""

from itertools import permutations
from math import prod


def by_every_order(before, after):
    orders = list(permutations(range(len(before))))
    effects = [0.0] * len(before)
    for order in orders:
        factors = list(before)
        for changed in order:
            earlier = prod(factors)
            factors[changed] = after[changed]
            effects[changed] += (prod(factors) - earlier) / len(orders)
    return effects


def factors(all_people, people, burden, paf):
    """Population, ageing, exposure and the risk-deleted rate."""
    return [all_people, people / all_people, paf / (1 - paf), burden * (1 - paf) / people]


def cell_effects(before, after):
    return by_every_order(factors(*before), factors(*after))
