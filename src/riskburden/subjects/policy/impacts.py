"""int_counterfactual_moves and int_counterfactual_pafs, for the draws. A dbt test ties them.

The comments in those two models explain the formulas.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats, Indices, floats, indices, labels
from riskburden.core.draws.formulas import Drawn, worked_out
from riskburden.core.draws.store import DrawStore
from riskburden.subjects.attribution import categories as categorical

SCHEMA = categorical.SCHEMA.insert(1, pa.field("is_impact", pa.bool_()))
_TINY = 1e-300


@dataclass(frozen=True)
class Batch:
    """Some calculations' counterfactuals, with their rows of the other tables."""

    counterfactuals: pa.Table
    categories: pa.Table
    moves: pa.Table
    fractions: pa.Table


def impact_draws(store: DrawStore, batch: Batch) -> pa.Table:
    counterfactuals = batch.counterfactuals.sort_by("counterfactual_id")
    ids = indices(counterfactuals, "counterfactual_id")
    pafs, mean_rrs = _results(counterfactuals, batch, store)
    own = ids.searchsorted(indices(batch.fractions, "calculation_id"))
    present = ids.searchsorted(indices(counterfactuals, "unchanged_id")[own])
    is_impact = np.asarray(batch.fractions["is_impact"])
    late_share = Drawn.stored(store, counterfactuals.take(own), "late_share")

    def fraction(paf: Floats, rr: Floats, changed_rr: Floats, late_share: Floats) -> Floats:
        whole = np.where(is_impact[:, None], 1 - changed_rr / rr, paf)
        return whole * late_share / _kept(paf, late_share)

    paf, rr = pafs[present], mean_rrs[present]
    fractions = worked_out(fraction, paf, rr, mean_rrs[own], late_share)
    mixed = np.flatnonzero(batch.fractions["keeps_mean_rr"])
    left = worked_out(
        lambda rr, paf, share: rr * _kept(paf, share), rr[mixed], paf[mixed], late_share[mixed]
    )
    rows = categorical.beside_central(
        batch.fractions, fractions, Drawn.placed(len(own), np.nan, (mixed, left))
    )
    return rows.add_column(1, "is_impact", batch.fractions["is_impact"])


def _kept(paf: Floats, late_share: Floats) -> Floats:
    return np.asarray(np.maximum(1 - paf * (1 - late_share), _TINY))


def _results(counterfactuals: pa.Table, batch: Batch, store: DrawStore) -> tuple[Drawn, Drawn]:
    """Return the PAF and the mean relative risk of each counterfactual."""
    ids, methods = indices(counterfactuals, "counterfactual_id"), counterfactuals["method"]
    share = Drawn.stored(store, counterfactuals, "share")
    integrated, direct = (
        np.flatnonzero(np.asarray(methods) == x) for x in ("continuous", "direct")
    )
    pafs, mean_rrs = (
        [(integrated, Drawn.stored(store, counterfactuals.take(integrated), name))]
        for name in ("paf", "mean_rr")
    )
    stated = Drawn.stored(store, counterfactuals.take(direct), "stated")
    pafs.append((direct, worked_out(_shrunk_paf, stated, share[direct])))
    if len(batch.categories):
        with_categories, paf, rr = categorical.categorical_pafs(batch.categories, store)
        rows, change = ids.searchsorted(with_categories), _rr_changes(with_categories, batch, store)
        paf = worked_out(lambda paf, rr, x: paf * rr * x / (1 + (rr - 1) * x), paf, rr, share[rows])
        rr = worked_out(lambda rr, change, x: 1 + (rr - 1 + change) * x, rr, change, share[rows])
        pafs.append((rows, paf))
        mean_rrs.append((rows, rr))
    return Drawn.placed(len(ids), np.nan, *pafs), Drawn.placed(len(ids), 1.0, *mean_rrs)


def _shrunk_paf(paf: Floats, share: Floats) -> Floats:
    return np.where(paf >= 1, 1, paf * share / (1 - paf * (1 - share)))


def _rr_changes(ids: Indices, batch: Batch, store: DrawStore) -> Drawn:
    """Return what its moves add to the mean relative risk of each of these counterfactuals."""
    moves = batch.moves
    if not len(moves):
        return Drawn.certain(np.zeros(len(ids)))
    moving, places = np.unique(indices(moves, "counterfactual_id"), return_inverse=True)
    of_categories = indices(batch.categories, "calculation_id")
    rows = np.flatnonzero(np.isin(of_categories, moving))
    listed = Drawn.stored(store, batch.categories.take(rows), "share").summed(of_categories[rows])
    amount, leaving, old_rr, new_rr = (
        Drawn.stored(store, moves, name) for name in ("amount", "leaving", "old_rr", "new_rr")
    )
    leaving_ids = indices(moves, "leaving_id")
    is_rest = (leaving_ids < 0) & (floats(moves, "old_rr") == 1)
    is_share = np.asarray(moves["moves_a_share"].fill_null(False))

    available = worked_out(
        lambda own, listed: np.where(is_rest[:, None], np.maximum(1 - listed, 0), own),
        leaving,
        listed[places],
    )
    moved = worked_out(lambda x, held: x * np.where(is_share[:, None], held, 1), amount, available)
    leavers = labels(places, leaving_ids)
    changes = worked_out(
        lambda x, held, in_all, gain: x * np.fmin(1, held / np.maximum(in_all, _TINY)) * gain,
        moved,
        available,
        moved.summed(leavers)[leavers],
        worked_out(np.subtract, new_rr, old_rr),
    )
    return Drawn.placed(len(ids), 0.0, (ids.searchsorted(moving), changes.summed(places)))
