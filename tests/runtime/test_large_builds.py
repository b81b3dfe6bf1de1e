"""What a build does differently when the study is large, tried on small ones."""

import re

import pytest

from comparing import assert_same_marts
from harness import ROOT, Inputs, build, dbt, manifest, try_build
from riskburden.commands.explain.explain import explain

AS_IF_LARGE = {"_working_file_from": 0, "_slice_rows": 3000}
ONE_RESULT = {"location": "Simulated Country", "risk": "All risks", "measure": "deaths"}


def files(result):
    return {path.name for path in result.database.parent.glob("riskburden.duckdb*")}


def status(result):
    return result.row("build_status")["status"]


@pytest.fixture(scope="module")
def large(folder):
    return build(folder / "large", **AS_IF_LARGE)


def test_no_command_reads_a_working_table():
    project = (ROOT / "dbt_project.yml").read_text()
    working = set(re.search(r"_working_steps: >-(.*?)\n\n", project, re.S)[1].split())
    assert working <= {node.name for node in manifest().nodes.values()}
    commands = ROOT / "src" / "riskburden" / "commands"
    for name in ("explain", "briefing", "report", "compare", "publish"):
        for path in (commands / name).glob("*.py"):
            assert not working & set(re.findall(r"\w+", path.read_text())), path


def test_risks_with_no_result_share_a_stored_row_and_can_still_be_queried(tmp_path):
    inputs = Inputs()
    for number in range(12):
        inputs.add("burden", cause=f"Cause {number}", measure="deaths", value=100)
        inputs.add("direct_paf", risk=f"Risk {number}", cause=f"Cause {number}", paf=0.25)
    result = build(tmp_path, inputs, draws=0)
    assert len(result.rows("attributable_burden")) == 12 * 12
    assert len(result.rows("main_stored.attributable_burden")) == 12 * 2
    assert len(result.rows("attributable_burden", attributable=25)) == 12
    unpaired = result.total(risk="Risk 3", cause="Cause 4")
    assert (unpaired["burden"], unpaired["paf"], unpaired["burden_covered"]) == (100, None, 0)
    assert result.total(risk="Risk 3")["paf"] == pytest.approx(0.25 / 12)


@pytest.mark.slow
def test_the_shares_of_an_only_risk_are_stored_once_until_it_has_company(tmp_path):
    inputs = Inputs()
    for cause in ("Stroke", "Asthma"):
        inputs.add("burden", cause=cause, measure="deaths", value=200)
    inputs.add("direct_paf", risk="Smoker's cough", cause="Stroke", paf=0.25)

    def shares(result):
        rows = result.rows("attributable_share", age="All ages", sex="both", cause="All causes")
        return {row["risk"]: row["attributable"] for row in rows}

    alone = build(tmp_path, inputs, draws=0)
    assert shares(alone) == {"Smoker's cough": 50}
    assert alone.rows("main_stored.attributable_share") == []
    assert alone.rows("attributable_share", cause="Asthma") == []
    inputs.add("direct_paf", risk="Diet", cause="Stroke", paf=0.25)
    expected = dict.fromkeys(["Smoker's cough", "Diet"], 200 * (1 - 0.75**2) / 2)
    assert shares(build(tmp_path, inputs, draws=0)) == pytest.approx(expected)


@pytest.mark.slow
def test_it_gives_the_same_results_and_leaves_no_draws_behind(example, large):
    assert assert_same_marts(example.database, large.database) > 50_000
    assert files(large) == {"riskburden.duckdb"}
    assert large.rows("main_intermediate.int_draw_sums") == []
    assert large.database.stat().st_size < 0.8 * example.database.stat().st_size
    year = str(max(row["year"] for row in example.rows("aggregated_paf", **ONE_RESULT)))
    asked = ONE_RESULT | {"year": year}
    assert explain(large.database, asked) == explain(example.database, asked)


@pytest.mark.slow
def test_its_marts_can_be_tested_and_selected_afterwards_but_not_its_steps(large, tmp_path):
    database = large.copy_to(tmp_path)
    tested = dbt("test", tmp_path)
    assert tested.succeeded, tested.output
    again = build(tmp_path, None, "--select", "aggregated_paf+")
    assert status(again) == "complete"
    assert_same_marts(large.database, database)
    refused = try_build(tmp_path, None, "--select", "int_aggregated_pafs+")
    assert "int_aggregated_pafs cannot be built alone. Build without --select" in refused.output
    assert refused.rows("aggregated_paf") == large.rows("aggregated_paf")


@pytest.mark.slow
def test_the_working_file_stays_until_the_tests_have_read_it(large, tmp_path):
    inputs = Inputs()
    inputs.add("burden", cause="Stroke", measure="deaths", value=200, lower=100, upper=300)
    inputs.add("direct_paf", risk="Smoking", cause="Stroke", paf=0.25)
    folder = inputs.write(tmp_path / "inputs")
    large.copy_to(tmp_path)
    untested = dbt("run", tmp_path, inputs=folder, **AS_IF_LARGE)
    assert "riskburden.duckdb.working" in files(untested)
    tested = dbt("test", tmp_path)
    assert (status(tested), files(tested)) == ("complete", {"riskburden.duckdb"})

    dbt("run", tmp_path, "--select", "+int_draw_sums", inputs=folder, **AS_IF_LARGE)
    small = build(tmp_path, folder)
    assert small.total(risk="Smoking")["attributable_upper"] == pytest.approx(75, rel=0.01)
    assert small.rows("main_intermediate.int_draw_sums")
    assert files(small) == {"riskburden.duckdb"}
