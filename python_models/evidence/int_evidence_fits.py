from typing import Any

import pyarrow as pa

from riskburden.subjects.evidence.results import fit_pairs


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    studies = dbt.ref("stg_studies").df()
    fits = fit_pairs(studies, settings["evidence_conventions"])
    return fits.append_column(
        "checksum", pa.array(list(studies["checksum"][: len(fits)]), pa.string())
    )
