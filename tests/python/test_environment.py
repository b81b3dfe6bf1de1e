"""The package in a container: read-only folders, CPU quotas, and the versions that it asks for."""

import os
import shutil
import subprocess
import sys

import pytest

from harness import ROOT


def python(code, environment, prefix=()):
    """Run in a new process, since caches and thread pools are set up on import."""
    settings = ("NUMBA_", "OMP_", "OPENBLAS_", "RISKBURDEN_", "SLURM_")
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(settings)}
    command = [*prefix, sys.executable, "-c", code]
    done = subprocess.run(command, env=inherited | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.mark.skipif(sys.platform == "win32", reason="HOME does not move Windows's cache folder")
@pytest.mark.parametrize("is_writable", [True, False])
def test_compiled_loops_run_and_are_cached_only_where_they_can_be(tmp_path, is_writable):
    package, home, temporary = tmp_path / "riskburden", tmp_path / "home", tmp_path / "temporary"
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "src" / "riskburden", package, ignore=ignored)
    temporary.mkdir()
    # A file in a folder's place stops even root, which permissions do not.
    home.touch()
    if not is_writable:
        for source in list(package.rglob("*.py")):
            source.with_name("__pycache__").touch()
    code = (
        "import numpy as np; from riskburden.uncertainty.summaries import intervals;"
        "print(*intervals(np.full(1, 3.0), np.full((1, 100), 3.0)).ravel())"
    )
    places = {"PYTHONPATH": tmp_path, "HOME": home, "XDG_CACHE_HOME": home, "TMPDIR": temporary}
    assert python(code, {name: str(path) for name, path in places.items()}) == ["3.0", "3.0"]
    assert any(tmp_path.rglob("*.nbi")) == is_writable
    assert not any(temporary.iterdir())
