"""All that is known of one place: its figures, the methods behind them, and their weak points."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import duckdb

from riskburden import __version__
from riskburden.commands.briefing.findings import Caution, all_warnings, warnings_touching
from riskburden.commands.briefing.place import ALL_CAUSES, Place, Row
from riskburden.commands.briefing.rounding import NO_INTERVAL, figure
from riskburden.commands.briefing.usage import Usage, usage_of
from riskburden.commands.briefing.working import Surroundings, open_working, surroundings_in_marts


@dataclass(frozen=True)
class Case:
    place: Place
    around: Surroundings
    usage: Usage
    warnings: list[Caution]
    # That a later build did not finish.
    caution: str | None

    @cached_property
    def inequalities(self) -> list[Row]:
        return self.place.inequalities(self.around.groupings)

    @cached_property
    def pairs(self) -> list[Row]:
        """The rows of pair_coverage, which has only the most detailed places."""
        place, within = self.place, self.around.within
        rows = place.rows("pair_coverage", location=within, year=place.year) if within else []
        return [row for row in rows if place.cause in (ALL_CAUSES, row["cause"])]

    @cached_property
    def incomplete(self) -> set[str]:
        """The risks whose results leave something out, and the groups that hold them."""
        risks = {row["risk"] for row in self.pairs if row.get("status", "complete") != "complete"}
        parents = {row["risk"]: row["parent"] for row in self.place.rows("dim_risk")}
        while above := {parents.get(risk) for risk in risks} - risks - {None}:
            risks |= above
        return risks

    @cached_property
    def unestimated(self) -> list[str]:
        """The risks that the inputs name, and that have no result here for any cause or measure."""
        keys = {key: self.place.total[key] for key in ("location", "year", "sex", "age")}
        rows = self.place.rows("aggregated_paf", **keys)
        estimated = {row["risk"] for row in rows if row["attributable"] is not None}
        return sorted({row["risk"] for row in self.pairs} - estimated)

    @cached_property
    def is_simulated(self) -> bool:
        """A total over anything made up is made up too, as is a part of it."""
        place, within = self.place, self.around.within
        if within is None:
            within = [row["location"] for row in place.rows("dim_location")]
        names = [place.name, *within, *self.around.above, *self.usage.sources]
        names += [row["risk"] for row in place.risks]
        names += [row["cause"] for row in (*place.causes, *place.totals)]
        names += [row["scenario"] for row in (*place.scenarios, *place.projections)]
        return any("simulated" in name.casefold() for name in names)

    @cached_property
    def has_only_listed_causes(self) -> bool:
        """Whether All causes may be a sum of some causes, and no count of them all."""
        if self.place.cause != ALL_CAUSES:
            return False
        if self.usage.is_known:
            return "listed_causes" in self.usage.methods
        return bool(self.place.rows("input_findings", code="all_causes_is_a_sum"))

    @cached_property
    def note_on_intervals(self) -> str:
        figures = [figure(row, "attributable") for row in self.place.ranking if row["attributable"]]
        if 0 < sum(NO_INTERVAL in each for each in figures) < len(figures):
            return "Some risks have no interval, so the intervals of totals are too narrow."
        return ""

    @cached_property
    def note_on_example(self) -> str:
        if self.place.build.get("example") == "usa":
            [note] = self.place.rows("input_findings", code="example_inputs")
            return str(note["message"].partition(" To build your own")[0])
        if self.place.build["inputs"] is None and not self.is_simulated:
            return "These results are from riskburden's example, whose policies are made up."
        return ""

    def warnings_of(self, subjects: tuple[str, ...]) -> list[int]:
        return [number for number, x in enumerate(self.warnings, 1) if x.subject in subjects]


def case_of(place: Place, caution: str | None) -> Case:
    # After an unfinished build the working is that build's, and another release's may mean
    # something else.
    if not caution and place.build["version"] == __version__:
        # A published copy has none.
        with suppress(duckdb.CatalogException, duckdb.BinderException):
            around = open_working(place)
            return Case(place, around, usage_of(place), warnings_touching(place, around), caution)
    return Case(place, surroundings_in_marts(place), Usage(), all_warnings(place), caution)
