"""The first release, unpacked from git, and commands run on it or on this checkout."""

import io
import os
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[1]
COMMIT = "1f454526693ccbf1f4bb6b21e461999ba3124955"
_PROGRAMS = {"dbt": "from dbt.cli.main import cli; cli()"}
_PROGRAMS["riskburden"] = "import sys; from riskburden.cli import main; sys.exit(main())"


@dataclass(frozen=True)
class Release:
    folder: Path

    def start(
        self, database: Path, program: str, *arguments: object, cwd: Path | None = None
    ) -> subprocess.Popen[str]:
        """Run `dbt` or `riskburden`. dbt's own files go beside the warehouse."""
        database.parent.mkdir(parents=True, exist_ok=True)
        environment = {
            "PYTHONPATH": str(self.folder / "src"),
            "RISKBURDEN_DATABASE": str(database),
            "DBT_TARGET_PATH": str(database.parent / "target"),
            "DBT_LOG_PATH": str(database.parent / "logs"),
        }
        return subprocess.Popen(
            [sys.executable, "-c", _PROGRAMS[program], *map(str, arguments)],
            cwd=cwd or self.folder,
            env=os.environ | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )


THIS = Release(ROOT)


def is_in_history() -> bool:
    try:
        command = ["git", "cat-file", "-e", COMMIT]
        return subprocess.run(command, cwd=ROOT, capture_output=True).returncode == 0
    except FileNotFoundError:
        return False


def unpack(folder: Path, commit: str = COMMIT, version: str = "0.1.0") -> Release:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    # The library reads its version from its metadata, and would find that of this release.
    metadata = folder / "src" / f"riskburden-{version}.dist-info" / "METADATA"
    metadata.parent.mkdir()
    metadata.write_text(f"Metadata-Version: 2.1\nName: riskburden\nVersion: {version}\n")
    return Release(folder)
