"""`riskburden run` builds each year apart, and must pair their draws as one build does."""

import os
import subprocess
import sys

import pandas as pd
import pytest

from harness import ROOT, Build, Inputs, build


@pytest.mark.slow
def test_shards_give_the_same_change_for_a_relative_and_an_absolute_risk(tmp_path):
    inputs = Inputs()
    inputs.add("locations", "location,parent\nEast,Country\nWest,Country")
    inputs.add("relative_risk", risk="Noise", cause="IHD", increment=10, rr=1.1, se=0.02)
    inputs.add("tmrel", risk="Noise", value=53)
    curve = "level,share,se\n40,0,0\n80,0.5,0.05"
    inputs.add("absolute_risk", curve, risk="Noise", cause="Annoyance")
    for place, size in (("East", 1), ("West", 3)):
        for year, level in ((2010, 60), (2020, 57)):
            keys = {"location": place, "year": year}
            inputs.add("exposure", **keys, risk="Noise", mean=level + size, sd=5, se=1)
            inputs.add("population", f"age,value\n<60,{9000 * size}\n60+,{year * size}", **keys)
            deaths = f"age,value,se\n<60,{level},5\n60+,{100 * size},9"
            inputs.add("burden", deaths, **keys, cause="IHD", measure="deaths")
    folder = inputs.write(tmp_path / "inputs")
    command = [sys.executable, "-m", "riskburden.cli", "run", "--project-dir", ROOT]
    command += ["--vars", f"{{inputs: '{folder}', draws: 60}}", "--shard-size", "4"]
    database = tmp_path / "riskburden.duckdb"
    environment = os.environ | {"RISKBURDEN_DATABASE": str(database)}
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    found, expected = (
        pd.DataFrame(each.rows("burden_change"))
        for each in (Build(database, True, {}, ""), build(tmp_path / "whole", folder, draws=60))
    )
    assert set(found["measure"]) == {"deaths", "cases"}
    assert (found["change_lower"] < found["change_upper"]).all()
    # Draws are summarised in single precision.
    pd.testing.assert_frame_equal(found, expected, rtol=2e-7, atol=1e-9)
