"""Real surveys, against what WHO's software and the survey's own design give for them."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.stats import norm

from harness import REFERENCE_DATA, build, needs_reference_data
from imputing import imputed
from riskburden.core.distributions.traits import TRAITS
from riskburden.subjects.microdata import iotf
from riskburden.subjects.microdata.imputation import IMPUTATIONS
from riskburden.subjects.microdata.shapes import Sample, fit_weights

pytestmark = [needs_reference_data, pytest.mark.slow]
FILES = {
    "who": "anthropometry/who_igrowup_survey_zscores.csv",
    "who_tables": "anthropometry/who_igrowup_survey_prevalence.csv",
    "children": "anthropometry/nhanes_children_who_zscores.csv",
    "iotf": "anthropometry/iotf_lms_cutoffs.csv",
    "women": "haemoglobin/nhanes_women_15_49.csv",
    "births": "births/us2014_sample_ga_bw_counts.csv",
}
MAPPING = """
- file: who.csv
  table: measurements
  columns: {age_months: agemons, weight_kg: weight, height_cm: height, position: measure,
            sample_weight: sw}
  set: {location: A, year: 2000}
  replace: {sex: {1: male, 2: female}, position: {l: lying, h: standing}}
- file: children.csv
  table: measurements
  columns: {weight_kg: weight, height_cm: lenhei, position: measure, sample_weight: WTMEC2YR}
  set: {location: US, year: 2012}
  replace: {sex: {1: male, 2: female}, position: {l: lying, h: standing}}
- file: women.csv
  table: measurements
  columns: {age_years: RIDAGEYR, pregnant: RIDEXPRG, haemoglobin: LBXHGB, sample_weight: WTMEC2YR,
            sampling_stratum: SDMVSTRA, cluster: SDMVPSU}
  set: {location: US, year: 2012, sex: female}
  replace: {pregnant: {"1.0": "yes", "2.0": "no", "3.0": ""}}
  scale: {haemoglobin: 10}
- file: births.csv
  columns: {gestation_weeks: combgest, birthweight_g: dbwt}
  set: {location: US, year: 2014}
"""
TABLE = "main_intermediate.int_tabulated_surveys"


def reference(name):
    return pd.read_csv(REFERENCE_DATA / "nutrition" / FILES[name])


@pytest.fixture(scope="module")
def result(folder):
    (path := folder / "inputs").mkdir()
    for name in ("who", "children", "women", "births"):
        (path / f"{name}.csv").write_bytes(
            (REFERENCE_DATA / "nutrition" / FILES[name]).read_bytes()
        )
    (path / "mapping.yml").write_text(MAPPING)
    models = ("+int_tabulated_surveys", "+int_findings_microdata", "+stg_names", "child_z_score")
    return build(folder, path, "--indirect-selection", "cautious", "--select", *models)


@pytest.mark.parametrize(("name", "prefix", "count"), [("who", "_", 494), ("children", "", 9404)])
def test_z_scores_and_flags_are_whos(result, name, prefix, count):
    ours = pd.DataFrame(result.rows("child_z_score", file=f"{name}.csv"))
    theirs = reference(name).iloc[ours["row_number"] - 2]
    assert len(ours) == count
    for score, short in {"haz": "len", "waz": "wei", "whz": "wfl", "bmi_z": "bmi"}.items():
        np.testing.assert_allclose(ours[score], theirs[f"{prefix}z{short}"], rtol=0, atol=1e-9)
        flags = ours[f"is_{score}_flagged"].astype(float)
        np.testing.assert_array_equal(flags, theirs[f"{prefix}f{short}"])


def test_shares_means_and_standard_errors_are_whos(result):
    published = reference("who_tables").set_index("standard_strat")
    stems = {"overweight": "whz2"}
    for name, score in {"stunting": "haz", "wasting": "whz", "underweight": "waz"}.items():
        stems |= {name: f"{score}_2", f"severe_{name}": f"{score}_3", f"mean_{score}": score}
    groups = {"Total": ("both", 0, 5)}
    for sex in ("male", "female"):
        for months, ages in {"0 to 5": (0, 0.5), "6 to 11": (0.5, 1), "12 to 23": (1, 2)}.items():
            groups[f"{sex.title()} {months} months"] = (sex, *ages)
    for label, (sex, start, end) in groups.items():
        for indicator, stem in stems.items():
            keys = {"indicator": indicator, "sex": sex, "age_start": start, "age_end": end}
            ours, theirs = result.row(TABLE, survey="who.csv", **keys), published.loc[label]
            assert ours["value"] == approx(theirs[f"{stem}_r"], abs=1e-6)
            assert ours["sample_size"] == theirs[f"{stem}_unweighted_N"]
            # In n / (n - 1), WHO's n is 463 to 491 measured children, and ours all 498.
            assert (ours["se"] or 0) == approx(theirs[f"{stem}_se"], rel=1e-4)
    total = result.row(TABLE, survey="who.csv", indicator="stunting", sex="both")
    assert round(total["value"], 4) == 0.0659


@pytest.mark.parametrize(
    ("indicator", "definition", "end", "expected"),
    [
        ("mean_haemoglobin", None, 50, (133.0409411104, 0.2494442241)),
        ("mean_haemoglobin", "pregnant", 45, (123.0790289654, 0.6715206832)),
        ("anaemia", None, 50, (0.1021297315, 0.0046562529)),
        ("anaemia", "pregnant", 45, (0.1001115923, 0.0149846197)),
    ],
)
def test_a_stratified_cluster_sample_is_as_samplics_0_6_1_has_it(
    result, indicator, definition, end, expected
):
    row = result.row(
        TABLE, indicator=indicator, definition_key=definition, age_start=15, age_end=end
    )
    assert (row["value"], row["se"]) == approx(expected, abs=1e-9)


def test_shapes_are_fitted_and_a_poor_one_is_named(result):
    weights = pd.DataFrame(result.rows("main_intermediate.int_fitted_weights"))
    assert weights.groupby("indicator")["weight"].sum().to_dict() == approx(
        dict.fromkeys(TRAITS, 1)
    )
    (poor,) = result.rows("main_intermediate.int_findings_microdata", severity="warning")
    assert poor["code"] == "shape_fits_poorly"
    assert "gestation" in poor["message"]


def test_the_iotf_cutoffs_are_the_published_ones():
    table = reference("iotf")
    for bmi in (25, 30):
        cutoffs = iotf.cutoffs(bmi, table["years"].to_numpy(), table["sex"].to_numpy() == 1)
        assert cutoffs == approx(table[f"bmi{bmi}"].to_numpy(), abs=0.0005)


def test_weights_fitted_to_half_of_the_women_beat_a_normal_in_the_other_half():
    women = reference("women").query("RIDEXPRG != 1")
    values, weights = (10 * women["LBXHGB"]).round().to_numpy(), women["WTMEC2YR"].to_numpy()
    thresholds, errors = np.array([120.0, 110, 80]), []
    for seed in range(100):
        is_fitted = np.random.default_rng(seed).permutation(len(values)) < len(values) // 2
        fitted, held_out = (Sample(values[half], weights[half]) for half in (is_fitted, ~is_fitted))
        shape = replace(TRAITS["anaemia"].ensemble, weights=fit_weights("anaemia", [fitted]))
        ours = shape.shares_below(*held_out.moments(), thresholds)[:, 0]
        normal = norm.cdf(thresholds, *held_out.moments())
        errors.append(np.abs([ours, normal] - held_out.shares_below(thresholds)))
    assert all((ours < normal).all() for ours, normal in errors)


def test_imputing_restores_low_birthweight_when_preterm_births_go_unweighed():
    counts = reference("births").dropna()
    births = counts.loc[counts.index.repeat(counts["births"])]
    grams, weeks = births["dbwt"].to_numpy(), births["combgest"].to_numpy()
    is_hidden = np.random.default_rng(1).random(len(grams)) < np.where(weeks < 37, 0.7, 0.3)
    drawn = imputed(np.where(is_hidden, np.nan, grams), weeks)["birthweight_g"]
    low = (grams[~is_hidden] < 2500).sum() + (drawn < 2500).sum() / IMPUTATIONS
    assert np.mean(grams[~is_hidden] < 2500) < 0.06
    # Three times the binomial error of 0.086 points.
    assert low / len(grams) == approx(np.mean(grams < 2500), abs=0.0026)
