from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from riskburden.core.draws.store import DrawStore
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.projection.impacts import SCHEMA, projected
from riskburden.subjects.projection.places import draws_of, each_place, place_ids


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    bands, terms = dbt.ref("int_projected_bands"), dbt.ref("int_projected_terms")
    strata = bands.select("place_id, band_id, unnest(strata, recursive := true)").select(
        "place_id, band_id, stratum_id, location_id, place_count, is_own"
    )

    def rows(store: DrawStore) -> Iterator[pa.Table]:
        places = each_place(warehouse, bands, terms, store)
        return projected(places, warehouse.groups(strata, "place_id", place_ids(bands)))

    return warehouse.computed(SCHEMA, rows, draws_of(terms, dbt.ref("int_kept_draws")))
