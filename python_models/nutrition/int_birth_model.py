from typing import Any

import pyarrow as pa

from riskburden.subjects.nutrition.birth_model import fit_births


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    topics = dbt.ref("int_risk_topics").filter("topic = 'births'")
    return fit_births(
        dbt.ref("int_birth_counts").order("gestation_weeks, birthweight_g, row_id").df(),
        dbt.ref("stg_input_rows").filter("input = 'birth_risks'").df(),
        len(topics) > 0,
        int(settings["seed"]),
        int(settings["asked_draws"]),
    )
