"""Calling dbt on a project that is parsed once: here, or for a shard in a process of its own."""

import json
import os
import pickle
import subprocess
import sys
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from riskburden.core.errors import CommandError
from riskburden.runtime.opening import DATABASE_VARIABLE


@dataclass(frozen=True)
class Project:
    folder: Path
    variables: dict[str, Any]

    def with_variables(self, **variables: Any) -> "Project":
        return replace(self, variables=self.variables | variables)

    def options(self, scratch: Path) -> list[str]:
        """Return dbt's options. Its own files go to `scratch`."""
        options = {
            "--project-dir": self.folder,
            "--profiles-dir": self.folder,
            "--target-path": scratch / "target",
            "--log-path": scratch / "logs",
            "--vars": yaml.safe_dump(self.variables),
        }
        return [str(word) for option in options.items() for word in option]

    def build_apart(
        self, manifest: Path, nodes: Collection[str], database: Path
    ) -> subprocess.CompletedProcess[str]:
        """Build just these nodes of a pickled manifest. The output is what dbt found wrong."""
        options = [*self.options(database.parent), "--log-level-file", "none"]
        return subprocess.run(
            [sys.executable, "-m", __name__, str(manifest)],
            input=json.dumps([options, sorted(nodes)]),
            env=os.environ | {DATABASE_VARIABLE: str(database), "PYTHONIOENCODING": "utf-8"},
            stdout=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            check=False,
        )


def _build_shard(manifest: Path) -> int:
    # A Dask worker imports this module too, and has no use for dbt.
    from riskburden.commands.build.session import Session

    options, nodes = json.load(sys.stdin)
    with closing(Session(pickle.loads(manifest.read_bytes()), options)) as session:
        try:
            session.run(set(nodes))
        except CommandError as error:
            print(error)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(_build_shard(Path(sys.argv[1])))
