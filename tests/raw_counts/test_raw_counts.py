"""Burden from deaths and sequelae, and what is refused in the inputs of policy and estimation."""

import shutil

import pytest
from pytest import approx

from harness import REFERENCE_DATA, Inputs, build, needs_reference_data, try_build

PLACE = {"location": "Here", "sex": "female", "age_start": 60, "age_end": 65}
ACHE = {"sequela": "ache", "prevalence": 0.1}
SKIN = {"cause": "Skin", "prevalence": 0.1}
BY_SEX = "sex,value\nmale,1000\nfemale,3000"


def raw_inputs():
    inputs = Inputs()
    deaths = """
        cause,value,lower,upper
        All causes,1000,,
        Heart,300,250,360
        Tumours,500,400,600
        Lung tumour,100,,
        Gut tumour,300,,
    """
    inputs.add("cause_deaths", deaths, **PLACE)
    inputs.add("causes", "cause\nLung tumour\nGut tumour", parent="Tumours")
    inputs.add("population", **PLACE, value=10_000)
    inputs.add("exposure", risk="Smoking", category="yes", prevalence=0.5)
    inputs.add("relative_risk", risk="Smoking", cause="Heart", category="yes", rr=3)
    return inputs


def add_sequelae(inputs, location, rows, people, **constants):
    inputs.add("sequela_prevalence", rows, location=location, age="60-64", **constants)
    inputs.add("population", people, location=location, age="60-64")


@pytest.fixture(scope="module")
def result(folder):
    inputs = raw_inputs()
    inputs.add("life_table", "exact_age,life_expectancy\n0,80\n60,25\n70,17")
    inputs.add(
        "sequela_prevalence", "cause,sequela,prevalence\nHeart,angina,.1\nBack,pain,.3", **PLACE
    )
    inputs.add("disability_weights", "sequela,disability_weight\nangina,.2\npain,.5")
    inputs.add("causes", cause="Valve", parent="Vessels")
    inputs.add("disability_weights", sequela="oedema", disability_weight=0.2)
    for place, own, childs in (("Parent", 0.1, 0.05), ("Child", 0.01, 0.1)):
        rows = f"cause,sequela,prevalence\nVessels,oedema,{own}\nValve,angina,{childs}"
        add_sequelae(inputs, place, rows, "sex,value\nfemale,10000", sex="female")
    rows = "sex,sequela,prevalence\nboth,oedema,.1\nmale,angina,.3"
    add_sequelae(inputs, "Sexes", rows, BY_SEX, cause="Heart")
    deaths = """
        sex,cause,value
        male,All causes,100
        male,Heart,50
        male,Falls,40
        female,All causes,100
        female,Heart,20
        female,Falls,80
        both,Heart,70
        both,Falls,120
    """
    for place, envelope in (("Both", 200), ("Unsexed", 210)):
        keys = {"location": place, "age": "60-64"}
        inputs.add("cause_deaths", deaths, **keys)
        inputs.add("cause_deaths", **keys, sex="both", cause="All causes", value=envelope)
    for place, bands in {
        "Young": "0-4,100\n5-9,10\n0-9,110",
        "Old": "60-64,20\n65-69,180\n60-69,200",
        "Crossed": "60-64,20\n65-69,180\n62-66,70\n60-69,200",
        "Town": "60-64,20",
        "Farm": "65-69,180",
        "County": "60-69,200",
    }.items():
        inputs.add("cause_deaths", f"age,value\n{bands}", location=place, cause="All causes")
    inputs.add("locations", "location\nTown\nFarm", parent="County")
    rows = "sex,sequela,prevalence\nmale,angina,.4\nfemale,angina,.2\nboth,angina,.25"
    add_sequelae(inputs, "Pooled", rows + "\nmale,pain,1\nfemale,pain,0", BY_SEX, cause="Heart")
    rows = "sex,prevalence\nmale,.4\nboth,.25"
    add_sequelae(inputs, "Partly", rows, BY_SEX, cause="Heart", sequela="angina")
    return build(folder / "own", inputs, draws=200)


def estimate(result, cause, measure):
    keys = {"location": "Here", "sex": "female", "age": "60-64"}
    return result.row("burden_estimate", **keys, cause=cause, measure=measure)


def total(result, location, measure, cause="All causes", **keys):
    keys = {"location": location, "sex": "both", "age": "All ages"} | keys
    return result.row("burden_estimate", **keys, cause=cause, measure=measure)["burden"]


def test_deaths_are_scaled_level_by_level_to_the_envelope(result):
    deaths = {"Heart": 375, "Tumours": 625, "Lung tumour": 156.25, "All causes": 1000}
    assert {cause: estimate(result, cause, "deaths")["burden"] for cause in deaths} == approx(
        deaths
    )


def test_every_draw_is_scaled_to_the_envelope(result):
    heart, whole = (estimate(result, cause, "deaths") for cause in ("Heart", "All causes"))
    assert heart["burden_lower"] < 350 and heart["burden_upper"] > 400
    assert (whole["burden_lower"], whole["burden_upper"]) == approx((1000, 1000), rel=1e-6)


def test_ylls_ylds_and_dalys(result):
    # Of the 300 people with both, each loses 1 - 0.8 * 0.5, which is split 2 to 5.
    angina, pain = 700 * 0.2 + 300 * 0.6 * 2 / 7, 2700 * 0.5 + 300 * 0.6 * 5 / 7
    assert estimate(result, "Heart", "ylls")["burden"] == approx(375 * 23)
    assert estimate(result, "Heart", "ylds")["burden"] == approx(angina)
    assert estimate(result, "Back", "dalys")["burden"] == approx(pain)
    assert estimate(result, "All causes", "dalys")["burden"] == approx(23_000 + angina + pain)
    smoking = result.total(location="Here", risk="Smoking", measure="dalys")
    assert smoking["attributable"] == approx(0.5 * (375 * 23 + angina))


def test_a_parents_own_sequela_adds_to_its_childrens(result):
    # With both, a person loses 0.36, which is 0.02 less for each sequela than its weight.
    assert total(result, "Parent", "ylds", "Valve") == approx(100 - 50 * 0.02)
    assert total(result, "Parent", "ylds", "Vessels") == approx(199 + 99)
    assert total(result, "Child", "ylds", "Vessels") == approx(19.8 + 199.8)


def test_a_sequela_of_both_sexes_adds_to_another_of_one(result):
    assert total(result, "Sexes", "ylds") == approx(4000 * 0.1 * 0.2 + 1000 * 0.3 * 0.2)


def test_deaths_of_both_sexes_leave_each_sex_its_own_correction(result):
    for place, deaths in (("Both", 200), ("Unsexed", 210)):
        assert total(result, place, "deaths", "Heart") == approx(100 * 50 / 90 + 20)
        assert total(result, place, "deaths") == approx(deaths)
        assert total(result, place, "ylls") == approx(deaths * 23)
    assert result.finding("raw_remainder", "cause_deaths.csv")["severity"] == "warning"


def test_a_wider_band_or_place_invents_no_ylls(result):
    young = 100 * (80 - 55 * 2.5 / 60) + 10 * (80 - 55 * 7.5 / 60)
    assert total(result, "Young", "ylls") == approx(young)
    for place in ("Old", "Crossed", "County"):
        assert total(result, place, "ylls") == approx(20 * 23 + 180 * 19)


def test_a_pooled_prevalence_counts_only_the_people_whom_its_parts_leave_out(result):
    # Every man has pain, and 400 of them angina too.
    assert total(result, "Pooled", "ylds") == approx(400 * 0.6 + 600 * 0.5 + 600 * 0.2)
    assert total(result, "Partly", "ylds") == approx(4000 * 0.25 * 0.2)


@pytest.fixture(scope="module")
def undated(folder):
    inputs = raw_inputs()
    inputs.tables["population"].clear()
    people = "location,value\nHere,10000\nThere,2000\nYonder,500"
    inputs.add("population", people, **(PLACE | {"year": 2020}))
    rows = "location,year,prevalence\n,,.1\nThere,,.2\nYonder,,.3\nYonder,2020,.4"
    inputs.add("sequela_prevalence", rows, **PLACE, cause="Heart", sequela="angina")
    inputs.add("disability_weights", sequela="angina", disability_weight=0.5)
    return build(folder / "undated", inputs, draws=0)


@pytest.mark.slow
def test_raw_deaths_with_no_year_take_the_only_one(undated):
    assert total(undated, "Here", "deaths", "Heart", year=2020) == approx(375)
    assert undated.finding("year_implied", "cause_deaths", "2020")


@pytest.mark.slow
def test_a_prevalence_with_no_place_or_year_serves_those_with_none_of_their_own(undated):
    ylds = [total(undated, place, "ylds", year=2020) for place in ("Here", "There", "Yonder")]
    assert ylds == approx([10_000 * 0.1 * 0.5, 2000 * 0.2 * 0.5, 500 * 0.4 * 0.5])


@needs_reference_data
@pytest.mark.slow
def test_ihmes_disability_weights_are_read_and_its_life_table_is_the_default(tmp_path):
    reference = REFERENCE_DATA / "user_files" / "reference"
    inputs = raw_inputs()
    sequela = "HIV/AIDS - Drug-susceptible Tuberculosis with mild anemia"
    inputs.add("sequela_prevalence", **PLACE, cause="HIV", sequela=sequela, prevalence=0.01)
    folder = inputs.write(tmp_path / "inputs")
    shutil.copy(next(reference.glob("*DISABILITY_WEIGHTS*")), folder)
    result = build(tmp_path, folder, draws=20)
    assert estimate(result, "HIV", "ylds")["burden"] == approx(41.06963603)
    lines = next(reference.glob("*TMRLT*")).read_text().splitlines()[1:]
    years = dict(map(float, line.split(",")) for line in lines)
    assert estimate(result, "Heart", "ylls")["burden"] == approx(375 * (years[60] + years[65]) / 2)


@pytest.fixture(scope="module")
def refused(folder):
    inputs = raw_inputs()
    inputs.add("scenarios", scenario="a", risk="Smokng", change="shift", amount=-1)
    move = {"change": "move", "category": "yes", "to_category": "no"}
    inputs.add("scenarios", scenario="b", risk="Smoking", **move, amount=0.6)
    inputs.add("scenarios", scenario="c", risk="Smoking", change="scale", amount=0.6)
    inputs.add("mediation", "risk,mediator,factor\nA,B,.1\nB,C,.1\nC,A,.1")
    inputs.add("sequela_prevalence", **PLACE, cause="Heart", sequela="unweighted", prevalence=0.1)
    rrs = "cause,sex,age\nTumours,male,\nAll causes,,50+"
    inputs.add("relative_risk", rrs, risk="D", increment=1, rr=2)
    inputs.add("relative_risk", risk="E", cause="Gut tumour", increment=1, rr=2)
    links = "risk,mediator,cause\nF,D,Lung tumour\nG,D,Gut tumour\nG,E,"
    inputs.add("mediation", links, factor=1, mediator_change=2)
    inputs.add("exposure", risk="Salt", mean=9)
    inputs.add("direct_paf", risk="Salt", cause="Heart", paf=0.1)
    inputs.add("scenarios", scenario="d", risk="Salt", change="shift", amount=-1)
    inputs.add("disability_weights", "sequela\nache\nitch", disability_weight=0.1)
    add_sequelae(inputs, "Twice", "cause\nTumours\nGut tumour", BY_SEX, **ACHE)
    add_sequelae(inputs, "Given", "cause\nTumours", BY_SEX, **ACHE)
    inputs.add("burden", location="Given", age="60-64", cause="Gut tumour", measure="ylds", value=1)
    rows = "sequela,age\nache,0-9\nache,10-19\nitch,5-14"
    add_sequelae(inputs, "Cross", rows, "age,value\n0-4,9\n5-9,9\n10-14,9\n15-19,9", **SKIN)
    deaths = "sex,value\nboth,100\nmale,60\nfemale,60"
    inputs.add("cause_deaths", deaths, location="Excess", cause="All causes")
    deaths = "sex,cause,value\nboth,All causes,9\nboth,Heart,9\nmale,All causes,9"
    inputs.add("cause_deaths", deaths, location="Coarse")
    add_sequelae(
        inputs, "Excess", "sex,prevalence\nboth,.1\nfemale,.5", BY_SEX, cause="Skin", sequela="ache"
    )
    conflicts = try_build(folder / "conflicts", inputs, draws=0)
    inputs = raw_inputs()
    inputs.add("mediation", risk="A", mediator="B", factor=1.2)
    inputs.add("disability_weights", sequela="angina", disability_weight=1.5)
    rows = try_build(folder / "rows", inputs, draws=0)
    assert not conflicts.succeeded and not rows.succeeded
    rows.output += conflicts.output
    return rows


@pytest.mark.parametrize(
    "words",
    [
        ("scenarios.csv", "row 2", "'Smokng'", "Did you mean 'Smoking'?"),
        ("scenarios.csv", "row 3", "amount", "0.6", "0.5", "Move fewer"),
        ("scenarios.csv", "row 4", "Use move"),
        ("scenarios.csv", "row 5", "cannot change Salt", "direct_paf"),
        ("mediation.csv", "row 4", "cycle"),
        ("mediation.csv, row 5, column cause", "'Lung tumour'", "several levels of cause"),
        ("mediation.csv, row 6", "several mediators (D; E)"),
        ("mediation.csv", "row 2", "factor", "1.2"),
        ("disability_weights.csv", "row 2", "1.5"),
        ("sequela_prevalence.csv", "row 2", "no row in disability_weights"),
        ("sequela_prevalence.csv, row 3, column sequela", "'ache'", "row 4", "Remove it"),
        ("sequela_prevalence.csv, row 5, column cause", "'Tumours'", "burden.csv, row 2"),
        ("sequela_prevalence.csv, row 7", "ages 10-19 cross", "same ages"),
        ("cause_deaths.csv, row 7, column value", "100 deaths", "add to 120"),
        ("cause_deaths.csv, row 11, column cause", "row 12", "List the same causes"),
        ("sequela_prevalence.csv, row 9, column prevalence", "400 cases", "add to 1,500"),
    ],
    ids=" ".join,
)
@pytest.mark.slow
def test_bad_input_is_named(refused, words):
    assert refused.error(*words)
