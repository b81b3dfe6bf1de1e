"""Which inputs drive an interval: each kind is let vary while the others stay at their centres."""

import numpy as np

from riskburden.commands.explain.arithmetic import Arithmetic
from riskburden.commands.explain.sources import Sources
from riskburden.core.arrays import Floats
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.uncertainty.drawing import drawn

_KINDS = {
    "exposure": "exposure",
    "relative_risk": "relative risk",
    "tmrel": "TMREL",
    "direct_paf": "PAFs as given",
    "mediation": "mediation",
}
# A total of very many cells takes fewer draws, to stay within memory.
_MOST_VALUES, _FEWEST_DRAWS = 20_000_000, 200


def variance_shares(sources: Sources) -> dict[str, float | None]:
    """Return each kind of input's share of the variance, or None if it is taken as certain."""
    affordable = max(
        _MOST_VALUES // (len(sources.calculations) + len(sources.counts)), _FEWEST_DRAWS
    )
    width = 1 + min(sources.settings["draws"], affordable)
    draws, burdens = _row_draws(sources, width), _burden_draws(sources, width)

    def variance(varying: dict[int, Floats], with_burden: bool) -> float:
        arithmetic = Arithmetic(sources, varying, width)
        terms = (
            arithmetic.attributable(count, burden if with_burden else None)
            for count, burden in zip(sources.counts, burdens, strict=True)
        )
        return float(np.var(sum(terms, np.zeros(width))[1:]))

    alone: dict[str, float | None] = {}
    for table, kind in _KINDS.items():
        if rows := [key for key, row in sources.rows.items() if row["input"] == table]:
            varying = {key: draws[key] for key in rows if key in draws}
            alone[kind] = variance(varying, with_burden=False) if varying else None
    is_uncertain = (burdens != burdens[:, :1]).any()
    alone["burden"] = variance({}, with_burden=True) if is_uncertain else None
    together = variance(draws, with_burden=True)
    return {kind: None if own is None else own / (together or 1) for kind, own in alone.items()}


def _row_draws(sources: Sources, width: int) -> dict[int, Floats]:
    # An absolute risk is drawn as a share, and used as a relative risk.
    query = (
        "select row_id, coalesce(used.value_draws, drawn.value_draws)[:$count] "
        "from int_input_draws as drawn left join int_risk_values as used using (row_id) "
        "where row_id in (select unnest($ids))"
    )
    found = sources.warehouse.execute(query, {"count": width - 1, "ids": list(sources.rows)})
    return {
        row_id: np.append(sources.rows[row_id]["value"], draws)
        for row_id, draws in zip(*found.fetchnumpy().values(), strict=True)
    }


def _burden_draws(sources: Sources, width: int) -> Floats:
    table = sources.warehouse.table
    warehouse = Warehouse(sources.warehouse, table("main_staging.stg_settings"))
    ids = np.array([count["own_draws_id"] for count in sources.counts])
    is_wanted = f"draws_id in (select unnest({ids.tolist()}))"
    wanted = table("main_intermediate.int_values_to_draw").filter(is_wanted)
    stored = [
        table(f"main_intermediate.{name}").filter(is_wanted).select("draws_id, value_draws")
        for name in ("int_stated_counts", "int_count_draws")
    ]
    values = table("main_intermediate.int_uncertain_values")
    with warehouse.store(drawn(warehouse, values, wanted, is_burden=True), *stored) as store:
        central = np.array([count["burden"] for count in sources.counts])
        return store.realisations(ids, central)[:, :width].copy()
