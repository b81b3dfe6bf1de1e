"""docs/contributing.md, followed: a new subject needs an edit to dbt_project.yml alone."""

import re
import shutil

import pytest

from first_release import Release
from harness import ROOT, Build
from reading import write

TRIAL = ROOT / "docs" / "trial_subject"
PAGE = (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_new_subject_is_read_checked_built_and_skipped(tmp_path):
    checkout, database = tmp_path / "checkout", tmp_path / "riskburden.duckdb"
    others = (".*", "*.duckdb", "target", "logs", "__pycache__", TRIAL.name)
    shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns(*others))
    for path in (path.relative_to(TRIAL) for path in TRIAL.rglob("*.*")):
        assert not (checkout / path).exists()
    shutil.copytree(TRIAL, checkout, dirs_exist_ok=True)
    project = (checkout / "dbt_project.yml").read_text(encoding="utf-8")
    entry = re.search(r"```yaml\n(.*?)```", PAGE, re.DOTALL)[1]
    project = project.replace("  _subjects:\n", f"  _subjects:\n{entry}")
    project = project.replace("    results:\n", "    clinics: {marts: *marts}\n    results:\n")
    (checkout / "dbt_project.yml").write_text(project, encoding="utf-8")

    def build():
        with Release(checkout).start(database, "riskburden", "build", inputs) as process:
            output = process.communicate()[0]
        assert process.returncode == 0, output
        return Build(database, True, {}, output)

    inputs = write(tmp_path / "inputs", {"direct_paf.csv": "risk,cause,paf\nSmoking,Stroke,0.25"})
    assert build().rows("clinic_count") == []
    shutil.copy(TRIAL / "seeds" / "example" / "clinics.csv", inputs)
    result = build()
    assert result.row("clinic_count", location="Simulated Coast")["beds"] == 20
    assert result.finding("no_beds", "Simulated Plains")["message"] in result.output
    assert result.row("dim_location", location="Simulated Plains")
