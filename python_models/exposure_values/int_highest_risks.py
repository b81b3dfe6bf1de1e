from typing import Any

import pyarrow as pa

from riskburden.subjects.attribution.batches import sets_of
from riskburden.subjects.exposure_values.highest_risk import highest_risks


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    asked = dbt.ref("int_sev_curves").filter(
        "calculation_id = standing_calculation_id and sev_level is not null"
    )
    stated = dbt.ref("int_paf_calculations").select("* exclude (draws_id)").set_alias("stated")
    calculations = asked.join(stated, "calculation_id").df()
    wanted = ", ".join(map(str, [0, *sets_of(calculations)]))
    rows = dbt.ref("int_continuous_inputs").filter(f"set_id in ({wanted})").to_arrow_table()
    return highest_risks(calculations, rows, int(settings["draws"]))
