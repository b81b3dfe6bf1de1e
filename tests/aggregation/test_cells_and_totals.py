"""Cells, remainders, totals, and the inputs that each cell is matched with."""

import pytest
from pytest import approx

from harness import build
from small_studies import EXPOSED, Studies, total

INPUTS = Studies()
study = INPUTS.study


@pytest.fixture(scope="module")
def result(folder):
    return build(folder, INPUTS)


study(
    "totals",
    """
    sex,age,cause,value
    male,<50,IHD,10
    male,50+,IHD,30
    female,<50,IHD,20
    female,50+,IHD,40
    both,<50,IHD,30
    male,All ages,IHD,40
    both,All ages,IHD,100
    both,All ages,CVD,100
    """,
    direct_paf="age,paf\n<50,0.5\n50+,0.1",
)


def test_a_total_beside_its_parts_is_not_added_to_them(result):
    row = total(result, "totals")
    assert (row["burden"], row["attributable"], row["paf"]) == approx((100, 22, 0.22))
    assert len(result.rows("attributable_burden", risk="totals")) == 4


study(
    "remainder",
    "cause,value\nIHD,30\nCVD,50\nAll causes,200",
    direct_paf="cause,paf\nIHD,0.5\nCVD,0.1",
)


def test_a_remainder_counts_in_denominators_and_is_served_at_its_totals_level(result):
    rows = result.rows("attributable_burden", risk="remainder")
    assert {r["cause"]: (r["burden"], r["attributable"], r["is_remainder"]) for r in rows} == {
        "IHD": (30, 15, False),
        "CVD (remainder)": (20, 2, True),
        "All causes (remainder)": (150, None, True),
    }
    row = total(result, "remainder")
    assert (row["paf"], row["burden_covered"]) == approx((17 / 200, 0.25))


study(
    "unknown age",
    "age,value\n30-49,30\n50-69,50\nAll ages,100",
    direct_paf="age,paf\n30-69,0.5",
    population="age,value\n<30,1000\n30-49,1000\n50-69,1000\n70+,1000",
)


def test_an_age_remainder_is_not_served_by_a_band_inside_its_total(result):
    assert total(result, "unknown age")["paf"] == approx(0.4)
    assert total(result, "unknown age", age="30-69")["paf"] == approx(0.5)
    assert total(result, "unknown age", age="All ages (remainder)")["paf"] is None
    assert not result.rows("aggregated_paf", location="unknown age", age="Age-standardized")


study(
    "coarse total",
    "sex,age,cause,value\nmale,<50,IHD,10\nfemale,50+,IHD,30\nboth,All ages,All causes,400",
    direct_paf="paf\n0.5",
)


def test_a_total_that_would_split_a_cell_is_left_out(result):
    assert total(result, "coarse total")["paf"] == approx(0.05)
    assert total(result, "coarse total", sex="male", cause="IHD")["burden"] == 10
    assert not result.rows(
        "aggregated_paf", location="coarse total", sex="male", cause="All causes"
    )
    assert result.finding("total_not_reported")["severity"] == "warning"


ROUNDED = "sex,value,se\nmale,500,9\nfemale,499,9\nboth,1000,12"
study("rounded", ROUNDED, direct_paf="paf\n0.5")
study("exact", "sex,value\nmale,500\nfemale,499\nboth,1000", direct_paf="paf\n0.5")
study("small counts", "sex,value\nmale,1\nfemale,1\nboth,3", direct_paf="sex,paf\nmale,0.5")


def test_rounding_makes_no_remainder_but_a_small_exact_count_does(result):
    assert total(result, "rounded")["burden"] == 999
    assert total(result, "exact")["burden"] == 1000
    assert total(result, "small counts")["paf"] == approx(0.5 / 3)


study("crossing", "age,value\n0-9,1\n10-19,2\n20-49,4\n0-17,2.5\n10-49,6", direct_paf="paf\n0.5")


def test_of_overlapping_bands_the_finest_set_is_taken(result):
    rows = result.rows("attributable_burden", risk="crossing")
    assert sorted(row["age"] for row in rows) == ["0-9", "10-19", "20-49"]


INPUTS.add("locations", "location,parent\nnorth,region\nsouth,region\neast,region\nwest,region")
for place, ages in {"north": "30-49,10\n50-69,30", "south": "30-69,40", "east": "30-69,20"}.items():
    study(place, f"age,value\n{ages}")
for place in ("north", "south", "east", "west"):
    INPUTS.add("population", "age,value\n30-49,600\n50-69,400", location=place, year=2020)
INPUTS.add("population", "age,value\n30-69,4000", location="region", year=2020)
INPUTS.add("exposure", "location,prevalence\nnorth,0.25\nsouth,1\neats,1", risk="r", **EXPOSED)
INPUTS.add("relative_risk", location="region", risk="r", cause="CVD", rr=5, **EXPOSED)


def test_a_place_without_exposure_has_no_paf_and_stays_in_the_denominator(result):
    assert result.total(location="east", risk="r")["attributable"] is None
    row = result.total(location="region", risk="r")
    assert (row["attributable"], row["paf"], row["burden_covered"]) == approx((52, 0.52, 0.8))
    assert result.finding("no_exposure", "east, 2020", "'eats'")["severity"] == "warning"
    assert result.finding("unmatched_name", "'eats'", "Did you mean 'east'?")


def test_a_parents_rate_divides_by_the_places_that_it_sums(result):
    row = result.total(location="region", risk="r")
    assert (row["population"], row["attributable_rate"]) == approx((3000, 52 / 3000 * 1e5))
    assert result.finding("partial_total", "region", "west")


def test_places_with_different_bands_pool_only_where_the_bands_fit(result):
    ages = {row["age"] for row in result.rows("aggregated_paf", location="region", risk="r")}
    assert ages == {"30-69", "All ages"}


def test_locations_are_summed_only_along_a_hierarchy(result):
    assert not result.rows("aggregated_paf", location="All locations")


INPUTS.add("locations", location="capital", parent="nation")
study("capital", "cause,value\nIHD,10\nAll causes,40")
study("nation", "cause,value\nIHD,100\nAll causes,1000", direct_paf="paf\n0.2")
INPUTS.add("direct_paf", location="capital", risk="nation", cause="IHD", paf=0.5)


def test_remainders_of_place_and_cause_together_are_counted_once(result):
    rows = result.rows("attributable_burden", risk="nation")
    assert {(row["location"], row["cause"]): row["burden"] for row in rows} == {
        ("capital", "IHD"): 10,
        ("capital", "All causes (remainder)"): 30,
        ("nation (remainder)", "IHD"): 90,
        ("nation (remainder)", "All causes (remainder)"): 870,
    }
    assert total(result, "nation")["paf"] == approx(23 / 1000)


study(
    "specific",
    "year,sex,age,value\n2020,male,<50,1\n2020,female,<50,1\n2020,female,50+,1\n2021,male,<50,1",
)
INPUTS.add(
    "direct_paf",
    """
    cause,location,year,sex,age,paf
    CVD,specific,2020,male,<50,0.9
    IHD,specific,,,50+,0.1
    IHD,specific,,female,,0.2
    IHD,specific,,,,0.3
    IHD,specific,2021,,,0.4
    """,
    risk="specific",
)


def test_the_most_specific_row_wins_by_cause_year_sex_then_age(result):
    rows = result.rows("paf", risk="specific", endpoint="mortality")
    assert {(row["year"], row["sex"], row["age"]): row["paf"] for row in rows} == {
        (2020, "male", "<50"): 0.3,
        (2020, "female", "<50"): 0.2,
        (2020, "female", "50+"): 0.2,
        (2021, "male", "<50"): 0.4,
    }


BANDS = "age,prevalence\n20-39,0.2\n40-79,0.6"
study(
    "by people",
    "age,value\n30-69,1",
    exposure=BANDS,
    relative_risk="rr\n3",
    population="age,value\n30-39,3\n40-69,1",
)
study("by years", "age,value\n30-69,1", exposure=BANDS, relative_risk="rr\n3")
study(
    "by sex",
    "value\n1",
    exposure="sex,prevalence\nmale,0.5\nfemale,0.1",
    relative_risk="rr\n3",
    population="sex,value\nmale,1\nfemale,3",
)
study(
    "exact row",
    "age,value\n30-69,1",
    exposure=BANDS.replace("20-", "30-").replace("79", "69") + "\n30-69,0.5",
    relative_risk="rr\n3",
)
study(
    "part of cell", "value\n1", exposure="prevalence\n0.5", relative_risk="age,rr\n25-49,3\n50+,3"
)
study(
    "override", "value\n1", exposure="prevalence\n0.5", relative_risk="rr\n3", direct_paf="paf\n0.1"
)
study(
    "by category",
    "age,value\n<50,1",
    exposure="category,prevalence\nyes,0.2\nformer,0.4",
    relative_risk="category,age,rr\nyes,<50,3\nyes,50+,2\nformer,,1.5",
)


@pytest.mark.parametrize(
    ("name", "excess", "code", "word"),
    [
        ("by people", 2 * 0.3, "exposure_mixed", "by population"),
        ("by years", 2 * 0.5, "exposure_mixed", "evenly"),
        ("by sex", 2 * 0.2, "exposure_mixed", "by population"),
        ("exact row", 2 * 0.5, "unused_rows", "more specific"),
        ("part of cell", 2 * 0.5, "covers_part_of_cell", "whole"),
        ("override", 1 / 9, "direct_paf_wins", "in place of"),
        ("by category", 0.6, "unused_rows", "more specific"),
    ],
)
def test_inputs_that_do_not_line_up_with_a_cell(result, name, excess, code, word):
    assert result.paf(name) == approx(excess / (1 + excess))
    assert result.finding(code, f" {name}", word)


def test_equal_relative_risks_within_a_cell_are_not_called_a_mix(result):
    assert not [
        row
        for row in result.rows("input_findings", code="exposure_mixed")
        if "part of" in row["message"]
    ]
