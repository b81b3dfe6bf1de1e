"""Switzerland's life-years, against WHO's AirQ+, by single ages and in bands."""

import pandas as pd
import pytest
from pytest import approx

from harness import REFERENCE_DATA, build, needs_reference_data
from pages import table
from reading import write

pytestmark = [needs_reference_data, pytest.mark.slow]
CASE = REFERENCE_DATA / "impact" / "switzerland_pm25"
BANDS = {
    "Five years, to 95-99": range(0, 100, 5),
    "Ten years, to 90-99": range(0, 100, 10),
    "Single ages, and 85+": range(86),
    "Five years, and 85+": range(0, 90, 5),
    "Five years, and 70+": range(0, 75, 5),
}


def banded(rows, name):
    starts = list(BANDS[name])
    ends = dict(zip(starts, [*starts[1:], None if name.endswith("+") else 100], strict=True))
    first = rows["age_start"].map(lambda age: max(start for start in starts if start <= age))
    rows = rows.assign(location=name, age_start=first).drop(columns="age_end")
    sums = rows.groupby([c for c in rows if c != "value"], as_index=False)["value"].sum()
    return sums.assign(age_end=sums["age_start"].map(ends))


@pytest.fixture(scope="module")
def result(folder):
    files = {path.name: path.read_bytes() for path in (CASE / "inputs").iterdir()}
    for name in ("burden.csv", "population.csv"):
        rows = pd.read_csv(CASE / "inputs" / name)
        files[name] = pd.concat([rows, *(banded(rows, each) for each in BANDS)]).to_csv(index=False)
    files["scenarios.csv"] = "scenario,risk,change,amount\nClean air,Ambient PM2.5,cap,5\n"
    files["scenario_timing.csv"] = "scenario,start_year,end_year\nClean air,2019,2118\n"
    return build(folder, write(folder / "inputs", files))


def row(result, year, location="Switzerland", sex="both"):
    return result.row("projected_impact", location=location, sex=sex, age="All ages", year=year)


def test_life_years_and_their_bounds_are_those_of_airqplus(result):
    published = pd.read_csv(CASE / "airqplus.csv", dtype={"years": str})
    assert len(published) == 12
    for sex, years, life_years, lower, upper in published.itertuples(index=False):
        own = row(result, int(years[-4:]), sex=sex)
        name = "cumulative_life_years_gained" if "-" in years else "life_years_gained"
        assert own[name] == approx(life_years, rel=1e-4)
        assert [own[f"{name}_lower"], own[f"{name}_upper"]] == approx([lower, upper], rel=0.02)


def test_the_docs_give_what_bands_do_to_the_life_years(result):
    name = "cumulative_life_years_gained"
    changes = [
        [100 * row(result, y, bands)[name] / row(result, y)[name] - 100 for y in (2028, 2068)]
        for bands in BANDS
    ]
    shown = table("docs/projection.md", "Age bands")
    assert [cells[0] for cells in shown] == list(BANDS)
    numbers = [[float(c.rstrip("%").replace("\u2212", "-")) for c in row[1:]] for row in shown]
    assert numbers == [approx(each, abs=0.05) for each in changes]
