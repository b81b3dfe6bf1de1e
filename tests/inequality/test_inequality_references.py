"""Public Health England's indices, Sciensano's deciles, and the example in docs/inequality.md."""

import pandas as pd
import pytest
from pytest import approx

from harness import REFERENCE_DATA, Inputs, build, needs_reference_data
from pages import as_printed, block, table
from reading import write
from reference_cases import CASES

pytestmark = pytest.mark.slow
PAGE = "docs/inequality.md"


def indices():
    return pd.read_csv(REFERENCE_DATA / "impact" / "slope_index.csv")


def add_indices(inputs):
    """Each case is a place, whose subgroups have its values as their attributable rates."""
    for row in indices().itertuples():
        stratum = {"location": row.case, "subgroup": row.group}
        inputs.add("population", **stratum, value=row.population)
        deaths = 2 * row.value * row.population / 100_000
        inputs.add("burden", **stratum, cause="Stroke", measure="deaths", value=deaths)
    for case in indices()["case"].unique():
        inputs.add("direct_paf", location=case, risk="Half", cause="Stroke", paf=0.5)
        inputs.add("locations", location=case)


def add_tracts(inputs):
    case = CASES["sciensano_no2_age_standardised_deciles"]["inputs"]
    bands = [{"age_start": 5 * n, "age_end": 5 * n + 5} for n in range(len(case["ages"]))]
    bands[-1]["age_end"] = ""
    for band, weight in zip(bands, case["standard"], strict=True):
        inputs.add("standard_population", **band, weight=weight)
    for tract in case["units"]:
        place = {"location": f"Tract {tract['id']}"}
        inputs.add("locations", **place, parent="Belgium")
        inputs.add("location_groups", **place, grouping="Deciles", group=tract["group"])
        inputs.add("exposure", **place, risk="NO2", mean=tract["level"][0])
        for band, deaths, people in zip(bands, tract["burden"], tract["population"], strict=True):
            inputs.add(
                "burden", **place, **band, cause="All causes", measure="deaths", value=deaths
            )
            inputs.add("population", **place, **band, value=people)
    rr = {"rr": case["rr"]["rr"]["central"], "increment": case["rr"]["per"]}
    inputs.add("relative_risk", location="Belgium", risk="NO2", cause="All causes", **rr)
    inputs.add("tmrel", risk="NO2", value=case["rr"]["threshold"])


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    add_indices(inputs)
    add_tracts(inputs)
    return build(folder, inputs, draws=0)


@needs_reference_data
def test_the_indices_are_public_health_englands(result):
    cases = indices().drop_duplicates("case")
    assert len(cases) == 3
    for case in cases.itertuples():
        keys = {"grouping": f"Subgroups of {case.case}", "risk": "Half", "cause": "Stroke"}
        row = result.row("inequality", **keys)
        assert row["slope_index"] == approx(case.slope_index, abs=1e-6)
        assert row["relative_index"] == approx(case.relative_index, abs=1e-6)
        assert row["slope_index_lower"] is None


@needs_reference_data
def test_the_deciles_are_sciensanos(result):
    keys = {"risk": "NO2", "age": "Age-standardized"}
    row = result.row("inequality", grouping="Deciles", **keys)
    assert (row["most_deprived"], row["least_deprived"]) == ("D1", "D10")
    assert row["gap"] == approx(43.3985958, abs=1e-5)
    assert row["ratio"] - 1 == approx(0.7783631, abs=1e-7)
    whole, last = (
        result.total(location=x, **keys)["attributable_rate"] for x in ("Belgium", "D10")
    )
    assert whole - last == approx(24.4696, abs=1e-5)
    assert (whole - last) / whole == approx(0.305009, abs=1e-6)
    assert result.finding("order_assumed", "Deciles", "D1; D2; ...; D9; D10")


def test_the_page_gives_what_it_prints(tmp_path):
    names = ("burden", "population", "exposure", "relative_risk", "location_groups")
    pages = {name: block(PAGE, f"csv {name}") for name in names}
    result = build(tmp_path, write(tmp_path / "inputs", {f"{n}.csv": t for n, t in pages.items()}))
    assert as_printed(result.sql(block(PAGE, "sql"))) == table(PAGE, "age")
    assert not result.rows("input_findings", severity="warning")
