"""However one study is written, its results are the same. Each spelling has a place of its own."""

import itertools
import random

import pandas as pd
import pytest
from pytest import approx

from harness import Inputs, build

pytestmark = pytest.mark.slow

SEEDS = range(4)
WAYS = ("unit", "increment", "decrease", "reference", "curve scale", "split bands", "row order")
CASES = [(seed, way) for seed in SEEDS for way in (*WAYS, "all at once")]
BANDS = {"<60": ("<30", "30-59"), "60+": ("60-79", "80+")}


def add_study(inputs, seed, way):
    """Three risks, in three forms, of which two act through the third. A scenario changes all."""
    rng, place = random.Random(seed), f"{seed} {way}"
    # A generator of its own, so that the study is the same whichever way is chosen.
    other = random.Random(place)
    rows = []

    def chosen(name, low, high):
        return other.uniform(low, high) if way in (name, "all at once") else 1

    def add(table, risk=None, **columns):
        place_and_risk = {"location": place} | ({"risk": f"{risk} of {place}"} if risk else {})
        if table in ("mediation", "risks"):
            del place_and_risk["location"]
        rows.append((table, place_and_risk | columns))

    def bands(age):
        return BANDS[age] if way in ("split bands", "all at once") else (age,)

    unit, step = chosen("unit", 0.02, 40), 10 * chosen("increment", 0.1, 3)
    step *= -1 if way in ("decrease", "all at once") else 1
    for age, cause in itertools.product(BANDS, ("Stroke", "Asthma")):
        deaths, slope = rng.uniform(50, 500), rng.uniform(1.01, 1.05)
        habits = {"never": 1, "light": rng.uniform(1, 2), "heavy": rng.uniform(2, 5)}
        curve = {0: 1, 20: rng.uniform(0.8, 1.2), 60: rng.uniform(1.5, 4)}
        reference = habits["heavy"] if way in ("reference", "all at once") else 1
        scale = chosen("curve scale", 0.3, 3)
        for band in bands(age):
            add("burden", age=band, cause=cause, measure="deaths", value=deaths / len(bands(age)))
            keys = {"age": band, "cause": cause}
            add("relative_risk", "pressure", **keys, increment=step * unit, rr=slope**step)
            for category, rr in habits.items():
                add("relative_risk", "habit", **keys, category=category, rr=rr / reference)
            for level, rr in curve.items():
                add("relative_risk", "drink", **keys, level=level * unit, rr=rr * scale)
    for age in BANDS:
        mean, light, heavy = rng.uniform(115, 145), rng.uniform(0.1, 0.4), rng.uniform(0.1, 0.3)
        shares = {"never": 1 - light - heavy, "light": light, "heavy": heavy}
        for band in bands(age):
            add("exposure", "pressure", age=band, mean=mean * unit, sd=15 * unit)
            add("exposure", "drink", age=band, mean=25 * unit, sd=20 * unit, distribution="gamma")
            for category, share in shares.items():
                add("exposure", "habit", age=band, category=category, prevalence=share)
    add("tmrel", "pressure", value=115 * unit)
    add("tmrel", "drink", value=0)
    add("tmrel", "habit", category="never")
    add("risks", "drink", direction="harmful")
    mediator = rng.choice(["pressure", "habit", "drink"])
    for risk in sorted({"pressure", "habit", "drink"} - {mediator}):
        add("mediation", risk, mediator=f"{mediator} of {place}", factor=rng.uniform(0.1, 0.9))
    add("scenarios", "pressure", scenario="policy", change="shift", amount=-5 * unit)
    add("scenarios", "drink", scenario="policy", change="cap", amount=30 * unit)
    move = {"change": "move", "category": "heavy", "to_category": "light", "amount": 0.05}
    add("scenarios", "habit", scenario="policy", **move)
    if way in ("row order", "all at once"):
        other.shuffle(rows)
    for table, row in rows:
        inputs.add(table, **row)


@pytest.fixture(scope="module")
def figures(folder):
    inputs = Inputs()
    for seed, way in [*CASES, *((seed, "plain") for seed in SEEDS)]:
        add_study(inputs, seed, way)
    queries = [
        f"select location, concat_ws(' ', '{mart}', split_part(risk, ' of ', 1), cause) as figure, "
        f"{column} as value from {mart} where age = 'All ages' and {column} is not null"
        for mart, column in [
            ("aggregated_paf", "attributable"),
            ("attributable_share", "attributable"),
            ("scenario_impact", "averted"),
        ]
    ]
    rows = pd.DataFrame(build(folder, inputs, draws=0).sql(" union all ".join(queries)))
    return {place: dict(each.values[:, 1:]) for place, each in rows.groupby("location")}


@pytest.mark.parametrize(("seed", "way"), CASES)
def test_the_results_do_not_depend_on_how_the_study_is_written(figures, seed, way):
    plain = figures[f"{seed} plain"]
    assert len(plain) == 33
    assert figures[f"{seed} {way}"] == approx(plain, rel=1e-6, abs=1e-5)
