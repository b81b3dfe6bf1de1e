from typing import Any

import pyarrow as pa

from riskburden.subjects.raw_counts.comorbidity import comorbid_losses


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    sequelae = dbt.ref("int_sequelae").filter("disability_weight is not null")
    return comorbid_losses(sequelae.to_arrow_table(), int(settings["draws"]))
