"""Following one place under one scenario, from its rows of int_projected_bands and their terms."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from duckdb import DuckDBPyRelation
from scipy.sparse import csr_array

from riskburden.core.arrays import Floats, Indices, Records
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.projection.cohorts import Ages, YearLived


@dataclass(frozen=True)
class Year:
    year: int
    # Years since the policy's start.
    step: int
    today: YearLived
    with_policy: YearLived

    @property
    def life_years_gained(self) -> Floats:
        return self.with_policy.person_years - self.today.person_years


class Rates:
    """Sums of terms, per person. Each sum is a line, which lies in one band."""

    def __init__(
        self, terms: Records, lines: Indices, band_of_line: Indices, store: DrawStore
    ) -> None:
        self._bands = band_of_line
        is_averted = terms["is_averted"]
        self._averted = _Sums(terms[is_averted], lines[is_averted], len(band_of_line), store)
        burden = _Sums(terms[~is_averted], lines[~is_averted], len(band_of_line), store)
        self.today = burden.weighted(np.ones((~is_averted).sum()))
        self._weights = np.array(list(terms["weights"][is_averted]), dtype=np.float64)

    def averted(self, step: int) -> Floats:
        """Return how far the policy has lowered each rate, some years after its start."""
        return self._averted.weighted(self._weights[:, step] if len(self._weights) else np.empty(0))

    def counts_averted(self, year: Year) -> Floats:
        """Return today's count less the policy's, in which the added years carry their own."""
        lived, gained = year.with_policy.person_years, year.life_years_gained
        return self.averted(year.step) * lived[self._bands] - self.today * gained[self._bands]


class _Sums:
    def __init__(self, terms: Records, lines: Indices, line_count: int, store: DrawStore) -> None:
        ids, firsts, columns = np.unique(terms["draws_id"], return_index=True, return_inverse=True)
        self._values = store.realisations(ids, terms["value"][firsts])
        self._order = np.argsort(lines, kind="stable")
        self._columns, self._per_person = columns[self._order], terms["per_person"]
        self._starts = np.searchsorted(lines[self._order], np.arange(line_count + 1))

    def weighted(self, weights: Floats) -> Floats:
        factors = (weights * self._per_person)[self._order]
        shape = len(self._starts) - 1, len(self._values)
        sums: Floats = csr_array((factors, self._columns, self._starts), shape) @ self._values
        return sums


class Place:
    def __init__(self, bands: Records, terms: Records, store: DrawStore) -> None:
        self.bands = np.take(bands, np.lexsort([bands["age_start"], bands["sex"].astype(str)]))
        self.terms, self.store = terms, store
        self.deaths = self.rates("deaths")

    def positions(self, band_ids: Indices) -> Indices:
        order = np.argsort(self.bands["band_id"])
        return order[np.searchsorted(self.bands["band_id"], band_ids, sorter=order)]

    def rates(self, measure: str) -> Rates:
        terms = self.terms[self.terms["measure"] == measure]
        every_band = np.arange(len(self.bands))
        return Rates(terms, self.positions(terms["band_id"]), every_band, self.store)

    def years(self) -> Iterator[Year]:
        """Yield each year followed. Until the policy starts, the population ages as it would."""
        bands, rates = self.bands, self.deaths.today
        first, start, end = (int(bands[f"{name}_year"][0]) for name in ("first", "start", "end"))
        ages = Ages(bands["age_start"], bands["age_end"], bands["is_youngest"])
        alive = alive_with_policy = ages.at_start(bands["population"], rates)
        as_at_first = ages.entrants(alive, rates)
        births = np.array(list(bands["next_births"][bands["is_youngest"]]), dtype=np.float64)
        for year, given in zip(range(first, end + 1), births.T[:, :, None], strict=True):
            entrants = np.where(np.isnan(given), as_at_first, given)
            today, alive = ages.live(alive, rates, entrants)
            if year < start:
                alive_with_policy = alive
                continue
            lowered = np.maximum(rates - self.deaths.averted(year - start), 0)
            with_policy, alive_with_policy = ages.live(alive_with_policy, lowered, entrants)
            yield Year(year, year - start, today, with_policy)


def place_ids(bands: DuckDBPyRelation) -> list[int]:
    return sorted(place_id for (place_id,) in bands.select("place_id").distinct().fetchall())


def each_place(
    warehouse: Warehouse, bands: DuckDBPyRelation, terms: DuckDBPyRelation, store: DrawStore
) -> Iterator[Place]:
    """Yield the places in the order of their ids, reading one at a time."""
    ids = place_ids(bands)
    terms = terms.filter("band_id is not null").select(
        "place_id, term_id, band_id, measure, is_averted, draws_id, value, per_person, weights"
    )
    tables = [
        warehouse.groups(t, "place_id", ids) for t in (bands.select("* exclude (strata)"), terms)
    ]
    for own_bands, own_terms in zip(*tables, strict=True):
        # A fixed order gives the same last digits in every build.
        yield Place(own_bands, own_terms[np.argsort(own_terms["term_id"])], store)


def draws_of(terms: DuckDBPyRelation, kept: DuckDBPyRelation) -> DuckDBPyRelation:
    wanted = terms.select("draws_id").set_alias("wanted")
    return kept.select("draws_id, value_draws").join(wanted, "draws_id", how="semi")
