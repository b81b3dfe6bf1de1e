"""Compare the intervals of summed draws with those that GBD exports state for their totals.

Usage: python benchmarks/correlation.py FILE...

Each total whose parts are all in its file is rebuilt from the parts' bounds at several
correlations. The table gives the median of the rebuilt width over the stated width.
"""

import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from riskburden.core.draws.streams import correlated_ranks, normal_strata
from riskburden.subjects.uncertainty.sampling import from_bounds

CORRELATIONS = (0, 0.25, 0.5, 0.75, 0.9, 1)
TOTALS = {"age": "all ages", "sex": "both", "location": "global"}
BOUNDS = ["val", "lower", "upper"]
DRAWS = 1000


def read(path: Path) -> pd.DataFrame:
    if path.suffix == ".zip":
        archive = zipfile.ZipFile(path)
        rows = pd.read_csv(archive.open(next(n for n in archive.namelist() if n.endswith(".csv"))))
    else:
        rows = pd.read_csv(path)
    rows = rows.rename(columns=lambda name: name.removesuffix("_name").replace("age_group", "age"))
    keys = [name for name in (*TOTALS, "year", "cause", "measure") if name in rows]
    return rows.loc[(rows["metric"] == "Number") & (rows["upper"] > rows["lower"]), keys + BOUNDS]


def width_ratios(rows: pd.DataFrame, dimension: str) -> Iterator[list[float]]:
    others = [name for name in rows if name not in (dimension, *BOUNDS)]
    for key, group in rows.groupby(others):
        is_total = group[dimension].str.lower() == TOTALS[dimension]
        total, parts = group[is_total], group[~is_total]
        if len(total) != 1 or len(parts) < 2:
            continue
        stated, lower, upper = total[BOUNDS].to_numpy()[0]
        if abs(parts["val"].sum() / stated - 1) > 0.002:
            continue
        bounds = [parts[[name]].to_numpy() for name in BOUNDS]
        ratios = []
        for correlation in CORRELATIONS:
            labels = [(list(parts[dimension]), correlation)]
            z = normal_strata(DRAWS)[correlated_ranks([str(key)] * len(parts), labels, 1, DRAWS)]
            sums = from_bounds("count", bounds[0], bounds[1], bounds[2], z).sum(axis=0)
            ratios.append(float(np.ptp(np.quantile(sums, [0.025, 0.975])) / (upper - lower)))
        yield ratios


def main() -> None:
    print("| File | Summed over | Totals |", " | ".join(map(str, CORRELATIONS)), "|")
    for path in map(Path, sys.argv[1:]):
        rows = read(path)
        for dimension in TOTALS:
            if ratios := list(width_ratios(rows, dimension)):
                medians = " | ".join(f"{each:.2f}" for each in np.median(ratios, axis=0))
                print(f"| {path.name} | {dimension} | {len(ratios)} | {medians} |")


if __name__ == "__main__":
    main()
