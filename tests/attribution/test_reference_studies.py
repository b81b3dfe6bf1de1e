"""Real input folders against published and independently calculated results."""

import csv
import itertools
import shutil

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.stats import norm

from harness import REFERENCE_DATA, ROOT, build, needs_reference_data

pytestmark = [needs_reference_data, pytest.mark.slow]
IHD = "Ischemic heart disease"


def read(path):
    with (REFERENCE_DATA / path).open() as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def canada(folder):
    return build(folder / "canada", REFERENCE_DATA / "canada_pm25" / "inputs")


@pytest.fixture(scope="module")
def blood_pressure(folder):
    inputs = with_raw_files(folder / "blood_pressure", "blood_pressure", [])
    (inputs / "scenarios.csv").write_text(
        "scenario,risk,change,amount\n5 mmHg less,High systolic blood pressure,shift,-5"
    )
    return build(folder / "blood_pressure", inputs)


def test_canada_gives_gbds_published_pafs(canada):
    published = read("canada_pm25/published.csv")
    assert len(published) == 6
    for row in published:
        total = canada.total(risk="Ambient PM2.5", cause=row["cause"])
        assert total["paf"] == approx(float(row["published_paf_deaths"]), abs=0.001)
        assert total["paf_lower"] < total["paf"] < total["paf_upper"]


def test_canadas_all_causes_divides_by_the_stated_deaths(canada):
    total = canada.total(risk="Ambient PM2.5")
    causes = [row["cause"] for row in read("canada_pm25/published.csv")]
    parts = sum(canada.total(risk="Ambient PM2.5", cause=c)["attributable"] for c in causes)
    assert total["burden"] == approx(288_193, abs=0.5)
    assert total["paf"] == approx(parts / 288_193, rel=1e-5)


def test_blood_pressure_matches_the_closed_form_in_each_country(blood_pressure):
    calculated = read("blood_pressure/calculated.csv")
    assert len(calculated) == 11
    for row in calculated:
        total = blood_pressure.total(location=row["location"], risk="All risks", cause=IHD)
        assert total["paf"] == approx(float(row["paf"]), abs=1e-6)
        assert total["attributable"] == approx(float(row["attributable"]), rel=1e-6)


def test_the_eleven_countries_have_a_total(blood_pressure):
    calculated = read("blood_pressure/calculated.csv")
    attributable = sum(float(row["attributable"]) for row in calculated)
    deaths = sum(float(row["ihd_deaths"]) for row in calculated)
    total = blood_pressure.total(location="Eleven countries", risk="All risks", cause=IHD)
    assert total["attributable"] == approx(attributable, rel=1e-6)
    assert total["paf"] == approx(attributable / deaths, abs=1e-6)


def test_5_mmhg_less_averts_what_the_closed_form_says(blood_pressure):
    burden, exposure, rr = (
        pd.read_csv(REFERENCE_DATA / "blood_pressure" / "inputs" / f"{name}.csv")
        for name in ("burden", "exposure", "relative_risk")
    )
    cells = burden[burden["cause"] == IHD]
    for table, keys in ((exposure, ["location", "sex"]), (rr, [])):
        sides = (
            rows.astype({"age_start": float}).sort_values("age_start") for rows in (cells, table)
        )
        cells = pd.merge_asof(
            *sides, on="age_start", by=keys or None, suffixes=("", f"_{len(keys)}")
        )
    slope = np.log(cells["rr"]) / 10

    def mean_rr(mean):
        z, spread = (mean - 112.5) / cells["sd"], slope * cells["sd"]
        return norm.cdf(-z) + np.exp(z * spread + spread**2 / 2) * norm.cdf(z + spread)

    cells["averted"] = cells["value"] * (1 - mean_rr(cells["mean"] - 5) / mean_rr(cells["mean"]))
    cells = pd.concat([cells, cells.assign(location="Eleven countries")])
    expected = cells.groupby(["location", "measure"])["averted"].sum()
    for location, measure in itertools.product(expected.index.levels[0], ("deaths", "ylls")):
        keys = {"sex": "both", "age": "All ages", "risk": "All risks", "cause": IHD}
        row = blood_pressure.row("scenario_impact", **keys, location=location, measure=measure)
        assert row["averted"] == approx(expected[location, measure], rel=1e-6)
        assert 0 < row["averted_lower"] < row["averted"] < row["averted_upper"]


def with_raw_files(folder, study, replaced, *raw):
    inputs = folder / "inputs"
    ignore = shutil.ignore_patterns(*replaced)
    shutil.copytree(REFERENCE_DATA / study / "inputs", inputs, ignore=ignore)
    inputs.chmod(0o755)
    for path in raw:
        shutil.copy(REFERENCE_DATA / "user_files" / path, inputs)
    return inputs


def assert_unchanged(clean, raw, rtol):
    """Compare every row of the clean build, but for labels and depth, with the raw build's."""
    keys = ["location", "year", "sex", "age_start", "age_end", "is_standardised", "risk", "cause"]
    query = (
        "select * exclude (age, cause_level), age = 'Age-standardized' as is_standardised "
        "from aggregated_paf where not is_remainder"
    )
    expected, found = (
        pd.DataFrame(each.sql(query)).fillna({"age_end": 999}).set_index([*keys, "measure"])
        for each in (clean, raw)
    )
    assert len(expected) > 1000
    pd.testing.assert_frame_equal(found.loc[expected.index], expected, rtol=rtol, atol=0)


def test_canada_is_unchanged_with_the_raw_export(canada, tmp_path):
    raw = "gbd_exports/CAN_Canada_GBD_results.csv"
    inputs = with_raw_files(tmp_path, "canada_pm25", ["burden.csv"], raw)
    # Draws are stored in single precision.
    assert_unchanged(canada, build(tmp_path, inputs), rtol=2e-7)


def test_blood_pressure_is_unchanged_with_the_raw_files(blood_pressure, tmp_path):
    raw = ("other/bp_data6.csv", "reference/IHME_GBD_2019_RELATIVE_RISKS_Y2020M10D15.XLSX")
    inputs = with_raw_files(tmp_path, "blood_pressure", ["exposure.csv", "relative_risk.csv"], *raw)
    # The entry that the manual gives for this file.
    page = (ROOT / "docs" / "mapping.md").read_text(encoding="utf-8")
    (inputs / "mapping.yml").write_text(page.split("```yaml\n")[1].split("```")[0])
    # The clean file's standard deviations are rounded to six decimals.
    assert_unchanged(blood_pressure, build(tmp_path, inputs), rtol=1e-6)
