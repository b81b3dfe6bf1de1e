"""What is kept of a row of draws once they have been used: its interval, and a digest.

These loops are compiled. With NumPy's sort they were half of a large build, and here a row is
summed and summarised while it lies in the processor's first cache.
"""

import numpy as np
from numpy.typing import NDArray

from riskburden.core.arrays import Floats, Indices
from riskburden.core.compiling import compiled

SUMMARIES = ["value", "digest", "size", "lower", "upper"]
SUMMARIES += ["paf_lower", "paf_upper", "paf_highest"]
_Keys = NDArray[np.int32]
_SIGNLESS = np.int32(0x7FFFFFFF)


@compiled
def intervals(central: Floats, draws: Floats) -> Floats:
    """Return the 2.5th and 97.5th percentiles of each row, as two rows."""
    ends = np.empty((2, len(central)))
    singles = np.empty(draws.shape[1], dtype=np.float32)
    for row in range(len(central)):
        for draw in range(len(singles)):
            singles[draw] = draws[row, draw]
        _, ends[0, row], ends[1, row], _ = _extremes_and_interval(central[row], singles, True)
    return ends


@compiled
def summarised_sums(
    starts: Indices,
    part_rows: Indices,
    weights: Floats,
    parts: Floats,
    wholes: Floats,
    whole_rows: Indices,
    interval_count: int,
) -> Floats:
    """Return a row for each of SUMMARIES, with a column for each weighted sum of `parts`.

    A row of `parts` holds a central value and its draws. `whole_rows` says what each sum is a
    fraction of, and may be empty. `interval_count` is 0 for no intervals, 1 for the sum's alone,
    and 2 for the fraction's too.

    The digest is a sum of the draws with a different weight for each. A sum that holds in every
    draw holds for the digests, and one draw out of place breaks it. So the dbt tests can check the
    identities draw by draw without the draws being stored.
    """
    width = parts.shape[1]
    results = np.full((8, len(starts) - 1), np.nan)
    total, singles = np.empty(width), np.empty(width - 1, dtype=np.float32)
    digest_weights = np.empty(width - 1)
    for draw in range(width - 1):
        digest_weights[draw] = (1 + draw * 0.618033988749895 % 1) * (1 - draw % 2 * 2)
    for row in range(len(starts) - 1):
        total.fill(0)
        for term in range(starts[row], starts[row + 1]):
            part, weight = parts[part_rows[term]], weights[term]
            for column in range(width):
                total[column] += weight * part[column]
        results[0, row] = total[0]
        if width == 1:
            continue
        digest, draws = 0.0, total[1:]
        for draw in range(len(draws)):
            digest += digest_weights[draw] * draws[draw]
            singles[draw] = draws[draw]
        least, results[3, row], results[4, row], most = _extremes_and_interval(
            total[0], singles, interval_count > 0
        )
        results[1, row], results[2, row] = digest, max(-least, most)
        if len(whole_rows):
            whole = wholes[whole_rows[row]]
            whole_draws = whole[1:]
            for draw in range(len(draws)):
                singles[draw] = draws[draw] / whole_draws[draw]
            ends = _extremes_and_interval(total[0] / whole[0], singles, interval_count > 1)
            _, results[5, row], results[6, row], results[7, row] = ends
    return results


@compiled
def _extremes_and_interval(
    central: float, draws: NDArray[np.float32], has_interval: bool
) -> tuple[float, float, float, float]:
    """Return the least draw, the interval, and the greatest. The draws are overwritten.

    Draws that are NaN, such as a fraction of no burden, are left out. A certain value is its own
    interval, to every digit.
    """
    # As integers the draws keep their order, and the processor compares many at once.
    keys = draws.view(np.int32)
    count, least, most = np.int32(0), _SIGNLESS, np.int32(-_SIGNLESS)
    for draw in range(len(keys)):
        is_number = np.int32(keys[draw] & _SIGNLESS) <= np.int32(0x7F800000)
        key = _flipped(keys[draw]) if is_number else _SIGNLESS
        keys[draw] = key
        count = np.int32(count + np.int32(is_number))
        least = min(least, key)
        most = max(most, key if is_number else np.int32(-_SIGNLESS))
    if count == 0:
        return np.nan, np.nan, np.nan, np.nan
    if least == most and abs(_number(least) - central) <= 2e-7 * abs(central):
        return central, central, central, central
    if not has_interval:
        return _number(least), np.nan, np.nan, _number(most)
    lower = _percentile(keys, 0.025 * (count - 1), least, most)
    return _number(least), lower, _percentile(keys, 0.975 * (count - 1), least, most), _number(most)


@compiled
def _percentile(keys: _Keys, place: float, least: np.int32, most: np.int32) -> float:
    """Bisect for a limit that has just the draws up to `place` at or below it."""
    wanted, low, high = int(place) + 1, np.int64(least), np.int64(most)
    while True:
        limit, count = np.int32((low + high) >> 1), np.int32(0)
        for draw in range(len(keys)):
            count = np.int32(count + np.int32(keys[draw] <= limit))
        if count == wanted or low == high:
            break
        low, high = (np.int64(limit) + 1, high) if count < wanted else (low, np.int64(limit))
    below, above = np.int32(least), np.int32(most)
    for draw in range(len(keys)):
        key = keys[draw]
        below = max(below, key if key <= limit else np.int32(-_SIGNLESS))
        above = min(above, _SIGNLESS if key <= limit else key)
    # More draws than wanted at or below the least limit that has enough are ties.
    if count > wanted:
        return _number(below)
    return _number(below) + place % 1 * (_number(above) - _number(below))


@compiled
def _flipped(bits: np.int32) -> np.int32:
    """Turn a float's bits into an integer that sorts as the float does, or back again."""
    return np.int32(bits ^ ((bits >> 31) & _SIGNLESS))


@compiled
def _number(key: np.int32) -> float:
    return np.float64(np.int32(_flipped(key)).view(np.float32))
