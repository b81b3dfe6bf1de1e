"""The package, installed outside the checkout, writes a project that builds."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
import yaml
from pytest import approx

from harness import ROOT, Build
from reading import write
from riskburden.cli import main

PIP = [sys.executable, "-m", "pip"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--quiet"]


def run(*command, cwd=None, check=True):
    environment = {k: v for k, v in os.environ.items() if k != "RISKBURDEN_DATABASE"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 or not check, done.stdout + done.stderr
    return done


def install(folder, requirement):
    """Install into a new environment that borrows this one's dependencies, but not its checkout."""
    venv.create(folder)
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    python = Path(paths["scripts"]) / Path(sys.executable).name
    run(*PIP, "install", *OFFLINE, "--target", paths["purelib"], requirement)
    (Path(paths["purelib"]) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert str(folder) in run(python, "-c", "import riskburden; print(riskburden.__file__)").stdout
    return python


def dbt_build(python, project, *arguments, check=True):
    done = run(python, "-m", "dbt.cli.main", "build", *arguments, cwd=project, check=check)
    return Build(project / "riskburden.duckdb", done.returncode == 0, {}, done.stdout)


@pytest.mark.slow
def test_from_a_wheel(tmp_path):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, ROOT)
    python = install(tmp_path / "env", next(tmp_path.glob("*.whl")))
    project = tmp_path / "my study"
    run(python, "-m", "riskburden.cli", "init", project)
    write(project / "models", {"overview.md": "{% docs __overview__ %}Mine{% enddocs %}"})
    result = dbt_build(python, project, "--warn-error")
    # dbt's site shows the last overview that is not dbt's own.
    docs = json.loads((project / "target" / "manifest.json").read_bytes())["docs"].values()
    shown = [doc for doc in docs if doc["name"] == "__overview__" and doc["package_name"] != "dbt"]
    assert shown[-1]["block_contents"] == "Mine"
    assert result.total(location="World", risk="All risks", measure="dalys")["paf"] == approx(
        0.49, abs=0.005
    )
    assert "every place named Simulated is made up" in result.output

    moved = project.rename(tmp_path / "moved")
    again = dbt_build(python, moved, "--select", "+int_gate")
    assert again.succeeded and "Starting full parse" not in again.output

    write(tmp_path / "alone", {"direct_paf.csv": "risk,cause,paf\nSmoking,Stroke,0.25"})
    run(python, "-m", "riskburden.cli", "build", ".", cwd=tmp_path / "alone")
    alone = Build(tmp_path / "alone" / "riskburden.duckdb", True, {}, "")
    assert alone.paf("Smoking") == 0.25
    assert not alone.rows("input_findings", code="unused_file")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_from_a_git_url_with_the_templates_filled_in(tmp_path):
    source = tmp_path / "source"
    ignored = shutil.ignore_patterns(".*", "*.duckdb", "target", "logs", "__pycache__")
    shutil.copytree(ROOT, source, ignore=ignored)
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Snapshot"]):
        run(*git, *arguments)
    python = install(tmp_path / "env", f"git+{source.as_uri()}")
    project = tmp_path / "study"
    run(python, "-m", "riskburden.cli", "init", project)
    rows = {
        "burden": ",2021,,,,,Stroke,deaths,200,,,",
        "direct_paf": ",,,,,,Smoking,Stroke,,0.25,,,",
        "population": ",,,,,,100000",
    }
    for table, row in rows.items():
        with (project / "inputs" / f"{table}.csv").open("a") as stream:
            stream.write(row)
    for command in ("deps", "clean"):
        run(python, "-m", "dbt.cli.main", command, cwd=project)
    result = dbt_build(python, project, "--vars", "{inputs: inputs}")
    row = result.total(risk="Smoking")
    assert (row["location"], row["attributable"], row["attributable_rate"]) == (
        "All locations",
        50,
        50,
    )

    settings = project / "dbt_packages" / "riskburden" / "models" / "staging" / "stg_settings.sql"
    settings.write_text(settings.read_text().replace("' as version", "-older' as version"))
    assert dbt_build(python, project, "-s", "+stg_gate", check=False).error("riskburden init")


def test_init_again_renews_the_package_and_keeps_the_users_files(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    stale = tmp_path / "dbt_packages" / "riskburden" / "models" / "stale.sql"
    mine = [tmp_path / "inputs" / "burden.csv", tmp_path / "dbt_project.yml"]
    for path in (stale, *mine):
        path.write_text("mine")
    (tmp_path / "inputs" / "tmrel.csv").unlink()
    assert main(["init", str(tmp_path)]) == 0
    assert [path.read_text() for path in mine] == ["mine", "mine"]
    assert not stale.exists()
    assert not (tmp_path / "inputs" / "tmrel.csv").exists()


def test_init_explains_a_folder_that_it_cannot_write(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["init", str(tmp_path / "file")]) == 1
    assert "Cannot write a project" in capsys.readouterr().err


OTHER = {"package": "someone/utilities", "version": "1.0.0"}


@pytest.mark.parametrize(
    ("name", "text", "others"),
    [
        ("packages.yml", "# mine\npackages: []\n", []),
        (
            "packages.yml",
            "packages: # mine\n- package: someone/utilities\n  version: 1.0.0",
            [OTHER],
        ),
        ("dependencies.yml", f"# mine\npackages:\n    - {OTHER}\nprojects: []\n", [OTHER]),
    ],
)
def test_init_adds_itself_once_to_the_users_packages(tmp_path, name, text, others):
    write(tmp_path, {name: text})
    assert main(["init", str(tmp_path)]) == main(["init", str(tmp_path)]) == 0
    text = (tmp_path / name).read_text()
    assert "# mine" in text
    assert yaml.safe_load(text)["packages"] == [{"local": "vendor/riskburden"}, *others]
    assert len([*tmp_path.glob("packages.yml"), *tmp_path.glob("dependencies.yml")]) == 1


def test_init_leaves_a_list_of_packages_that_it_cannot_extend(tmp_path, capsys):
    write(tmp_path, {"packages.yml": f"packages: [{OTHER}]"})
    assert main(["init", str(tmp_path)]) == 1
    assert "- local: vendor/riskburden" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["packages.yml"]
