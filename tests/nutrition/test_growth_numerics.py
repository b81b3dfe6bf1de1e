"""Relative risks of growth failure from curves, and adjusted for overlap, without a build."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import norm

from harness import ROOT
from oracle import observed_in
from reading import columns, read, said
from riskburden.core.names import name_key
from riskburden.subjects.nutrition.growth_curves import EDGES, severity_risks
from riskburden.subjects.nutrition.growth_overlap import CLASSES, adjusted, class_counts
from riskburden.subjects.nutrition.growth_risks import Overlap, rework

CORRELATIONS = [[1, 0.1, 0.7], [0.1, 1, 0.7], [0.7, 0.7, 1]]
NO_INTERACTIONS = pd.DataFrame(columns=["stunted", "wasted", "underweight", "interaction"])


def children(seed=0, count=20_000):
    random = np.random.default_rng(seed)
    return 1.3 * random.multivariate_normal([-1, -0.5, -0.8], CORRELATIONS, count).T


@given(st.floats(-3, 1), st.floats(0.8, 2), st.floats(0.05, 0.8))
def test_a_log_linear_curve_gives_the_means_of_a_truncated_normal(mean, sd, slope):
    levels = np.array([-9.0, 9.0])
    rr = np.exp(-slope * levels)[:, None]
    found = severity_risks(levels, rr, "log_linear", norm(mean, sd).cdf(EDGES), cap=-6)
    # A normal tilted by an exponential is a normal with another mean.
    cuts = np.array([-6, -3, -2, -1, np.inf])
    tilt = np.exp(-slope * mean + (slope * sd) ** 2 / 2)
    cases = tilt * np.diff(norm(mean - slope * sd**2, sd).cdf(cuts))
    cases[0] += np.exp(6 * slope) * norm(mean, sd).cdf(-6)
    means = cases / np.diff(norm(mean, sd).cdf([-np.inf, *cuts[1:]]))
    assert found[:, 0] == approx(means[:3] / means[3], rel=1e-4)


@pytest.mark.parametrize("interaction", [1, 1.5])
def test_adjusting_gives_back_the_risks_that_made_the_observed_ones(interaction):
    truth, scores = np.array([[2.5, 1.6, 1.2], [5, 2.5, 1.4], [3, 1.8, 1.3]]), children()
    factors = np.where((CLASSES < 2).all(axis=1), interaction, 1.0)
    observed, counts = (
        observed_in(scores, truth, interaction),
        class_counts(scores, np.ones(20_000)),
    )
    assert adjusted(observed[None], counts, factors, penalty=0)[0] == approx(truth, rel=1e-6)
    errors = np.log([adjusted(observed[None], counts, factors)[0], observed] / truth)
    assert np.abs(errors[0]).max() < np.abs(errors[1]).max() / 10


def test_independent_failures_need_no_adjusting():
    counts = np.prod(np.array([0.05, 0.1, 0.25, 0.6])[CLASSES], axis=1)
    observed = np.array([[[3, 2, 1.5], [9, 3, 1.1], [4, 2, 1.2]]])
    assert adjusted(observed, counts, np.ones(64)) == approx(observed)


@given(st.integers(0, 2**32 - 1))
def test_no_harm_becomes_protective_and_nothing_protective_moves(seed):
    observed = np.exp(np.random.default_rng(seed).normal(0.8, 1, (3, 3, 3)))
    result = adjusted(observed, class_counts(children(count=4000), np.ones(4000)), np.ones(64))
    assert (result[observed > 1] >= 1).all()
    assert list(result[observed <= 1]) == list(observed[observed <= 1])


def reworked(rows, overlap=None):
    stratum = {"cause_key": "c", "location_key": "a", "sex": "both", "age_start": 0, "age_end": 5}
    empty = ["endpoint", "year", "level", "category", "category_key", "lower", "upper", "se"]
    defaults = dict.fromkeys([*empty, "given_draws", "conservative_rr", "cap"], np.nan)
    defaults |= stratum | {"origin": "rr.csv", "risk": "R", "interpolation": "linear"}
    own = pd.DataFrame(
        defaults | {"row_id": i, "risk_key": row["topic"]} | row for i, row in enumerate(rows)
    )
    spreads = pd.DataFrame([{"topic": "stunting", "mean": -1, "sd": 1.3, "weight": 1}])
    shapes = pd.DataFrame(columns=["indicator", "family", "weight"])
    [result] = rework(own, spreads, shapes, overlap, 0, 20).to_pylist()
    return result["risks"], {found["code"]: found["severity"] for found in result["findings"]}


def curve(points, **more):
    return [
        {"topic": "stunting", "kind": "curve", "level": level, "value": rr} | more
        for level, rr in points.items()
    ]


def severities(topic):
    return [
        {"topic": topic, "kind": "category", "category": name, "category_key": name, "value": rr}
        for name, rr in {"severe": 4, "moderate": 2, "mild": 1.3}.items()
    ]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (curve({6: 4, 9: 1}), {"not_a_z_score": "error"}),
        (curve({-4: 4}), {"not_a_z_score": "error"}),
        (curve({-3: 4, -1: 1}), {"past_curve": "warning"}),
        (curve({-5: 4, -1: 1}, cap=2), {"cap_on_safe_side": "error"}),
        (curve({-5: 90, -4: 1, -1: 1}, interpolation="spline"), {"not_finite": "error"}),
    ],
)
def test_a_doubtful_curve_is_named(rows, expected):
    assert reworked(rows)[1] == expected


def test_what_cannot_be_adjusted_is_named():
    def overlap(count):
        scores = dict(zip(("haz", "whz", "waz"), children(count=count), strict=True))
        return Overlap(pd.DataFrame(scores).assign(age_years=2, weight=1), NO_INTERACTIONS)

    risks, findings = reworked(severities("stunting"), overlap(2000))
    assert findings == {"not_adjusted": "warning"}
    assert sorted(row["value"] for row in risks) == [1.3, 2, 4]
    both = severities("stunting") + severities("underweight")
    both[0]["value"] = 100
    assert reworked(both, overlap(2000))[1]["poor_adjustment"] == "warning"
    assert reworked(both, overlap(100))[1] == {"too_few_children": "error"}


def test_the_seed_of_causes_has_the_readers_keys():
    causes = pd.read_csv(ROOT / "seeds/reference/nutrition_causes.csv")
    assert list(causes["cause"].map(name_key)) == list(causes["cause_key"])


def test_the_reader_refuses_an_interaction_of_one_failure(tmp_path):
    text = "stunted,wasted,underweight,interaction\nyes,no,yes,1.2\nyes,no,no,2\n"
    rows, messages = read(tmp_path, "growth_interactions.csv", text)
    assert columns(rows, "category", "interaction") == [("stunted and underweight", 1.2)]
    assert said(messages, "error", "row 3", "fewer than two failures")
