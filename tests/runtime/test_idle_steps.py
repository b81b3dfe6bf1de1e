"""Skipping the steps that have no input changes no result."""

import shutil

import pytest

from comparing import assert_same_marts
from harness import ROOT, build

pytestmark = pytest.mark.slow
EXAMPLE = ROOT / "seeds" / "example"
ATTRIBUTION = ["burden", "causes.csv", "locations", "exposure", "relative_risk", "tmrel.csv"]
ATTRIBUTION += ["risks.csv", "ensemble_weights.csv"]


@pytest.mark.parametrize(
    "tables",
    [
        ["population", "livebirths", "studies"],
        ["covariates", "locations", "cause_deaths", "causes.csv"],
        [*ATTRIBUTION, "mediation.csv"],
    ],
    ids=lambda tables: tables[-1],
)
def test_part_of_the_example_gives_the_marts_of_a_build_that_runs_everything(tmp_path, tables):
    inputs = tmp_path / "inputs"
    inputs.mkdir()
    for name in tables:
        (shutil.copy if "." in name else shutil.copytree)(EXAMPLE / name, inputs / name)
    skipping = build(tmp_path / "skipping", inputs, draws=20)
    everything = build(tmp_path / "everything", inputs, draws=20, _skips_nothing=True)
    assert len(skipping.statuses) < len(everything.statuses) - 50
    assert assert_same_marts(everything.database, skipping.database) > 100
