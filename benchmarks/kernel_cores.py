"""What all the cores gain over one, for each kernel of a build and for a loop that shares nothing.

Usage: python benchmarks/kernel_cores.py

The loop shows the most that the machine can give: two virtual cores may be halves of one real one.
"""

import os
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from timeit import timeit

from riskburden.runtime.threads import in_threads, limit_library_threads, thread_count

# As a build does, before NumPy is loaded.
limit_library_threads()
# ruff: noqa: E402

import numpy as np
import pyarrow as pa

from kernel_studies import DRAWS, Study, add_risk
from riskburden.core.compiling import compiled
from riskburden.core.draws.store import DrawStore
from riskburden.subjects.aggregation.cells import LocationYear
from riskburden.subjects.aggregation.roll_up import roll_up
from riskburden.subjects.attribution.batches import in_batches
from riskburden.subjects.attribution.continuous import continuous_pafs

PLACES, CAUSES, BANDS, RISKS = 40, 20, 30, 3


def least_seconds(works: list[Callable[[], object]], repeats: int) -> list[float]:
    """Time the works in turn, so that a busy spell on the machine does not fall on one alone."""
    rounds = [[timeit(work, number=1) for work in works] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def on_one_and_all(work: Callable[[], Iterator[object]], cores: int) -> list[Callable[[], object]]:
    def run(threads: int) -> None:
        os.environ["RISKBURDEN_THREADS"] = str(threads)
        deque(work(), maxlen=0)

    return [partial(run, 1), partial(run, cores)]


def integrating(study: Study, size: int) -> Callable[[], Iterator[object]]:
    chunks = list(study.chunks(size))
    return lambda: in_batches(lambda chunk: continuous_pafs(*chunk, DRAWS), chunks, len(chunks))


@compiled
def _loop(seed: int) -> float:
    values, total = np.full(1000, float(seed)), 0.0
    for step in range(300_000):
        for place in range(len(values)):
            total += values[place] * (values[place] + step)
    return total


def _simulated_place(number: int) -> LocationYear:
    """Return a place whose burden and PAFs are in the store, with totals by age and by cause."""
    cells = np.arange(CAUSES * BANDS)
    quantities = np.repeat([*range(1, RISKS + 1), *[RISKS + 1] * RISKS], len(cells))
    risks, fractions = np.repeat([*range(RISKS)] * 2, len(cells)), np.tile(cells, 2 * RISKS)
    members = {"summed_quantity_id": quantities, "fraction_id": fractions, "part": 0 * risks}
    members |= {"draws_id": len(cells) * (1 + risks) + fractions, "is_reported_by_cell": risks + 1}
    products = pa.table(members).slice(0, (RISKS + 1) * len(cells))
    subtotals = np.arange(len(cells) + BANDS)

    def terms(parts: np.ndarray, *sums: np.ndarray) -> pa.Table:
        ids = {"sum_id": np.concatenate(sums), "part_id": np.tile(parts, len(sums))}
        return pa.table(ids | {"weight": np.ones(len(parts) * len(sums))})

    def empty(*names: str) -> pa.Table:
        return pa.table(dict.fromkeys(names, cells[:0]))

    return LocationYear(
        *(number, PLACES + 1, False, False, cells[:0], False, empty("cause_stratum_id")),
        pa.table({"cause_stratum_id": cells, "draws_id": cells, "burden": cells + 1.0}),
        pa.table(members | {"least_paf": (1 + risks) / 10}),
        *(empty("load_id"), empty("summed_quantity_id", "fraction_id")),
        products.append_column("cause_stratum_id", products["fraction_id"]),
        terms(cells, cells),
        empty("summed_quantity_id", "total_id"),
        terms(cells, cells, len(cells) + cells % BANDS),
        terms(subtotals, subtotals, 1000 + subtotals // 2, 2000 + subtotals // BANDS),
    )


def print_gains(cores: int) -> None:
    places = [_simulated_place(number + 1) for number in range(PLACES)]
    ids = np.arange((1 + RISKS) * CAUSES * BANDS)
    with closing(DrawStore(DRAWS)) as store:
        store.add(ids, np.random.default_rng(0).lognormal(-2, 0.1, (len(ids), DRAWS)))
        works = {
            "a loop that shares nothing": lambda: in_threads(_loop, range(8 * cores)),
            "normal x log-linear": integrating(add_risk(Study(), 4000, causes=4), 1000),
            "ensemble x curve": integrating(add_risk(Study(), 2000, "ensemble", 50, 3), 1000),
            "totals and intervals": lambda: roll_up([(store, places)], None, lambda _: np.empty(0)),
        }
        for name, work in works.items():
            one, every = least_seconds(on_one_and_all(work, cores), 7)
            print(f"{name}: {cores} cores are {one / every:.2f} times as fast as one")


if __name__ == "__main__":
    print_gains(thread_count())
