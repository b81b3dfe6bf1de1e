"""docs/tutorial.md, followed with the commands that it gives, in a folder that is no project."""

import io
import re
from contextlib import chdir, redirect_stderr, redirect_stdout

import pytest
from pytest import approx

from harness import ROOT, Build
from published import marts
from reading import write
from riskburden.cli import main

PAGE = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"```csv (\S+)\n(.*?)```", PAGE, re.DOTALL))
PRINTED = dict(re.findall(r"```text (\S+)\n(.*?)```", PAGE, re.DOTALL))
# dbt would read these signs as parts of a URL or of SQL.
WAREHOUSE = "#1; study/O'Brien's results #2?.duckdb"


def run(folder, *arguments):
    output = io.StringIO()
    with (
        pytest.MonkeyPatch.context() as patch,
        chdir(folder),
        redirect_stdout(output),
        redirect_stderr(output),
    ):
        patch.setenv("RISKBURDEN_DATABASE", WAREHOUSE)
        succeeded = main(arguments) == 0
    return Build(folder / WAREHOUSE, succeeded, {}, output.getvalue())


def unwrapped(text):
    return " ".join(text.split())


@pytest.fixture(scope="module")
def town(folder):
    write(folder / "town", FILES)
    (folder / WAREHOUSE).parent.mkdir()
    result = run(folder, "build", "town")
    assert result.succeeded, result.output
    return result


@pytest.mark.slow
def test_the_build_prints_the_answer_that_is_worked_by_hand(town):
    assert PRINTED["build"] in town.output
    assert "warning" not in town.output
    found = {risk: town.total(risk=risk)["attributable"] for risk in ("Smoking", "Inactivity")}
    assert found == approx({"Smoking": 155, "Inactivity": 80})
    assert town.total(risk="All risks")["attributable"] == approx(219)
    assert town.row("build_status")["status"] == "complete"
    assert town.row("build_info")["inputs"] == "town"


@pytest.mark.slow
def test_the_query_gives_the_table_below_it(town):
    query, rest = PAGE.split("```sql")[1].split("```", 1)
    table = ["| " + " | ".join(map(str, row.values())) + " |" for row in town.sql(query)]
    assert rest.strip().splitlines()[2:6] == [*table, ""]


@pytest.mark.slow
def test_the_results_are_reported_and_published(folder, town):
    assert run(folder, "report").succeeded
    assert run(folder, "publish", "results.xlsx").succeeded


@pytest.mark.slow
def test_a_subject_with_no_input_has_its_marts_empty(town):
    assert town.rows("evidence_score") == town.rows("prevalence_forecast") == []
    assert marts(town.database)["evidence_score"][0][:2] == ("risk", "cause")


@pytest.mark.slow
def test_a_check_passes_the_files_and_finds_the_mistake_and_leaves_the_results(folder, town):
    before = town.database.read_bytes()
    checked = run(folder, "check", "town")
    assert (checked.succeeded, checked.output) == (True, PRINTED["check"])

    mistaken = FILES["exposure.csv"].replace("0.25", "25")
    write(folder / "town", {"exposure.csv": mistaken, "notes.csv": "a,b\n1,2"})
    checked = run(folder, "check", "town")
    assert not checked.succeeded
    assert unwrapped(PRINTED["mistake"]) in unwrapped(checked.output)
    assert checked.error("notes.csv: nothing reads this file")
    assert town.database.read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["nowhere"], "There is no folder 'nowhere'"),
        ([".", "--vars", "{inputs: other}"], "Two folders are named"),
        ([".", "--project-dir", "."], "is no riskburden project"),
    ],
)
def test_wrong_arguments_get_one_line(tmp_path, arguments, words):
    result = run(tmp_path, "build", *arguments)
    assert not result.succeeded
    assert words in result.output and result.output.count("\n") == 1
