"""The totals of groups of places and causes, and their inequality, against sums made here."""

from itertools import product

import duckdb
import numpy as np
import pytest
from pytest import approx

from corrupting import assert_found, stored
from harness import Inputs, build

pytestmark = pytest.mark.slow
DRAWS = 40
PLACES, AGES, CAUSES = "ABCD", ("0-49", "50+"), ("IHD", "Stroke", "Cancer")
STANDARD = np.array([0.7, 0.3])
RANDOM = np.random.default_rng(5)
# By place, age and cause: the central value, and then its draws.
DEATHS = RANDOM.uniform(20, 90, (4, 2, 3, 1)) * RANDOM.uniform(0.8, 1.2, (4, 2, 3, 1 + DRAWS))
DEATHS[..., 0] = DEATHS[..., 1:].mean(axis=-1)
PEOPLE = RANDOM.integers(20_000, 90_000, (4, 2))
PAFS = np.array([0.5, 0.4, 0.2, 0.1])
ATTRIBUTABLE = DEATHS * PAFS[:, None, None, None]
# Each group's places, from the most deprived.
FIFTHS = {"Deprivation: Q1": [0, 2], "Q2": [1], "Q3": [3]}


def add_country(inputs):
    inputs.add("locations", "location,parent\nA,North\nB,North\nC,South\nD,South")
    inputs.add("locations", "location,parent\nNorth,Land\nSouth,Land")
    for (p, place), (a, age) in product(enumerate(PLACES), enumerate(AGES)):
        stratum = {"location": place, "year": 2020, "age": age}
        inputs.add("population", **stratum, value=PEOPLE[p, a])
        for cause, (value, *draws) in zip(CAUSES, DEATHS[p, a], strict=True):
            columns = {f"draw_{n}": draw for n, draw in enumerate(draws)}
            inputs.add("burden", **stratum, cause=cause, measure="deaths", value=value, **columns)
    for place, paf in zip(PLACES, PAFS, strict=True):
        inputs.add("direct_paf", location=place, risk="Air", cause="All causes", paf=paf)
    inputs.add(
        "location_groups",
        """
        grouping,group,location,rank
        Deprivation,Q1,A,1
        Deprivation,Q1,C,1
        Deprivation,Q2,B,2
        Deprivation,Q3,D,3
        Remoteness,Q1,North,1
        Remoteness,Q1,A,1
        Remoteness,Q1,C,1
        Remoteness,D,D,2
        Region,North,A,
        Region,North,B,
        Region,South,C,
        Region,South,Atlantis,
        """,
    )


def add_subgroups(inputs):
    """Two places whose subgroups share one uncertain exposure, and have the same rates."""
    for place, (label, size) in product(("East", "West"), (("Low", 3), ("High", 1))):
        for age, deaths in zip(AGES, (10, 80), strict=True):
            stratum = {"location": place, "subgroup": label, "year": 2020, "age": age}
            inputs.add("population", **stratum, value=10_000 * size)
            inputs.add("burden", **stratum, cause="IHD", measure="deaths", value=deaths * size)
    inputs.add("locations", "location\nEast\nWest")
    exposure = "subgroup,prevalence,lower,upper\nLow,0.5,0.3,0.7\nHigh,0.25,0.2,0.3"
    inputs.add("exposure", exposure, risk="Salt", category="yes")
    for place in ("East", "West"):
        inputs.add("exposure", location=place, risk="Damp", category="yes", prevalence=0.5)
    for risk in ("Salt", "Damp"):
        inputs.add("relative_risk", "rr,lower,upper\n3,2,4", risk=risk, cause="IHD", category="yes")
    rule = {"risk": "Salt", "change": "move", "category": "yes", "to_category": "no"}
    inputs.add("relative_risk", risk="Salt", cause="IHD", category="no", rr=1)
    inputs.add("scenarios", scenario="Targeted", subgroup="Low", amount=0.25, **rule)
    groups = "group,subgroup,rank\nLess,Low,1\nMore,High,2"
    inputs.add("location_groups", groups, grouping="Schooling")


def add_gaps(inputs):
    """Young has no old people's burden, Empty no population, and Late a year of its own."""
    inputs.add("locations", "location\nFull\nYoung\nEmpty\nLate")
    for place, age in product(("Full", "Young", "Empty", "Late"), ("0-24", "25-49", "50+")):
        stratum = {"location": place, "year": 2021 if place == "Late" else 2020, "age": age}
        if place != "Empty":
            inputs.add("population", **stratum, value=50_000)
        if (place, age) != ("Young", "50+"):
            inputs.add("burden", **stratum, cause="IHD", measure="deaths", value=len(place))
    for place in ("Full", "Young", "Empty", "Late"):
        inputs.add("direct_paf", location=place, risk="Heat", cause="IHD", paf=0.5)
        for rank, name in enumerate(("Full", place) if place != "Full" else (), 1):
            inputs.add("location_groups", grouping=place, group=name, location=name, rank=rank)
    for other in ("Empty", "Late"):
        members = f"location\nFull\n{other}"
        inputs.add("location_groups", members, grouping=f"With {other}", group=f"Full and {other}")


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    inputs.add("causes", "cause,parent\nIHD,CVD\nStroke,CVD")
    inputs.add("standard_population", "age,weight\n0-24,40\n25-49,30\n50+,30")
    inputs.add(
        "cause_groups",
        """
        group,cause
        Chronic,CVD
        Chronic,IHD
        Chronic,Cancer
        Chronic,cancer
        Sudden,IHD
        Sudden,Cancer
        Sudden,Strok
        CVD,IHD
        CVD,Stroke
        Stroke,Stroke
        Stroke,Cancer
        """,
    )
    for add in (add_country, add_subgroups, add_gaps):
        add(inputs)
    return build(folder, inputs, draws=DRAWS)


def assert_is(row, name, values):
    assert row[name] == approx(values[0], rel=1e-9)
    ends = [row[f"{name}_lower"], row[f"{name}_upper"]]
    assert ends == approx(np.percentile(values[1:], [2.5, 97.5]), rel=1e-5)


def rates_by_age(places, causes=(0, 1, 2)):
    counts = ATTRIBUTABLE[places][:, :, list(causes)].sum(axis=(0, 2))
    return 100_000 * counts / PEOPLE[places].sum(axis=0)[:, None]


@pytest.mark.parametrize(
    ("location", "places"),
    [
        ("Deprivation: Q1", [0, 2]),
        ("Remoteness: Q1", [0, 1, 2]),
        ("Region: South", [2]),
        ("B", [1]),
    ],
)
@pytest.mark.parametrize(
    ("cause", "causes"),
    [("Chronic", [0, 1, 2]), ("Sudden", [0, 2]), ("Stroke (group)", [1, 2]), ("Stroke", [1])],
)
def test_a_group_is_the_sum_of_its_members_in_every_draw(result, location, places, cause, causes):
    attributable, deaths = (x[places][:, :, causes].sum((0, 1, 2)) for x in (ATTRIBUTABLE, DEATHS))
    keys = {"location": location, "cause": cause, "risk": "Air"}
    row = result.total(**keys)
    assert_is(row, "attributable", attributable)
    assert_is(row, "paf", attributable / deaths)
    assert_is(row, "attributable_rate", 100_000 * attributable / PEOPLE[places].sum())
    standardised = result.total(**keys, age="Age-standardized")
    assert_is(standardised, "attributable_rate", STANDARD @ rates_by_age(places, causes))
    share = result.row("attributable_share", **keys, age="All ages")
    assert_is(share, "attributable", attributable)


def test_a_sum_within_a_level_or_of_the_most_detailed_counts_nothing_twice(result):
    query = """
        select sum(attributable) as total from aggregated_paf
        join dim_location as places using (location) join dim_cause as causes using (cause)
        where risk = 'Air' and age = 'All ages' and {}
    """
    for rows in (
        "location_level = 0 and cause_level = 1",
        "location_level = 1 and cause_level = 0",
        "places.is_most_detailed and causes.is_most_detailed",
    ):
        assert result.sql(query.format(rows)) == [{"total": approx(ATTRIBUTABLE[..., 0].sum())}]


def test_a_group_with_the_name_and_cells_of_a_parent_is_that_parent(result):
    assert result.total(location="North", cause="CVD", risk="Air")["cause_level"] == 1
    assert not result.sql("from dim_location where location in ('Region: North', 'Atlantis')")
    assert result.finding("group_renamed", "Region: South")["severity"] == "warning"
    assert result.finding("group_renamed", "Stroke (group)")["severity"] == "warning"
    assert result.finding("group_renamed", "Deprivation: Q1")["severity"] == "info"


def test_what_a_group_lacks_is_a_warning(result):
    for code, *words in [
        ("group_member_unknown", "'Strok'", "Sudden", "Did you mean 'Stroke'?"),
        ("group_member_unknown", "'Atlantis'"),
        ("place_not_grouped", "Region holds D,"),
        ("partial_total", "for Sudden leave out Cancer", "East"),
        ("partial_total", "for Full and Late leave out Full; Late"),
    ]:
        assert result.finding(code, *words)["severity"] == "warning"
    left_out = [row["message"] for row in result.rows("input_findings", code="place_not_grouped")]
    assert not [message for message in left_out if "Deprivation" in message or "East h" in message]


def test_a_group_has_no_life_table_where_its_members_have_none(result):
    assert result.rows("aggregated_paf", location="Q2", cause="All causes")
    assert not result.rows("life_expectancy")


def test_a_rate_divides_by_the_people_of_the_members_that_it_sums(result):
    assert result.total(location="Full and Empty", risk="Heat")["attributable_rate"] is None
    assert result.total(location="Full and Late", year=2021, risk="Heat")["population"] == 150_000


@pytest.mark.parametrize("age", ["All ages", "Age-standardized", "50+"])
def test_inequality_is_worked_out_within_each_draw(result, age):
    by_age = np.array([rates_by_age(places) for places in FIFTHS.values()])
    people = np.array([PEOPLE[places].sum(axis=0) for places in FIFTHS.values()])
    people *= [age != "50+", 1]
    sizes = people.sum(axis=1)
    weights = STANDARD if age == "Age-standardized" else people / sizes[:, None]
    rates = (weights[..., None] * by_age).sum(axis=1)
    midpoints = (sizes.cumsum() - sizes / 2) / sizes.sum()
    slope, intercept = np.polyfit(midpoints, rates, 1, w=np.sqrt(sizes))
    if age == "Age-standardized":
        excess = ((by_age - by_age[-1]) * people[..., None]).sum(axis=(0, 1)) / 100_000
    else:
        excess = sizes @ (rates - rates[-1]) / 100_000
    row = result.row("inequality", grouping="Deprivation", risk="Air", cause="Chronic", age=age)
    assert (row["most_deprived"], row["least_deprived"]) == ("Deprivation: Q1", "Q3")
    assert_is(row, "gap", rates[0] - rates[-1])
    assert_is(row, "ratio", rates[0] / rates[-1])
    assert_is(row, "slope_index", slope)
    assert_is(row, "relative_index", (intercept + slope) / intercept)
    assert_is(row, "excess", excess)


def test_equal_rates_give_no_gap_in_any_draw(result):
    rows = result.rows("inequality", grouping="Subgroups of East", risk="Damp", cause="IHD")
    assert len(rows) == 4
    for row, end in product(rows, ("", "_lower", "_upper")):
        # Draws are stored in single precision.
        assert [row[x + end] for x in ("gap", "slope_index", "excess")] == approx([0] * 3, abs=1e-3)
        assert [row[x + end] for x in ("ratio", "relative_index")] == approx([1, 1], abs=1e-6)
    assert result.finding("same_exposure_in_groups", "Subgroups of East", "Damp")


def test_a_row_for_a_subgroup_of_all_places_is_one_estimate(result):
    east, pooled = (result.total(location=x, risk="Salt") for x in ("East, Low", "Less"))
    assert pooled["paf"] == approx(0.5)
    assert pooled["attributable_lower"] == approx(2 * east["attributable_lower"], rel=1e-6)
    sev = {"risk": "Salt", "sex": "both", "age": "All ages"}
    assert result.row("summary_exposure_value", location="Less", **sev)["sev"] == approx(0.5)
    keys = {"risk": "Salt", "cause": "Sudden", "age": "All ages"}
    averted = [
        result.row("scenario_impact", location=x, **keys)["averted"] for x in ("Less", "More")
    ]
    assert averted == approx([0.25 * 540, 0])
    assert result.row("inequality", grouping="Schooling", **keys)["ratio"] == approx(0.5 / (1 / 3))
    assert result.finding("inequality_correlation", "Schooling", "0.75")


def test_groups_that_cannot_be_compared_have_no_row_and_a_warning(result):
    rows = result.sql("select distinct grouping, age from inequality where risk = 'Heat'")
    assert {tuple(row.values()) for row in rows} == {
        ("Young", age) for age in ("0-24", "25-49", "All ages")
    }
    for words in (
        ["Late", "needs an attributable rate"],
        ["Empty has no people"],
        ["different ages"],
    ):
        assert result.finding("inequality_left_out", *words)["severity"] == "warning"
    assert result.finding("inequality_not_standardised", "For Young,")


def in_sums(change, name):
    totals = (
        f"select total_id from main_intermediate.int_totals where '{name}' in (location, cause)"
    )
    return f"update main_intermediate.int_draw_sums set {change} where total_id in ({totals})"


def in_mart(name):
    return (
        f"update {stored('aggregated_paf')} set attributable = attributable * 1.0001 where {name}"
    )


@pytest.mark.parametrize(
    ("name", "corruption"),
    [
        ("parts_add_up_along_location", in_mart("location = 'Remoteness: Q1'")),
        ("parts_add_up_along_cause", in_mart("cause = 'Chronic'")),
        ("order_of_aggregation_does_not_matter", in_mart("location = 'Q2' and cause = 'Sudden'")),
        ("identities_hold_draw_by_draw", in_sums("digest = digest + size / 100", "Q2")),
        ("identities_hold_draw_by_draw", in_sums("digest = digest + size / 100", "Sudden")),
        ("draws_are_summed_as_central_values_are", in_sums("value = value * 1.0001", "Less")),
    ],
)
def test_a_group_that_is_not_the_sum_of_its_members_fails_the_build(
    result, tmp_path, name, corruption
):
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        assert_found(result, warehouse, name, corruption)


@pytest.mark.parametrize(
    ("corruption", "identity"),
    [
        ("delete from inequality where age = '50+'", "every comparison has a row"),
        (
            "update main_intermediate.int_inequality_terms set midpoint = 1 where is_last",
            "the groups",
        ),
        ("update inequality set gap = 0.01 where risk = 'Damp'", "equal rates"),
        ("update inequality set excess = excess + 1 where age = '50+'", "the excess is"),
        *(
            (f"update main_intermediate.int_inequality_intervals set {x} = {x} * 1.0001", f"of {x}")
            for x in ("gap", "ratio", "slope_index", "relative_index", "excess")
        ),
    ],
)
def test_each_identity_of_inequality_can_fail(result, tmp_path, corruption, identity):
    [test] = (result.database.parent / "target").glob("compiled/**/inequality_identities_hold.sql")
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        assert not warehouse.execute(test.read_text()).fetchall()
        warehouse.execute(corruption)
        assert any(
            identity in broken for _, broken in warehouse.execute(test.read_text()).fetchall()
        )
