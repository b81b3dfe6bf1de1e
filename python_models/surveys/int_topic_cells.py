from typing import Any

import pyarrow as pa

from riskburden.subjects.surveys.strata import cells_of_topics


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    return cells_of_topics(
        dbt.ref("int_survey_rows").filter("reason is null and not is_held_out").df()
    )
