"""The dbt project that comes with this library, and its list of subjects."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml


def dbt_files() -> Path:
    """Return the dbt project inside the wheel, or else the checkout that this module is in."""
    in_wheel = Path(__file__).parents[1] / "_dbt"
    return in_wheel if in_wheel.is_dir() else Path(__file__).parents[3]


@cache
def subjects() -> dict[str, dict[str, Any]]:
    """Return each subject's entry in dbt_project.yml, in the order in which data flows."""
    project = yaml.safe_load((dbt_files() / "dbt_project.yml").read_text(encoding="utf-8"))
    return dict(project["vars"]["_subjects"])
