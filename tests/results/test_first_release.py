"""The two promises: what the first release computed and stored holds in this one."""

import json
import shutil
from functools import cache

import pandas as pd
import pytest

import first_release
from comparing import assert_same_marts
from first_release import THIS
from harness import REFERENCE_DATA, ROOT, Build, build, needs_reference_data, try_build
from published import marts, publish
from reading import write
from riskburden.cli import main

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not first_release.is_in_history(), reason="git's history is not here"),
]
# A correction names here the results that it moves, and says why in docs/upgrading.md.
REWORDED = ["input_findings"]
MOVED = {"unsurveyed": REWORDED, "canada_pm25": REWORDED, "blood_pressure": REWORDED}
# All that is estimated from surveys has moved, so `unsurveyed` is the example without these.
OF_SURVEYS = ("surveys", "measurements", "births", "birth_risks.csv")
# The first release took off mediation by GBD's rule. The corrected fit of studies is the default's.
BY_BOPFORGE = {"evidence_conventions": "bopforge"}
# It also gave every year the same draws, which matters only to a study of several.
SHARED_YEARS = {"year_correlation": 1}
AS_FIRST = {"unsurveyed": {"mediation_rule": "gbd", **BY_BOPFORGE, **SHARED_YEARS}}
OF_THE_FOLDER = [*REWORDED, "build_info"]
SMALL = {
    "burden.csv": "cause,measure,value\nStroke,deaths,200",
    "direct_paf.csv": "risk,cause,paf\nSmoking,Stroke,0.25",
}


def run(release, database, *command, cwd=None):
    with release.start(database, *command, cwd=cwd) as process:
        output = process.communicate()[0]
    return Build(database, process.returncode == 0, {}, output)


@pytest.fixture(scope="module")
def first(folder):
    return first_release.unpack(folder / "first_release")


@pytest.fixture(scope="module")
def built_by_first(first, folder):
    @cache
    def built(name):
        inputs = REFERENCE_DATA / name / "inputs"
        if name in ("example", "unsurveyed"):
            inputs, left_out = folder / name / "inputs", OF_SURVEYS if name == "unsurveyed" else ()
            ignore = shutil.ignore_patterns(*left_out)
            shutil.copytree(first.folder / "seeds" / "example", inputs, ignore=ignore)
        variables = json.dumps({"inputs": str(inputs), **(BY_BOPFORGE if name in AS_FIRST else {})})
        result = run(
            first, folder / name / "riskburden.duckdb", "dbt", "build", "--vars", variables
        )
        assert result.succeeded, result.output
        assert result.row("build_info")["version"] == "0.1.0"
        return inputs, result

    return built


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[] if name in AS_FIRST else needs_reference_data) for name in MOVED],
)
def test_every_mart_is_as_the_first_release_gave_it(built_by_first, tmp_path, name):
    inputs, expected = built_by_first(name)
    found = build(tmp_path, inputs, **AS_FIRST.get(name, {}))
    assert assert_same_marts(expected.database, found.database, MOVED[name]) > 1000


def test_the_default_rule_of_mediation_moves_only_what_is_mediated(built_by_first, tmp_path):
    inputs, expected = built_by_first("unsurveyed")
    found = build(tmp_path, inputs, **SHARED_YEARS, **BY_BOPFORGE)
    groups = ["aggregated_paf", "attributable_share", "scenario_impact"]
    assert assert_same_marts(expected.database, found.database, [*groups, *OF_THE_FOLDER]) > 1000
    query = "select * from {} where risk != 'All risks' or cause = 'Lung cancer' order by all"
    for mart in ("aggregated_paf", "scenario_impact"):
        first, now = (pd.DataFrame(each.sql(query.format(mart))) for each in (expected, found))
        pd.testing.assert_frame_equal(first, now, rtol=2e-7, atol=1e-13)


def test_what_is_fitted_keeps_its_rows_and_stays_within_its_old_interval(built_by_first, example):
    expected, stratum = built_by_first("example")[1], ["location", "year", "sex", "age"]
    for mart, name, keys in (
        ("exposure_estimate", "value", ["indicator"]),
        ("prevalence_forecast", "value", ["indicator"]),
        ("paf", "paf", ["risk", "cause", "endpoint"]),
    ):
        first, now = (pd.DataFrame(each.rows(mart)) for each in (expected, example))
        both = first.merge(now, on=[*keys, *stratum], suffixes=("", "_now"))
        assert len(both) == len(first) == len(now)
        lower, upper = both[f"{name}_lower"] - 1e-6, both[f"{name}_upper"] + 1e-6
        assert both[f"{name}_now"].between(lower, upper).mean() > 0.9, mart
    query = "select indicator, sex, parameter from exposure_parameter"
    assert all(row in example.sql(query) for row in expected.sql(query))


def test_its_warehouse_is_reported_published_and_rebuilt_in_place(
    built_by_first, tmp_path, monkeypatch
):
    inputs, stored = built_by_first("example")
    database, copy = stored.copy_to(tmp_path), tmp_path / "copy.duckdb"
    assert publish(monkeypatch, database, copy) == 0
    assert_same_marts(stored.database, copy)
    assert main(["report", str(tmp_path / "report.html")]) == 0

    bad = write(tmp_path / "bad", {"burden.csv": "cause,measure,value\nStroke,deaths,many"})
    assert try_build(tmp_path, bad, "--quiet").error("'many'")
    assert publish(monkeypatch, database, copy) == 0
    assert marts(copy)["aggregated_paf"] == marts(stored.database)["aggregated_paf"]

    rebuilt = build(tmp_path, inputs, "--quiet")
    assert_same_marts(build(tmp_path / "afresh", inputs).database, database)
    tables = {row["table_name"] for row in rebuilt.sql("from duckdb_tables()")}
    assert tables <= {
        *rebuilt.statuses,
        "build_status",
        "steps_left",
        "idle_steps",
        "working_tables",
        "complete_build",
    }


def test_its_study_is_told_to_upgrade_and_then_builds(first, tmp_path):
    study, database = tmp_path / "study", tmp_path / "study" / "riskburden.duckdb"
    assert run(first, database, "riskburden", "init", study).succeeded
    write(study / "inputs", SMALL)
    write(study, {"models/mine.sql": "select max(paf) as paf from {{ ref('aggregated_paf') }}"})
    command = ("dbt", "build", "--vars", "{inputs: inputs}")
    stale = run(THIS, database, *command, cwd=study)
    assert not stale.succeeded
    assert 'Run "riskburden init"' in stale.output and "Traceback" not in stale.output

    assert main(["init", str(study)]) == 0
    assert "partial_parse" not in (study / "dbt_project.yml").read_text()
    assert (study / "profiles.yml").read_text() == (ROOT / "profiles.yml").read_text()
    result = run(THIS, database, *command, cwd=study)
    assert result.total(risk="Smoking")["attributable"] == 50
    assert result.row("mine") == {"paf": 0.25}
