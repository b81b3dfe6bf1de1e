"""Summing the draws of a tree of places, against NumPy, with ample memory and with none."""

from contextlib import closing
from dataclasses import replace
from itertools import product

import numpy as np
import pyarrow as pa
import pytest
from pytest import approx

from riskburden.core.draws.store import DrawStore
from riskburden.subjects.aggregation import roll_up
from riskburden.subjects.aggregation.cells import LocationYear

DRAWS, STRATA = 50, 4
# Children come first. Place 3 has cells of its own too, and 6 is a group of places 1 and 4.
PARENTS = {1: 3, 2: 3, 3: 5, 4: 5, 5: 0, 6: 0}
OWN_STRATA = {1: [0, 1, 2, 3], 2: [0, 1], 3: [1, 2], 4: [0, 2, 3], 5: [], 6: []}
HOLDS = {1: [1], 2: [2], 3: [1, 2, 3], 4: [4], 5: [1, 2, 3, 4], 6: [1, 4]}
# The risks of each quantity. The second and the third are the same.
RISKS = {1: [0, 1], 2: [0], 3: [0]}
TOTALS = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [1, 1, 1, 1], [0, 0, 0.5, 2]])


def table(names, rows):
    types = {"burden": float, "least_paf": float, "weight": float}
    columns = zip(names.split(), zip(*rows, strict=True) if rows else [[]] * 9, strict=False)
    return pa.table({name: np.array(values, types.get(name, int)) for name, values in columns})


def terms(rows):
    return table("sum_id part_id weight", rows)


def location_year(place, values):
    """A value's id is its place in `values`: the burden, and then the PAF of each risk."""
    ids, strata = np.arange(values[..., 0].size).reshape(values.shape[:-1]), OWN_STRATA[place]
    members = [
        (
            quantity,
            stratum,
            0,
            values[1 + risk, place, stratum, 0],
            ids[1 + risk, place, stratum],
            1,
        )
        for quantity, stratum in product(RISKS, strata)
        for risk in RISKS[quantity]
    ]
    return LocationYear(
        *(place, PARENTS[place], len(HOLDS[place]) > 1, False, np.array([6] * (place in HOLDS[6]))),
        has_burden_intervals=True,
        uncertain_cells=table("cause_stratum_id", []),
        cells=table(
            "cause_stratum_id burden draws_id",
            [(s, values[0, place, s, 0], ids[0, place, s]) for s in strata],
        ),
        members=table(
            "summed_quantity_id fraction_id part least_paf draws_id is_reported_by_cell", members
        ),
        flows=table("load_id", []),
        shares=table("summed_quantity_id fraction_id", []),
        products=table(
            "summed_quantity_id cause_stratum_id fraction_id",
            [(quantity, stratum, stratum) for quantity, stratum in product(RISKS, strata)],
        ),
        cell_terms=terms([(s, s, 1) for s in strata]),
        subtotal_terms=terms([(10 + s, s, 1) for s in range(STRATA)]),
        total_terms=terms([(t, 10 + s, TOTALS[t, s]) for t, s in np.argwhere(TOTALS)]),
        kept_totals=table("summed_quantity_id total_id", [(3, 2)]),
    )


def summed(values, shards):
    """Sum each shard's places in turn. The last is handed the running sums of the others."""
    results, handed_on = [], []
    with closing(DrawStore(DRAWS)) as store:
        store.add(np.arange(values[..., 0].size), values[..., 1:].reshape(-1, DRAWS))
        for own in shards:
            places = [
                replace(location_year(p, values), is_handed_on=PARENTS[p] not in [0, *own])
                for p in own
            ]
            given = handed_on if own is shards[-1] else []
            rows = pa.Table.from_batches(
                roll_up.roll_up([(store, places[:1]), (store, places[1:])], None, None, given)
            )
            results += rows.filter(rows["handed_on"].is_null()).to_pylist()
            handed_on.append(rows.filter(rows["handed_on"].is_valid()))
    return results


@pytest.mark.parametrize("budget", [10**9, 10_000, 1])
@pytest.mark.parametrize("threads", ["1", "5"])
@pytest.mark.parametrize("shards", [[[1, 2, 3, 4, 5, 6]], [[1, 2, 3], [4], [5, 6]]])
def test_totals_are_numpys_whatever_the_memory_and_division(monkeypatch, budget, threads, shards):
    monkeypatch.setenv("RISKBURDEN_THREADS", threads)
    monkeypatch.setattr(roll_up, "python_bytes", lambda: budget)
    values = np.random.default_rng(0).random((3, 7, STRATA, 1 + DRAWS), np.float32).astype(float)
    rows = summed(values, shards)

    has_cell = np.array([[s in OWN_STRATA.get(p, []) for s in range(STRATA)] for p in range(7)])
    burden = values[0] * has_cell[..., None]
    cells = {q: burden * (1 - np.prod(1 - values[1:][r], axis=0)) for q, r in RISKS.items()}
    cells[0] = burden
    total_count = sum((TOTALS @ has_cell[held].any(axis=0) > 0).sum() for held in HOLDS.values())
    assert len(rows) == len(cells) * (total_count + has_cell.sum())
    for row in rows:
        place, quantity, total = row["location_year_id"], row["summed_quantity_id"], row["total_id"]
        if total is None:
            expected = cells[quantity][place, row["cause_stratum_id"]]
            intervals = {"": expected} if quantity else {}
        else:
            expected, whole = (
                TOTALS[total] @ x[HOLDS[place]].sum(0) for x in (cells[quantity], burden)
            )
            intervals = {"": expected} | ({"paf_": expected / whole} if quantity else {})
        assert row["value"] == approx(expected[0], rel=1e-12)
        for prefix, draws in intervals.items():
            ends = [row[f"{prefix}lower"], row[f"{prefix}upper"]]
            assert ends == approx(np.quantile(draws[1:], [0.025, 0.975]), rel=2e-7)
        is_kept = (quantity, total) == (3, 2)
        assert row["value_draws"] == (approx(expected[1:], rel=2e-7) if is_kept else None)
