from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from riskburden.core.draws.store import DrawStore
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.money.values import SCHEMA, drawn_prices, valued
from riskburden.subjects.projection.places import draws_of, each_place, place_ids


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    bands, terms = dbt.ref("int_projected_bands"), dbt.ref("int_projected_terms")
    flows = dbt.ref("int_money_flows").filter("price is not null")
    flows = flows.select("* exclude (cut_row_id) replace (coalesce(row_id, -1) as row_id)")
    costs = flows.filter("kind = 'cost'")
    costed = sorted(each for (each,) in costs.select("location_id").distinct().fetchall())

    def rows(store: DrawStore) -> Iterator[pa.Table]:
        places = zip(
            each_place(warehouse, bands, terms, store),
            warehouse.groups(flows.filter("kind != 'cost'"), "place_id", place_ids(bands)),
            strict=True,
        )
        rate, threshold = warehouse.settings[["discount_rate", "cost_per_daly_threshold"]]
        spent = warehouse.groups(costs, "location_id", costed)
        return valued(places, spent, store, float(rate), float(threshold))

    kept = draws_of(terms, dbt.ref("int_kept_draws"))
    prices = drawn_prices(warehouse, dbt.ref("stg_input_rows"))
    return warehouse.computed(SCHEMA, rows, kept, prices)
