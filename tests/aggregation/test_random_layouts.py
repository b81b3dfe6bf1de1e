"""However a known burden is cut into totals and parts, every reported total is the true one."""

import itertools
import random

import duckdb
import pytest
from pytest import approx

from harness import Inputs, build

pytestmark = pytest.mark.slow

STUDIES = 20
AGES = {"All ages": (0, 1, 2, 3), "0-19": (0, 1), "20+": (2, 3)}
AGES |= {"0-9": (0,), "10-19": (1,), "20-29": (2,), "30+": (3,)}
SEXES = {"both": ("male", "female"), "male": ("male",), "female": ("female",)}
CAUSES = {"All causes": ("A", "B"), "A": ("A",), "B": ("B",)}
PLACES = {"region": ("north", "south"), "north": ("north",), "south": ("south",)}
DIMENSIONS = {"location": PLACES, "cause": CAUSES, "sex": SEXES, "age": AGES}
PARTS = {"region": ("north", "south"), "All causes": ("A", "B"), "both": ("male", "female")}
PARTS |= {"All ages": ("0-19", "20+"), "0-19": ("0-9", "10-19"), "20+": ("20-29", "30+")}


def true_total(truth, row):
    atoms = itertools.product(*(members[row[name]] for name, members in DIMENSIONS.items()))
    return sum(truth[atom] for atom in atoms)


def lay_out(row, chance):
    """Yield rows that account for `row`: itself, its parts, or itself beside some of its parts."""
    divisible = [name for name in DIMENSIONS if row[name] in PARTS]
    if not divisible or chance.random() < 0.15:
        yield row
        return
    name = chance.choice(divisible)
    parts = PARTS[row[name]]
    if chance.random() < 0.4:
        yield row
        parts = chance.sample(parts, chance.choice([1, 2]))
    for part in parts:
        yield from lay_out(row | {name: part}, chance)


@pytest.fixture(scope="module")
def studies(folder):
    inputs, truths = Inputs(), []
    inputs.add("direct_paf", risk="R", cause="All causes", paf=0.25)
    for study in range(STUDIES):
        chance = random.Random(study)
        atoms = itertools.product(("north", "south"), "AB", ("male", "female"), range(4))
        truths.append({atom: chance.uniform(100, 200) for atom in atoms})
        for place in PARTS["region"]:
            inputs.add("locations", location=f"{place} {study}", parent=f"region {study}")
        for row in lay_out({name: next(iter(each)) for name, each in DIMENSIONS.items()}, chance):
            value = true_total(truths[study], row)
            row = row | {"location": f"{row['location']} {study}"}
            inputs.add("burden", **row, measure="deaths", value=value, se=value / 50)
    return build(folder, inputs, draws=20), truths


def test_the_grand_total_is_always_reported_and_true(studies):
    result, truths = studies
    for study, truth in enumerate(truths):
        total = result.total(location=f"region {study}", risk="R")
        assert total["burden"] == approx(sum(truth.values()))
        assert total["attributable"] == approx(0.25 * sum(truth.values()))


def test_no_total_exceeds_the_true_one(studies):
    """A part's total may fall short, by what lies in a remainder above it; it is never more."""
    result, truths = studies
    rows = result.rows("aggregated_paf", risk="R", is_remainder=False)
    assert len(rows) > 10 * STUDIES
    for row in rows:
        place, study = row["location"].split()
        assert row["burden"] <= true_total(truths[int(study)], row | {"location": place}) + 1e-6


def test_rows_that_agree_on_every_level_never_count_a_death_twice(studies):
    result, truths = studies
    sums = result.sql(
        "select level_0, sum(burden) as burden, count(*) as parts "
        "from aggregated_paf join dim_location using (location) "
        "where risk = 'R' and age_level is not null "
        "group by level_0, location_level, sex_level, age_level, cause_level"
    )
    whole = {f"region {study}": sum(truth.values()) for study, truth in enumerate(truths)}
    assert all(row["burden"] <= whole[row["level_0"]] + 1e-6 for row in sums)
    exact = [row for row in sums if row["burden"] == approx(whole[row["level_0"]])]
    assert sum(row["parts"] > 1 for row in exact) >= STUDIES


def test_checking_each_total_against_its_direct_parts_leaves_none_unchecked(studies, tmp_path):
    result, _ = studies
    [test] = (result.database.parent / "target").glob(
        "compiled/**/identities_hold_draw_by_draw.sql"
    )
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        # Every total goes wrong by an amount of its own, and no cell does.
        warehouse.execute(
            "update main_intermediate.int_draw_sums "
            "set digest = digest + size * (1 + hash(total_id) / pow(2, 64)) where total_id > 0"
        )
        caught = {total_id for _, total_id in warehouse.execute(test.read_text()).fetchall()}
    totals = result.rows("main_intermediate.int_totals")
    assert caught == {total["total_id"] for total in totals}
    assert any(total["is_remainder"] for total in totals)
