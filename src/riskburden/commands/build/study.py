"""A folder of inputs, its vars, and the dbt project that builds it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from riskburden.core.errors import CommandError
from riskburden.runtime.dbt_files import dbt_files

# Where dbt's own files go when the project is the installed one, which may be read-only.
_SCRATCH = ".riskburden"


@dataclass(frozen=True)
class Study:
    variables: dict[str, Any]
    project: Path
    is_installed_project: bool

    @classmethod
    def of(cls, folder: str, variables: dict[str, Any], project: Path | None) -> "Study":
        if variables.get("inputs", folder) != folder:
            raise CommandError(
                f"Two folders are named: '{folder}', and '{variables['inputs']}' in --vars. Leave "
                "inputs out of --vars."
            )
        if not Path(folder).expanduser().exists() or not folder:
            raise CommandError(
                f"There is no folder '{folder}'. Name the one with your input files."
            )
        if project and not _uses_riskburden(project):
            raise CommandError(
                f"'{project}' is no riskburden project. Write one with `riskburden init`, or leave "
                "out --project-dir."
            )
        project = project or (Path() if _uses_riskburden(Path()) else None)
        return cls(variables | {"inputs": folder}, (project or dbt_files()).resolve(), not project)

    def dbt_options(self, has_own_profile: bool = False) -> list[str]:
        """riskburden's own profile goes by RISKBURDEN_DATABASE, whatever the user's says."""
        options = {"--project-dir": self.project, "--vars": yaml.safe_dump(self.variables)}
        if has_own_profile:
            options["--profiles-dir"] = dbt_files()
            if _settings(self.project).get("profile") != "riskburden":
                options["--profile"] = "riskburden"
        elif (self.project / "profiles.yml").is_file():
            options["--profiles-dir"] = self.project
        if self.is_installed_project:
            scratch = Path(_SCRATCH).resolve()
            options |= {"--target-path": scratch / "target", "--log-path": scratch / "logs"}
        return [str(word) for option in options.items() for word in option]


def _uses_riskburden(project: Path) -> bool:
    if not (project / "dbt_project.yml").is_file():
        return False
    packages = (project / parent / "riskburden" for parent in ("dbt_packages", "vendor"))
    return any(map(Path.is_dir, packages)) or _settings(project).get("name") == "riskburden"


def _settings(project: Path) -> dict[str, Any]:
    try:
        settings = yaml.safe_load((project / "dbt_project.yml").read_bytes())
    except yaml.YAMLError:
        # dbt says what is wrong with it.
        return {}
    return settings if isinstance(settings, dict) else {}
