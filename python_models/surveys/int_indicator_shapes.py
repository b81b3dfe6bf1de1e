from typing import Any

import pyarrow as pa

from riskburden.subjects.surveys.trait_fits import shape_rows


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    return shape_rows(dbt.ref("int_chosen_weights").df())
