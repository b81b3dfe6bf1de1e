"""Properties of the draws, and of telling totals from parts."""

from contextlib import closing
from itertools import combinations, pairwise, product

import numpy as np
import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.streams import normal_strata, stream_ranks
from riskburden.subjects.burden.bands import band_verdicts
from riskburden.subjects.raw_counts.raw_totals import judge_totals
from riskburden.subjects.uncertainty.sampling import balance_shares, from_bounds

RANGES = {"real": (-9, 9), "ratio": (0.1, 9), "count": (0, 9), "share": (0, 1), "fraction": (-2, 1)}


@given(st.sampled_from(list(RANGES)), st.lists(st.integers(0, 20), min_size=3, max_size=3))
def test_draws_honour_both_bounds_and_stay_within_their_limits(scale, steps):
    low, high = RANGES[scale]
    lower, central, upper = (np.array([[low + (high - low) * step / 20]]) for step in sorted(steps))
    draws = from_bounds(scale, central, lower, upper, normal_strata(1000)[None, :])
    expected = np.ravel([lower, central, upper])
    assert np.quantile(draws, [0.025, 0.5, 0.975]) == approx(expected, abs=0.003 * (high - low))
    assert scale in ("real", "fraction") or draws.min() >= 0
    assert scale not in ("share", "fraction") or draws.max() <= 1


def test_a_stream_is_stratified_and_depends_only_on_its_name_and_the_seed():
    a, b, a_again = stream_ranks(["a", "b", "a"], 0, 1000)
    assert sorted(a) == list(range(1000))
    assert list(a) == list(a_again) == list(stream_ranks(["z", "a"], 0, 1000)[1])
    for other in (b, stream_ranks(["a"], 1, 1000)[0]):
        assert abs(np.corrcoef(a, other)[0, 1]) < 0.1


@given(st.lists(st.integers(1, 9), min_size=2, max_size=6), st.booleans(), st.integers(0, 99))
def test_shares_never_add_to_more_than_one_and_whole_populations_stay_whole(sizes, is_whole, seed):
    central = np.array(sizes) / (sum(sizes) + (not is_whole))
    draws = np.random.default_rng(seed).uniform(size=(len(sizes), 50))
    balanced = balance_shares(central, draws, np.zeros(len(sizes)), is_given=False)
    assert balanced.min() >= 0
    assert balanced.sum(axis=0).max() <= 1 + 1e-12
    assert not is_whole or balanced.sum(axis=0) == approx(1)


BANDS = st.tuples(st.integers(0, 8), st.integers(1, 5)).map(lambda b: (b[0], b[0] + b[1]))


@given(st.sets(BANDS, min_size=1, max_size=8))
def test_the_bands_kept_never_cross_and_cover_the_same_ages(bands):
    bands = tuple(sorted(bands))
    verdicts = band_verdicts(bands)
    kept = [band for band, verdict in zip(bands, verdicts, strict=True) if verdict == "kept"]
    assert not any(a < c < b < d for (a, b), (c, d) in combinations(kept, 2))
    if "ambiguous" not in verdicts:
        assert {age for band in kept for age in range(*band)} == {
            a for b in bands for a in range(*b)
        }


@given(st.sets(st.integers(1, 12)), st.sets(BANDS))
def test_bands_beside_a_full_fine_set_are_never_ambiguous(cuts, others):
    edges = sorted({0, 13, *cuts, *(edge for band in others for edge in band)})
    assert "ambiguous" not in band_verdicts(tuple(sorted({*pairwise(edges), *others})))


@given(st.lists(st.integers(1, 9), min_size=9, max_size=9))
def test_remainders_recover_what_crossing_totals_leave_unlisted(counts):
    # The third row and column of a 3 by 3 table are not listed; every margin is.
    table = np.array(counts, dtype=float).reshape(3, 3) * 10
    boxes = list(product([0, 1, slice(None)], repeat=2))
    nesting = [
        {"total_id": i, "part_id": j}
        for (i, total), (j, part) in product(enumerate(boxes), repeat=2)
        if i != j and all(t in (p, slice(None)) for t, p in zip(total, part, strict=True))
    ]
    stated = [table[box].sum() for box in boxes]
    rows = pa.table({"count_id": range(9), "value": stated, "rounding": [0.0] * 9})
    rows = rows.append_column("register_id", [[1] * 9]).append_column("may_be_exact", [[False] * 9])
    no_bands = pa.table({"count_ids": [], "age_starts": [], "age_ends": []})
    with closing(DrawStore(2)) as store:
        store.add(2 * np.arange(9), np.outer(stated, [1, 2]))
        totals = judge_totals(rows, pa.Table.from_pylist(nesting), no_bands, store).to_pylist()
    assert len(totals) == 5
    for row in totals:
        unlisted = table.ravel()[row["count_id"]]
        assert (row["value"], row["value_draws"]) == (unlisted, [unlisted, 2 * unlisted])
