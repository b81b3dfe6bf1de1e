"""One result, worked out again from its input rows. `explain` checks it against the mart.

Each quantity is an array of realisations: the central value, and then any draws.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.commands.explain.sources import Outcome, Row, Sources
from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import Quantity, draws_column
from riskburden.subjects.aggregation.mediation import entering, mediated_part, room
from riskburden.subjects.attribution.continuous import batches_of_cases, continuous_pafs
from riskburden.subjects.attribution.exposures import Bands

_CALCULATIONS_AT_ONCE = 1000
_INTEGRATED = pa.schema(
    {"set_id": pa.int64()}
    | dict.fromkeys(["level", "increment", "sd", "reference_level"], pa.float64())
    | dict.fromkeys(["shape", "family", "category_key"], pa.string())
)


@dataclass(frozen=True)
class Fraction:
    paf: Floats
    mean_rr: Floats


@dataclass(frozen=True)
class Member:
    """A risk within a group, in one cell."""

    whole: Floats
    # The PAF that enters the joint formula.
    paf: Floats
    unmediated: Floats | None = None
    mediation_id: int = 0
    # The share of its mediated part that its mediators in the group have room for.
    carried: Floats | None = None


class Arithmetic:
    def __init__(
        self, sources: Sources, draws: Mapping[int, Floats] | None = None, width: int = 1
    ) -> None:
        """`draws` has the realisations of the input rows that vary."""
        self._sources, self._draws, self._width = sources, draws or {}, width
        self._follows_gbd = sources.settings["mediation_rule"] == "gbd"

    def value(self, row_id: int | None, otherwise: float = np.nan) -> Floats:
        if row_id is not None and row_id in self._draws:
            return self._draws[row_id]
        central = otherwise if row_id is None else self._sources.rows[row_id]["value"]
        return np.full(self._width, central)

    def calculation(self, calculation_id: int) -> Fraction:
        described = self._sources.calculations[calculation_id]
        if described["method"] == "direct":
            [row] = self._sources.sets[described["direct_set_id"]]
            return Fraction(self.value(row["row_id"]), np.ones(self._width))
        if described["method"] == "continuous":
            return self._integrals[calculation_id, 0]
        categories = self._sources.categories[calculation_id]
        shares = np.array([self.value(each["exposure_row_id"], 0) for each in categories])
        rrs = np.array([self.value(each["rr_row_id"], 1) for each in categories])
        if described["is_case_share"]:
            mean_rr = 1 / (1 + (shares * (1 / rrs - 1)).sum(axis=0))
        else:
            mean_rr = 1 + (shares * (rrs - 1)).sum(axis=0)
        named = [
            rr for rr, each in zip(rrs, categories, strict=True) if each["tmrel_row_id"] is not None
        ]
        return Fraction(1 - (named[0] if named else 1) / mean_rr, mean_rr)

    def bands(self, calculation_id: int) -> tuple[Floats, Floats]:
        """Return the central share and RR of each level; none for a distribution."""
        [cases] = batches_of_cases(*self._inputs([calculation_id], 0), draw_count=0)
        risk = cases.risk()
        if not isinstance(bands := cases.exposure(risk), Bands):
            return np.empty(0), np.empty(0)
        levels = np.clip(bands.levels, bands.minimum, bands.maximum)
        return bands.shares.ravel(), np.exp(risk.log_rr(np.arange(1), levels)).ravel()

    def direct_share(self, mediation_id: int) -> Floats:
        left = [1 - self.value(row["row_id"]) for row in self._sources.factors[mediation_id]]
        return np.asarray(np.prod(left, axis=0))

    def cell_paf(self, outcome: Outcome, risk: str, mediation_id: int = 0) -> Floats:
        """The parts of a cell count by their cases, which go with people times mean RR."""
        parts = self._sources.parts[outcome][risk]
        each = [self._unmediated(part["calculation_id"], mediation_id) for part in parts]
        if len(each) == 1:
            return each[0].paf
        cases = np.array([p["weight"] * x.mean_rr for p, x in zip(parts, each, strict=True)])
        return np.asarray((cases * [x.paf for x in each]).sum(axis=0) / cases.sum(axis=0))

    def members(self, outcome: Outcome) -> dict[str, Member]:
        links, group = self._sources.links.get(outcome, []), self._sources.members
        whole = {risk: self.cell_paf(outcome, risk) for risk in self._sources.parts[outcome]}
        mediations = {link["risk_key"]: link["mediation_id"] for link in links}
        left = {risk: self.cell_paf(outcome, risk, each) for risk, each in mediations.items()}

        def room_of(mediator: str) -> Floats:
            senders = [link["risk_key"] for link in links if link["mediator_key"] == mediator]
            load = np.sum([mediated_part(whole[risk], left[risk]) for risk in senders], axis=0)
            return room(left.get(mediator, whole[mediator]), load)

        members = {}
        for risk in sorted(whole.keys() & group.keys()):
            mediators = [x["mediator_key"] for x in links if x["risk_key"] == risk]
            rooms = [room_of(mediator) for mediator in mediators if mediator in group]
            if not rooms:
                members[risk] = Member(whole[risk], whole[risk])
                continue
            carried = np.ones(self._width) if self._follows_gbd else np.sum(rooms, axis=0)
            paf = entering(whole[risk], left[risk], carried)
            members[risk] = Member(whole[risk], paf, left[risk], mediations[risk], carried)
        return members

    @cached_property
    def joint_pafs(self) -> dict[Outcome, Floats]:
        return {
            outcome: 1 - np.prod([1 - x.paf for x in self.members(outcome).values()], axis=0)
            for outcome in self._sources.parts
        }

    def attributable(self, count: Row, burden: Floats | None = None) -> Floats:
        """Return what a count adds to the result. One with no PAF adds nothing."""
        paf = self.joint_pafs.get((count["cell_id"], count["endpoint"]), np.zeros(self._width))
        return np.asarray(count["weight"] * paf * (count["burden"] if burden is None else burden))

    def _unmediated(self, calculation_id: int, mediation_id: int) -> Fraction:
        whole = self.calculation(calculation_id)
        if not mediation_id:
            return whole
        method, share = (
            self._sources.calculations[calculation_id]["method"],
            self.direct_share(mediation_id),
        )
        if self._follows_gbd and method == "continuous":
            return self._integrals[calculation_id, mediation_id]
        if self._follows_gbd and method == "categorical":
            mean_rr = 1 + (whole.mean_rr - 1) * share
            return Fraction(whole.paf * whole.mean_rr * share / mean_rr, mean_rr)
        kept = np.maximum(1 - whole.paf * (1 - share), 1e-300)
        paf = np.where(whole.paf >= 1, 1, whole.paf * share / kept)
        return Fraction(paf, whole.mean_rr * (1 if method == "direct" else kept))

    @cached_property
    def _integrals(self) -> dict[tuple[int, int], Fraction]:
        """Integrate each calculation, and under GBD's rule again with its risks shrunk."""
        wanted = {(key, 0) for key in self._sources.calculations}
        for outcome, links in self._sources.links.items() if self._follows_gbd else ():
            for link in links:
                parts = self._sources.parts[outcome][link["risk_key"]]
                wanted |= {(part["calculation_id"], link["mediation_id"]) for part in parts}
        keys = sorted(
            k for k in wanted if self._sources.calculations[k[0]]["method"] == "continuous"
        )
        integrals: dict[tuple[int, int], Fraction] = {}
        for mediation_id in {mediation_id for _, mediation_id in keys}:
            own = [key for key in keys if key[1] == mediation_id]
            for start in range(0, len(own), _CALCULATIONS_AT_ONCE):
                batch = own[start : start + _CALCULATIONS_AT_ONCE]
                fractions = self._integrated([key for key, _ in batch], mediation_id)
                integrals |= dict(zip(batch, fractions, strict=True))
        return integrals

    def _integrated(self, calculation_ids: list[int], mediation_id: int) -> list[Fraction]:
        results = continuous_pafs(*self._inputs(calculation_ids, mediation_id), self._width - 1)
        every = np.arange(len(calculation_ids))
        pafs, mean_rrs = (
            Quantity.from_table(results, name).matrix(every, self._width - 1)
            for name in ("paf", "mean_rr")
        )
        return list(map(Fraction, pafs, mean_rrs))

    def _inputs(
        self, calculation_ids: list[int], mediation_id: int
    ) -> tuple[pd.DataFrame, pa.Table]:
        calculations = [self._sources.calculations[key] for key in calculation_ids]
        names = ("exposure_set_id", "rr_set_id", "tmrel_set_id", "weights_set_id")
        set_ids = {each[name] for each in calculations for name in names} - {None}
        rows = [row for set_id in set_ids for row in self._sources.sets[set_id]]
        values = np.array([self.value(row["row_id"]) for row in rows])
        if mediation_id:
            is_rr = np.array([row["input"] == "relative_risk" for row in rows])
            values[is_rr] = 1 + (values[is_rr] - 1) * self.direct_share(mediation_id)
        varies = (values != values[:, :1]).any(axis=1)
        table = pa.Table.from_pylist(rows, _INTEGRATED)
        table = table.append_column("value", pa.array(values[:, 0]))
        table = table.append_column("value_draws", draws_column(values[varies, 1:], varies))
        return pd.DataFrame(calculations), table
