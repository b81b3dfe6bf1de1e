"""Worked cases from agencies, papers and peer tools, each put into the input tables."""

import numpy as np
import pytest
from pytest import approx

from harness import Inputs, build, needs_reference_data
from reference_cases import CASES, tolerance

pytestmark = [needs_reference_data, pytest.mark.slow]


def expected_values(case):
    return case["expected"]["values"]


def cases_of(*kinds):
    return [name for name, case in CASES.items() if case["kind"] in kinds]


def add_relative_risk(inputs, name, rr, **settings):
    keys = {"risk": name, "cause": name}
    if rr["form"] == "quadratic":
        # No input shape is quadratic, so the U is tabulated, finely and well past the exposure.
        levels = np.arange(0, 260, 0.25)
        values = 1 + rr["coefficient"] * (levels - rr["threshold"]) ** 2
        rr = rr | {"form": "table", "x": levels, "rr": {"central": values}, "floor": False}
        rr["interpolation"] = "natural_spline"
    columns = {"rr" if key == "central" else key: value for key, value in rr["rr"].items()}
    if rr["form"] == "table":
        for i, level in enumerate(rr["x"]):
            inputs.add(
                "relative_risk", **keys, level=level, **{k: v[i] for k, v in columns.items()}
            )
        settings["interpolation"] = rr["interpolation"].removeprefix("natural_")
    else:
        increment = -rr["per"] if rr.get("protective") else rr["per"]
        inputs.add("relative_risk", **keys, increment=increment, shape=rr["form"], **columns)
    if rr["threshold"] is not None:
        inputs.add("tmrel", risk=name, value=rr["threshold"])
    if rr.get("floor") is False:
        settings["direction"] = "both"
    inputs.add("risks", risk=name, cap=rr.get("cap"), **settings)


def add_stratified_case(inputs, name, case):
    given = case["inputs"]
    settings = {}
    if given.get("convention") == "gbd_grid":
        low, high = given["bounds"]
        settings = {"tails": "gbd", "exposure_min": low, "exposure_max": high}
        for family, weight in given["weights"].items():
            inputs.add("ensemble_weights", risk=name, family=family, weight=weight)
    if "rr" in given:
        add_relative_risk(inputs, name, given["rr"], **settings)
    for stratum in given["strata"]:
        place = {"location": f"{name} {stratum['id']}"}
        keys = {**place, "risk": name}
        inputs.add("burden", **place, cause=name, measure="deaths", value=stratum.get("burden", 1))
        if case["kind"] == "continuous":
            moments = {"mean": stratum["mean"], "sd": stratum["sd"]}
            inputs.add("exposure", **keys, **moments, distribution=stratum["family"])
        for i, share in enumerate(stratum.get("share", [])):
            if case["kind"] == "levels":
                inputs.add("exposure", **keys, level=stratum["level"][i], prevalence=share)
            else:
                inputs.add("exposure", **keys, category=i, prevalence=share)
                inputs.add("relative_risk", **keys, cause=name, category=i, rr=stratum["rr"][i])
        for i, share in enumerate(stratum.get("cf_share", [])):
            band = {"level": stratum["cf_level"][i]} if "cf_level" in stratum else {"category": i}
            inputs.add("exposure", **keys, **band, prevalence=share, scenario=name)
        if "cf_shift" in stratum:
            inputs.add(
                "scenarios", **keys, scenario=name, change="shift", amount=stratum["cf_shift"]
            )


@pytest.fixture(scope="module")
def stratified(folder):
    inputs = Inputs()
    for name in cases_of("categorical", "levels", "continuous"):
        add_stratified_case(inputs, name, CASES[name])
    return build(folder / "stratified", inputs)


@pytest.mark.parametrize("name", cases_of("categorical", "levels", "continuous"))
def test_case_gives_its_fractions_and_burden(stratified, name):
    errors = []
    pafs = {r["location"]: r for r in stratified.rows("paf", risk=name, endpoint="mortality")}
    burden = {r["location"]: r for r in stratified.rows("attributable_burden", risk=name)}
    impacts = {r["location"]: r for r in stratified.rows("scenario_impact", risk=name, cause=name)}
    for expected in expected_values(CASES[name]):
        measure, variant = expected["measure"], expected["variant"]
        row = {"paf": pafs, "attributable": burden}.get(measure, impacts)[
            f"{name} {expected['id']}"
        ]
        if variant == "central":
            errors.append(abs(row[measure] - expected["value"]))
            assert errors[-1] <= tolerance(CASES[name], measure), expected
        else:
            miss = abs(row[f"{measure}_{variant}"] / expected["value"] - 1)
            assert miss <= 0.02, expected


@pytest.mark.parametrize("name", cases_of("age_standardised"))
def test_case_gives_its_standardised_rates(tmp_path, name):
    given, inputs = CASES[name]["inputs"], Inputs()
    step = 40 if given["ages"][0] == "below_40" else 5
    starts = [step * i for i in range(len(given["ages"]))]
    ages = [
        {"age_start": a, "age_end": b} for a, b in zip(starts, [*starts[1:], None], strict=True)
    ]
    add_relative_risk(inputs, name, given["rr"])
    for age, weight in zip(ages, given["standard"], strict=True):
        inputs.add("standard_population", **age, weight=weight)
    for group in {unit["group"] for unit in given["units"]}:
        inputs.add("locations", location=group, parent="total")
    for unit in given["units"]:
        place = {"location": unit["id"]}
        inputs.add("locations", **place, parent=unit["group"])
        for i, age in enumerate(ages):
            inputs.add(
                "burden", **place, **age, cause=name, measure="deaths", value=unit["burden"][i]
            )
            inputs.add("population", **place, **age, value=unit["population"][i])
        for age, level in zip(ages if len(unit["level"]) > 1 else [{}], unit["level"], strict=True):
            inputs.add("exposure", **place, **age, risk=name, mean=level)
    result = build(tmp_path, inputs)

    for expected in expected_values(CASES[name]):
        first, *others = (
            result.total(location=location, risk=name, age="Age-standardized")["attributable_rate"]
            for location in expected["id"].replace("total", "All locations").split("-")
        )
        limit = tolerance(CASES[name], expected["measure"])
        assert first - sum(others) == approx(expected["value"], abs=limit)
