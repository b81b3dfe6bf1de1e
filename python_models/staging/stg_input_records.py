from pathlib import Path
from typing import Any

import pyarrow as pa

from riskburden import __version__
from riskburden.reading.folder import read_folder
from riskburden.runtime.dbt_files import dbt_files
from riskburden.subjects.contract import input_tables


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    settings = dbt.ref("stg_settings").df().iloc[0]
    example = dbt_files() / "seeds" / "example"
    folder = example if settings["is_example"] else Path(settings["inputs"]).expanduser()
    records = read_folder(folder, input_tables())
    return records.append_column("library_version", pa.repeat(__version__, records.num_rows))
