"""Each way to state exposure, relative risk and TMREL, from input table to mart, with no burden."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import oracle
from harness import Inputs, build
from riskburden.core.distributions.families import FAMILIES

SLOPE = np.log(1.5) / 10
PER_TEN = "increment,rr\n10,1.5"
J_CURVE = "level,rr\n0,1\n10,0.8\n30,1.6"
NORMAL = stats.norm(130, 15)
INPUTS = Inputs()


def study(risk, exposure, relative_risk, tmrel=None, **settings):
    INPUTS.add("exposure", exposure, risk=risk)
    INPUTS.add("relative_risk", relative_risk, risk=risk, cause="c")
    if tmrel:
        INPUTS.add("tmrel", tmrel, risk=risk)
    if settings:
        INPUTS.add("risks", risk=risk, **settings)
    return risk


def above(x, tmrel=115, cap=np.inf):
    return np.exp(SLOPE * (np.clip(x, tmrel, cap) - tmrel))


def from_mean_rr(mean_rr):
    return 1 - 1 / mean_rr


def ranked(dist, function):
    """The mean risk after everyone moves to their rank in normal(115, 6), if that is lower."""
    return oracle.expectation(
        dist, lambda x: function(min(x, 115 + 6 * stats.norm.ppf(dist.cdf(x)))), [115]
    )


GAMMA = oracle.distribution("gamma", 122, 15)
LOGNORMAL_RANGE = oracle.distribution("lognormal", 130, 15).ppf([0.001, 0.999])
T = "value\n115"
EXPECTED = {
    study("levin", "category,prevalence\nyes,0.3", "category,rr\nyes,2.5"): 0.45 / 1.45,
    study(
        "named reference",
        "category,prevalence\nlow,0.2\nmid,0.5\nhigh,0.3",
        "category,rr\nlow,1\nMID,0.8\nhigh,2",
        "category\nmid",
    ): 1 - 0.8 / 1.2,
    study("protective category", "category,prevalence\nyes,0.5", "category,rr\nyes,0.5"): -1 / 3,
    study("no reference", "category,prevalence\na,0.5\nb,0.5", "category,rr\na,1.1\nb,1.2"): 0.15
    / 1.15,
    study("rounded shares", "category,prevalence\na,0.51\nb,0.5", "category,rr\na,1\nb,2"): 0.5
    / 1.51,
    study(
        "typo", "category,prevalence\nformer,0.2\ncurent,0.3", "category,rr\nformer,2\ncurrent,4"
    ): 1 / 6,
    study("point", "mean\n135", PER_TEN, T): from_mean_rr(2.25),
    study("point below", "mean\n100", PER_TEN, T): 0,
    study("both sides", "mean\n105", PER_TEN, T, direction="both"): -0.5,
    study("harmful but safer", "mean\n125", "increment,rr\n10,0.8", T, direction="harmful"): -0.25,
    study("High mass", "mean\n125", "cause,increment,rr\nc,10,1.5\nd,10,0.8", T): 1 / 3,
    study("per decrease", "mean\n95", "increment,rr\n-10,1.5", T): from_mean_rr(2.25),
    study("protective", "mean\n95", "increment,rr\n10,0.8", T): 0.36,
    study("protective cap", "mean\n0", "increment,rr\n10,0.8", T, cap=105): 0.2,
    study("linear", "mean\n145", "increment,shape,rr\n10,linear,1.5", T): from_mean_rr(2.5),
    study("range", "mean\n135", PER_TEN, "lower,upper\n110,120"): from_mean_rr(2.25),
    study(
        "levels", "level,prevalence\n100,0.2\n125,0.25\n125,0.25\n135,0.1", PER_TEN, T
    ): from_mean_rr(1.375),
    study(
        "levels kept", "level,prevalence\n125,0.5\n200,0.5", PER_TEN, T, exposure_max=135
    ): from_mean_rr(1.875),
    study(
        "levels dropped",
        "level,prevalence\n125,0.5\n200,0.25",
        PER_TEN,
        T,
        exposure_max=135,
        tails="drop",
    ): from_mean_rr(1 / 0.75),
    study(
        "levels shrunk", "level,prevalence\n110,0.5\n150,0.5", PER_TEN, T, sd_scale=0.25
    ): from_mean_rr(1.875),
    study("normal", "mean,sd\n130,15", PER_TEN, T): oracle.normal_log_linear_paf(
        130, 15, SLOPE, 115
    ),
    study("usual", "mean,sd\n130,20", PER_TEN, T, sd_scale=0.75): oracle.normal_log_linear_paf(
        130, 15, SLOPE, 115
    ),
    study("kept", "mean,sd\n130,15", PER_TEN, T, exposure_min=120, exposure_max=150): from_mean_rr(
        oracle.expectation(NORMAL, lambda x: above(np.clip(x, 120, 150)), [120, 150])
    ),
    study("dropped", "mean,sd\n130,15", PER_TEN, T, exposure_max=150, tails="drop"): from_mean_rr(
        oracle.expectation(NORMAL, above, [115], high=150) / NORMAL.cdf(150)
    ),
    study("gbd tails", "mean,sd\n130,15", PER_TEN, T, tails="gbd"): from_mean_rr(
        oracle.expectation(NORMAL, above, [115], *LOGNORMAL_RANGE)
        / np.diff(NORMAL.cdf(LOGNORMAL_RANGE))[0]
    ),
    study("exponential alone", "mean,distribution\n5,exponential", PER_TEN, "value\n0"): 5 * SLOPE,
    study("curve", "mean\n20", "level,rr\n0,1\n10,2\n30,4", "value\n5"): 1 - 1.5 / 3,
    study("log curve", "mean\n20", "level,rr\n10,2\n30,8", interpolation="log_linear"): 0.75,
    # The natural spline through these points is 1 + x * (3 - x * x) / 2 up to 1.
    study("spline", "mean\n0.5", "level,rr\n0,1\n1,2\n2,1", interpolation="spline"): from_mean_rr(
        1.6875
    ),
    study("past the end", "mean\n90", "level,rr\n0,1\n10,2"): 0.5,
    study("j lowest point", "level,prevalence\n0,0.25\n30,0.5", J_CURVE): 1 - 0.8 / 1.3,
    study(
        "j one side", "level,prevalence\n0,0.5\n30,0.5", J_CURVE, "value\n10", direction="harmful"
    ): 1 / 3,
    study("ranked", "mean,sd,distribution\n122,15,gamma", PER_TEN, "value,sd\n115,6"): 1
    - ranked(GAMMA, above) / oracle.expectation(GAMMA, above, [115]),
    # Here everyone is above their rank's TMREL, so both means are lognormal.
    study("ranked both", "mean,sd\n150,9", PER_TEN, "value,sd\n115,6", direction="both"): 1
    - np.exp(-35 * SLOPE - (81 - 36) * SLOPE**2 / 2),
    study("ranked at the minimum", "mean,sd\n115,6", PER_TEN, "value,sd\n115,6"): 0,
    study("ranked protective", "mean,sd\n100,9", "increment,rr\n-10,1.5", "value,sd\n115,6"): 1
    - ranked(stats.norm(130, 9), above) / oracle.expectation(stats.norm(130, 9), above, [115]),
    study("ranked bands", "level,prevalence\n100,0.5\n170,0.5", PER_TEN, "value,sd\n115,6"): 1
    - oracle.expectation(stats.norm(115, 6), above, [115]) / (0.5 + 0.5 * above(170)),
}
FAMILY_MEANS = {
    family: oracle.expectation(
        oracle.distribution(family, 130, 15), lambda x: above(x, cap=180), [115, 180]
    )
    for family in FAMILIES
}
for family, mean_rr in FAMILY_MEANS.items():
    exposure = f"mean,sd,distribution\n130,15,{family}"
    EXPECTED[study(f"family {family}", exposure, PER_TEN, T, cap=180)] = from_mean_rr(mean_rr)
    INPUTS.add("ensemble_weights", risk="ensemble", family=family, weight=len(family))
study("ensemble", "mean,sd,distribution\n130,15,ensemble", PER_TEN, T, cap=180)
EXPECTED["ensemble"] = from_mean_rr(
    np.average(list(FAMILY_MEANS.values()), weights=[len(family) for family in FAMILY_MEANS])
)

study("strata", "sex,mean\nmale,135\nfemale,125", "age,increment,rr\n30-59,10,2\n60+,10,1.5", T)
study("tmrel by age", "mean\n135", PER_TEN, "age,value\n<60,115\n60+,125")
study("extreme", "mean\n300", PER_TEN, T)
study(
    "line to zero",
    "mean,sd\n100,5",
    "increment,shape,rr\n10,linear,0.9",
    "value\n90",
    direction="harmful",
)
study("with scenario", "scenario,mean\n,135\nless,115", PER_TEN, T)
study("rr bounds", "category,prevalence\nyes,0.5", "category,rr,lower,upper\nyes,2,1.2,5")
study("mean bounds", "mean,lower,upper,sd\n130,126,137,15", PER_TEN, T)
study("mean se", "mean,se\n135,2", PER_TEN, T)
study("curve bounds", "mean\n5", "level,rr,lower,upper\n0,1,1,1\n10,3,2,7", interpolation="spline")
study(
    "share bounds",
    "category,prevalence,lower,upper\nyes,0.3,0.2,0.45\nno,0.7,0.55,0.8",
    "category,rr\nyes,3\nno,1",
)
study(
    "tight reference",
    "category,prevalence,lower,upper\nyes,0.7,0.5,0.9\nno,0.3,0.29,0.31",
    "category,rr\nyes,2\nno,1",
)
study("nearly all", "category,prevalence,lower,upper\nyes,0.996,0.7,1", "category,rr\nyes,2")
study(
    "all exposed",
    "category,prevalence,lower,upper\na,0.6,0.5,0.7\nb,0.4,0.3,0.5",
    "category,rr\na,2\nb,3",
)
study("falling", "mean\n3", "level,rr\n0,1\n10,0.5", direction="harmful")
study("own draws", "category,prevalence\nyes,1", "category,draw_0,draw_1\nyes,2,4")
INPUTS.add("direct_paf", "paf,lower,upper\n0.2,-0.1,0.6", risk="direct", cause="c")


@pytest.fixture(scope="module")
def result(folder):
    return build(folder, INPUTS)


@pytest.mark.parametrize("risk", EXPECTED)
def test_paf_matches_the_formula(result, risk):
    assert result.paf(risk, cause="c") == approx(EXPECTED[risk], abs=1e-6)


def test_with_no_burden_the_cells_are_the_finest_strata(result):
    rows = result.rows("paf", risk="strata", endpoint="morbidity")
    assert {(row["sex"], row["age"]): row["paf"] for row in rows} == approx(
        {
            ("male", "30-59"): 0.75,
            ("male", "60+"): 1 - 1 / 2.25,
            ("female", "30-59"): 0.5,
            ("female", "60+"): 1 / 3,
        }
    )
    assert result.rows("aggregated_paf") == []


def test_tmrel_varies_by_stratum(result):
    assert result.paf("tmrel by age", age_start=0) == approx(1 - 1 / 2.25)
    assert result.paf("tmrel by age", age_start=60) == approx(1 / 3)


def test_a_scenarios_rows_are_not_taken_for_the_present(result):
    assert result.paf("with scenario") == approx(1 - 1 / 2.25)
    assert result.finding("scenario_without_burden")


@pytest.mark.parametrize(
    ("risk", "lower", "upper"),
    [
        ("rr bounds", 0.1 / 1.1, 2 / 3),
        ("mean bounds", *(oracle.normal_log_linear_paf(m, 15, SLOPE, 115) for m in (126, 137))),
        ("mean se", *(from_mean_rr(above(135 + 2 * z)) for z in (-1.96, 1.96))),
        ("curve bounds", 1 / 3, 0.75),
        ("share bounds", 0.4 / 1.4, 0.9 / 1.9),
        ("range", from_mean_rr(above(135, 119.75)), from_mean_rr(above(135, 110.25))),
        ("tight reference", 0.5 / 1.5, 0.9 / 1.9),
        ("nearly all", 0.7 / 1.7, 0.5),
        ("all exposed", 1.3 / 2.3, 1.5 / 2.5),
        ("own draws", 0.5, 0.75),
        ("direct", -0.1, 0.6),
        ("levin", 0.45 / 1.45, 0.45 / 1.45),
    ],
)
def test_intervals_honour_both_bounds(result, risk, lower, upper):
    row = result.row("paf", risk=risk, endpoint="mortality")
    assert (row["paf_lower"], row["paf_upper"]) == approx((lower, upper), abs=2e-4)


@pytest.mark.parametrize(
    ("code", "severity", "words"),
    [
        ("no_reference_category", "warning", ["of no reference "]),
        ("unmatched_category", "warning", ["'curent' of typo", "Did you mean 'current'?"]),
        ("shares_rescaled", "info", ["rounded shares", "1.01"]),
        ("rest_unexposed", "info", ["of levin", "0.7"]),
        ("direction_inferred", "info", ["of High mass", "its name", "harmful"]),
        ("direction_inferred", "info", ["of per decrease", "protective"]),
        ("direction_inferred", "info", ["of j lowest point", "both"]),
        ("curve_reference", "warning", ["j lowest point", "at 10"]),
        ("past_curve", "warning", ["past the end", "100%"]),
        ("extreme_risk", "warning", ["to extreme"]),
        ("linear_risk_floor", "warning", ["line to zero", "190"]),
        ("negative_paf", "info", ["protective category"]),
        ("weights_rescaled", "warning", ["of ensemble"]),
        ("sd_ignored", "warning", ["family exponential"]),
        ("uncertainty_unused", "warning", ["the largest takes"]),
        ("nothing_counts", "warning", ["falling is harmful"]),
        ("draw_count", "warning", ["2 draws"]),
    ],
)
def test_assumptions_are_stated(result, code, severity, words):
    assert result.finding(code, *words)["severity"] == severity
