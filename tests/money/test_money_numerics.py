"""The judgement of draws against a threshold, and the rows that the reader refuses."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reading import read, said
from riskburden.subjects.money.values import SCHEMA, judged


@given(st.integers(0, 2**32), st.floats(0, 5), st.floats(0, 5))
def test_with_sure_gains_a_higher_threshold_is_met_in_more_draws(seed, threshold, rise):
    sums = np.random.default_rng(seed).lognormal(size=(5, 101))
    low, high = (judged(sums, each)[-1] for each in (threshold, threshold + rise))
    assert low == np.mean(((sums[0] - sums[1]) / sums[3])[1:] < threshold) <= high


def test_the_ratio_has_no_upper_bound_if_many_draws_lose_health():
    sums = np.zeros((5, 101))
    sums[0], sums[3] = 100, [5, *[-1] * 10, *[5] * 90]
    row = dict(zip(SCHEMA.names[1:], judged(sums, 30), strict=True))
    assert (row["cost_per_daly_lower"], row["probability_cost_effective"]) == (20, 0.9)
    assert np.isnan(row["cost_per_daly_upper"])


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("unit_values", "cause,measure,kind,value\nStroke,dalys,valuation,1", "no one cause"),
        ("unit_values", "measure,kind,value\nlife years,cost,1", "saved or spent"),
        ("scenario_timing", "scenario,start_year,end_year\nA,2030,2029", "before start_year"),
        ("scenario_timing", "scenario,start_year,end_year\nA,2030,50", "out of range"),
        ("lags", "risk,years,share\nA,0,30", "out of range"),
    ],
)
def test_a_row_that_cannot_be_meant_is_an_error(tmp_path, name, text, words):
    assert said(read(tmp_path, f"{name}.csv", text)[1], "error", "row 2", words)
