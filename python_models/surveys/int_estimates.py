from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import streamed
from riskburden.subjects.surveys.estimates import SCHEMA, estimate
from riskburden.subjects.surveys.realisations import Drawing
from riskburden.subjects.surveys.topic import read_topics


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    checksum = dbt.ref("int_survey_checksum").df()["checksum"].iloc[0]
    # A fit that was kept from other inputs is an error, which int_findings_evidence_fits reports.
    fits = dbt.ref("int_indicator_fits").filter(f"checksum = '{checksum}'")
    topics = dbt.ref("int_topics").df()
    topics = read_topics(
        topics[
            topics["topic"].isin(fits.filter("record = 'series'").select("topic").df()["topic"])
        ],
        cells=dbt.ref("int_topic_cells"),
        places=dbt.ref("int_topic_places"),
        indicators=dbt.ref("int_indicators"),
        population=dbt.ref("int_topic_population"),
        covariates=dbt.ref("int_covariates"),
        shapes=dbt.ref("int_indicator_shapes"),
    )
    drawing = Drawing.of(dbt.ref("stg_settings").df())
    wanted = dbt.ref("int_exposure_years").df()
    return streamed(SCHEMA, estimate(topics, fits.to_arrow_table(), wanted, drawing))
