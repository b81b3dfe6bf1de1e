from typing import Any

import pyarrow as pa

from riskburden.subjects.burden.remainders import find_remainders


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    counts = dbt.ref("int_counts").select("count_id, value, rounding, is_derived")
    nesting = dbt.ref("int_count_nesting").select("total_id, part_id")
    return find_remainders(counts.to_arrow_table(), nesting.to_arrow_table())
