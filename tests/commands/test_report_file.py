"""Writing the report's file, and refusing to."""

import errno
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from harness import ROOT
from published import NONE_KEPT
from report_pages import altered
from riskburden.commands.report.page import write_report
from riskburden.core.errors import CommandError


def test_it_replaces_an_old_report_with_the_same_bytes_each_time(example, tmp_path):
    first, second = tmp_path / "first.html", tmp_path / "second.html"
    second.write_text("old")
    for output in (first, second):
        write_report(example.database, output)
    assert first.read_bytes() == second.read_bytes()
    assert sorted(tmp_path.iterdir()) == [first, second]
    [policy] = re.findall('Content-Security-Policy" content="(.*?)"', first.read_text("utf-8"))
    assert policy.startswith("default-src 'none'; script-src 'sha256-")
    sources = {source for rule in policy.split("; ") for source in rule.split()[1:]}
    assert {s for s in sources if "sha256" not in s} == {"'none'", "'unsafe-inline'", "data:"}


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("riskburden.duckdb", "the warehouse itself"),
        ("link.html", "the warehouse itself"),
        ("burden.csv", "is no HTML file"),
        (".", "is a folder"),
        ("absent/report.html", "There is no folder"),
        ("x" * 300 + ".html", "cannot be written"),
    ],
    ids=["warehouse", "link", "input", "folder", "no folder", "long name"],
)
def test_it_refuses_to_write_where_it_would_do_harm_or_cannot(example, tmp_path, name, words):
    warehouse = example.copy_to(tmp_path)
    (tmp_path / "link.html").hardlink_to(warehouse)
    (tmp_path / "burden.csv").write_text("cause,value")
    before = {path: path.stat().st_size for path in tmp_path.iterdir()}
    with pytest.raises(CommandError, match=words):
        write_report(warehouse, tmp_path / name)
    assert {path: path.stat().st_size for path in tmp_path.iterdir()} == before


def test_a_full_disk_leaves_the_old_report(example, tmp_path, monkeypatch):
    def write_half(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    output = tmp_path / "report.html"
    output.write_text("old")
    monkeypatch.setattr(Path, "write_bytes", write_half)
    with pytest.raises(CommandError, match="No space left"):
        write_report(example.database, output)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (f"{NONE_KEPT}; update build_status set status = 'failed'", "failed"),
        ("drop table dim_risk", "dim_risk"),
    ],
)
def test_it_refuses_a_failed_or_older_build(example, tmp_path, statement, words):
    with pytest.raises(CommandError, match=words):
        write_report(altered(example, tmp_path, statement).database, tmp_path / "report.html")
    assert not (tmp_path / "report.html").exists()


def test_the_wheel_holds_the_page_and_its_scripts(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        packed = {Path(name).name for name in wheel.namelist() if "report/assets/" in name}
    assert packed == {
        path.name for path in (ROOT / "src/riskburden/commands/report/assets").iterdir()
    }
