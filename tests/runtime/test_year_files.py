"""Tables as files by year, and those files packed into a warehouse. This needs no build."""

import duckdb
import numpy as np
import pyarrow as pa
import pytest

from riskburden.core.arrays import EMPTY_COLUMN
from riskburden.runtime.packed_steps import pack, unpacked
from riskburden.runtime.year_files import EVERY, cut_by_year, files_of, rows_of, years_of

SCHEMA = pa.schema(
    [
        ("record", pa.string()),
        ("year", pa.float64()),
        pa.field("unused", pa.string(), metadata=EMPTY_COLUMN),
        ("value", pa.float64()),
    ]
)


def batch(record, years, values):
    return pa.record_batch([[record] * len(years), years, [None] * len(years), values], SCHEMA)


@pytest.mark.parametrize("seed", range(3))
def test_each_row_is_in_the_files_of_its_year_alone(tmp_path, seed):
    random, table = np.random.default_rng(seed), tmp_path / "year=1"
    years = random.choice([None, 1990, 2005, 2021], 90).tolist()
    values = random.random(90).tolist()
    batches = [batch("row", years[at : at + 30], values[at : at + 30]) for at in (0, 30, 60)]
    records = pa.RecordBatchReader.from_batches(SCHEMA, [batch("file", [None], [-1]), *batches])
    connection = duckdb.connect()
    cut_by_year(connection, "records", records, str(table))
    assert years_of(table) == {1990, 2005, 2021}
    for year in set(years):
        found = connection.sql(f"from {rows_of(files_of(table, [year or EVERY]))}").fetchall()
        pairs = zip(years, values, strict=True)
        assert found == [("row", year, None, value) for own, value in pairs if own == year]
    assert connection.sql("select count(*) from records").fetchall() == [(91,)]


def test_packed_files_give_their_rows_back_unless_the_step_is_built_again(tmp_path):
    connection = duckdb.connect()
    connection.execute("create schema main_staging")
    # The larger takes several blocks.
    files = {count: tmp_path / f"{count}.parquet" for count in (0, 3, 700_000)}
    for count, file in files.items():
        connection.sql(f"select hash(range) as x from range({count})").write_parquet(str(file))
    pack(connection, {"large": list(files.values()), "small": [files[3]]})
    expected = connection.sql(f"from {rows_of(files.values())}").to_arrow_table()
    connection.execute("create table main_staging.small (x int)")
    with unpacked(connection) as steps:
        assert list(steps) == ["large"]
        assert connection.sql(f"from {steps['large']}").to_arrow_table() == expected
