"""Time to load a simulated GBD export into a table, against DuckDB's own read_csv, in one run."""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from riskburden.reading.folder import read_folder
from riskburden.reading.gbd.causes import gbd_causes
from riskburden.subjects.contract import input_tables

ROWS, REPEATS = 500_000, 5


def write_export(path: Path, rows: int) -> None:
    """Write made-up numbers in the layout that has both ids and names."""
    dimensions = {
        "location": {100 + n: f"Simulated place {n}" for n in range(-(-rows // 24_000))},
        "measure": {1: "Deaths", 4: "YLLs (Years of Life Lost)"},
        "sex": {1: "Male", 2: "Female"},
        "age": {6 + n: f"{5 + 5 * n}-{9 + 5 * n} years" for n in range(15)},
        "cause": {int(cause.id): cause.name for cause in gbd_causes()[:134]},
        "metric": {1: "Number", 2: "Percent", 3: "Rate"},
    }
    ids = pd.MultiIndex.from_product([list(each) for each in dimensions.values()])[:rows]
    export = pd.DataFrame()
    for level, (name, labels) in enumerate(dimensions.items()):
        export[f"{name}_id"] = ids.get_level_values(level)
        export[f"{name}_name"] = export[f"{name}_id"].map(labels).astype("category")
    value = np.random.default_rng(0).lognormal(3, 2, rows)
    export = export.assign(year=2021, val=value, upper=1.2 * value, lower=0.8 * value)
    duckdb.from_df(export).to_csv(str(path))


def with_duckdb(path: Path) -> None:
    duckdb.connect().execute("create table export as from read_csv(?)", [str(path)])


def with_riskburden(path: Path) -> None:
    records = read_folder(path.parent, input_tables()).read_all()
    if "error" in records["severity"].unique().to_pylist():
        raise ValueError(records["message"].drop_null())
    duckdb.connect().from_arrow(records).create("records")


def seconds(load: Callable[[Path], None], path: Path) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        load(path)
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def main() -> None:
    ours = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "burden.csv"
        for rows in (ROWS // 10, ROWS, ROWS * 10):
            write_export(path, rows)
            ours[rows], theirs = seconds(with_riskburden, path), seconds(with_duckdb, path)
            line = f"{rows:>9,} rows: {ours[rows]:.2f} s, {ours[rows] / theirs:.1f} times read_csv"
            if rows // 10 in ours:
                line += f", {ours[rows] / ours[rows // 10]:.1f} times a tenth of the rows"
            print(line)


if __name__ == "__main__":
    main()
