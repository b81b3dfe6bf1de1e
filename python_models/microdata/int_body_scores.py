from typing import Any

import pyarrow as pa

from riskburden.subjects.microdata.growth import score_bodies


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    people = dbt.ref("stg_input_rows").filter("input = 'measurements' and age_years < 20")
    columns = (
        "row_id, sex, age_years, age_days, weight_kg, height_cm, position, oedema, self_reported"
    )
    return score_bodies(people.project(columns).to_arrow_table())
