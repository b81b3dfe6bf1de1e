"""Properties of the pieces that sum draws without holding them."""

import threading
from contextlib import closing
from itertools import chain, pairwise

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.commands.run.division import divide
from riskburden.core.arrays import whole_runs
from riskburden.core.draws import store as stores
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import SUMMARIES, intervals, summarised_sums
from riskburden.core.draws.sums import Rows, Sums, Terms, stored_sums, whole_sums
from riskburden.runtime import progress
from riskburden.runtime import warehouse as warehouses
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


@given(st.integers(0, 999), st.sampled_from([64, 200, 1000]), st.sampled_from([0, 2, 9]))
def test_a_long_rows_interval_is_numpys_however_skewed_or_tied(seed, count, digits):
    random = np.random.default_rng(seed)
    z = random.normal(size=(4, count))
    draws = np.vstack([z, np.exp(5 * z), 100 + z, np.maximum(z, 0), z**3]).round(digits)
    draws = draws.astype(np.float32)
    expected = np.quantile(draws.astype(float), [0.025, 0.975], axis=1)
    assert intervals(np.full(len(draws), np.nan), draws) == approx(expected, rel=1e-11)


def test_a_certain_value_is_its_own_interval_to_every_digit():
    assert intervals(np.array([0.1]), np.full((1, 9), 0.1)).tolist() == [[0.1], [0.1]]


def summed(weights, parts, whole):
    rows = np.arange(len(parts))
    sums = Terms(0 * rows, rows, weights).sums_of(Rows(rows, parts))
    results = summarised_sums(sums, rows[:1], Sums.each_alone(Rows(rows[:1], whole[None])), 2)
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


def test_the_store_gives_the_same_rows_when_its_mapping_is_dropped(monkeypatch):
    monkeypatch.setattr(stores, "_MOST_MAPPED_BYTES", 100)
    draws, ids = np.arange(30.0).reshape(10, 3), np.array([7, 0, 7, 9])
    with closing(DrawStore(3)) as store:
        for rows in (np.arange(8), np.arange(8, 10)):
            store.add(rows, draws[rows])
            first = store.realisations(ids[:3], np.zeros(3))
        assert store.realisations(ids, np.zeros(4))[:, 1:].tolist() == draws[ids].tolist()
    assert first[:, 1:].tolist() == draws[ids[:3]].tolist()


@given(st.lists(st.lists(st.sampled_from([0, 0, 0, 1, None]), max_size=4), max_size=6))
def test_rows_are_cut_again_only_between_runs(pieces):
    tables = [pa.table({"key": pa.array(piece, pa.int64())}) for piece in pieces]
    found = [table["key"].to_pylist() for table in whole_runs(tables, "key")]
    assert [key for keys in found for key in keys] == [key for keys in pieces for key in keys]
    assert all(a[-1] is None or a[-1] != b[0] for a, b in pairwise(found))


@pytest.mark.parametrize("most_stored", [10**9, 300])
def test_each_group_has_its_draws_however_few_are_stored_at_once(monkeypatch, most_stored):
    monkeypatch.setattr(warehouses, "_MOST_STORED_BYTES", most_stored)
    stored = []

    def second_draws(batch, store):
        stored.append(store.has(np.arange(100)).sum())
        values = store.realisations(np.asarray(batch["id"]), np.zeros(len(batch)))
        return list(zip(batch["key"].to_pylist(), values[:, 2].tolist(), strict=True))

    with duckdb.connect() as session:
        warehouse = Warehouse(session, session.sql("select 2 as draws"))
        rows = session.sql("select range // 4 - 3 as key, 99 - range as id from range(100)")
        draws = session.sql("select range as id, [0, range]::float[] as draws from range(100)")
        found = list(warehouse.computed_by_group(second_draws, rows, "key", ["id"], draws))
    assert sorted(chain(*found)) == sorted((n // 4 - 3, 99 - n) for n in range(100))
    assert all(a[-1][0] < b[0][0] for a, b in pairwise(found))
    assert max(stored) * 8 <= most_stored


@pytest.mark.parametrize("sorted_at_once", [10**6, 10**5])
def test_groups_come_whole_and_empty_where_there_are_no_rows(monkeypatch, sorted_at_once):
    monkeypatch.setattr(warehouses, "_ROWS_SORTED_AT_ONCE", sorted_at_once)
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


def test_many_threads_start_only_the_tasks_that_fit_in_memory(monkeypatch):
    monkeypatch.setenv("RISKBURDEN_THREADS", "64")
    shares, started, ahead = [0.3, 0.3, 0.3, 0.3, 5, 0.5, 0.5], [], []
    for task in in_threads(lambda n: started.append(n) or n, range(7), shares.__getitem__):
        ahead.append(max(started) - task)
    assert all(found <= most for found, most in zip(ahead, [2, 2, 1, 0, 0, 1, 0], strict=True))


def test_a_task_starts_no_threads_of_its_own():
    def threads_used(_):
        return {threading.get_ident(), *in_threads(lambda _: threading.get_ident(), range(5))}

    assert [len(threads) for threads in in_threads(threads_used, range(3))] == [1, 1, 1]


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
