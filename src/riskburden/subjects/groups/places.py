"""The hierarchy of places, and the subgroups that join it."""

from dataclasses import dataclass

from riskburden.reading.study import Study

EVERYWHERE = "all locations"


@dataclass(frozen=True)
class Subgroup:
    """A subgroup of one location, and the place that it becomes."""

    location: str
    label: str
    name: str


# By the key of a location, and then of a label.
Subgroups = dict[str, dict[str, Subgroup]]


class Hierarchy:
    def __init__(self, study: Study) -> None:
        self.parents = study.links("location")

    def line(self, key: str) -> list[str]:
        """Return a place and all above it, nearest first. A cycle is reported elsewhere."""
        line = [key]
        while (parent := self.parents.get(line[-1], EVERYWHERE)) not in line:
            line.append(parent)
        return line
