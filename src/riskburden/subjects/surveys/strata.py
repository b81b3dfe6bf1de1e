"""The sexes and age bands in which a topic is modelled, and how other strata lie across them."""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise, product

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats

STRATUM = ["sex", "age_start", "age_end"]
# An open band is taken to end here, when people are shared out by its width.
_OLDEST = 100


def choose_cells(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the cells that fit the most survey rows, each sex's bands in rising order."""
    sexes = sorted(set(rows["sex"]))
    by_sex = rows.loc[rows["sex"] != "both", "survey_id"].nunique() / rows["survey_id"].nunique()
    if len(sexes) > 1:
        has_each = {"female", "male"} <= set(sexes)
        sexes = ["female", "male"] if has_each and by_sex >= 0.2 else ["both"]
    bands = Counter(zip(rows["age_start"], rows["age_end"], strict=True))
    cells = [(sex, *band) for sex, band in product(sexes, _filled(_commonest(bands), bands))]
    return pd.DataFrame(cells, columns=STRATUM)


_Band = tuple[float, float]


def _commonest(counts: Counter[_Band]) -> list[_Band]:
    """Return the bands that do not overlap and hold the most rows, by interval scheduling."""
    bands = sorted(counts, key=lambda band: band[::-1])
    best: list[tuple[int, list[_Band]]] = [(0, [])]
    for band in bands:
        count, chosen = best[bisect_right(bands, band[0], key=lambda each: each[1])]
        best.append(max(best[-1], (count + counts[band], [*chosen, band]), key=lambda t: t[0]))
    return best[-1][1]


def _filled(chosen: list[_Band], surveyed: Counter[_Band]) -> list[_Band]:
    """Add a band for each gap that some survey reaches."""
    edges = {edge for band in chosen for edge in band}
    edges |= {min(start for start, _ in surveyed), max(end for _, end in surveyed)}
    return [
        (first, last)
        for first, last in pairwise(sorted(edges))
        if any(start < last and end > first for start, end in surveyed)
    ]


def overlaps(rows: pd.DataFrame, others: pd.DataFrame) -> Floats:
    """Return the years of age, times the sexes, that each row shares with each other."""
    sexes = _sexes(rows) @ _sexes(others).T
    (start, end), (other_start, other_end) = _ages(rows), _ages(others)
    years = np.minimum.outer(end, other_end) - np.maximum.outer(start, other_start)
    return np.asarray(sexes * np.maximum(years, 0))


def sizes(rows: pd.DataFrame) -> Floats:
    start, end = _ages(rows)
    return np.asarray(_sexes(rows).sum(axis=1) * (end - start))


def footprints(rows: pd.DataFrame, cells: pd.DataFrame) -> list[str]:
    """Name the people of each row, so that 6-59 months and 0-59 months of one cell are the same."""
    is_mostly_covered = overlaps(rows, cells) > 0.75 * sizes(cells)
    is_small = is_mostly_covered @ sizes(cells) < 0.75 * sizes(rows)
    strata = zip(is_mostly_covered, is_small, rows[STRATUM].to_numpy(), strict=True)
    return [str(own.tolist() if small else covered.tolist()) for covered, small, own in strata]


def midpoints(rows: pd.DataFrame) -> Floats:
    return np.asarray(_ages(rows).mean(axis=0))


def _sexes(rows: pd.DataFrame) -> Floats:
    return np.column_stack([rows["sex"] != "male", rows["sex"] != "female"]).astype(float)


def _ages(rows: pd.DataFrame) -> Floats:
    start, end = rows[STRATUM[1:]].to_numpy(float).T
    return np.array([start, np.where(np.isinf(end), np.maximum(_OLDEST, start + 5), end)])


def with_totals(cells: pd.DataFrame) -> pd.DataFrame:
    """Return the cells, and then their totals over sex, over age if there is no gap, and both."""
    sexes = list(dict.fromkeys(cells["sex"]))
    bands = list(dict.fromkeys(zip(cells["age_start"], cells["age_end"], strict=True)))
    if len(sexes) > 1:
        sexes.append("both")
    if len(bands) > 1 and all(one[1] == other[0] for one, other in pairwise(bands)):
        bands.append((bands[0][0], bands[-1][1]))
    every = pd.DataFrame([(sex, *band) for sex, band in product(sexes, bands)], columns=STRATUM)
    return pd.concat([cells[STRATUM], every]).drop_duplicates(ignore_index=True)


def cells_of_topics(rows: pd.DataFrame) -> pa.Table:
    cells = [
        {"topic": topic, **cell}
        for topic, own in rows.groupby("topic")
        for cell in choose_cells(own).to_dict("records")
    ]
    types = [pa.string(), pa.string(), pa.float64(), pa.float64()]
    return pa.Table.from_pylist(cells, pa.schema(zip(["topic", *STRATUM], types, strict=True)))
