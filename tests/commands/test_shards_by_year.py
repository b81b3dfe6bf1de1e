"""A study that is matched and checked in its shards, against the same study on one machine."""

import shutil
from dataclasses import replace
from itertools import product

import pytest
from pytest import approx

from briefings import Briefing
from harness import Inputs, build, try_build
from riskburden.commands.compare.compare import compare
from riskburden.commands.report.findings import findings_of
from riskburden.runtime.results import complete_results
from sharding import assert_same_rows, run, shards

pytestmark = pytest.mark.slow
VARIABLES = {"draws": 60, "seed": 3, "burden_change": False, "keep_draws": True}
OPTIONS = {"more": ", burden_change: false, keep_draws: true", "size": 40}
AGES = {"0-29": 1, "30-49": 2, "50-69": 9, "70+": 60}
STRATA = [{"sex": sex, "age": age} for sex, age in product(("male", "female"), AGES)]
# A shard words these for its own year.
WORDED_BY_YEAR = {"remainder", "total_beside_parts"}


def add_burden(inputs, place, year, heart, has_people=True):
    for stratum in STRATA:
        keys, size = {"location": place, "year": year, **stratum}, AGES[stratum["age"]]
        for cause, deaths in {"All causes": 500, "Heart": heart, "Liver": 300 - heart}.items():
            value = deaths * size
            bounds = {"lower": 0.9 * value, "upper": 1.1 * value}
            inputs.add("burden", **keys, cause=cause, measure="deaths", value=value, **bounds)
        if has_people:
            inputs.add("population", **keys, value=4e5 + 1e4 * len(place) + year)


def study():
    """Each part has a trap for a shard that sees one year alone. 2020 is split by location."""
    inputs = Inputs()
    inputs.add("locations", "location,parent\nNorth,Land\nFar South,Land")
    inputs.add(
        "location_groups", "group,location,rank\nPoor,North,1\nRich,Far South,2", grouping="Wealth"
    )
    inputs.add("cause_groups", "cause\nHeart\nLiver", group="Organs")
    add_burden(inputs, "North", 2019, heart=10, has_people=False)
    add_burden(inputs, "NORTH", 2020, heart=280)
    add_burden(inputs, "Far South", 2020, heart=270)
    # Each year has a second file, with its own spelling and ages. That of 2020 needs the people.
    early, late = "age,value\n0-69,40\n70+,60", "age,value\n0-49,10\n50+,30"
    for cause, sex in product(("All causes", "Heart"), ("male", "female")):
        keys = {"cause": cause, "sex": sex, "se": 0.1}
        inputs.add("burden/a", early, **keys, location="North", year=2019, measure="Home visits")
        keys |= {"year": 2020, "metric": "rate", "measure": "HOME VISITS"}
        for place in ("North", "Far South"):
            inputs.add("burden/b", late, **keys, location=place)
    # With no TMREL, the burden of all years sets the reference. That of 2019 alone would be 0.
    inputs.add("exposure", "level,prevalence\n0,0.5\n20,0.4\n60,0.1", risk="Drink")
    curves = (
        "cause,level,rr\nHeart,0,1\nHeart,20,0.8\nHeart,60,1\nLiver,0,1\nLiver,20,1.2\nLiver,60,2"
    )
    inputs.add("relative_risk", curves, risk="Drink")
    # 2019 is in another unit, which shows only beside 2020. 2005 has no burden.
    for (place, year, mean), stratum in product(
        [("North", 2019, 40), ("North", 2020, 130), ("Far South", 2020, 140), ("North", 2005, 120)],
        STRATA,
    ):
        keys = {"location": place, "year": year, **stratum}
        inputs.add("exposure", **keys, risk="Pressure", mean=mean, sd=12, se=1)
    slope = {"increment": 10, "rr": 1.2, "lower": 1.1, "upper": 1.3}
    inputs.add("relative_risk", risk="Pressure", cause="Heart", **slope)
    inputs.add("tmrel", risk="Pressure", lower=110, upper=115)
    # These have rows for 2020 alone, and are not unused for that.
    inputs.add("exposure", risk="Salt", year=2020, category="much", prevalence=0.3, se=0.02)
    inputs.add("relative_risk", risk="Salt", cause="Heart", category="much", rr=1.3, se=0.05)
    inputs.add("mediation", risk="Salt", mediator="Pressure", cause="Heart", factor=0.2)
    inputs.add("scenarios", scenario="Calm", year=2020, risk="Pressure", change="shift", amount=-5)
    inputs.add("scenarios", scenario="Calm", year=2005, risk="Pressure", change="shift", amount=-4)
    inputs.add("exposure", risk="Din", year=2020, age="30+", mean=60, sd=5, se=1)
    inputs.add(
        "absolute_risk", "level,share,se\n30,0,0\n90,0.5,0.05", risk="Din", cause="Annoyance"
    )
    # This finds no people in 2019, which is no fault.
    inputs.add("sequela_prevalence", cause="Heart", sequela="Angina", prevalence=0.01, se=0.001)
    inputs.add("disability_weights", sequela="Angina", disability_weight=0.1)
    return inputs


@pytest.fixture(scope="module")
def inputs(folder):
    return study().write(folder / "inputs")


@pytest.fixture(scope="module")
def single(folder, inputs):
    return build(folder / "single", inputs, **VARIABLES)


@pytest.fixture(scope="module")
def sharded(folder, inputs):
    result = run(folder / "sharded", inputs, "--workers", "2", **OPTIONS)
    assert result.succeeded, result.output
    return result


def rerun(folder, name, inputs, changed):
    """Keep the name of the inputs' folder, and with it dbt's parse."""
    shutil.copytree(folder / "sharded", folder / name)
    try:
        return run(folder / name, changed.write(inputs), "--workers", "2", **OPTIONS)
    finally:
        study().write(inputs)


def findings(result):
    rows = result.rows("input_findings")
    return {row["message"] for row in rows if row["code"] not in WORDED_BY_YEAR}


def errors(result):
    return {line.strip() for line in result.output.splitlines() if line.strip().startswith("- ")}


def test_each_year_is_checked_in_its_shard_and_one_is_split(sharded):
    assert shards(sharded, "staged") == {"2019", "2020", "other years"}
    assert shards(sharded, "checked") == {"2019", "2020", "other years"}
    assert shards(sharded, "built") == {"2019", "2020", "2020, part 1 of 2", "2020, part 2 of 2"}
    assert sharded.row("build_status")["status"] == "complete"


@pytest.mark.parametrize(
    "mart",
    """
    paf attributable_burden aggregated_paf attributable_share total_draw scenario_impact
    summary_exposure_value burden_estimate life_expectancy life_expectancy_gain premature_mortality
    pair_coverage relative_risk_used dim_location dim_cause dim_risk
    """.split(),  # noqa: SIM905
)
def test_the_marts_are_those_of_one_machine(single, sharded, mart):
    assert_same_rows(single, sharded, mart)


def test_so_is_inequality(single, sharded):
    # A gap of 0 is a difference, which keeps the rounding of its terms.
    assert_same_rows(single, sharded, "inequality", atol=1e-9)


def test_groups_and_an_absolute_risk_are_among_the_rows_compared(sharded):
    keys = {"location": "Poor", "year": 2020}
    assert sharded.total(**keys, risk="Pressure", cause="Organs")["attributable"] > 0
    assert sharded.total(**keys, risk="Din", cause="Annoyance", measure="cases")["paf"] == approx(1)


def test_a_later_year_takes_the_first_spelling_and_turns_its_rates_into_counts(sharded):
    [measure] = {row["measure"] for row in sharded.rows("aggregated_paf", age="0-69")}
    keys = {"location": "Far South", "year": 2020, "risk": "Drink", "cause": "Heart"}
    total = sharded.total(**keys, sex="male", age="50+", measure=measure)
    # Two bands of 492,020 men each.
    assert total["burden"] == approx(30 * 2 * 492_020 / 100_000)


def test_the_warehouse_has_no_table_of_the_rows_cells_or_matches(single, sharded):
    tables = "select table_name from information_schema.tables where table_schema != 'main'"
    one, other = ({row["table_name"] for row in each.sql(tables)} for each in (single, sharded))
    large = {"stg_input_records", "stg_stated_rows", "stg_input_rows", "stg_burden", "stg_counts"}
    large |= {"int_risk_inputs", "int_uncertain_values", "int_counts", "int_cells", "int_matches"}
    assert large <= one
    assert not large & other


def test_no_finding_is_lost_or_made_up(single, sharded):
    kinds = "select distinct severity, input, code from input_findings order by all"
    assert sharded.sql(kinds) == single.sql(kinds)
    assert findings(sharded) == findings(single)


def test_the_findings_that_need_all_years_are_among_them(sharded):
    assert sharded.finding("mean_apart", "Pressure is 40 here", "At stake")
    assert sharded.finding("curve_reference", "everyone at 20", "At stake")
    assert sharded.finding("no_rate", "North, 2019", "At stake")["severity"] == "warning"
    assert sharded.finding("no_exposure", "Salt in North, 2019")
    assert sharded.finding("scenario_unused", "scenarios.csv, row 3:")
    assert not sharded.rows("input_findings", code="mediation_unused")


@pytest.fixture(scope="module")
def moved(folder, sharded):
    """The warehouse alone, away from its shards."""
    return replace(sharded, database=sharded.copy_to(folder / "moved"))


def test_a_report_finds_the_places_that_a_warning_reaches(single, moved):
    def places(result):
        with complete_results(result.database, reads_steps=True) as results:
            found = findings_of(results.connection)
        return {x["message"]: x.get("places") for x in found if x["code"] not in WORDED_BY_YEAR}

    assert any(places(single).values())
    assert places(moved) == places(single)


def test_a_briefing_finds_the_working_that_it_describes(single, moved, tmp_path):
    one, other = (Briefing(result, tmp_path) for result in (single, moved))
    assert "Din" in one.methods
    assert (other.first, other.methods) == (one.first, one.methods)


def test_a_rerun_keeps_the_draws_of_a_year_but_cites_its_rows_where_they_now_are(
    folder, inputs, single, sharded
):
    changed = study()
    extra = changed.tables["burden"][1] | {"measure": "admissions"}
    changed.tables["burden"].insert(0, extra)
    result = rerun(folder, "rerun", inputs, changed)
    assert result.succeeded, result.output
    assert shards(result, "built") == {"2019", "2020, findings"}
    assert_same_rows(single, result, "aggregated_paf", year=2020)
    # The burden of 2020 began in row 26.
    assert sharded.finding("remainder", "burden.csv, row 26 ")
    assert result.finding("remainder", "burden.csv, row 27 ")
    for before in (single, sharded):
        assert "  Rows that differ: 1 of burden" in compare(before.database, result.database)


def test_bad_input_in_any_year_stops_the_run_before_any_draw(folder, inputs, single, sharded):
    bad = study()
    bad.add("population", location="North", year=2005, value="many")
    bad.tables["burden"][1] |= {"value": 900, "upper": 990}
    bad.add("exposure", "category,prevalence\nmuch,0.7\nsome,0.7", risk="Salt", year=1990)
    bad.add("scenarios", scenario="Calm", risk="Presure", change="shift", amount=-1)
    # A file's duplicates are counted over all its years.
    bad.tables["burden"] += [bad.tables["burden"][5], bad.tables["burden"][-1]]
    result = rerun(folder, "bad", inputs, bad)
    assert not result.succeeded
    assert len(errors(result)) == 6
    assert result.error("burden.csv, row 75", "of burden.csv, row 73", "in this file: 2")
    assert "The last build failed" in compare(sharded.database, result.database)[1]
    # One machine builds over whatever the run has left.
    result.copy_to(folder / "bad_single")
    assert errors(result) == errors(try_build(folder / "bad_single", bad, **VARIABLES))
    assert not shards(result, "(?:built|unchanged)")
    assert result.rows("aggregated_paf") == sharded.rows("aggregated_paf")
    assert result.row("build_status")["status"] == "failed"
