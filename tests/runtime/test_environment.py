"""The package in a container: read-only folders, CPU quotas, and the versions that it asks for."""

import os
import shutil
import subprocess
import sys
import tomllib
from itertools import chain

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from harness import ROOT

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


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
        "import numpy as np; from riskburden.core.draws.summaries import intervals;"
        "print(*intervals(np.full(1, 3.0), np.full((1, 100), 3.0)).ravel())"
    )
    places = {"PYTHONPATH": tmp_path, "HOME": home, "XDG_CACHE_HOME": home, "TMPDIR": temporary}
    assert python(code, {name: str(path) for name, path in places.items()}) == ["3.0", "3.0"]
    assert any(tmp_path.rglob("*.nbi")) == is_writable
    assert not any(temporary.iterdir())


@pytest.fixture
def in_container(tmp_path):
    """Run code that alone sees fake cgroup files. DuckDB reads them, so Python cannot mock them."""
    script = (
        'mount --bind "$0/fs" /sys/fs/cgroup && mount --bind "$0/groups" /proc/$$/cgroup'
        ' && exec "$@"'
    )
    prefix = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, tmp_path]
    (tmp_path / "fs" / "cpu").mkdir(parents=True)
    (tmp_path / "groups").touch()
    if not shutil.which("unshare") or subprocess.run([*prefix, "true"]).returncode:
        pytest.skip("private mounts are not available")
    if len(os.sched_getaffinity(0)) < 2:
        pytest.skip("no quota can lower one core")

    def run(code, version, quota, **environment):
        if version == 1:
            (tmp_path / "groups").write_text("1:cpu,cpuacct:/\n")
            (tmp_path / "fs/cpu/cpu.cfs_quota_us").write_text(f"{quota or -1}\n")
            (tmp_path / "fs/cpu/cpu.cfs_period_us").write_text("100000\n")
        else:
            (tmp_path / "groups").write_text("0::/\n")
            (tmp_path / "fs/cpu.max").write_text(f"{quota or 'max'} 100000\n")
        return [int(word) for word in python(code, environment, prefix)]

    return run


THREAD_COUNT = "from riskburden.runtime.threads import thread_count; print(thread_count())"


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(("quota", "cores"), [(50_000, 1), (150_000, 2), (10**8, 0), (None, 0)])
def test_threads_follow_a_cpu_quota(in_container, version, quota, cores):
    assert in_container(THREAD_COUNT, version, quota) == [cores or len(os.sched_getaffinity(0))]


def test_stated_threads_override_a_cpu_quota(in_container):
    assert in_container(THREAD_COUNT, 2, 100_000, RISKBURDEN_THREADS="3") == [3]


@pytest.mark.parametrize("version", [1, 2])
def test_the_libraries_follow_a_cpu_quota(in_container, version):
    code = """
import os, sys, dbt.cli.main, duckdb
from riskburden.dbt_plugin import Plugin
Plugin("riskburden", {})
assert "numpy" not in sys.modules
before = set(os.listdir("/proc/self/task"))
import numpy, scipy.linalg
print(len(set(os.listdir("/proc/self/task")) - before))
import pyarrow
print(pyarrow.cpu_count(), *duckdb.sql("select current_setting('threads')").fetchall()[0])
"""
    extra_blas_threads, arrow_threads, duckdb_threads = in_container(code, version, 100_000)
    assert (extra_blas_threads, arrow_threads, duckdb_threads) == (0, 1, 1)


@pytest.mark.skipif(sys.platform != "linux", reason="threads are counted in /proc")
@pytest.mark.parametrize(
    "start",
    [
        "from riskburden.dbt_plugin import Plugin; Plugin('riskburden', {})",
        "from riskburden.cli import main; main(['compare', 'absent', 'missing'])",
    ],
)
def test_blas_starts_no_threads_to_spin_beside_ours(start):
    count = "len(os.listdir('/proc/self/task'))"
    code = f"""
import os, sys
{start}
import numpy
before = {count}
import scipy.linalg
print({count} - before, os.environ['OPENBLAS_NUM_THREADS'])
"""
    assert python(code, {}) == ["0", "1"]


def test_every_direct_requirement_is_pinned_within_its_range():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pairs = [line.split("==") for line in lines if line and not line.startswith("#")]
    pins = {canonicalize_name(name): version for name, version in pairs}
    assert len(pins) == len(pairs)
    project, building = PYPROJECT["project"], PYPROJECT["build-system"]["requires"]
    direct = chain(project["dependencies"], building, *project["optional-dependencies"].values())
    for requirement in map(Requirement, direct):
        operators = {bound.operator for bound in requirement.specifier}
        assert ">=" in operators and "==" not in operators, requirement
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier, requirement


def test_only_the_pythons_that_dbt_runs_on_are_allowed():
    allowed = SpecifierSet(PYPROJECT["project"]["requires-python"])
    assert [minor for minor in range(9, 16) if f"3.{minor}.0" in allowed] == [11, 12, 13]
