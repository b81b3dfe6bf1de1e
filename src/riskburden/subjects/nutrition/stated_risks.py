"""Draws of relative risks that are needed before int_input_draws makes its own."""

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import DRAWS_TYPE, flatten_draws
from riskburden.subjects.uncertainty.sampling import draw_inputs


def realisations(rows: pd.DataFrame, stream: str, seed: int, count: int) -> Floats:
    """Return each row's value and then its draws, which rise and fall together."""
    values = np.repeat(rows[["value"]].to_numpy(float), 1 + count, axis=1)
    given = [each if np.ndim(each) else None for each in rows["given_draws"]]
    table = pa.table(
        {
            **{name: rows[name].to_numpy(float) for name in ("value", "lower", "upper", "se")},
            **dict.fromkeys(("row_id", "draws_id", "readiness_to_yield"), np.arange(len(rows))),
            "given_draws": pa.array(given, DRAWS_TYPE),
            "share_set_id": pa.nulls(len(rows), pa.int64()),
            "scale": pa.repeat("ratio", len(rows)),
            "stream": pa.repeat(f"relative_risk\x1f{stream}", len(rows)),
        }
    )
    for batch in map(pa.table, draw_inputs([table], seed, count, {})):
        draws, _ = flatten_draws(batch["value_draws"])
        values[batch["row_id"].to_numpy(), 1:] = draws.reshape(-1, count)
    is_certain = rows[["lower", "se", "given_draws"]].isna().all(axis=1).to_numpy()
    return np.where(is_certain[:, None], values[:, :1], values)


def value_and_draws(values: Floats) -> dict[str, float | Floats | None]:
    """Return the columns of one row, with no draws where all are the same as its value."""
    is_certain = np.allclose(values[1:], values[0], rtol=1e-7, atol=0)
    return {"value": values[0], "given_draws": None if is_certain else values[1:]}
