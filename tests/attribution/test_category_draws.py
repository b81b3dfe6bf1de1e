"""The draws of a categorical PAF, against Levin's and Miettinen's formulas in each draw."""

from contextlib import closing

import numpy as np
import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.core.draws.store import DrawStore
from riskburden.subjects.attribution.categories import categorical_pafs

CALCULATIONS, CATEGORIES, DRAWS = 6, 3, 5


@given(st.integers(0, 2**32), st.sampled_from([0, 0.3, 1]))
def test_each_draw_has_the_paf_of_its_own_shares_and_risks(seed, uncertain_share):
    random, shape = np.random.default_rng(seed), (CALCULATIONS, CATEGORIES, 1 + DRAWS)
    values = np.stack([random.uniform(0, 0.3, shape), random.uniform(0.5, 9, shape)])
    values[..., 1:] = values[..., 1:].astype(np.float32)
    is_uncertain = random.random(values.shape[:-1]) < uncertain_share
    shares, rrs = values = np.where(is_uncertain[..., None], values, values[..., :1])
    ids = np.arange(is_uncertain.size).reshape(is_uncertain.shape)
    of_cases, has_reference = random.random((2, CALCULATIONS)) < 0.4
    rows = {
        "calculation_id": np.arange(CALCULATIONS).repeat(CATEGORIES),
        "is_case_share": of_cases.repeat(CATEGORIES),
        "is_drawn": np.ones(ids[0].shape, dtype=bool),
        "is_reference": has_reference[:, None] & (np.arange(CATEGORIES) == 1),
        **{"share": shares[..., 0], "share_id": ids[0]},
        **{"rr": rrs[..., 0], "rr_id": ids[1], "rr_row_id": ids[1]},
    }
    table = pa.table({name: column.ravel() for name, column in rows.items()})
    with closing(DrawStore(DRAWS)) as store:
        store.add(ids[is_uncertain], values[is_uncertain][:, 1:])
        _, paf, _ = categorical_pafs(table.take(random.permutation(len(table))), store)

    rest = 1 - shares.sum(axis=1)
    of_people, from_cases = (
        rest + (shares * rrs).sum(axis=1),
        1 / (rest + (shares / rrs).sum(axis=1)),
    )
    mean_rr = np.where(of_cases[:, None], from_cases, of_people)
    expected = 1 - np.where(has_reference[:, None], rrs[:, 1], 1) / mean_rr
    assert paf.central == approx(expected[:, 0], rel=1e-12, abs=1e-14)
    assert np.broadcast_to(paf.values, expected.shape) == approx(expected, rel=2e-6, abs=2e-6)
    assert paf.column().is_valid().to_pylist() == is_uncertain.any(axis=(0, 2)).tolist()
