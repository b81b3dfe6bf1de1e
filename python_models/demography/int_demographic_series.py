from typing import Any

import pyarrow as pa

from riskburden.subjects.demography.forecasts import complete_series


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    return complete_series(dbt.ref("int_demographic_covariates").df())
