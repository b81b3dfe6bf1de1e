"""A line now and then from a long step, and none from a short one."""

import sys
import time

_SECONDS_BETWEEN_LINES = 10


class Progress:
    def __init__(self, label: str, total: int) -> None:
        self._label, self._total = label, total
        self._done = 0
        self._last_line = time.monotonic()

    def advance(self, count: int = 1) -> None:
        self._done += count
        if time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            share = self._done / self._total
            print(
                f"  {self._label}: {self._done:,} of {self._total:,} ({share:.0%})", file=sys.stderr
            )
