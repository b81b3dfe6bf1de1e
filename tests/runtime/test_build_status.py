"""The warehouse says whether its last build finished, and a build says who holds the warehouse."""

import os
import subprocess
import sys

from harness import ROOT, Build, Inputs, build, dbt
from published import alter, holding, publish


def start_build(database):
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "build"]
    command += ["--target-path", database.parent / "killed", "--log-path", database.parent / "logs"]
    environment = os.environ | {"RISKBURDEN_DATABASE": str(database)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(command, cwd=ROOT, env=environment, **pipes)


def status(result):
    return result.row("build_status")["status"]


def test_a_killed_build_is_incomplete_and_the_next_succeeds(example, tmp_path, monkeypatch):
    assert status(example) == "complete"
    database = example.copy_to(tmp_path)
    with start_build(database) as process:
        assert any("OK created" in line and "stg_names" in line for line in process.stdout)
        process.kill()
    assert status(Build(database, False, {}, "")) == "incomplete"
    assert publish(monkeypatch, database, tmp_path / "copy") == 1

    inputs = Inputs()
    inputs.add("burden", cause="Stroke", measure="deaths", value=200)
    inputs.add("direct_paf", risk="Smoking", cause="Stroke", paf=0.25)
    assert build(tmp_path, inputs, draws=0).total(risk="Smoking")["attributable"] == 50
    assert publish(monkeypatch, database, tmp_path / "copy") == 0


def test_a_build_is_complete_when_all_that_it_outdated_has_run_and_passed(example, tmp_path):
    database = example.copy_to(tmp_path)
    assert status(dbt("run", tmp_path, "--select", "risk_curve+")) == "incomplete"
    alter(database, "update risk_curve set rr = -rr, bprf = 'nan'")
    assert status(dbt("test", tmp_path, "--select", "risk_curve+")) == "failed"
    assert status(dbt("build", tmp_path, "--select", "risk_curve")) == "incomplete"
    assert status(dbt("build", tmp_path, "--select", "build_info")) == "complete"


def test_a_held_warehouse_gets_a_plain_message(example, tmp_path):
    database = example.copy_to(tmp_path)
    with holding(database, read_only=True) as holder, start_build(database) as process:
        output = process.stdout.read()
    assert process.returncode != 0
    assert f"(PID {holder.pid})" in output
    assert "riskburden publish" in output
    assert "Traceback" not in output
