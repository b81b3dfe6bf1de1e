"""Properties of the pieces that sum draws without holding them."""

from contextlib import closing

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.commands.run.division import divide
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import SUMMARIES, intervals, summarised_sums
from riskburden.core.draws.sums import stored_sums, whole_sums
from riskburden.runtime import progress
from riskburden.runtime.threads import in_threads
from riskburden.runtime.warehouse import Warehouse

SINGLES = st.floats(-(2.0**100), 2.0**100, width=32) | st.sampled_from([0.0, -0.0, 1.0, np.nan])


@given(st.lists(SINGLES, min_size=1, max_size=90).filter(lambda x: not np.isnan(x).all()))
def test_an_interval_is_numpys_with_ties_gaps_and_any_sign(draws):
    expected = np.nanquantile(draws, [0.025, 0.975])
    scale = np.nanmax(np.abs(draws))
    assert intervals(np.array([np.nan]), np.array([draws]))[:, 0] == approx(
        expected, abs=1e-14 * scale
    )


def test_a_certain_value_is_its_own_interval_to_every_digit():
    assert intervals(np.array([0.1]), np.full((1, 9), 0.1)).tolist() == [[0.1], [0.1]]


def summed(weights, parts, whole):
    rows, first = np.arange(len(parts)), np.zeros(1, dtype=np.int64)
    results = summarised_sums(
        np.array([0, len(parts)]), rows, weights, parts, whole[None], first, 2
    )
    return dict(zip(SUMMARIES, results[:, 0], strict=True))


@given(st.integers(0, 999), st.sampled_from([2, 41, 1000]))
def test_a_total_is_summed_and_divided_within_each_draw(seed, count):
    random = np.random.default_rng(seed)
    parts, weights = random.normal(1, 2, (4, count + 1)), random.uniform(size=4)
    whole = random.uniform(5, 9, count + 1)
    total, found = weights @ parts, summed(weights, parts, whole)
    assert found["value"] == approx(total[0])
    for prefix, draws in (("", total[1:]), ("paf_", (total / whole)[1:])):
        ends = [found[f"{prefix}lower"], found[f"{prefix}upper"]]
        assert ends == approx(np.quantile(draws, [0.025, 0.975]), abs=1e-6)
    assert found["paf_highest"] == approx((total / whole)[1:].max(), abs=1e-6)


@given(st.integers(1, 1000), st.integers(1, 1000))
def test_a_digest_shows_a_draw_that_is_off_or_out_of_place(one, other):
    row = np.linspace(1, 2, 1001)
    nudged, swapped = row.copy(), row.copy()
    nudged[one] *= 1.00001
    swapped[[one, other]] = row[[other, one]]
    before, *after = (summed(np.ones(1), each[None], row) for each in (row, nudged, swapped))
    shown = [abs(each["digest"] - before["digest"]) > 1e-7 * before["size"] for each in after]
    assert shown == [True, one != other]


@given(st.integers(0, 999))
def test_sums_from_the_store_are_the_same_however_they_are_cut(seed):
    # With this many draws a batch is five rows.
    count, random = 200_000, np.random.default_rng(seed)
    ids, central = random.permutation(8) * 10 - 29, random.normal(size=8)
    draws = np.tile(random.normal(size=(5, 4)).astype(np.float32), count // 4)
    values = np.column_stack([central, np.vstack([draws[:, -4:], np.tile(central[5:, None], 4)])])
    parts, weights = random.integers(8, size=25), random.normal(size=25)
    sums = random.choice([0, 0, 0, 1, 2, 3], 25)
    terms = pd.DataFrame(
        {"sum_id": sums, "part_id": ids[parts], "part_value": central[parts], "weight": weights}
    )
    with closing(DrawStore(count)) as store:
        store.add(ids[:2], draws[:2])
        store.add(ids[2:5], draws[2:])
        found = [stored_sums(batch, store) for batch in whole_sums(terms, count)]
    assert np.concatenate([rows.ids for rows in found]).tolist() == sorted(set(sums))
    expected = [(weights * (sums == each)) @ values[parts] for each in sorted(set(sums))]
    assert np.vstack([rows.values[:, [0, -4, -3, -2, -1]] for rows in found]) == approx(
        np.array(expected)
    )


def test_groups_come_whole_across_batches_and_empty_where_there_are_no_rows():
    with duckdb.connect() as session:
        warehouse = Warehouse(session, session.sql("select 0 as draws"))
        rows = session.sql("select 2 * (range % 3) as block_id, range as n from range(300000)")
        groups = list(warehouse.groups(rows, "block_id", [1, 2, 3, 4, 9]))
    assert [len(group) for group in groups] == [0, 100_000, 0, 100_000, 0]
    assert sorted(groups[3]["n"]) == list(range(2, 300_000, 3))


@pytest.mark.parametrize("threads", ["1", "3"])
def test_threads_keep_the_order_and_run_only_just_ahead(monkeypatch, threads):
    monkeypatch.setenv("RISKBURDEN_THREADS", threads)
    tasks = iter(range(100))
    results = in_threads(lambda n: n * n, tasks)
    assert [next(results) for _ in range(4)] == [0, 1, 4, 9]
    assert next(tasks) == 4 + int(threads)


def test_only_a_long_step_shows_progress(monkeypatch, capsys):
    clock = iter([0, 1, 11, 11, 12])
    with monkeypatch.context() as patched:
        patched.setattr(progress.time, "monotonic", lambda: next(clock))
        step = progress.Progress("Summing", 4)
        for _ in range(3):
            step.advance()
    assert capsys.readouterr().err == "  Summing: 2 of 4 (50%)\n"


@given(st.lists(st.tuples(st.integers(0, 99), st.integers(0, 9)), max_size=25), st.integers(1, 30))
def test_a_year_is_divided_into_whole_branches_within_the_limit(places, limit):
    parents = {"0": None} | {str(n): str(up % n) for n, (up, _) in enumerate(places, 1)}
    sizes = {str(n): size for n, (_, size) in enumerate(places, 1)}
    sets = divide(parents, sizes, limit)
    owner = {place: number for number, own in enumerate(sets) for place in own}
    assert len(owner) == sum(map(len, sets))
    assert all(owner[up] == owner[place] for place, up in parents.items() if up in owner)
    assert all(sum(sizes[place] for place in own) <= limit or len(own) == 1 for own in sets)
    left = [place for place, size in sizes.items() if size and place not in owner]
    assert not sets or all(place in parents.values() for place in left)
    assert sets or sum(size for p, size in sizes.items() if p not in parents.values()) <= max(
        limit, 9
    )
