"""What a build does differently when the study is large, tried on small ones."""

import re

import duckdb
import pytest
import yaml

from comparing import assert_same_marts
from harness import ROOT, Inputs, build, dbt, manifest, try_build
from riskburden.commands.explain.explain import explain
from riskburden.runtime import warehouse

AS_IF_LARGE = {"_working_file_from": 0, "_slice_rows": 3000}
ONE_RESULT = {"location": "Simulated Country", "risk": "All risks", "measure": "deaths"}


def files(result):
    return {path.name for path in result.database.parent.glob("riskburden.duckdb*")}


def status(result):
    return result.row("build_status")["status"]


@pytest.fixture(scope="module")
def large(folder):
    with pytest.MonkeyPatch.context() as patch:
        # Each place then has a store of its own, which must hold every draw that it reads.
        patch.setattr(warehouse, "_MOST_STORED_BYTES", 1_000_000)
        return build(folder / "large", **AS_IF_LARGE)


def working_steps(file):
    project = yaml.safe_load((ROOT / "dbt_project.yml").read_text())
    return set(project["vars"]["_working_steps"][file].split())


def test_all_that_reads_an_early_table_comes_before_the_gate_that_discards_it():
    parents = {node.unique_id: node.depends_on_nodes for node in manifest().nodes.values()}
    before, waiting = set(), {"model.riskburden.int_results_gate"}
    while waiting:
        waiting = {parent for node in waiting for parent in parents.get(node, [])} - before
        before |= waiting
    early = {f"model.riskburden.{name}" for name in working_steps("early")}
    for node, read in parents.items():
        # dbt runs a test before every model that comes after all its tables.
        if early.intersection(read):
            assert node in before or (node.startswith("test.") and before >= set(read)), node
            assert not manifest().nodes[node].config.meta.get("is_view"), node


def test_no_command_reads_a_working_table():
    working = working_steps("early") | working_steps("working")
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
    assert {"riskburden.duckdb.working", "riskburden.duckdb.working-early"} <= files(untested)
    tested = dbt("test", tmp_path)
    assert (status(tested), files(tested)) == ("complete", {"riskburden.duckdb"})

    halted = build(tmp_path, folder, "--exclude", "aggregated_paf+", **AS_IF_LARGE)
    assert files(halted) == {"riskburden.duckdb", "riskburden.duckdb.working"}
    assert "cannot be built alone" in try_build(tmp_path, None, "--select", "int_draw_sums").output

    dbt("run", tmp_path, "--select", "+int_draw_sums", inputs=folder, **AS_IF_LARGE)
    small = build(tmp_path, folder)
    assert small.total(risk="Smoking")["attributable_upper"] == pytest.approx(75, rel=0.01)
    assert small.rows("main_intermediate.int_draw_sums")
    assert files(small) == {"riskburden.duckdb"}


@pytest.mark.slow
@pytest.mark.parametrize("end", ["min", "max"])
def test_a_fault_in_the_draws_of_any_slice_fails_their_test(example, tmp_path, end):
    with duckdb.connect(example.copy_to(tmp_path)) as connection:
        # A cell is in no sum along location, which is checked apart from the slices.
        connection.execute(f"""
            update main_intermediate.int_draw_sums set digest = digest + size / 100
            where total_id is null and location_year_id = (
                select {end}(location_year_id) from main_intermediate.int_placed_counts
            )
        """)
    tested = dbt("test", tmp_path, "--select", "identities_hold_draw_by_draw", _slice_rows=1)
    assert tested.statuses["identities_hold_draw_by_draw"] == "fail"
