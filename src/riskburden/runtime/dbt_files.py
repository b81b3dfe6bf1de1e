"""The dbt project that comes with this library, and its list of subjects."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from riskburden import __version__
from riskburden.core.errors import CommandError


def dbt_files() -> Path:
    """Return the dbt project inside the wheel, or else the checkout that this module is in."""
    in_wheel = Path(__file__).parents[1] / "_dbt"
    return in_wheel if in_wheel.is_dir() else Path(__file__).parents[3]


@cache
def _variables() -> dict[str, Any]:
    project = yaml.safe_load((dbt_files() / "dbt_project.yml").read_text(encoding="utf-8"))
    return dict(project["vars"])


def working_steps() -> set[str]:
    """Return the large steps that no command reads."""
    return {name for names in _variables()["_working_steps"].values() for name in names.split()}


def subjects() -> dict[str, dict[str, Any]]:
    """Return each subject's entry in dbt_project.yml, in the order in which data flows."""
    return dict(_variables()["_subjects"])


def finding_models() -> dict[str, str]:
    """Return the subject of each model that holds findings, in the order in which data flows."""
    return {"stg_findings": "staging"} | {
        model: subject
        for subject, entry in subjects().items()
        for model in (*entry.get("checks", ()), *entry.get("findings", ()))
    }


@cache
def mart_keys() -> dict[str, list[str]]:
    """Return the columns that tell a mart's rows apart, as its test of form states them."""
    return {
        model["name"]: test["well_formed"]["arguments"]["keys"]
        for path in dbt_files().glob("models/*/marts/*.yml")
        for model in yaml.safe_load(path.read_text(encoding="utf-8"))["models"]
        for test in model.get("data_tests", [])
        if "well_formed" in test
    }


def require_current_models(project: Path) -> None:
    """Another release's Python models would fail on an import, before any could say why."""
    settings = project / "dbt_packages" / "riskburden" / "dbt_project.yml"
    text = settings.read_text(encoding="utf-8") if settings.is_file() else ""
    if (version := re.search(r"^version: (\S+)", text, re.MULTILINE)) and version[1] != __version__:
        raise CommandError(
            f"This project holds the models of riskburden {version[1]}, but riskburden "
            f'{__version__} is installed. Run "riskburden init" on the project\'s folder to renew '
            "them; your files are kept."
        )
