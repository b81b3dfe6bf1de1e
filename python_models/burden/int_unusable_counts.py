from typing import Any

import pyarrow as pa

from riskburden.subjects.burden.bands import unusable_bands


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    return unusable_bands(dbt.ref("int_count_series").to_arrow_table())
