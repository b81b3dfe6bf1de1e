"""How a Python model reads and writes tables that are larger than memory."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from riskburden.core.arrays import Records, indices, records
from riskburden.core.draws.storage import flatten_draws, rows_per_batch
from riskburden.core.draws.store import DrawStore

_PLAIN_ROWS_PER_BATCH = 65_536
# Rows whose last two columns are an id and its draws.
Source = DuckDBPyRelation | Iterator[pa.RecordBatch]


class Warehouse:
    def __init__(self, session: DuckDBPyConnection, settings: DuckDBPyRelation) -> None:
        self._session = session
        self.settings = settings.df().iloc[0]
        self.draw_count = int(self.settings["draws"])

    def batches(self, rows: DuckDBPyRelation, has_draws: bool = True) -> Iterator[pa.Table]:
        """Stream a relation on a connection of its own, so that several can be open at once."""
        size = rows_per_batch(self.draw_count) if has_draws else _PLAIN_ROWS_PER_BATCH
        with self._session.cursor() as connection:
            for batch in connection.sql(rows.sql_query()).to_arrow_reader(size):
                yield pa.Table.from_batches([batch])

    @contextmanager
    def store(self, *sources: Source) -> Iterator[DrawStore]:
        """Copy draws to a scratch file beside the warehouse."""
        store = DrawStore(self.draw_count, scratch_folder(self._session))
        try:
            for source in sources if self.draw_count else ():
                batches = self.batches(source) if isinstance(source, DuckDBPyRelation) else source
                for batch in map(pa.table, batches):
                    draws, lengths = flatten_draws(batch.column(-1))
                    ids = indices(batch, batch.column_names[-2])[lengths > 0]
                    store.add(ids, draws.reshape(len(ids), self.draw_count))
            yield store
        finally:
            store.close()

    def computed(
        self,
        schema: pa.Schema,
        compute: Callable[[DrawStore], Iterable[pa.Table | pa.RecordBatch]],
        *sources: Source,
    ) -> pa.RecordBatchReader:
        """Stream what is computed from a store of the sources' draws."""

        def parts() -> Iterator[pa.Table | pa.RecordBatch]:
            with self.store(*sources) as store:
                yield from compute(store)

        return streamed(schema, parts())

    def groups(self, rows: DuckDBPyRelation, key: str, ids: Iterable[int]) -> Iterator[Records]:
        """Yield the rows for each of some rising ids in turn."""
        batches = map(records, self.batches(rows.order(key), has_draws=False))
        held = next(batches, np.empty(0, [(name, np.int64) for name in rows.columns]))
        for wanted in ids:
            while (
                len(held) and held[key][-1] <= wanted and (more := next(batches, None)) is not None
            ):
                held = np.concatenate([held[held[key] >= wanted], more])
            start, stop = (bisect_left(held[key], each) for each in (wanted, wanted + 1))
            yield held[start:stop]

    def inherited(self, shard: DuckDBPyRelation, model: str) -> Iterator[pa.Table]:
        """Yield the rows of a model that this year's other shards have computed."""
        for folder in shard.df()["inherited_folders"].iloc[0]:
            path = str(Path(folder, f"{model}.parquet"))
            yield from self.batches(self._session.read_parquet(path, hive_partitioning=False))


def scratch_folder(session: DuckDBPyConnection) -> Path | None:
    """Return the warehouse's own folder, since the system's temporary one may lie in memory."""
    query = "select path from duckdb_databases() where database_name = current_database()"
    with session.cursor() as connection:
        [(path,)] = connection.execute(query).fetchall()
    return Path(path).parent if path else None


def streamed(schema: pa.Schema, parts: Iterable[pa.Table | pa.RecordBatch]) -> pa.RecordBatchReader:
    """Return what a Python model hands to dbt, which then writes each part as it is made."""
    batches = (
        batch if batch.schema == schema else batch.cast(schema)
        for part in parts
        for batch in (part.to_batches() if isinstance(part, pa.Table) else [part])
    )
    return pa.RecordBatchReader.from_batches(schema, batches)
