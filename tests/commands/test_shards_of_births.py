"""Low birthweight and short gestation in shards, against the same study on one machine."""

import pytest

from harness import build
from nutrition_inputs import BIRTHS, DIARRHOEA, LRI, add_birth_risks, study
from sharding import assert_same_rows, run, shards

pytestmark = pytest.mark.slow
NEWBORN = ("0-6 days", "7-27 days")


def test_births_are_checked_in_shards_and_give_the_results_of_one_machine(tmp_path):
    burdens = {(place, cause): NEWBORN for place in ("Fine", "Other") for cause in (DIARRHOEA, LRI)}
    inputs = study(burdens, ["low_birthweight", "preterm"])
    add_birth_risks(inputs)
    inputs.add("direct_paf", risk=BIRTHS, cause=LRI, paf=0.9)
    # In 2014 there is only the PAF that is given, and so no risk alone to warn about.
    keys = {"location": "Fine", "year": 2014, "age": NEWBORN[0], "cause": LRI}
    inputs.add("burden", **keys, measure="deaths", value=70)
    single = build(tmp_path / "single", inputs, draws=60, seed=3)
    sharded = run(tmp_path / "sharded", tmp_path / "single" / "inputs", "--workers", "2")
    assert sharded.succeeded, sharded.output
    assert shards(sharded, "checked") >= {"2014", "2020"}
    alone = single.rows("birth_attributable_burden", is_joint=False)
    assert {row["year"] for row in alone} == {2020}
    for mart in ("birth_attributable_burden", "birth_paf", "aggregated_paf"):
        assert_same_rows(single, sharded, mart)
    assert_same_rows(single, sharded, "input_findings", code="birth_risks_not_separated")
    assert single.finding("birth_risks_not_separated", LRI)["burden_at_stake"] == 400
