"""GBD's hierarchy of causes, applied to the causes that a study names."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from riskburden.core.names import Names

# These are sums across the hierarchy's branches, though GBD lists them under All causes or listed
# them as groups until 2016. Each is given with the branches that it takes from.
_LIVER = ("Acute hepatitis", "Liver cancer", "Cirrhosis and other chronic liver diseases")
CROSS_CUTTING = {
    "Total cancers": ("Neoplasms",),
    "Total cancers excluding non-melanoma skin cancer": ("Neoplasms", "Total cancers"),
    "Total burden related to hepatitis B": _LIVER,
    "Total burden related to hepatitis C": _LIVER,
    "Total burden related to non-alcoholic fatty liver disease (NAFLD)": _LIVER[1:],
    "HIV/AIDS and tuberculosis": ("HIV/AIDS", "Tuberculosis"),
    "Diarrhea, lower respiratory, and other common infectious diseases": (
        "Enteric infections",
        "Lower respiratory infections",
        "Upper respiratory infections",
        "Otitis media",
        "Other infectious diseases",
    ),
    "Mental and substance use disorders": ("Mental disorders", "Substance use disorders"),
    "Diabetes, urogenital, blood, and endocrine diseases": (
        "Diabetes and kidney diseases",
        "Urinary diseases and male infertility",
        "Gynecological diseases",
        "Hemoglobinopathies and hemolytic anemias",
        "Endocrine, metabolic, blood, and immune disorders",
    ),
}


@dataclass(frozen=True)
class Cause:
    id: str
    name: str
    parent_id: str
    other_names: tuple[str, ...]


@cache
def gbd_causes() -> tuple[Cause, ...]:
    lines = (files(__package__) / "causes.csv").read_text(encoding="utf-8").splitlines()
    return tuple(
        Cause(
            row["id"] or row["cause"],
            row["cause"],
            row["parent_id"],
            tuple(filter(None, row["other_names"].split(";"))),
        )
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    )


def link_other_names(names: Names) -> None:
    for cause in gbd_causes():
        for other in cause.other_names:
            names.link("cause", other, cause.name)


class CauseTree:
    """The hierarchy in a study's own keys, without its root."""

    def __init__(self, names: Names) -> None:
        self._names = names
        by_id = {cause.id: cause for cause in gbd_causes()}

        def climb(cause: Cause) -> Iterator[str]:
            while (cause := by_id[cause.parent_id]).parent_id:
                yield names.key("cause", cause.name)

        lines = [
            (names.key("cause", c.name), list(climb(c))) for c in by_id.values() if c.parent_id
        ]
        # Where aliases make two causes one, the higher place holds, so that no cycle can form.
        self._ancestors = dict(sorted(lines, key=lambda line: -len(line[1])))
        self._spellings = {names.key("cause", cause.name): cause.name for cause in gbd_causes()}

    def knows(self, key: str) -> bool:
        return key in self._spellings

    def name(self, key: str) -> str:
        return self._spellings[key]

    def ancestors(self, key: str) -> list[str]:
        """Return the keys above a cause, nearest first; none if GBD does not know it."""
        return self._ancestors.get(key, [])

    def overlaps(self, keys: set[str]) -> dict[str, set[str]]:
        """Return each cross-cutting total among the keys, with the others that it may overlap."""
        found = {}
        for total, sources in CROSS_CUTTING.items():
            branches = {self._names.key("cause", source) for source in sources}
            above = {key for branch in branches for key in self.ancestors(branch)}
            touched = {
                key for key in keys if key in above or branches & {key, *self.ancestors(key)}
            }
            if (key := self._names.key("cause", total)) in keys and touched - {key}:
                found[key] = touched - {key}
        return found
