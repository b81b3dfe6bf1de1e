"""Writing a user's dbt project, with riskburden's models inside it as a dbt package."""

import hashlib
import re
import shutil
from pathlib import Path

import yaml

from riskburden.core.errors import CommandError
from riskburden.reading.templates import template
from riskburden.runtime.dbt_files import dbt_files
from riskburden.subjects.contract import input_tables

_PACKAGE_CONTENTS = ("macros", "models", "python_models", "seeds", "tests")
# `dbt deps` empties dbt_packages, and fills it again from here.
_VENDORED = "vendor/riskburden"
# How the SHA-256 of dbt_project.yml and profiles.yml began as earlier releases wrote them.
_UNEDITED = (
    "09d5822befabc0d0",
    "39a6a6f2e4259522",
    "97c1f73ab8a1ae93",
    "ca516995f99dbbea",
    "5cf96c09e229b65a",
)
_PROJECT_FILE = """\
name: riskburden_study
profile: riskburden

# riskburden's own models are in vendor/riskburden. Yours can go in models/, and read its marts
# with ref(), as in ref('aggregated_paf').

# Uncomment these two lines to make a plain `dbt build` read your files instead of the example.
# vars:
#   inputs: inputs

flags:
  send_anonymous_usage_stats: false
  # With --select, a test runs only if every table that it reads is selected or upstream.
  indirect_selection: buildable
  # Logging every statement takes a tenth of a small build. The SQL is in target/ all the same.
  log_level_file: info

# This lets riskburden load its own seeds quickly.
dispatch:
  - {macro_namespace: dbt, search_order: [riskburden_study, riskburden, dbt]}
"""


def write_project(folder: Path) -> list[Path]:
    """Write the files that are missing and renew the package. Return the user's files kept."""
    for place in (folder, folder / _VENDORED):
        if (place / "python_models").is_dir() and (place / "src" / "riskburden").is_dir():
            raise FileExistsError(f"'{place}' is a checkout of riskburden, and is left as it is")
    files = {
        folder / "dbt_project.yml": _PROJECT_FILE,
        folder / "profiles.yml": (dbt_files() / "profiles.yml").read_text(encoding="utf-8"),
    }
    kept = [path for path in files if path.exists() and not _is_unedited(path)]
    # Templates that a user has deleted stay deleted.
    if (inputs := folder / "inputs").exists():
        kept.append(inputs)
    else:
        files |= {inputs / f"{name}.csv": template(t) for name, t in input_tables().items()}
    files |= _listing_the_package(folder)
    for path, text in files.items():
        if path not in kept:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
    for package in (folder / _VENDORED, folder / "dbt_packages" / "riskburden"):
        _write_package(package)
    return kept


def _is_unedited(path: Path) -> bool:
    content = path.read_bytes().replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest().startswith(_UNEDITED)


def _listing_the_package(folder: Path) -> dict[Path, str]:
    """Return the user's list of packages with riskburden added, unless it is there."""
    lists = {
        path: path.read_text(encoding="utf-8")
        for path in (folder / "dependencies.yml", folder / "packages.yml")
        if path.is_file()
    }
    # dbt takes packages from either file, but not from both.
    listing = (path for path, text in lists.items() if re.search("^packages:", text, re.MULTILINE))
    path = next(listing, folder / "packages.yml")
    text = lists.get(path, "")
    try:
        packages = (yaml.safe_load(text) or {}).get("packages") or []
        if any(re.search(r"riskburden(\.git)?/?'", str(package)) for package in packages):
            return {}
        extended = _with_entry(text)
        if yaml.safe_load(extended)["packages"] == [{"local": _VENDORED}, *packages]:
            return {path: extended}
    except (yaml.YAMLError, AttributeError):
        pass
    raise CommandError(
        f"riskburden cannot add itself to '{path}', and nothing was changed. Add the line "
        f"'- local: {_VENDORED}' under 'packages:', and run this again."
    )


def _with_entry(text: str) -> str:
    """Edit the text, since loading and dumping it would lose the user's comments."""
    key = re.search(r"^packages: *(\[ *\])? *(#.*)?$", text, re.MULTILINE)
    if not key:
        return f"{text.rstrip()}\npackages:\n  - local: {_VENDORED}\n".lstrip()
    rest = text[key.end() :]
    item = re.search(r"^( *)- ", rest, re.MULTILINE)
    heading = f"packages: {key[2] or ''}".rstrip()
    return f"{text[: key.start()]}{heading}\n{item[1] if item else '  '}- local: {_VENDORED}{rest}"


def _write_package(package: Path) -> None:
    if package.is_symlink():
        package.unlink()
    elif package.exists():
        shutil.rmtree(package)
    for name in _PACKAGE_CONTENTS:
        # In a checkout, pytest's files lie beside dbt's tests.
        others = ["*.py", "*.csv", "support"] if name == "tests" else []
        ignored = shutil.ignore_patterns("__pycache__", *others)
        shutil.copytree(dbt_files() / name, package / name, ignore=ignored)
    shutil.copyfile(dbt_files() / "dbt_project.yml", package / "dbt_project.yml")
