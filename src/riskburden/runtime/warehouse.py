"""How a Python model reads and writes tables that are larger than memory."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from riskburden.core.arrays import Indices, Records, indices, places_of, records, whole_runs
from riskburden.core.draws.storage import flatten_draws, rows_per_batch
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.memory import python_bytes
from riskburden.runtime.threads import Result, Task, in_threads

_PLAIN_ROWS_PER_BATCH = 65_536
_ROWS_SORTED_AT_ONCE = 500_000
_MOST_PASSES = 32
_MOST_STORED_BYTES = 500_000_000
# About the most that the work on one batch of draws holds at a time.
_BYTES_PER_BATCH = 80_000_000
# Rows whose last two columns are an id and its draws.
Source = DuckDBPyRelation | Iterator[pa.RecordBatch]


class Warehouse:
    def __init__(self, session: DuckDBPyConnection, settings: DuckDBPyRelation) -> None:
        self._session = session
        self.settings = settings.df().iloc[0]
        self.draw_count = int(self.settings["draws"])

    def table(self, rows: DuckDBPyRelation) -> pa.Table:
        with self._session.cursor() as connection:
            return connection.sql(rows.sql_query()).to_arrow_table()

    def count(self, rows: DuckDBPyRelation) -> int:
        return int(self.table(rows.aggregate("count(*)"))[0][0].as_py())

    def batches(self, rows: DuckDBPyRelation, has_draws: bool = True) -> Iterator[pa.Table]:
        """Stream a relation on a connection of its own, so that several can be open at once."""
        size = rows_per_batch(self.draw_count) if has_draws else _PLAIN_ROWS_PER_BATCH
        with self._session.cursor() as connection:
            for batch in connection.sql(rows.sql_query()).to_arrow_reader(size):
                yield pa.Table.from_batches([batch])

    @contextmanager
    def store(self, *sources: Source, wanted: Indices | None = None) -> Iterator[DrawStore]:
        """Copy draws to a scratch file beside the warehouse: all, or those of some rising ids."""
        store = DrawStore(self.draw_count, scratch_folder(self._session))
        try:
            for source in sources if self.draw_count else ():
                batches = self.batches(source) if isinstance(source, DuckDBPyRelation) else source
                for batch in map(pa.table, batches):
                    draws, lengths = flatten_draws(batch.column(-1))
                    ids = indices(batch, batch.column_names[-2])[lengths > 0]
                    rows = slice(None) if wanted is None else places_of(ids, wanted) >= 0
                    store.add(ids[rows], draws.reshape(len(ids), self.draw_count)[rows])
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

    def computed_by_group(
        self,
        compute: Callable[..., Result],
        rows: DuckDBPyRelation,
        key: str,
        draws_ids: Sequence[str],
        *sources: DuckDBPyRelation,
    ) -> Iterator[Result]:
        """Yield `compute(batch, store=...)` for batches that each have all the rows of their keys.

        The columns `draws_ids` point to the sources' draws.
        """
        pointers = rows.select(f"{key} as key, unnest([{', '.join(draws_ids)}]) as id")
        ends = self.table(rows.aggregate(f"coalesce(min({key}), 0), coalesce(max({key}), 0) + 1"))
        for keys, store in self.stores(
            range(*(x[0].as_py() for x in ends.columns)), pointers, *sources
        ):
            part = rows.filter(f"{key} >= {keys.start} and {key} < {keys.stop}").order(key)
            batches = whole_runs(self.batches(part), key)
            yield from batches_in_threads(partial(compute, store=store), batches)

    def stores(
        self, keys: range, pointers: DuckDBPyRelation, *sources: DuckDBPyRelation
    ) -> Iterator[tuple[range, DrawStore]]:
        """Yield runs of the keys, each with the draws that `pointers` list by `key` and `id`.

        There is just one run, unless all the draws would make a large scratch file.
        """
        drawn = (source.filter(f"{source.columns[-1]} is not null") for source in sources)
        stored_bytes = self.draw_count and 4 * self.draw_count * sum(map(self.count, drawn))
        passes = min(1 + stored_bytes // _MOST_STORED_BYTES, max(len(keys), 1))
        for number in range(passes):
            part = keys[len(keys) * number // passes : len(keys) * (number + 1) // passes]
            wanted = None
            if passes > 1:
                own = pointers.filter(
                    f"key >= {part.start} and key < {part.stop} and id is not null"
                )
                wanted = np.sort(indices(self.table(own.select("id").distinct()), "id"))
            with self.store(*sources, wanted=wanted) as store:
                yield part, store

    def groups(self, rows: DuckDBPyRelation, key: str, ids: Iterable[int]) -> Iterator[Records]:
        """Yield the rows for each of some rising ids in turn."""
        return map(records, self.tables(rows, key, ids))

    def tables(
        self, rows: DuckDBPyRelation, key: str, ids: Iterable[int], has_draws: bool = False
    ) -> Iterator[pa.Table]:
        """Yield the rows for each of some rising ids in turn.

        A long relation is sorted a range of ids at a time, which saves spilling it to disk.
        """
        wanted = np.fromiter(ids, dtype=np.int64)
        if not len(wanted):
            return
        empty = self.table(rows.limit(0))
        count = self.count(rows.filter(f"{key} between {wanted[0]} and {wanted[-1]}"))
        passes = min(1 + count // _ROWS_SORTED_AT_ONCE, _MOST_PASSES, len(wanted))
        for part in np.array_split(wanted, passes):
            in_range = rows.filter(f"{key} between {part[0]} and {part[-1]}").order(key)
            yield from _cut(self.batches(in_range, has_draws), key, part, empty)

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


def batches_in_threads(work: Callable[[Task], Result], batches: Iterable[Task]) -> Iterator[Result]:
    """Work on as many batches of draws at once as the cores and the memory allow."""
    share = _BYTES_PER_BATCH / python_bytes()
    return in_threads(work, batches, lambda _: share)


def _cut(
    batches: Iterator[pa.Table], key: str, ids: Indices, empty: pa.Table
) -> Iterator[pa.Table]:
    """Cut rows that come in the order of a key into a table for each id."""
    batch, keys = empty, np.empty(0, dtype=np.int64)
    for wanted in ids.tolist():
        parts = []
        while True:
            start, stop = keys.searchsorted([wanted, wanted + 1]).tolist()
            parts += [batch.slice(start, stop - start)] if start < stop else []
            if stop < len(keys) or (more := next(batches, None)) is None:
                break
            batch, keys = more, indices(more, key)
        yield pa.concat_tables(parts) if parts else empty


def streamed(schema: pa.Schema, parts: Iterable[pa.Table | pa.RecordBatch]) -> pa.RecordBatchReader:
    """Return what a Python model hands to dbt, which then writes each part as it is made."""
    batches = (
        batch if batch.schema == schema else batch.cast(schema)
        for part in parts
        for batch in (part.to_batches() if isinstance(part, pa.Table) else [part])
    )
    return pa.RecordBatchReader.from_batches(schema, batches)
