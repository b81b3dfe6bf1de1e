"""Choosing, among age bands that overlap, the finest set that does not."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pyarrow as pa
from scipy.sparse.csgraph import connected_components

SCHEMA = pa.schema({"count_id": pa.int64(), "verdict": pa.string()})
Band = tuple[float, float]


@lru_cache(maxsize=4096)
def band_verdicts(bands: tuple[Band, ...]) -> tuple[str, ...]:
    """Call each band of one series `kept`, `redundant` or `ambiguous`.

    Nested bands are all kept, as totals and their parts. Bands that cross each other are
    replaced by the longest chain of bands that spans them exactly, if there is one.
    """
    start, end = np.array(bands).T
    crosses = (start[:, None] < start) & (start < end[:, None]) & (end[:, None] < end)
    _, cluster_of = connected_components(crosses, directed=False)
    verdicts = ["kept"] * len(bands)
    for cluster in np.flatnonzero(np.bincount(cluster_of) > 1):
        members = np.flatnonzero(cluster_of == cluster)
        span = (start[members].min(), end[members].max())
        chain = _finest_chain([band for band in bands if band != span], span)
        for member in members:
            if bands[member] not in chain:
                verdicts[member] = "redundant" if chain else "ambiguous"
    return tuple(verdicts)


def _finest_chain(bands: Sequence[Band], span: Band) -> list[Band]:
    chains: dict[float, list[Band]] = {span[0]: []}
    for start, end in sorted(bands):
        if start in chains and len(chains[start]) + 1 > len(chains.get(end, [])):
            chains[end] = [*chains[start], (start, end)]
    return chains.get(span[1], [])


def unusable_bands(series: pa.Table) -> pa.Table:
    """Return `count_id` and `verdict` for each row that is not kept.

    A row of `series` holds the lists `count_ids`, `age_starts` and `age_ends`.
    """
    unusable = [
        {"count_id": count_id, "verdict": verdict}
        for row in series.to_pylist()
        for count_id, verdict in zip(
            row["count_ids"],
            band_verdicts(tuple(zip(row["age_starts"], row["age_ends"], strict=True))),
            strict=True,
        )
        if verdict != "kept"
    ]
    return pa.Table.from_pylist(unusable, SCHEMA)
