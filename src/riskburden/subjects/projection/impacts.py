"""The draws of what a policy averts: summed over ages, sexes, places and years, then summarised."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
from scipy.sparse import csr_array

from riskburden.core.arrays import Floats, Indices, Records, split_by
from riskburden.core.draws.summaries import intervals
from riskburden.subjects.projection.places import Place, Year

_YEARLY = ["deaths_averted", "life_years_gained", "ylds_averted", "dalys_averted"]
_RESULTS = [
    f"{span}{name}{end}"
    for span in ("", "cumulative_")
    for name in _YEARLY
    for end in ("", "_lower", "_upper")
]

_COUNTS = ("person_years", "alive", "entering", "leaving")
_PEOPLE = [name + suffix for suffix in ("", "_with_policy") for name in _COUNTS]
SCHEMA = pa.schema(
    {"stratum_id": pa.int64(), "year": pa.int32()} | dict.fromkeys(_RESULTS + _PEOPLE, pa.float64())
)


def summarised(realisations: Floats) -> Floats:
    """Return three rows: the central values, and their bounds, which are NaN without draws."""
    central = np.ascontiguousarray(realisations[:, 0])
    return np.vstack([central, intervals(central, np.ascontiguousarray(realisations[:, 1:]))])


class _Results:
    """The rows of one location's strata, to which the years are added in order."""

    def __init__(self, stratum_ids: Indices, start_year: int) -> None:
        self._ids, self._start_year = stratum_ids, start_year
        self._running: list[Floats | float] = [0.0] * 3
        self._years: list[Floats] = []

    def add(self, yearly: list[Floats], people: Floats | None = None) -> None:
        """Add deaths, life-years and, if there are any, YLDs."""
        self._running = [self._running[at] + each for at, each in enumerate(yearly)]
        rows = []
        for deaths, life_years, *ylds in (yearly, map(np.asarray, self._running)):
            rows += [summarised(deaths), summarised(life_years)]
            if ylds:
                rows += [summarised(ylds[0]), summarised(life_years + ylds[0])]
            else:
                rows += [np.full_like(rows[-1], np.nan), rows[-1]]
        if people is None:
            people = np.full((len(_PEOPLE), len(self._ids)), np.nan)
        self._years.append(np.vstack([*rows, people]))

    def table(self) -> pa.Table:
        years = self._start_year + np.arange(len(self._years), dtype=np.int32)
        keys = [np.tile(self._ids, len(years)), np.repeat(years, len(self._ids))]
        numbers = [pa.array(column, from_pandas=True) for column in np.hstack(self._years)]
        return pa.table([*keys, *numbers], schema=SCHEMA)


@dataclass
class _Parent:
    """The draws of a location above the places followed, held until its last place is done."""

    stratum_ids: Indices
    places_done: int = 0
    # For each year and measure.
    sums: dict[int, dict[int, Floats]] = field(default_factory=dict)

    def add(self, year: int, yearly: list[Floats]) -> None:
        sums = self.sums.setdefault(year, {})
        for at, each in enumerate(yearly):
            sums[at] = sums[at] + each if at in sums else each

    def table(self) -> pa.Table:
        results = _Results(self.stratum_ids, min(self.sums))
        for sums in self.sums.values():
            results.add(list(sums.values()))
        return results.table()


def projected(places: Iterable[Place], strata: Iterable[Records]) -> Iterator[pa.Table]:
    """Yield every location's rows. `strata` pairs each place's bands with the sums they enter."""
    parents: dict[int, _Parent] = {}
    for place, pairs in zip(places, strata, strict=True):
        own_ids, own_sums = _summing(place, pairs[pairs["is_own"]])
        own = _Results(own_ids, int(place.bands["start_year"][0]))
        above = []
        for rows in split_by(pairs[~pairs["is_own"]], "location_id"):
            ids, sums = _summing(place, rows)
            above.append((rows[0], parents.setdefault(rows["location_id"][0], _Parent(ids)), sums))
        rates = [place.deaths]
        if (place.terms["measure"] == "ylds").any():
            rates.append(place.rates("ylds"))
        for year in place.years():
            by_band = [each.counts_averted(year) for each in rates]
            by_band.insert(1, year.life_years_gained)
            own.add([own_sums @ each for each in by_band], (own_sums @ _people(year)).T)
            for _, parent, sums in above:
                parent.add(year.year, [sums @ each for each in by_band])
        yield own.table()
        for row, parent, _ in above:
            parent.places_done += 1
            if parent.places_done == row["place_count"]:
                yield parents.pop(row["location_id"]).table()


def _summing(place: Place, pairs: Records) -> tuple[Indices, csr_array]:
    ids, rows = np.unique(pairs["stratum_id"], return_inverse=True)
    entries = np.ones(len(pairs)), (rows, place.positions(pairs["band_id"]))
    return ids, csr_array(entries, (len(ids), len(place.bands)))


def _people(year: Year) -> Floats:
    columns = []
    for run in (year.today, year.with_policy):
        columns += [run.person_years[:, 0], run.alive, run.entering, run.leaving]
    return np.column_stack(columns)
