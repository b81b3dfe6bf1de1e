"""The draws of a policy's discounted money and health, and what follows from the two together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import Floats, Records
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.projection.impacts import summarised
from riskburden.subjects.projection.places import Place, Rates
from riskburden.subjects.uncertainty.sampling import DRAWING_ORDER, draw_inputs

_SUMS = ["cost", "savings", "valuation", "dalys_averted", "undiscounted_dalys_averted"]
_RESULTS = [*_SUMS, "net_cost", "net_benefit", "cost_per_daly"]
SCHEMA = pa.schema(
    {"location_id": pa.int64()}
    | {name + end: pa.float64() for name in _RESULTS for end in ("", "_lower", "_upper")}
    | {"probability_cost_effective": pa.float64()}
)
# A row that stays the same from year to year must not average out, so a scenario's costs all rise
# and fall together, and so do the values of one measure and cause.
_TO_DRAW = """
    row_id, -1 - row_id as draws_id, value, lower, upper, se, given_draws,
    concat_ws(chr(31), input, scenario_key, kind, measure_key, cause_key) as stream,
    if(coalesce(lower, value) >= 0, 'count', 'real') as scale,
    null::bigint as share_set_id, 0 as readiness_to_yield, '' as location_stream, '' as sex_stream
"""


def drawn_prices(warehouse: Warehouse, input_rows: DuckDBPyRelation) -> Iterator[pa.RecordBatch]:
    """Yield the draws of costs and unit values, under ids below 0, which no total has."""
    rows = input_rows.filter(
        "input in ('costs', 'unit_values') and (given_draws is not null or lower < upper or se > 0)"
    )
    batches = warehouse.batches(rows.select(_TO_DRAW).order(DRAWING_ORDER))
    return draw_inputs(batches, int(warehouse.settings["seed"]), warehouse.draw_count, {})


def _prices(flows: Records, store: DrawStore) -> Floats:
    return store.realisations(-1 - flows["row_id"], flows["price"])


def value_of_health(place: Place, flows: Records, discount_rate: float) -> Floats:
    """Return a row for each of the sums, over the years and the bands of one place."""
    flows = flows[np.argsort(flows["flow_id"])]
    term_ids = np.concatenate(list(flows["term_ids"]))
    terms = place.terms[np.searchsorted(place.terms["term_id"], term_ids)]
    lines = np.repeat(np.arange(len(flows)), list(map(len, flows["term_ids"])))
    rates = Rates(terms, lines, place.positions(flows["band_id"]), place.store)
    prices = _prices(flows, place.store)
    is_of_kind = np.array([flows["kind"] == name for name in _SUMS])
    sums = np.zeros((len(_SUMS), prices.shape[1]))
    for year in place.years():
        is_current = (flows["first_year"] <= year.year) & (year.year <= flows["last_year"])
        yearly = (is_of_kind & is_current) @ (prices * rates.counts_averted(year))
        sums += yearly / (1 + discount_rate) ** year.step
        sums[-1] += yearly[_SUMS.index("dalys_averted")]
    return sums


def valued(
    places: Iterable[tuple[Place, Records]],
    costs: Iterable[Records],
    store: DrawStore,
    discount_rate: float,
    threshold: float,
) -> Iterator[pa.Table]:
    """Yield a row for each location. `places` come with their flows, and `costs` by location."""
    shape = len(_SUMS), 1 + store.draw_count
    sums: dict[int, Floats] = defaultdict(lambda: np.zeros(shape))
    for place, flows in places:
        own = value_of_health(place, flows, discount_rate)
        for location_id in place.bands["location_ids"][0]:
            sums[location_id] += own
    for unordered in costs:
        flows = unordered[np.argsort(unordered["flow_id"])]
        discounts = (1.0 + discount_rate) ** (flows["start_year"] - flows["first_year"])
        sums[flows["location_id"][0]][0] = discounts @ _prices(flows, store)
    rows = [[location_id, *judged(each, threshold)] for location_id, each in sums.items()]
    if rows:
        columns = [pa.array(column, from_pandas=True) for column in zip(*rows, strict=True)]
        yield pa.table(columns, schema=SCHEMA)


def judged(sums: Floats, threshold: float) -> Floats:
    """Return each result with its bounds, and then the probability of being worth the threshold.

    A draw that gains no health ranks above every ratio. If such draws reach into the interval, it
    has no bound there.
    """
    cost, savings, valuation, dalys, _ = sums
    net_cost = cost - savings
    ratio = np.divide(net_cost, dalys, out=np.full_like(dalys, np.inf), where=dalys > 0)
    results = summarised(np.vstack([sums, net_cost, valuation - net_cost, ratio])).T.ravel()
    is_worth_it = (threshold * dalys > net_cost)[1:]
    probability = is_worth_it.mean() if len(is_worth_it) and threshold >= 0 else np.nan
    return np.append(np.where(np.isfinite(results), results, np.nan), probability)
