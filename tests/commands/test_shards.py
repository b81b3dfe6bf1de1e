"""`riskburden run` on a real cluster of two worker processes, and builds that keep earlier work."""

import os
import shutil
import time
from itertools import product
from pathlib import Path

import pandas as pd
import psutil
import pytest
from distributed import Client, LocalCluster
from pytest import approx

from adult_surveys import simulated
from harness import ROOT, Inputs, build, try_build
from riskburden.commands.init import write_project
from sharding import MARTS, assert_same_rows, finish, run, shards, start

pytestmark = pytest.mark.slow
OF_RAW_FILES = {"death_coding", "adult_estimate"}
# The example has no burden of the first 28 days: see test_shards_of_births.py.
UNCOMPARED = {"build_info", "birth_attributable_burden"}
# No place in it has two years, and its draws are many. A smaller study has these.
UNCOMPARED |= {"burden_change", "total_draw"}


@pytest.fixture(scope="module")
def inputs(folder):
    """The example's two years, with more of what crosses shards."""
    inputs = Path(shutil.copytree(ROOT / "seeds" / "example", folder / "inputs"))
    deaths = pd.read_csv(inputs / "burden" / "simulated.csv", comment="#").query(
        "measure == 'deaths'"
    )
    keys = ["year", "sex", "age_start", "age_end", "cause", "measure"]
    totals = deaths.groupby(keys, as_index=False, dropna=False)["value"].sum()
    value = totals.pop("value") * 1.1
    totals = totals.assign(
        location="Simulated Country", value=value, lower=value / 2, upper=value * 2
    )
    totals.query("cause == 'Lung cancer'").to_csv(inputs / "burden" / "country.csv", index=False)
    (inputs / "exposure" / "iron.csv").write_text(
        "location,year,risk,category,prevalence,lower,upper\n"
        "Simulated Coast,2021,Iron deficiency,severe,0.1,0.05,0.2\n"
        "Simulated Plains,,Iron deficiency,severe,0.2,0.1,0.3\n"
    )
    # In 2000 this scenario reaches only PAFs that are given, which is no fault of the whole study.
    with (inputs / "scenarios.csv").open("a") as stream:
        stream.write("Everywhere,,High systolic blood pressure,shift,-1,,\n")
    return inputs


@pytest.fixture(scope="module")
def single(folder, inputs):
    return build(folder / "single", inputs, draws=60, seed=3)


@pytest.fixture(scope="module")
def sharded(folder, inputs):
    """A run in which a worker is killed, with its dbt, in the middle of a shard."""
    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(host="127.0.0.1", **settings) as cluster, Client(cluster) as client:
        workers = [psutil.Process(pid) for pid in client.run(os.getpid).values()]
        process = start(folder / "sharded", inputs, "--scheduler", cluster.scheduler_address)
        output = folder / "sharded" / "output"
        while not (
            "Building" in output.read_text()
            and (busy := [worker for worker in workers if worker.children()])
        ):
            assert process.poll() is None, finish(folder / "sharded", process).output
            time.sleep(0.2)
        time.sleep(3)
        doomed = [busy[0], *busy[0].children()]
        assert len(doomed) > 1
        for each in doomed:
            each.kill()
        result = finish(folder / "sharded", process)
    assert result.succeeded, result.output
    return result


@pytest.mark.parametrize("mart", sorted(MARTS - UNCOMPARED - OF_RAW_FILES))
def test_shards_give_the_marts_of_one_machine_though_a_worker_is_killed(single, sharded, mart):
    assert_same_rows(single, sharded, mart)


def test_so_do_deaths_by_code_a_survey_and_the_library(tmp_path):
    inputs, drinking = Inputs(), "category,prevalence,mean,sd,se\nformer,0.1,,,0.01\n,,20,15,2"
    inputs.add("adults", simulated(600, (25, 90)).to_csv(index=False))
    inputs.add("exposure", drinking, risk="Alcohol", age="25+", unit="g/day")
    for place, year, sex, age in product("AB", (2019, 2020), ("male", "female"), ("25-79", "80+")):
        stratum = {"location": place, "year": year, "sex": sex, "age": age, "measure": "deaths"}
        inputs.add("burden", "icd10,value\nI21,90\nC34,30\nI61,20\nK70,9\nR99,5", **stratum)
        inputs.add("population", location=place, year=year, sex=sex, age=age, value=40 * year)
    inputs.add("exposure", "year,mean\n2019,60\n2020,58", risk="Din", age="25+", sd=5, se=1)
    curve = "level,share,se\n30,0,0\n90,0.5,0.05"
    inputs.add("absolute_risk", curve, risk="Din", cause="Annoyance")
    single = build(tmp_path / "single", inputs, draws=60, seed=3, library=True, keep_draws=True)
    folder, files = tmp_path / "sharded", tmp_path / "single" / "inputs"
    more = ", library: true, keep_draws: true"
    sharded = run(folder, files, "--workers", "1", more=more, size=40)
    assert sharded.succeeded, sharded.output
    assert "2020, part 2 of 2" in shards(sharded, "built")
    for mart in (*OF_RAW_FILES, "aggregated_paf", "relative_risk_used", "input_findings"):
        assert_same_rows(single, sharded, mart)
    assert_same_rows(single, sharded, "total_draw", cause="All causes", sex="both")
    for measure in ("deaths", "cases"):
        # An effect of 0 is a difference, which keeps the rounding of its terms.
        assert_same_rows(single, sharded, "burden_change", atol=1e-9, measure=measure)


def test_the_study_was_split_by_year_and_location_across_a_remainder(sharded):
    parts = {"2021, part 1 of 2", "2021, part 2 of 2"}
    assert shards(sharded, "built") == {"2000", "2021", *parts, "other years"}
    assert sharded.finding("remainder_clipped", "country.csv")


def test_the_marts_keep_their_types_descriptions_and_provenance(single, sharded):
    query = (
        "select table_name, column_name, data_type, comment from duckdb_columns() "
        "where schema_name = 'main' and not internal order by table_name, column_index"
    )
    assert sharded.sql(query) == single.sql(query)
    assert sharded.row("build_info") | {"built_at": 0} == single.row("build_info") | {"built_at": 0}
    assert sharded.row("build_status")["status"] == "complete"


def test_a_rerun_redoes_only_the_year_whose_inputs_changed(folder, inputs, single, sharded):
    changed = Path(shutil.copytree(inputs, folder / "changed"))
    shutil.copytree(folder / "sharded", folder / "rerun")
    # The new row also moves every row after it.
    with (changed / "burden" / "cra2004.csv").open("a") as stream:
        row = pd.read_csv(changed / "burden" / "cra2004.csv", comment="#").head(1)
        row.assign(measure="cases", value=1000).to_csv(stream, header=False, index=False)
    rerun = run(folder / "rerun", changed, "--workers", "2")
    assert rerun.succeeded, rerun.output
    assert shards(rerun, "built") == {"2000"}
    assert "Shard 2021: unchanged, kept" in rerun.output
    assert rerun.total(location="World", risk="All risks", measure="cases")["burden"] == 1000
    assert_same_rows(single, rerun, "aggregated_paf", year=2021)
    # Its staged rows and its results, and neither as they were before.
    assert len(list((folder / "rerun" / "year=1999").glob("2000-*"))) == 2


def test_a_fault_in_some_draws_stops_the_run_and_keeps_the_marts(folder, single):
    inputs = Inputs()
    inputs.add("exposure", risk="salt", mean=10, sd=10, distribution="gamma")
    inputs.add("relative_risk", risk="salt", cause="c", increment=1, rr=1.05, lower=1, upper=1.2)
    inputs.add("tmrel", risk="salt", value=1)
    single.copy_to(folder / "faulty")
    result = run(folder / "faulty", inputs.write(folder / "salt"))
    assert not result.succeeded
    assert result.error("exposure.csv, row 2", "diverges in some draws")
    assert result.rows("paf") == single.rows("paf")
    assert result.row("build_status")["status"] != "complete"


def test_a_users_model_cannot_read_the_draws_that_only_shards_have(folder):
    write_project(folder / "study")
    (folder / "study" / "models").mkdir()
    (folder / "study" / "models" / "mine.sql").write_text("from {{ ref('int_continuous_pafs') }}")
    inputs = Inputs()
    inputs.add("direct_paf", risk="salt", cause="c", paf=0.1)
    inputs = inputs.write(folder / "study" / "small")
    result = run(folder / "study", inputs, project=folder / "study")
    assert not result.succeeded
    assert "Your model(s) mine read riskburden's internal tables" in result.output


def test_a_new_scenario_needs_no_new_fit_but_a_new_study_does(folder, inputs, single):
    changed = Path(shutil.copytree(inputs, folder / "scenario"))
    with (changed / "scenarios.csv").open("a") as stream:
        stream.write("No dust,Simulated Country,Simulated dust,scale,0,,\n")
    single.copy_to(folder / "kept")
    kept = build(folder / "kept", changed, "--exclude", "tag:fit", draws=60, seed=3)
    assert "int_evidence_fits" not in kept.statuses
    assert kept.row("build_status")["status"] == "complete"
    assert_same_rows(single, kept, "evidence_study")
    keys = {"location": "Simulated Country", "risk": "Simulated dust"}
    total = {"sex": "both", "age": "All ages", "cause": "All causes", "measure": "deaths"}
    averted = kept.row("scenario_impact", scenario="No dust", **keys, **total)["averted"]
    assert averted == approx(single.total(**keys)["attributable"], rel=1e-5)

    path = changed / "studies" / "simulated_damp.csv"
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))
    stale = try_build(folder / "kept", changed, "--select", "+int_gate", "--exclude", "tag:fit")
    assert stale.error("have changed since they were last fitted")
    assert stale.row("build_status")["status"] == "failed"
