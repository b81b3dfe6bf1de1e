"""Collecting garbage less often while dbt runs.

dbt holds a million objects, and makes thousands more for each node. Looking through them as often
as Python does by default takes a twentieth of a small build.
"""

import gc

_USUAL_THRESHOLD = gc.get_threshold()
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def collect_seldom() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, *_USUAL_THRESHOLD[1:])


def collect_as_usual() -> None:
    gc.set_threshold(*_USUAL_THRESHOLD)
