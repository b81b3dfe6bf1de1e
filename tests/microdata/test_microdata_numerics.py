"""Reading, scoring and imputing people, and fitting shapes to them, without a build."""

from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from imputing import imputed
from reading import columns, read, said, write
from riskburden.core.distributions.traits import TRAITS
from riskburden.subjects.microdata import iotf
from riskburden.subjects.microdata.growth import score_bodies
from riskburden.subjects.microdata.imputation import IMPUTATIONS
from riskburden.subjects.microdata.shapes import Sample, fit_shapes, fit_weights

SEXES = st.sampled_from(["male", "female"])
QUANTILES = (np.arange(20_000) + 0.5) / 20_000


def score(sex="male", days=365, weight=9.6, height=75.7, position=None):
    numbers = {
        "age_years": days / 365.25,
        "age_days": days,
        "weight_kg": weight,
        "height_cm": height,
    }
    words = {"sex": sex, "position": position, "oedema": None, "self_reported": None}
    child = {name: pa.array([value], pa.float64()) for name, value in numbers.items()}
    child |= {name: pa.array([word], pa.string()) for name, word in words.items()}
    return score_bodies(pa.table(child | {"row_id": [0]})).to_pylist()[0]


def read_people(folder, table, header, *rows):
    lines = [f"location,year,sex,{header}", *(f"A,2015,female,{row}" for row in rows)]
    return read(folder, f"{table}.csv", "\n".join(lines))


@given(SEXES, st.integers(0, 1826), st.floats(3, 25), st.floats(65, 105))
def test_scores_rise_with_what_they_measure(sex, days, weight, height):
    child = score(sex, days, weight, height)
    heavier, taller = score(sex, days, weight + 1, height), score(sex, days, weight, height + 2)
    assert all(heavier[name] > child[name] for name in ("waz", "whz", "bmi_z"))
    assert taller["haz"] > child["haz"] == heavier["haz"]
    assert taller["whz"] < child["whz"]


@given(SEXES, st.integers(274, 1826), st.integers(660, 1050))
def test_a_child_scores_the_same_lying_and_standing(sex, days, millimetres):
    lying = score(sex, days, height=(millimetres + 7) / 10, position="lying")
    assert lying == score(sex, days, height=millimetres / 10, position="standing")


def test_the_iotf_cutoffs_at_2_5_and_18():
    years = np.array([2.0, 5, 18, 19.5])
    assert iotf.cutoffs(25, years, np.True_) == approx([18.36, 17.39, 25, 25], abs=0.005)
    assert iotf.cutoffs(25, years, np.False_) == approx([18.09, 17.23, 25, 25], abs=0.005)


@pytest.mark.parametrize(
    ("indicator", "family", "distribution"),
    [
        ("stunting", "normal", stats.norm(-1.5, 1.3)),
        ("wasting", "mirrored_gumbel", stats.gumbel_l(0, 1)),
        ("anaemia", "gamma", stats.gamma(64, scale=120 / 64)),
        ("anaemia", "mirrored_gumbel", stats.gumbel_l(130, 12)),
        ("preterm", "weibull", stats.weibull_min(20, scale=40)),
    ],
)
def test_a_sample_of_one_family_gives_it_back(indicator, family, distribution):
    sample = Sample(distribution.ppf(QUANTILES), np.ones(len(QUANTILES)))
    assert fit_weights(indicator, [sample])[family] > 0.95


@pytest.mark.parametrize("indicator", TRAITS)
def test_weights_add_to_1_at_the_ends_of_what_is_plausible(indicator):
    trait, scores = TRAITS[indicator], stats.norm.ppf(QUANTILES[50::100])
    for mean, sd in product(trait.mean_range, trait.sd_range):
        weights = fit_weights(indicator, [Sample(mean + sd * scores, np.ones(len(scores)))])
        assert sum(weights.values()) == approx(1)


@pytest.mark.parametrize(
    ("surveys", "size", "is_fitted"), [(10, 200, True), (1, 1999, False), (11, 199, False)]
)
def test_a_shape_needs_enough_people(surveys, size, is_fitted):
    scores = np.random.default_rng(1).normal(-1, 1.2, surveys * size)
    people = pd.DataFrame({"survey_id": np.arange(len(scores)) % surveys, "measured": scores})
    weights = fit_shapes(people.assign(measure="haz", people=1.0, sample_weight=1.0))["weight"]
    assert sum(weights.to_pylist()) == approx(int(is_fitted))


@pytest.mark.parametrize("seed", range(5))
def test_each_gap_gets_a_weighed_value_whatever_the_order_of_rows(seed):
    generator = np.random.default_rng(seed)
    weeks = generator.normal(39, 2, 200)
    grams = np.where(generator.random(200) < 0.4, np.nan, generator.normal(80 * weeks, 400))
    weeks[~np.isnan(grams) & (generator.random(200) < 0.2)] = np.nan
    drawn = imputed(grams, weeks)
    assert drawn["row_id"].value_counts().to_dict() == dict.fromkeys(
        np.flatnonzero(np.isnan(grams)), IMPUTATIONS
    )
    assert drawn["birthweight_g"].isin(grams[~np.isnan(grams)]).all()
    pd.testing.assert_frame_equal(drawn, imputed(grams, weeks, generator.permutation(200)))


@pytest.mark.parametrize(
    ("table", "column", "value", "remedy"),
    [
        ("measurements", "haemoglobin", "12.5", "g/dL, put scale: {haemoglobin: 10}"),
        ("measurements", "height_cm", "0.85", "metres, put scale: {height_cm: 100}"),
        ("measurements", "height_cm", "850", "millimetres, put scale: {height_cm: 0.1}"),
        ("measurements", "weight_kg", "9600", "grams, put scale: {weight_kg: 0.001}"),
        ("births", "birthweight_g", "3.2", "kilograms, put scale: {birthweight_g: 1000}"),
        ("births", "gestation_weeks", "273", "days, put scale"),
    ],
)
def test_a_wrong_unit_is_an_error_with_its_remedy(tmp_path, table, column, value, remedy):
    rows, messages = read_people(tmp_path, table, f"{column},age_years", f"{value},20")
    assert not rows
    assert said(messages, "error", f"{table}.csv, row 2, column {column}", f"'{value}'", remedy)


def test_a_mapping_empties_a_code_before_it_scales(tmp_path):
    mapping = 'file: measurements.csv\nreplace: {haemoglobin: {999: ""}}\nscale: {haemoglobin: 10}'
    write(tmp_path, {"mapping.yml": mapping})
    rows, _ = read_people(tmp_path, "measurements", "haemoglobin,age_years", "11.1,20", "999,20")
    assert columns(rows, "haemoglobin") == [(111,), (None,)]


def test_one_slip_is_no_wrong_unit(tmp_path):
    rows, messages = read_people(tmp_path, "births", "birthweight_g", "3.2", "3200", "2900")
    assert (len(rows), messages) == (3, [])


def test_each_form_of_age_gives_days(tmp_path):
    header = "age_days,age_months,completed_months,age_years,height_cm"
    ages = ("100,9,,", ",22.45,,", ",,12,", ",,,3")
    rows, _ = read_people(tmp_path, "measurements", header, *(f"{age},80" for age in ages))
    assert [row["age_days"] for row in rows] == [100, 683, 380, None]
    assert rows[3]["age_years"] == 3.5


@pytest.mark.parametrize(
    ("header", "rows", "words"),
    [
        ("age_months,height_cm", ["12,75"], "completed_months"),
        ("age_years,haemoglobin", ["20,120"], "no woman is taken as pregnant"),
        ("age_days,height_cm,sample_weight", ["365,75,2", "365,75,"], "a weight of 1"),
    ],
)
def test_what_is_assumed_gets_a_warning(tmp_path, header, rows, words):
    assert said(read_people(tmp_path, "measurements", header, *rows)[1], "warning", words)


def test_a_whole_label_is_the_same_with_a_decimal_point(tmp_path):
    rows, _ = read_people(tmp_path, "births", "birthweight_g,cluster", "3000,1.0", "3000,1.10")
    assert columns(rows, "cluster") == [("1",), ("1.10",)]
