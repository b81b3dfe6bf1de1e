from pathlib import Path
from typing import Any

import pyarrow as pa

from riskburden import __version__
from riskburden.reading.folder import read_folder
from riskburden.runtime.dbt_files import dbt_files
from riskburden.runtime.warehouse import scratch_folder, streamed
from riskburden.subjects.contract import input_tables, reading_steps


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    seeds = {
        "library_causes": dbt.ref("library_causes"),
        "library_mediation": dbt.ref("library_mediation"),
        "library_relative_risks": dbt.ref("library_relative_risks"),
        "library_risks": dbt.ref("library_risks"),
        "library_sources": dbt.ref("library_sources"),
        "library_terms": dbt.ref("library_terms"),
        "library_tmrels": dbt.ref("library_tmrels"),
    }
    steps = reading_steps(
        lambda name: seeds[name].df(), bool(settings["library"]), bool(settings["redistribute"])
    )
    example = dbt_files() / "seeds" / ("usa" if settings["example"] == "usa" else "example")
    folder = example if settings["is_example"] else Path(settings["inputs"]).expanduser()
    records = read_folder(folder, input_tables(), steps, scratch_folder(session))
    version = pa.field("library_version", pa.string())
    batches = (each.append_column(version, pa.repeat(__version__, len(each))) for each in records)
    return streamed(records.schema.append(version), batches)
