"""Dividing a year that is too large among sets of locations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping


def divide(
    parents: Mapping[str, str | None], sizes: Mapping[str, int], limit: int
) -> list[list[str]]:
    """Return sets of whole branches of the hierarchy, or none if the year needs no dividing.

    A set stays within the limit unless it is a single location. The locations in no set lie above
    the others.
    """
    children = defaultdict(list)
    for location, parent in sorted(parents.items()):
        children[parent].append(location)

    def branch(top: str) -> list[str]:
        return [top, *(location for child in children[top] for location in branch(child))]

    def size(locations: list[str]) -> int:
        return sum(sizes.get(location, 0) for location in locations)

    def small_branches(parent: str | None) -> Iterator[list[str]]:
        for top in children[parent]:
            if size(locations := branch(top)) <= limit or not children[top]:
                yield locations
            else:
                yield from small_branches(top)

    sets: list[list[str]] = []
    for locations in filter(size, small_branches(None)):
        if sets and size(sets[-1] + locations) <= limit:
            sets[-1] += locations
        else:
            sets.append(locations)
    return sets if len(sets) > 1 else []
