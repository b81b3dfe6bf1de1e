"""Simulated places where nothing changes, and each year is estimated afresh."""

import pytest

import year_correlation as simulated
from harness import Inputs, build

pytestmark = pytest.mark.slow
PLACES = 1000


@pytest.fixture(scope="module")
def inputs(folder):
    inputs, smoking = Inputs(), {"risk": "Smoking", "category": "yes"}
    inputs.add("relative_risk", **smoking, cause="IHD", rr=simulated.RR, se=simulated.RR_SE)
    for year, shares, counts in zip(simulated.YEARS, *simulated.estimates(PLACES), strict=True):
        for place, (share, count) in enumerate(zip(shares, counts, strict=True)):
            keys = {"location": f"Simulated {place}", "year": year}
            deaths = {"cause": "IHD", "measure": "deaths", "value": count}
            inputs.add("exposure", **keys, **smoking, prevalence=share, se=simulated.PREVALENCE_SE)
            inputs.add("burden", **keys, **deaths, se=simulated.DEATHS_SE)
            inputs.add("population", **keys, value=1e6)
    return inputs.write(folder / "inputs")


def share_holding_zero(built, name):
    [row] = built.sql(
        f"select count(*) as places, avg((0 between {name}_lower and {name}_upper)::int) as share "
        "from burden_change where risk = 'Smoking' and cause = 'IHD'"
    )
    assert row["places"] == PLACES
    return row["share"]


def test_the_interval_holds_zero_95_times_in_100(inputs, tmp_path):
    built = build(tmp_path, inputs)
    for name in ("change", "due_to_exposure", "due_to_other"):
        # Three standard errors of a share of 1,000 places.
        assert share_holding_zero(built, name) == pytest.approx(0.95, abs=0.021), name


def test_with_one_draw_for_all_years_nearly_every_change_looks_real(inputs, tmp_path):
    assert share_holding_zero(build(tmp_path, inputs, year_correlation=1), "change") < 0.1
