from typing import Any

import pyarrow as pa

from riskburden.subjects.nutrition.growth_risks import Overlap, rework


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    overlap = None
    if settings["adjust_growth_risks"]:
        children = dbt.ref("int_growth_scores").filter("haz + waz + whz is not null")
        # Weights have no common scale between surveys, so each counts for the children it saw.
        weighted = children.filter("sample_weight > 0").select(
            "*, sample_weight / avg(sample_weight) over (partition by survey_id) as weight"
        )
        interactions = dbt.ref("stg_input_rows").filter("input = 'growth_interactions'")
        overlap = Overlap(weighted.order("age_years, haz, waz, weight").df(), interactions.df())
    return rework(
        dbt.ref("int_own_growth_risks").df(),
        dbt.ref("int_growth_spreads").order("topic, mean, sd").df(),
        dbt.ref("int_indicator_shapes").df(),
        overlap,
        int(settings["seed"]),
        int(settings["asked_draws"]),
    )
