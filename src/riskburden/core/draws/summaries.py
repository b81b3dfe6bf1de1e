"""What is kept of a row of draws once they have been used: its interval, and a digest.

These loops are compiled, so that a row is summed and summarised while it lies in the processor's
first cache.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from riskburden.core.arrays import Floats, Indices
from riskburden.core.compiling import compiled
from riskburden.core.draws.percentiles import extremes_and_interval, key_of, room_for_keys
from riskburden.core.draws.sums import Sums, add_up

SUMMARIES = ["value", "digest", "size", "lower", "upper"]
SUMMARIES += ["paf_lower", "paf_upper", "paf_highest"]
_FIRST_HINTS = 0.2, 0.8


def intervals(central: Floats, draws: NDArray[np.floating]) -> Floats:
    """Return the 2.5th and 97.5th percentiles of each row, as two rows."""
    ends = np.empty((2, len(central)))
    # Each type or layout of array would be compiled anew.
    central, singles = np.array(central, np.float64), np.require(draws, np.float32, ["C", "W"])
    _intervals(central, singles, np.array(_FIRST_HINTS), ends)
    return ends


@compiled
def _intervals(central: Floats, draws: NDArray[np.float32], hints: Floats, ends: Floats) -> None:
    keys = room_for_keys(draws.shape[1])
    for row in range(len(central)):
        own = draws[row]
        for draw in range(len(own)):
            keys[draw] = key_of(np.float64(own[draw]))
        _, ends[0, row], ends[1, row], _ = extremes_and_interval(
            central[row], keys, len(own) > 0, hints
        )


def summarised_sums(
    sums: Sums, chosen: Indices, wholes: Sums | None, interval_count: int
) -> Floats:
    """Return a row for each of SUMMARIES, with a column for each of the chosen sums.

    A part holds a central value and its draws. A sum is a fraction of the whole that has its id.
    `interval_count` is 0 for no intervals, 1 for the sum's alone, and 2 for the fraction's too.

    The digest is a sum of the draws with a different weight for each. A sum that holds in every
    draw holds for the digests, and one draw out of place breaks it. So the dbt tests can check the
    identities draw by draw without the draws being stored.
    """
    results = np.full((len(SUMMARIES), len(chosen)), np.nan)
    of_wholes = chosen[:0] if wholes is None else wholes.ids.searchsorted(sums.ids[chosen])
    weights = _digest_weights(sums.parts.shape[1] - 1)
    hints = np.array([_FIRST_HINTS] * 2)
    _summarise(sums, chosen, wholes or sums, of_wholes, interval_count, weights, hints, results)
    return results


@cache
def _digest_weights(count: int) -> Floats:
    draws = np.arange(count)
    return np.asarray((1 + draws * 0.618033988749895 % 1) * (1 - draws % 2 * 2), dtype=np.float64)


@compiled
def _summarise(
    sums: Sums,
    chosen: Indices,
    wholes: Sums,
    of_wholes: Indices,
    interval_count: int,
    digest_weights: Floats,
    hints: Floats,
    results: Floats,
) -> None:
    width = sums.parts.shape[1]
    room, keys = np.empty((2, width)), room_for_keys(width - 1)
    for row in range(len(chosen)):
        total = add_up(sums, chosen[row], room[0])
        results[0, row] = total[0]
        if width == 1:
            continue
        digest, draws = 0.0, total[1:]
        for draw in range(len(draws)):
            digest += digest_weights[draw] * draws[draw]
            keys[draw] = key_of(draws[draw])
        least, results[3, row], results[4, row], most = extremes_and_interval(
            total[0], keys, interval_count > 0, hints[0]
        )
        results[1, row], results[2, row] = digest, max(-least, most)
        if len(of_wholes):
            whole = add_up(wholes, of_wholes[row], room[1])
            whole_draws = whole[1:]
            for draw in range(len(draws)):
                keys[draw] = key_of(draws[draw] / whole_draws[draw])
            ends = extremes_and_interval(total[0] / whole[0], keys, interval_count > 1, hints[1])
            _, results[5, row], results[6, row], results[7, row] = ends
