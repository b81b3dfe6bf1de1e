"""Writing the tables that Python holds as a folder of inputs."""

import shutil
from collections.abc import Mapping
from os import PathLike
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet

from riskburden.core.errors import CommandError
from riskburden.core.findings import quoted, suggestion
from riskburden.subjects.contract import input_tables

Tables = Mapping[str, pd.DataFrame | str | PathLike[str]]


def write_tables(tables: Tables, folder: Path) -> None:
    folder.mkdir()
    for name, table in tables.items():
        if name not in input_tables():
            raise CommandError(
                f"{quoted(name)} is no input table.{suggestion(str(name), input_tables())} The "
                f"tables are {', '.join(sorted(input_tables()))}."
            )
        if isinstance(table, pd.DataFrame):
            pyarrow.parquet.write_table(_as_arrow(name, table), folder / f"{name}.parquet")
        elif not isinstance(table, str | PathLike):
            raise CommandError(
                f"The table {name} is a {type(table).__name__}. Give a pandas DataFrame, or the "
                "path of a file or a folder."
            )
        elif (path := Path(table).expanduser()).is_dir():
            shutil.copytree(path, folder / name)
        elif path.is_file():
            (folder / name).mkdir()
            shutil.copy(path, folder / name)
        else:
            raise CommandError(f"There is no file '{path}' for the table {name}. Check its name.")


def _as_arrow(name: str, frame: pd.DataFrame) -> pa.Table:
    if frame.columns.nlevels > 1:
        raise CommandError(f"The table {name} has several levels of column names. Give it one.")
    # A groupby leaves its keys in the index, and without them a row would serve every stratum.
    keys = [key for key in frame.index.names if key is not None and key not in frame.columns]
    frame = frame.reset_index(keys) if keys else frame
    columns = [_column(cells) for _, cells in frame.items()]
    return pa.table(columns, names=list(map(str, frame.columns)))


def _column(cells: pd.Series) -> pa.Array:
    if pd.api.types.is_numeric_dtype(cells) and not pd.api.types.is_bool_dtype(cells):
        return pa.array(cells, from_pandas=True)
    # The reader judges anything else as it would judge the text in a file.
    given = zip(cells, cells.isna(), strict=True)
    return pa.array([None if is_empty else str(cell) for cell, is_empty in given], pa.string())
