from typing import Any

import pyarrow as pa

from riskburden.subjects.burden.remainders import find_remainders

REGISTER = "input, measure, location_key, year"
MAY_BE_EXACT = """
    input = 'burden' and measure not in ('ylls', 'ylds', 'dalys')
    and value % 1 = 0 and not is_uncertain
"""


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    counts, nesting = (
        dbt.ref("int_counts"),
        dbt.ref("int_count_nesting").select("total_id, part_id"),
    )
    registers = counts.aggregate(
        f"{REGISTER}, min(count_id) as register_id, "
        f"bool_and(({MAY_BE_EXACT}) is true) as may_be_exact"
    )
    in_nesting = nesting.select("unnest([total_id, part_id]) as count_id").set_alias("in_nesting")
    is_same = (f"nested.{x} is not distinct from registers.{x}" for x in REGISTER.split(", "))
    nested = (
        counts.join(in_nesting, "count_id", "semi")
        .set_alias("nested")
        .join(registers.set_alias("registers"), " and ".join(is_same))
        .select("count_id, value, rounding, is_derived, register_id, may_be_exact")
    )
    return find_remainders(nested.to_arrow_table(), nesting.to_arrow_table())
