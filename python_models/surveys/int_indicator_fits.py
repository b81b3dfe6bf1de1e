from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import streamed
from riskburden.subjects.surveys.fitting import SCHEMA, fit_topics
from riskburden.subjects.surveys.topic import read_topics


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    is_sound = len(dbt.ref("int_findings_survey_errors")) == 0
    topics = read_topics(
        dbt.ref("int_topics").filter(str(is_sound)).df(),
        cells=dbt.ref("int_topic_cells"),
        places=dbt.ref("int_topic_places"),
        indicators=dbt.ref("int_indicators"),
        population=dbt.ref("int_topic_population"),
        covariates=dbt.ref("int_covariates"),
        shapes=dbt.ref("int_indicator_shapes"),
    )
    surveys, candidates = dbt.ref("int_survey_rows").df(), dbt.ref("int_indicator_covariates").df()
    checksum = dbt.ref("int_survey_checksum").df()["checksum"].iloc[0]
    return streamed(SCHEMA, fit_topics(topics, surveys, candidates, checksum))
