"""`riskburden compare`, on two studies whose difference is known."""

import pytest

from harness import Inputs, build
from riskburden.cli import main
from riskburden.commands.compare.compare import compare
from riskburden.commands.publish.publish import publish
from riskburden.core.errors import CommandError

pytestmark = pytest.mark.slow


def study(smokers, salt, has_noise):
    inputs = Inputs()
    inputs.add("burden", "cause,value\nLung,1000\nStroke,2000", measure="deaths")
    risks = [("Salt", "Stroke", salt), ("Smoking", "Lung", smokers), ("Sun", "Lung", 0.1)]
    # The new row comes first, so that the others all move down.
    for risk, cause, share in [("Noise's <b>", "Stroke", 0.01)] * has_noise + risks:
        inputs.add("exposure", risk=risk, category="yes", prevalence=share)
        inputs.add("relative_risk", risk=risk, cause=cause, category="yes", rr=2)
    return inputs


@pytest.fixture(scope="module")
def pair(folder):
    first = build(folder / "a", study(0.25, 0.5, has_noise=False), draws=20)
    second = build(folder / "b", study(1, 0.6, has_noise=True), draws=30, keep_draws=True)
    return first.database, second.database


def sections(*paths, **options):
    parts = "\n".join(compare(*paths, **options)).split("\n\n")[1:]
    return {part.split()[0]: [line.strip() for line in part.splitlines()[1:]] for part in parts}


def test_vars_and_rows_that_differ_are_listed_largest_first(pair):
    found = sections(*pair)
    assert found["Vars"] == ["draws: 20 -> 30", "keep_draws: false -> true"]
    assert found["Inputs"] == [
        "exposure.csv: differs",
        "relative_risk.csv: differs",
        "Rows that differ: 3 of exposure, 1 of relative_risk",
        "exposure.csv, row 2 (Noise's <b>, yes): only in B",
        "relative_risk.csv, row 2 (Noise's <b>, Stroke, yes): only in B",
        "exposure.csv, row 4 (Smoking, yes): value 0.25 -> 1",
        "exposure.csv, row 3 (Salt, yes): value 0.5 -> 0.6",
    ]


def test_totals_are_ranked_by_their_change(pair):
    found = sections(*pair)
    assert found["Totals"][2:] == [
        "All locations, Smoking: 200 -> 500, by +300 or +150.0%",
        "All locations, Salt: 666.7 -> 750, by +83.33 or +12.5%",
        "All locations, Noise's <b>: none -> 19.8",
    ]
    assert len(sections(*pair, top=1)["Totals"]) == 2
    [line] = [line for line in found["Result"] if line.startswith("paf:")]
    assert "2 row(s) only in B; 4 of 6 rows differ" in line and line.endswith("0.2 -> 0.5")


def test_a_warehouse_and_its_published_copy_do_not_differ(pair, tmp_path):
    publish(pair[0], str(copy := tmp_path / "it's.duckdb"), None, None, [])
    assert list(sections(pair[0], copy).values()) == [["No difference."]] * 4
    assert "cannot be compared" in sections(copy, pair[1])["Inputs"][-1]
    assert sections(copy, pair[1])["Totals"] == sections(*pair)["Totals"]


def test_the_command(pair, tmp_path, capsys):
    assert main(["compare", *map(str, pair)]) == 0
    assert "Smoking: 200 -> 500" in capsys.readouterr().out
    assert "one file" in compare(pair[0], pair[0])[-1]
    with pytest.raises(CommandError, match="no warehouse at"):
        compare(pair[0], tmp_path / "missing.duckdb")
