"""Starting `riskburden run` as a user would, and comparing what it builds."""

import os
import re
import subprocess
import sys

import pandas as pd

from harness import ROOT, Build

MARTS = {path.stem for path in (ROOT / "models").glob("*/marts/*.sql")}


def start(folder, inputs, *arguments, project=ROOT, more="", size=160):
    command = [sys.executable, "-m", "riskburden.cli", "run", "--project-dir", str(project)]
    command += ["--vars", f"{{inputs: '{inputs}', draws: 60, seed: 3{more}}}"]
    # DuckDB would take such a folder's name for a column.
    command += ["--shard-size", str(size), "--shard-dir", "year=1999"]
    folder.mkdir(exist_ok=True)
    environment = {name: text for name, text in os.environ.items() if name != "RISKBURDEN_DATABASE"}
    with (folder / "output").open("w") as output:
        return subprocess.Popen(
            [*command, *arguments], cwd=folder, env=environment, stdout=output, stderr=output
        )


def finish(folder, process):
    succeeded = process.wait(900) == 0
    return Build(folder / "riskburden.duckdb", succeeded, {}, (folder / "output").read_text())


def run(folder, inputs, *arguments, **options):
    return finish(folder, start(folder, inputs, *arguments, **options))


def shards(result, state):
    return set(re.findall(rf"Shard (.*): {state}", result.output))


def assert_same_rows(one, other, mart, atol=0, **keys):
    first, second = (pd.DataFrame(each.rows(mart, **keys)) for each in (one, other))
    assert len(first)
    # Draws are summarised in single precision.
    pd.testing.assert_frame_equal(first, second, rtol=2e-7, atol=atol)
