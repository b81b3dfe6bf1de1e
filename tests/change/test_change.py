"""burden_change through one build of many small studies, each with a place of its own."""

import csv

import duckdb
import numpy as np
import pytest
from pytest import approx

import das_gupta
from corrupting import assert_form_is_tested, assert_found
from harness import REFERENCE_DATA, Inputs, build, needs_reference_data

EFFECTS = ["due_to_population", "due_to_ageing", "due_to_exposure", "due_to_other"]
HOUSEHOLDS = REFERENCE_DATA / "impact" / "das_gupta_households.csv"
STRATA = [(sex, age) for sex in ("female", "male") for age in ("<50", "50+")]
CAUSES, RISKS, YEARS = ["IHD", "Stroke"], ["Salt", "Smoking"], [2000, 2010, 2020]
RANDOM = np.random.default_rng(4)
PEOPLE = {
    (place, year, *stratum): int(RANDOM.integers(2e4, 9e4))
    for place in ("East", "West")
    for year in YEARS
    for stratum in STRATA
}
BURDEN = {
    (*key, cause, measure): int(RANDOM.integers(50, 900))
    for key in PEOPLE
    for cause in CAUSES
    for measure in ("ylls", "ylds")
}
PAFS = {(*key, risk): round(RANDOM.uniform(-0.1, 0.3), 3) for key in BURDEN for risk in RISKS}
# Each is all people, the young among them, their burden and their PAF, in 2000 and in 2020.
ODD_CELLS = {
    "Whole": ((1000, 400, 8, 1), (1500, 500, 20, 1)),
    "Turns whole": ((1000, 400, 8, 0.5), (1500, 500, 20, 1)),
    "No burden": ((1000, 400, 8, 0.2), (1500, 500, 0, 0.4)),
    "No people": ((1000, 0, 0, 0.2), (1500, 500, 20, 0.4)),
    "Burden of nobody": ((1000, 0, 8, 0.2), (1500, 500, 20, 0.4)),
    "Near 1": ((1000, 400, 8, 0.5), (1500, 500, 20, 0.99)),
}
TWO_BANDS = "age,value\n<50,100\n50+,300"


class Places(Inputs):
    def year(self, place, year, burden=TWO_BANDS, people="age,value\n<50,6000\n50+,4000", paf=0.2):
        keys = {"location": place, "year": year}
        self.add("burden", burden, **keys, cause="IHD", measure="deaths")
        if people:
            self.add("population", people, **keys)
        if paf is not None:
            self.add("direct_paf", **keys, risk="Salt", cause="CVD", paf=paf)

    def smokers(self, place, text):
        for year in (2000, 2020):
            self.year(place, year, paf=None)
        self.add("exposure", text, location=place, risk="Tobacco", category="yes")


def add_country(inputs):
    inputs.add("locations", "location,parent\nEast,Country\nWest,Country")
    inputs.add("location_groups", "location\nEast\nWest", grouping="Coasts", group="Coastal")
    inputs.add("cause_groups", "cause\nIHD\nStroke", group="Vascular")
    names = ["location", "year", "sex", "age", "cause", "measure"]
    for table, values in (("population", PEOPLE), ("burden", BURDEN)):
        for key, value in values.items():
            inputs.add(table, **dict(zip(names, key, strict=False)), value=value)
    for (*key, measure, risk), paf in PAFS.items():
        endpoint = "mortality" if measure == "ylls" else "morbidity"
        keys = dict(zip(names, key, strict=False))
        inputs.add("direct_paf", **keys, endpoint=endpoint, risk=risk, paf=paf, se=0.01)


def add_unlike_years(inputs):
    later = {
        "Other bands": {"burden": "age,value\n<50,100\n50-69,100\n70+,200"},
        "Other sexes": {"burden": "sex,age,value\nmale,<50,100\nmale,50+,300"},
        "New cause": {"burden": "cause,age,value\nIHD,<50,100\nIHD,50+,390\nStroke,50+,70"},
        "Unassessed cause": {"burden": "cause,age,value\nIHD,<50,90\nIHD,50+,390\nFlu,50+,70"},
        "New risk": {},
        "Wider risk": {},
        "No population": {"people": None, "paf": 0.3},
        "Other population": {"people": "age,value\n<60,7000\n60+,3000"},
    }
    for place, differences in later.items():
        inputs.year(place, 2000)
        inputs.year(place, 2020, **differences)
    alcohol = {"risk": "Alcohol", "cause": "IHD", "paf": 0.1}
    inputs.add("direct_paf", location="New risk", year=2020, **alcohol)
    inputs.add("direct_paf", "year,age\n2000,50+\n2020,", location="Wider risk", **alcohol)
    inputs.year("Other rest", 2000, "cause,age,value\nCVD,50+,300\nIHD,50+,100\nStroke,50+,50")
    inputs.year("Other rest", 2020, "cause,age,value\nCVD,50+,300\nIHD,50+,100")
    inputs.add("locations", "location,parent\nOften,Region\nSeldom,Region")
    for place, years in (("Often", (2000, 2005, 2020)), ("Seldom", (2000, 2020))):
        for year in years:
            inputs.year(place, year, paf=(year - 1990) / 100)
    for year in (2000, 2004, 2008, 2020):
        inputs.year("Two surveys", year, paf={2004: 0.2, 2020: 0.1}.get(year))
        inputs.year("No ages", year, f"value\n{year}", f"value\n{50 * year}")


def add_households(inputs):
    """Both years have 100,000 people, and households are a burden that is all attributable."""
    for row in csv.DictReader(HOUSEHOLDS.read_text().splitlines()):
        keys = {"location": "Households", "year": row["year"], "age": row["age"]}
        people = 1000 * float(row["percent_of_people"])
        value = people * float(row["rate_per_100"]) / 100
        inputs.add("population", **keys, value=people)
        inputs.add("burden", **keys, cause="IHD", measure="cases", value=value)
    inputs.add("direct_paf", location="Households", risk="Headship", cause="IHD", paf=1)


@pytest.fixture(scope="module")
def built(folder):
    inputs = Places()
    inputs.add("causes", "cause,parent\nIHD,CVD\nStroke,CVD")
    inputs.add("relative_risk", "risk,cause,category,rr,lower,upper\nTobacco,IHD,yes,2,1.5,2.6")
    add_country(inputs)
    add_unlike_years(inputs)
    for place, cells in ODD_CELLS.items():
        for year, (everyone, young, burden, paf) in zip((2000, 2020), cells, strict=True):
            people = f"age,value\n<50,{young}\n50+,{everyone - young}"
            inputs.year(place, year, f"age,value\n<50,{burden}", people, paf)
    inputs.smokers("Still", "year,prevalence\n2000,0.3\n2020,0.3")
    inputs.smokers("Undated", "prevalence,se\n0.3,0.02")
    inputs.smokers("Small fall", "year,prevalence\n2000,0.3\n2020,0.29")
    inputs.smokers("Surveyed", "year,prevalence,se\n2000,0.3,0.02\n2020,0.29,0.02")
    inputs.year("By chance", 2000, "age,value\n50+,12")
    inputs.year("By chance", 2020, "age,value\n50+,17")
    if HOUSEHOLDS.exists():
        add_households(inputs)
    return build(folder, inputs)


def rows(built, location, **keys):
    defaults = {"sex": "both", "age": "All ages", "cause": "All causes", "risk": "All risks"}
    return built.rows("burden_change", location=location, **(defaults | keys))


def total(built, location, **keys):
    [row] = rows(built, location, **keys)
    return row


def effects(row):
    return [row[name] for name in EFFECTS]


def warned(built, code):
    return built.finding(code)["message"]


def test_every_total_is_the_sum_of_its_cells_effects(built):
    def cell(place, year, sex, age, cause, measure, risks):
        key = (place, year, sex, age, cause, measure)
        everyone = sum(PEOPLE[place, year, *stratum] for stratum in STRATA)
        paf = 1 - np.prod([1 - PAFS[*key, risk] for risk in risks])
        return everyone, PEOPLE[key[:4]], BURDEN[key], paf

    places = "('East', 'West', 'Country', 'Coastal')"
    found = built.sql(f"from burden_change where location in {places}")
    # Places, periods, sexes, ages, causes, measures and risks.
    assert len(found) == 4 * 3 * 3 * 3 * 5 * 3 * 3
    for row in found[::7]:
        risks = RISKS if row["risk"] == "All risks" else [row["risk"]]
        expected = np.zeros(4)
        for place, _, sex, age, cause, measure in (key for key in BURDEN if key[1] == 2000):
            if (
                row["location"] in (place, "Country", "Coastal")
                and row["sex"] in (sex, "both")
                and row["age"] in (age, "All ages")
                and row["cause"] in (cause, "CVD", "Vascular", "All causes")
                and row["measure"] in (measure, "dalys")
            ):
                years = (row["from_year"], row["to_year"])
                ends = [cell(place, year, sex, age, cause, measure, risks) for year in years]
                expected += das_gupta.cell_effects(*ends)
        assert effects(row) == approx(expected, abs=1e-9), row


def test_the_change_is_the_difference_of_two_rows_of_aggregated_paf(built):
    found = built.sql(
        """
        select change, later.attributable - earlier.attributable as difference
        from burden_change
        join aggregated_paf as earlier using (location, sex, age, risk, cause, measure)
        join aggregated_paf as later using (location, sex, age, risk, cause, measure)
        where earlier.year = from_year and later.year = to_year
        """
    )
    assert len(found) == len(built.rows("burden_change"))
    assert all(row["change"] == approx(row["difference"], abs=1e-10) for row in found)


@needs_reference_data
def test_das_guptas_households(built):
    row = total(built, "Households")
    assert np.array(effects(row)) / 1000 == approx([0, 1.2269, 1.7403, 0], abs=5e-5)
    assert "Households, 15+" in warned(built, "change_among_some_people")


@pytest.mark.parametrize("place", ["Still", "Undated"])
def test_no_change_gives_zero_in_every_draw(built, place):
    [found] = built.sql(
        """
        select bool_and(is_unchanged) as is_unchanged, max(largest_result) as largest
        from main_intermediate.int_change_intervals
        join main_intermediate.int_change_effects using (change_id)
        join main_intermediate.int_totals on to_total_id = total_id
        where location = ?
        """,
        place,
    )
    assert found == {"is_unchanged": True, "largest": 0}
    level = built.total(location=place, year=2020, risk="Tobacco")
    assert level["attributable_upper"] - level["attributable_lower"] > 50


def test_the_relative_risk_is_shared_by_both_years(built):
    def change(rr):
        return 400 * (1 / (1 + 0.3 * (rr - 1)) - 1 / (1 + 0.29 * (rr - 1)))

    row = total(built, "Small fall")
    for name in ("change", "due_to_exposure"):
        assert row[f"{name}_upper"] < 0
    assert [row["change_lower"], row["change_upper"]] == approx([change(2.6), change(1.5)], 2e-3)


def test_two_surveys_have_errors_of_their_own(built):
    random = np.random.default_rng(0)
    excess = np.exp(np.log(2) + 0.14 * random.normal(size=200_000)) - 1
    first, last = random.normal([[0.3], [0.29]], 0.02, (2, 200_000))
    expected = np.quantile(400 / (1 + first * excess) - 400 / (1 + last * excess), [0.025, 0.975])
    row = total(built, "Surveyed")
    assert [row["change_lower"], row["change_upper"]] == approx(expected, rel=0.1)
    assert "exposure.csv" in built.finding("years_independent", "exposure")["message"]


@pytest.mark.parametrize(
    ("place", "before", "after"),
    [
        ("Whole", [1000, 0.4, 0.02, 1], [1500, 1 / 3, 0.04, 1]),
        ("Turns whole", [1000, 0.4, 0.01, 1], [1500, 1 / 3, 0.04, 1]),
        ("No burden", [1000, 0.4, 0.25, 0.016], [1500, 1 / 3, 2 / 3, 0]),
        ("No people", [1000, 0, 2 / 3, 0.024], [1500, 1 / 3, 2 / 3, 0.024]),
    ],
)
def test_cells_at_the_edges(built, place, before, after):
    assert effects(total(built, place)) == approx(das_gupta.by_every_order(before, after))


@pytest.mark.parametrize(
    ("place", "code", "words", "kept"),
    [
        ("Other bands", "change_cells_differ", "Other bands, both, 50+", {"age": "<50"}),
        ("Other sexes", "change_cells_differ", "", None),
        ("New cause", "change_cells_differ", "New cause, both, 50+, Stroke", {"cause": "IHD"}),
        ("Other rest", "change_cells_differ", "", {"cause": "IHD"}),
        ("New risk", "change_risks_differ", "Alcohol in New risk", {"risk": "Salt"}),
        ("Wider risk", "change_risks_differ", "Wider risk, both, <50", {"age": "50+"}),
    ],
)
def test_a_total_whose_contents_differ_has_no_row_and_a_warning(built, place, code, words, kept):
    assert not rows(built, place)
    assert words in warned(built, code)
    assert len(rows(built, place, **kept)) == 1 if kept else not rows(built, place, sex="male")
    assert not built.rows("burden_change", location=place, is_remainder=True)


def test_a_new_cause_with_no_paf_changes_nothing(built):
    assert effects(total(built, "Unassessed cause")) == approx([0, 0, 0, 0.2 * 80])


def test_each_place_and_risk_has_its_own_years(built):
    def periods(place):
        return [(row["from_year"], row["to_year"]) for row in rows(built, place)]

    assert periods("Often") == [(2000, 2005), (2000, 2020), (2005, 2020)]
    assert periods("Seldom") == periods("Region") == [(2000, 2020)]
    assert periods("Two surveys") == [(2004, 2020)]
    assert total(built, "Region")["change"] == approx(2 * 400 * 0.2)


@pytest.mark.parametrize(
    ("place", "change"), [("No population", 40), ("Other population", 0), ("Burden of nobody", 6.4)]
)
def test_without_the_people_there_is_a_change_and_no_effects(built, place, change):
    row = total(built, place)
    assert [row["change"], row["change_lower"]] == approx([change, change])
    assert {row[name + end] for name in EFFECTS for end in ("", "_lower", "_upper")} == {None}
    assert place in warned(built, "change_without_population")


@pytest.mark.parametrize(
    ("code", "named", "not_named"),
    [
        ("change_without_ages", "No ages", "Still"),
        ("change_with_one_exposure", "Tobacco", "Salt"),
        ("change_of_large_paf", "Near 1", "hole,"),
        ("change_within_chance", "By chance", "Still"),
    ],
)
def test_what_blurs_the_effects_is_warned_of(built, code, named, not_named):
    assert built.finding(code, named)["severity"] == "warning"
    assert not_named not in warned(built, code)


@pytest.mark.parametrize(
    "corruption",
    [
        "int_change_effects set due_to_ageing = due_to_ageing + 0.01",
        "int_attributable_totals set attributable = 1.001 * attributable",
        "int_change_intervals set due_to_other = due_to_exposure, due_to_exposure = due_to_other",
        "int_change_intervals set due_to_other = null",
        "int_change_intervals set largest_gap = 0.01",
        "int_change_intervals set largest_result = 1e-9 where is_unchanged",
    ],
)
def test_a_corruption_breaks_the_identities(built, corruption):
    with duckdb.connect(built.database) as warehouse:
        update = f"update main_intermediate.{corruption}"
        assert_found(built, warehouse, "change_is_split_in_full", update)


def test_the_marts_form_is_tested(built):
    with duckdb.connect(built.database) as warehouse:
        assert_form_is_tested(built, warehouse, "burden_change")


@pytest.mark.slow
def test_the_only_risk_and_the_groups_around_it_each_have_the_change_once(tmp_path):
    inputs = Inputs()
    inputs.add("risks", risk="Smoking", parent="Tobacco")
    inputs.add("direct_paf", risk="Smoking", cause="Stroke", paf=0.2, lower=0.1, upper=0.3)
    for year, deaths, people in [(2010, 1000, 100_000), (2020, 1200, 120_000)]:
        inputs.add("burden", year=year, cause="Stroke", measure="deaths", value=deaths)
        inputs.add("population", year=year, value=people)
    found = build(tmp_path, inputs).rows("burden_change", cause="Stroke")
    assert sorted(row["risk"] for row in found) == ["All risks", "Smoking", "Tobacco"]
    for row in found:
        assert effects(row) == approx([40, 0, 0, 0])
        assert (row["change_lower"], row["change_upper"]) == approx((20, 60), rel=0.02)
