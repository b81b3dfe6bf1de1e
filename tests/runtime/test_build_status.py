"""A build that fails, however it does, leaves the last complete results whole, and says why."""

import subprocess
import sys

import pytest

from first_release import THIS
from harness import REFERENCE_DATA, Build, Inputs, build, dbt, needs_reference_data, try_build
from published import alter, holding, marts, publish
from riskburden.cli import main
from riskburden.core.errors import CommandError
from riskburden.runtime.opening import open_warehouse


def small(deaths=200):
    inputs = Inputs()
    inputs.add("burden", cause="Stroke", measure="deaths", value=deaths)
    inputs.add("direct_paf", risk="Smoking", cause="Stroke", paf=0.25)
    return inputs


def run(database, *command):
    with THIS.start(database, *command) as process:
        output = process.communicate()[0]
    return Build(database, process.returncode == 0, {}, output)


def status(result):
    return result.row("build_status")["status"]


def assert_whole(before, database, monkeypatch, capsys):
    """Plain SQL and a published copy both have every mart of the earlier build."""
    expected, copy = marts(before.database), database.parent / "copy.duckdb"
    assert marts(database) | {"build_status": 0} == expected | {"build_status": 0}
    assert publish(monkeypatch, database, copy) == 0
    assert marts(copy) | {"data_dictionary": 0} == expected | {"data_dictionary": 0}
    assert main(["report", str(database.parent / "report.html")]) == 0
    output = capsys.readouterr().out
    assert output.count("These are the results of the complete build of") == 2
    return output


@pytest.mark.slow
def test_a_build_that_stops_among_the_marts_changes_none(example, tmp_path, monkeypatch, capsys):
    assert status(example) == "complete"
    database = example.copy_to(tmp_path)
    alter(database, "create view mine as from main_pending.paf")
    stopped = build(tmp_path, small(), "--select", "+paf", draws=0)
    assert status(stopped) == "incomplete"
    assert "Warning: no result has changed in schema main" in stopped.output
    assert {row["risk"] for row in stopped.rows("mine")} == {"Smoking"}
    assert "changed them: mine." in assert_whole(example, database, monkeypatch, capsys)


@pytest.mark.slow
def test_a_killed_build_is_incomplete_and_the_next_succeeds(example, tmp_path, monkeypatch, capsys):
    database, inputs = example.copy_to(tmp_path), small().write(tmp_path / "inputs")
    with THIS.start(database, "dbt", "build", "--vars", f"{{inputs: '{inputs}'}}") as process:
        assert any("OK created" in line and ".aggregated_paf" in line for line in process.stdout)
        process.kill()
    assert status(Build(database, False, {}, "")) == "incomplete"
    assert_whole(example, database, monkeypatch, capsys)

    result = build(tmp_path, inputs, draws=0)
    assert result.total(risk="Smoking")["attributable"] == 50
    assert result.rows("evidence_score") == []
    assert publish(monkeypatch, database, tmp_path / "copy") == 0
    assert "The last build" not in capsys.readouterr().out


@pytest.mark.slow
@needs_reference_data
def test_running_out_of_memory_changes_no_mart(example, tmp_path, monkeypatch, capsys):
    command = [sys.executable, REFERENCE_DATA.parent / "tools" / "wide_study.py", tmp_path / "wide"]
    shape = ["--places", "100", "--causes", "5", "--risks", "1", "--pairs", "5"]
    subprocess.run([*command, *shape], check=True)
    database = example.copy_to(tmp_path)
    monkeypatch.setenv("RISKBURDEN_MEMORY", "60MB")
    result = try_build(tmp_path, tmp_path / "wide", draws=200)
    assert "ran out of memory. RISKBURDEN_MEMORY is 60MB. Raise it" in result.output
    assert status(result) == "failed"
    assert_whole(example, database, monkeypatch, capsys)


@pytest.mark.slow
def test_a_retry_reads_the_mended_inputs(tmp_path):
    database, inputs = tmp_path / "riskburden.duckdb", small("many").write(tmp_path / "inputs")
    assert run(database, "dbt", "build", "--vars", f"{{inputs: '{inputs}'}}").error("'many'")
    small(400).write(inputs)
    result = run(database, "dbt", "retry")
    assert result.total(risk="Smoking")["attributable"] == 100
    assert status(result) == "complete"


@pytest.mark.slow
def test_a_build_is_complete_when_all_that_it_outdated_has_run_and_passed(
    example, tmp_path, monkeypatch
):
    database = example.copy_to(tmp_path)
    assert status(dbt("run", tmp_path, "--select", "risk_curve+")) == "incomplete"
    assert publish(monkeypatch, database, tmp_path / "copy") == 1
    alter(database, "update risk_curve set rr = -rr, bprf = 'nan'")
    assert status(dbt("test", tmp_path, "--select", "risk_curve+")) == "failed"
    assert status(dbt("build", tmp_path, "--select", "risk_curve")) == "incomplete"
    assert status(dbt("build", tmp_path, "--select", "build_info")) == "complete"

    alter(database, "update risk_curve set bprf = 'nan'")
    assert status(dbt("test", tmp_path, "--select", "risk_curve_is_well_formed")) == "failed"
    assert publish(monkeypatch, database, tmp_path / "copy") == 1


def test_a_mart_that_fails_its_test_never_takes_the_place_of_a_sound_one(
    example, tmp_path, monkeypatch, capsys
):
    database = example.copy_to(tmp_path)
    alter(database, "update main_intermediate.int_attributable_totals set attributable = 'nan'")
    failed = dbt("build", tmp_path, "--select", "aggregated_paf+")
    assert (failed.statuses["aggregated_paf_is_well_formed"], status(failed)) == ("fail", "failed")
    assert_whole(example, database, monkeypatch, capsys)


@pytest.mark.slow
def test_a_held_or_damaged_warehouse_gets_a_plain_message_from_dbt(example, tmp_path):
    database = example.copy_to(tmp_path)
    with holding(database, read_only=True) as holder:
        held = run(database, "dbt", "build")
    assert f"(PID {holder.pid})" in held.output
    assert "riskburden publish" in held.output

    database.write_bytes(database.read_bytes()[: database.stat().st_size // 2])
    damaged = run(database, "dbt", "build")
    assert "Delete it or move it away, and build again" in damaged.output
    assert not any(each.succeeded or "Traceback" in each.output for each in (held, damaged))


@pytest.mark.parametrize("share_kept", [0, 0.0001, 0.01, 0.5, 0.999])
def test_a_warehouse_that_is_cut_short_gets_one_line(
    example, tmp_path, monkeypatch, capsys, share_kept
):
    database = tmp_path / "cut.duckdb"
    whole = example.database.read_bytes()
    database.write_bytes(whole[: int(share_kept * len(whole))])
    with pytest.raises(CommandError, match=r"^The warehouse .* is damaged.*build again[^\n]*$"):
        open_warehouse(database)
    assert publish(monkeypatch, database, tmp_path / "copy") == 1
    assert "is damaged" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "words"), [("absent/w.duckdb", "cannot be opened"), ("why?/w.duckdb", "has a '\\?'")]
)
def test_a_path_that_cannot_hold_a_warehouse_says_why(tmp_path, name, words):
    (tmp_path / "why?").mkdir()
    with pytest.raises(CommandError, match=words):
        open_warehouse(tmp_path / name)
