"""Writing a user's dbt project, with riskburden's models inside it as a dbt package."""

import shutil
from pathlib import Path

from riskburden.reading.templates import template
from riskburden.subjects.contract import input_tables

_PACKAGE_CONTENTS = (
    "macros",
    "models",
    "python_models",
    "seeds",
    "tests/generic",
    "tests/identities",
)
_PROJECT_FILE = """\
name: riskburden_study
profile: riskburden

# riskburden's own models are in dbt_packages/riskburden. Yours can go in models/, and read its
# marts with ref(), as in ref('aggregated_paf').

# Uncomment these two lines to make a plain `dbt build` read your files instead of the example.
# vars:
#   inputs: inputs

flags:
  send_anonymous_usage_stats: false
  # A saved parse holds absolute paths, which go stale when the folder moves.
  partial_parse: false
  # With --select, a test runs only if every table that it reads is selected or upstream.
  indirect_selection: buildable
"""


def _dbt_files() -> Path:
    """Return the dbt project inside the wheel, or else the checkout that this module is in."""
    in_wheel = Path(__file__).parent / "_dbt"
    return in_wheel if in_wheel.is_dir() else Path(__file__).parents[2]


def write_project(folder: Path) -> list[Path]:
    """Write the files that are missing and renew the package. Return the user's files kept."""
    source = _dbt_files()
    if (folder / "python_models").is_dir() and (folder / "src" / "riskburden").is_dir():
        raise FileExistsError("it is a checkout of riskburden, which is a project already")
    files = {
        folder / "dbt_project.yml": _PROJECT_FILE,
        folder / "profiles.yml": (source / "profiles.yml").read_text(encoding="utf-8"),
    }
    # Templates that a user has deleted stay deleted.
    kept = [path for path in (*files, folder / "inputs") if path.exists()]
    if folder / "inputs" not in kept:
        files |= {
            folder / "inputs" / f"{name}.csv": template(t) for name, t in input_tables().items()
        }
    for path, text in files.items():
        if path not in kept:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")

    package = folder / "dbt_packages" / "riskburden"
    if package.exists():
        shutil.rmtree(package)
    for name in _PACKAGE_CONTENTS:
        shutil.copytree(source / name, package / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copyfile(source / "dbt_project.yml", package / "dbt_project.yml")
    return kept
