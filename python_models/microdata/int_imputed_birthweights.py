from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import streamed
from riskburden.subjects.microdata.imputation import SCHEMA, impute_birthweights


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    births = dbt.ref("int_people").filter("input = 'births'").df()
    return streamed(SCHEMA, impute_birthweights(births))
