"""CPU time and peak memory to load a simulated GBD export into a table, as ratios within one run.

Each load has a process of its own. Memory is what the load adds to that process's peak.
"""

import argparse
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from riskburden.reading.folder import read_folder
from riskburden.reading.gbd.causes import gbd_causes
from riskburden.runtime.sparse_tables import write_sparse
from riskburden.subjects.contract import input_tables

Load = Callable[[Path], None]
# What each puts below the last row.
BLEMISHES = {
    "a footnote": b"Source: simulated data\n",
    "a short row": b"100,Simulated place 0,1,Deaths,1,Male,6,5-9 years,294,All causes,2,Percent\n",
    "a space before a quote": b'1, "Simulated, A",1,Deaths,1,Male,6,5-9 years,294,All causes,1,'
    b"Number,2021,2,3,1\n",
    "Windows-1252": b"1,Simulated c\xf4te,1,Deaths,1,Male,6,5-9 years,294,All causes,1,"
    b"Number,2021,2,3,1\n",
}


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


def warehouse(path: Path) -> duckdb.DuckDBPyConnection:
    """Open a new file with the settings of profiles.yml, where a build would not read it."""
    (file := path.with_name("riskburden.duckdb")).unlink(missing_ok=True)
    connection = duckdb.connect(file, config={"storage_compatibility_version": "v1.0.0"})
    return connection.execute("set enable_progress_bar = false")


def with_duckdb(path: Path) -> None:
    with warehouse(path) as connection:
        connection.execute("create table export as from read_csv(?)", [str(path)])


def with_riskburden(path: Path) -> None:
    with warehouse(path) as connection:
        write_sparse(connection, "records", read_folder(path.parent, input_tables()))


def reading_alone(path: Path) -> None:
    for batch in read_folder(path.parent, input_tables()):
        if batch["severity"][0].as_py() == "error":
            raise ValueError(batch["message"][0].as_py())


def cost(load: Load, path: Path) -> tuple[float, float]:
    """Return CPU seconds and megabytes."""
    input_tables()
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    load(path)
    added = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return time.process_time() - start, added / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def apart(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(function, *arguments).result()


def compare(title: str, own: tuple[float, float], other: tuple[float, float]) -> None:
    print(
        f"{title:<46} CPU {own[0]:5.1f} s, {own[0] / other[0]:5.2f} times; "
        f"memory {own[1]:5.0f} MB, {own[1] / other[1]:5.2f} times"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=5_000_000)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "burden.csv"
        apart(write_export, path, rows // 10)
        tenth = apart(cost, reading_alone, path)
        apart(write_export, path, rows)
        clean, size = apart(cost, reading_alone, path), path.stat().st_size
        print(f"{rows:,} simulated rows, {size / 1e6:,.0f} MB")
        compare("Reading, against a tenth of the rows", clean, tenth)
        loads = (apart(cost, load, path) for load in (with_riskburden, with_duckdb))
        compare("Reading and storing, against read_csv", *loads)
        for name, line in BLEMISHES.items():
            with path.open("ab") as file:
                file.write(line)
                file.flush()
                compare(f"With {name}, against none", apart(cost, reading_alone, path), clean)
                file.truncate(size)


if __name__ == "__main__":
    main()
