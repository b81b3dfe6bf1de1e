"""The 95% interval of a row of draws, found without sorting them.

A large build finds millions. Counting the draws below a limit takes the processor a hundredth of
the time of a sort, so these loops search for limits that have just the right count below them.
The draws are held as *keys*: integers in the same order, of which it compares many at once.
"""

import numpy as np
from numpy.typing import NDArray

from riskburden.core.arrays import Floats
from riskburden.core.compiling import compiled

Keys = NDArray[np.int32]
# The key of no number, which follows all others.
_NONE = np.int32(0x7FFFFFFF)
_INFINITY = np.int32(0x7F800000)
_KEYS_AT_ONCE = 64
_GUESSES = 10


@compiled
def room_for_keys(count: int) -> Keys:
    """Return an array that starts a line of the cache, and ends where a vector of keys does."""
    size = -(-count // _KEYS_AT_ONCE) * _KEYS_AT_ONCE
    room = np.empty(size + 16, dtype=np.int32)
    for place in range(len(room)):
        room[place] = _NONE
    start = -np.int64(room.ctypes.data) % 64 // 4
    return room[start : start + size]


@compiled
def key_of(draw: float) -> np.int32:
    bits = np.float32(draw).view(np.int32)
    return _flipped(bits) if np.int32(bits & _NONE) <= _INFINITY else _NONE


@compiled
def extremes_and_interval(
    central: float, keys: Keys, has_interval: bool, hints: Floats
) -> tuple[float, float, float, float]:
    """Return the least draw, the interval, and the greatest.

    Draws that are NaN, such as a fraction of no burden, are left out. A certain value is its own
    interval, to every digit. `hints` say how far from least to greatest the last row had its ends.
    Neighbouring rows are alike, so the search starts there. Any hints give the same result.
    """
    count, least, most = np.int32(0), _NONE, np.int32(-_NONE)
    for draw in range(len(keys)):
        key = keys[draw]
        count = np.int32(count + np.int32(key != _NONE))
        least = min(least, key)
        most = max(most, key if key != _NONE else np.int32(-_NONE))
    if count == 0:
        return np.nan, np.nan, np.nan, np.nan
    if least == most and abs(_number(least) - central) <= 2e-7 * abs(central):
        return central, central, central, central
    if not has_interval:
        return _number(least), np.nan, np.nan, _number(most)
    lower, upper = _interval(keys, int(count), least, most, hints)
    return _number(least), lower, upper, _number(most)


@compiled
def _interval(
    keys: Keys, count: int, least: np.int32, most: np.int32, hints: Floats
) -> tuple[float, float]:
    """Search for both ends at once, since each count waits for the one before it."""
    low_place, high_place = 0.025 * (count - 1), 0.975 * (count - 1)
    low_wanted, high_wanted = int(low_place) + 1, int(high_place) + 1
    first, last = int(np.int64(least)), int(np.int64(most))
    low = first, last, first + int((last - first) * hints[0])
    high = first, last, first + int((last - first) * hints[1])
    guesses = 0
    while True:
        low_limit, high_limit = np.int32(low[2]), np.int32(high[2])
        low_count = high_count = np.int32(0)
        for draw in range(len(keys)):
            low_count = np.int32(low_count + np.int32(keys[draw] <= low_limit))
            high_count = np.int32(high_count + np.int32(keys[draw] <= high_limit))
        if (low_count == low_wanted or low[0] == low[1]) and (
            high_count == high_wanted or high[0] == high[1]
        ):
            break
        guesses += 1
        # Near either end, a normal distribution's tail grows e-fold in a fourteenth of its range.
        scale = (last - first) / 7 if guesses < _GUESSES else 0.0
        low = _narrowed(low, low_count, low_wanted, scale / (low_count + low_wanted))
        beyond = 2 * count + 1 - high_count - high_wanted
        high = _narrowed(high, high_count, high_wanted, scale / beyond)
    if last > first:
        hints[0], hints[1] = (low[2] - first) / (last - first), (high[2] - first) / (last - first)
    return (
        _percentile(keys, low_limit, bool(low_count > low_wanted), low_place % 1, most),
        _percentile(keys, high_limit, bool(high_count > high_wanted), high_place % 1, most),
    )


@compiled
def _narrowed(
    search: tuple[int, int, int], count: np.int32, wanted: int, gap: float
) -> tuple[int, int, int]:
    """Return the least and greatest limits that are still possible, and the next to try.

    That is a guess from the `gap` between neighbouring keys, or the middle if the guess is no good.
    """
    start, end, limit = search
    start = limit + 1 if count < wanted else start
    end = end if count < wanted else limit
    start = limit if count == wanted else start
    guess = limit + int((wanted - count) * gap)
    return start, end, guess if (start <= guess) & (guess < end) & (gap > 0) else (start + end) >> 1


@compiled
def _percentile(keys: Keys, limit: np.int32, is_tied: bool, part: float, most: np.int32) -> float:
    """Interpolate between the draws on either side of a limit."""
    below, above = np.int32(-_NONE), np.int32(most)
    for draw in range(len(keys)):
        key = keys[draw]
        below = max(below, key if key <= limit else np.int32(-_NONE))
        above = min(above, _NONE if key <= limit else key)
    if is_tied:
        return _number(below)
    return _number(below) + part * (_number(above) - _number(below))


@compiled
def _flipped(bits: np.int32) -> np.int32:
    """Turn a float's bits into an integer that sorts as the float does, or back again."""
    return np.int32(bits ^ ((bits >> 31) & _NONE))


@compiled
def _number(key: np.int32) -> float:
    return np.float64(np.int32(_flipped(key)).view(np.float32))
