from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import streamed
from riskburden.subjects.forecasts.results import SCHEMA, Plan, forecast
from riskburden.subjects.surveys.realisations import Drawing
from riskburden.subjects.surveys.topic import read_topics


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    indicators = dbt.ref("int_forecast_plan").filter("is_expected or is_forecast").df()
    topics = dbt.ref("int_topics").df()
    topics = read_topics(
        topics[topics["topic"].isin(indicators["topic"])],
        cells=dbt.ref("int_topic_cells"),
        places=dbt.ref("int_topic_places"),
        indicators=dbt.ref("int_indicators"),
        population=dbt.ref("int_topic_population"),
        covariates=dbt.ref("int_covariates"),
        shapes=dbt.ref("int_indicator_shapes"),
    )
    years = dbt.ref("int_targets").select("unnest([baseline_year, target_year]) as year").df()
    plan = Plan(
        indicators.sort_values("indicator"),
        dbt.ref("int_place_sdi").df(),
        dbt.ref("int_sev_weights").order("all").df(),
        set(years["year"]),
    )
    fits = dbt.ref("int_indicator_fits").filter(str(bool(topics))).to_arrow_table()
    return streamed(SCHEMA, forecast(topics, fits, plan, Drawing.of(dbt.ref("stg_settings").df())))
