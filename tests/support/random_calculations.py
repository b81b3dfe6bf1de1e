"""Seeded calculations for `continuous_pafs`, and their mean relative risks by the oracle."""

import numpy as np
from scipy.interpolate import CubicSpline

import oracle
from kernel_studies import Study
from riskburden.core.distributions.families import FAMILIES

DRAWS = 6
EXPOSURES = [*FAMILIES, "ensemble"]
FORMS = ["log_linear", "linear", "curve_linear", "curve_log_linear", "curve_spline"]


def add_random_calculation(study: Study, rng, family, form):
    """Add a calculation with a bounded risk, and any direction, bounds, tails and scenario."""

    def around(central, error):
        return central + error * np.append(0, rng.uniform(-1, 1, DRAWS))

    mean = 10 ** rng.uniform(-1, 3)
    sd = mean * (1 if family == "exponential" else 10 ** rng.uniform(-1.1, 0))
    direction = rng.choice(["harmful", "protective", "both"])
    side = -1 if direction == "protective" else 1
    tmrel = mean - side * sd * rng.uniform(0, 1)
    settings = {
        "direction": str(direction),
        "tails": str(rng.choice(["keep", "drop", "gbd"])),
        "sd_scale": rng.choice([1, 0.8]),
        "tmrel_set_id": study.add_set([around(tmrel, 0.2 * sd)]),
    }
    optional = {"exposure_min": mean - 1.5 * sd, "exposure_max": mean + 3 * sd}
    optional |= {"scale": 0.9, "shift": -0.2 * sd, "floor": mean - sd, "ceiling": mean + 2 * sd}
    settings |= {name: value for name, value in optional.items() if rng.random() < 0.25}
    if form.startswith("curve_"):
        levels = mean + sd * (np.linspace(-2, 3, 7) + rng.uniform(-0.1, 0.1, 7))
        log_rr = np.outer([0.5, 0.1, 0, 0.2, 0.6, 0.9, 1], around(1, 0.3))
        rr = study.add_set(np.exp(log_rr), level=levels, shape="curve")
        settings["interpolation"] = form.removeprefix("curve_")
    else:
        rr = study.add_set([np.exp(side * around(0.4, 0.2))], increment=sd, shape=form)
        settings |= {"lower_cap": mean - 4 * sd, "upper_cap": mean + 4 * sd}
    if family == "ensemble":
        members = rng.choice(list(FAMILIES), 4, replace=False).tolist()
        settings["weights_set_id"] = study.add_set(rng.dirichlet([2] * 4), family=members)
    study.add_calculation(
        study.add_set([around(mean, 0.2 * sd)], sd=sd, family=family), rr, **settings
    )


def random_study(seed, families=EXPOSURES, forms=FORMS):
    study, rng = Study(), np.random.default_rng(seed)
    for family in families:
        for form in forms:
            add_random_calculation(study, rng, family, form)
    return study


def _setting(calculation, name, default):
    return default if np.isnan(calculation.get(name, np.nan)) else calculation[name]


def _risk(study, calculation, draw):
    """Return relative risk as a plain function, and its kinks."""
    rows, rr = study.sets[calculation["rr_set_id"]], study.draw(calculation["rr_set_id"], draw)
    tmrel = study.draw(calculation["tmrel_set_id"], draw).item()
    low = (
        tmrel
        if calculation["direction"] == "harmful"
        else _setting(calculation, "lower_cap", -np.inf)
    )
    high = (
        tmrel
        if calculation["direction"] == "protective"
        else _setting(calculation, "upper_cap", np.inf)
    )
    if rows[0]["shape"] == "curve":
        levels = [row["level"] for row in rows]
        spline = CubicSpline(levels, rr, bc_type="natural")
        curve = {
            "linear": lambda x: np.interp(x, levels, rr),
            "log_linear": lambda x: np.exp(np.interp(x, levels, np.log(rr))),
            "spline": lambda x: spline(np.clip(x, levels[0], levels[-1])),
        }[calculation["interpolation"]]
        return lambda x: curve(np.clip(x, low, high)) / curve(tmrel), [tmrel, *levels]
    rr, unit = rr.item(), rows[0]["increment"]
    if rows[0]["shape"] == "log_linear":
        return lambda x: rr ** ((np.clip(x, low, high) - tmrel) / unit), [low, high]
    slope = (rr - 1) / unit
    kinks = [low, high, tmrel - 1 / slope]
    return lambda x: max(1 + slope * (np.clip(x, low, high) - tmrel), 0), kinks


def expected_mean_rr(study, calculation, draw):
    (row,), mean = (
        study.sets[calculation["exposure_set_id"]],
        study.draw(calculation["exposure_set_id"], draw)[0],
    )
    sd, members = row["sd"] * calculation["sd_scale"], [(1, row["family"])]
    if row["family"] == "ensemble":
        members = [
            (each["value"], each["family"]) for each in study.sets[calculation["weights_set_id"]]
        ]
    possible = (
        _setting(calculation, "exposure_min", -np.inf),
        _setting(calculation, "exposure_max", np.inf),
    )
    low, high = (-np.inf, np.inf) if calculation["tails"] == "keep" else possible
    if calculation["tails"] == "gbd":
        low, high = np.clip(
            oracle.distribution("lognormal", mean, sd).ppf([0.001, 0.999]), low, high
        )
    scale, shift = _setting(calculation, "scale", 1), _setting(calculation, "shift", 0)
    limits = np.clip(
        [_setting(calculation, "floor", -np.inf), _setting(calculation, "ceiling", np.inf)],
        *possible,
    )
    risk, kinks = _risk(study, calculation, draw)
    kinks = [*possible, *((np.append(kinks, limits) - shift) / scale)]

    def after_move(x):
        return risk(np.clip(scale * np.clip(x, *possible) + shift, *limits))

    total = kept = 0
    for weight, family in members:
        exposure = oracle.distribution(family, mean, sd)
        total += weight * oracle.expectation(exposure, after_move, kinks, low, high)
        kept += weight * (exposure.cdf(high) - exposure.cdf(low))
    return total / kept
