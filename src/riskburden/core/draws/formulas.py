"""Applying a formula to a central value and to each of its draws, as `with_draws` does in SQL."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import Flags, Floats, Indices, floats, indices
from riskburden.core.draws.storage import draws_column
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows, Terms


@dataclass(frozen=True)
class Drawn:
    """Rows of a central value and then its draws. Where all are certain, just the first."""

    values: Floats
    is_uncertain: Flags

    @classmethod
    def certain(cls, central: Floats) -> "Drawn":
        return cls(central[:, None], np.zeros(len(central), dtype=bool))

    @classmethod
    def stored(cls, store: DrawStore, rows: pa.Table, name: str) -> "Drawn":
        """Read the column `name`, with the draws that `name_id` points to."""
        ids, central = indices(rows, f"{name}_id"), floats(rows, name)
        if not (is_uncertain := store.has(ids)).any():
            return cls.certain(central)
        return cls(store.realisations(ids, central), is_uncertain)

    @classmethod
    def placed(cls, count: int, otherwise: float, *parts: tuple[Indices, "Drawn"]) -> "Drawn":
        """Return so many rows, with each part in the rows that are listed beside it."""
        width = max(part.values.shape[1] for _, part in parts)
        values, is_uncertain = np.full((count, width), otherwise), np.zeros(count, dtype=bool)
        for rows, part in parts:
            values[rows], is_uncertain[rows] = part.values, part.is_uncertain
        return cls(values, is_uncertain)

    def __getitem__(self, rows: Indices | Flags) -> "Drawn":
        is_uncertain = self.is_uncertain[rows]
        return Drawn(self.values[rows, : None if is_uncertain.any() else 1], is_uncertain)

    @property
    def central(self) -> Floats:
        return self.values[:, 0]

    def summed(self, sum_ids: Indices) -> "Drawn":
        """Add up the rows that have the same id, in the order of the ids."""
        each = np.arange(len(sum_ids))
        terms = Terms(sum_ids, each, np.ones(len(each)))
        is_uncertain = np.bincount(terms.sums, self.is_uncertain[terms.parts]) > 0
        return _rounded(terms.applied_to(Rows(each, self.values)).values, is_uncertain)

    def column(self, is_wanted: Flags | bool = True) -> pa.Array:
        present = self.is_uncertain & is_wanted
        return draws_column(self.values[slice(None) if present.all() else present, 1:], present)


def worked_out(formula: Callable[..., Floats], *quantities: Drawn) -> Drawn:
    """The formula must return a new array. As in SQL, 1 / 0 is infinite and no error."""
    with np.errstate(all="ignore"):
        values = formula(*(each.values for each in quantities))
    return _rounded(values, np.any([each.is_uncertain for each in quantities], axis=0))


def with_values(
    rows: DuckDBPyRelation, risk_values: DuckDBPyRelation, otherwise: float, **row_ids: str
) -> DuckDBPyRelation:
    """Add the two columns that `Drawn.stored` reads, for each name and column of input rows."""
    for name, row_id in row_ids.items():
        values = risk_values.select(f"row_id as {name}_id, value as {name}").set_alias(name)
        rows = rows.join(values, f"{row_id} = {name}_id", "left").select(
            f"* replace (coalesce({name}_id, -1) as {name}_id, "
            f"coalesce({name}, {otherwise}) as {name})"
        )
    return rows


def _rounded(values: Floats, is_uncertain: Flags) -> Drawn:
    """Draws are held in single precision after each step, so SQL and Python give the same."""
    if not is_uncertain.any():
        return Drawn(values[:, :1], is_uncertain)
    central = values[:, 0].copy()
    with np.errstate(over="ignore"):
        values[:] = values.astype(np.float32)
    values[:, 0] = central
    values[~is_uncertain] = central[~is_uncertain, None]
    return Drawn(values, is_uncertain)
