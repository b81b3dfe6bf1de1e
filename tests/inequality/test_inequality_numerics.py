"""The measures that the draws go through, against NumPy's own regression."""

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.subjects.inequality.indices import measures

GROUPS = st.lists(st.tuples(st.integers(10, 10**6), st.floats(50, 100)), min_size=2, max_size=12)


def of(groups):
    people, rates = np.array(groups, dtype=float).T
    shares, places = people / people.sum(), np.arange(len(people))
    terms = pd.DataFrame(
        {"sum_id": 1, "share": shares, "to_rate": 1e5 / people, "excess_weight": 0}
    )
    terms["midpoint"] = shares.cumsum() - shares / 2
    terms["is_first"], terms["is_last"] = places == 0, places == places[-1]
    found = measures(terms, (rates * people / 1e5)[:, None])
    return {name: values.item() for name, values in found.items()}, terms, rates


@given(GROUPS)
def test_the_slope_index_is_that_of_a_weighted_regression(groups):
    found, terms, rates = of(groups)
    slope, intercept = np.polyfit(terms["midpoint"], rates, 1, w=np.sqrt(terms["share"]))
    assert found["slope_index"] == approx(slope, abs=1e-6)
    assert found["relative_index"] * intercept == approx(intercept + slope, abs=1e-6)


@given(GROUPS)
def test_the_opposite_order_gives_the_opposite_inequality(groups):
    one, other = of(groups)[0], of(groups[::-1])[0]
    for name in ("gap", "slope_index"):
        assert one[name] == approx(-other[name], abs=1e-6)
    assert one["ratio"] * other["ratio"] == approx(1)


def test_a_ratio_to_nothing_is_no_number():
    found = of([(100, 5), (100, 0)])[0]
    assert np.isnan(found["ratio"])
    assert found["gap"] == approx(5)
