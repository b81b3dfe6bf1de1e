"""Calling dbt on a project, in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from riskburden.runtime.opening import DATABASE_VARIABLE


@dataclass(frozen=True)
class Project:
    folder: Path
    variables: dict[str, Any]

    def with_variables(self, **variables: Any) -> "Project":
        return replace(self, variables=self.variables | variables)

    def build(
        self, nodes: Iterable[str], database: Path, scratch: Path, is_shown: bool
    ) -> subprocess.CompletedProcess[str]:
        """Build just these models and tests. dbt's own files go to `scratch`."""
        command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "build"]
        options = {
            "--project-dir": self.folder,
            "--profiles-dir": self.folder,
            "--target-path": scratch / "target",
            "--log-path": scratch / "logs",
            "--vars": yaml.safe_dump(self.variables),
            "--indirect-selection": "empty",
            "--select": " ".join(sorted(nodes)),
        }
        command += [str(word) for option in options.items() for word in option]
        return subprocess.run(
            command if is_shown else [*command, "--quiet", "--no-use-colors"],
            env=os.environ | {DATABASE_VARIABLE: str(database)},
            stdout=None if is_shown else subprocess.PIPE,
            text=True,
            errors="replace",
            check=False,
        )
