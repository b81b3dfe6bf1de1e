from typing import Any

import pyarrow as pa

from riskburden.subjects.burden.remainders import find_remainders


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    counts = dbt.ref("int_counts").select(
        """
        count_id, value, rounding, is_derived,
        dense_rank() over (order by input, measure, location_key, year) as register_id,
        input = 'burden' and measure not in ('ylls', 'ylds', 'dalys')
        and value % 1 = 0 and not is_uncertain as may_be_exact
        """
    )
    nesting = dbt.ref("int_count_nesting").select("total_id, part_id")
    return find_remainders(counts.to_arrow_table(), nesting.to_arrow_table())
