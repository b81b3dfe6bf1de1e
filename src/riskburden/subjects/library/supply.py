"""Giving a study what it lacks from the library, once its own files are read."""

import pandas as pd

from riskburden.core.findings import Finding, Severity, some_of
from riskburden.reading.study import Study
from riskburden.subjects.library.causes import COUNTED, Causes
from riskburden.subjects.library.contents import Library
from riskburden.subjects.library.effects import Effects
from riskburden.subjects.library.exposed import (
    Exposed,
    exposed_risks,
    keep_one_of_each,
    link_other_names,
    own_causes,
    rows_of,
)
from riskburden.subjects.library.mediation import add_mediation
from riskburden.subjects.library.nesting import nest_causes
from riskburden.subjects.library.settings import add_settings, add_tmrel
from riskburden.subjects.library.units import Units, assumed_units
from riskburden.subjects.library.workbook import Workbook, needs_tmrels

# With more exposures than this, some are expected to have no use.
_FEW_RISKS = 10


class Supply:
    """Turned off, it only gives hints, and completes a GBD workbook that could not build alone."""

    def __init__(self, library: Library, is_on: bool) -> None:
        self._library, self._is_on = library, is_on
        self._entries = library.risks.set_index("risk")
        self._exposed: list[Exposed] = []
        self._is_wanted = is_on

    def match_names(self, study: Study) -> None:
        self._exposed = exposed_risks(study, self._library)
        self._is_wanted = self._is_on or needs_tmrels(study, self._exposed)
        if self._is_wanted:
            keep_one_of_each(self._exposed)
            link_other_names(study, self._library, self._exposed)

    def fill(self, study: Study) -> None:
        workbook = Workbook(study, self._library)
        for risk in self._exposed if self._is_wanted else ():
            workbook.settle_measure(risk)
        asking = [
            r for r in self._exposed if self._is_on or (self._is_wanted and workbook.serves(r))
        ]
        served = [risk for risk in asking if risk.known and self._fits(study, risk)]
        self._settle_units(study, served)
        if not self._is_on:
            self._hint(study)
            for risk in self._exposed:
                workbook.doubt_effect_by_pressure(risk)
        if not self._is_wanted:
            return
        served = [risk for risk in served if risk.scale is not None]
        if self._is_on and served:
            nest_causes(study, Causes(study, self._library))
        causes = Causes(study, self._library)
        causes.doubt_codes()
        workbook.stand_in_for_wholes(causes)
        acting = []
        for risk in asking:
            own = own_causes(study, risk)
            keys = {key for key in causes.counted if not own.isdisjoint(causes.line(key))}
            if risk in served:
                keys |= self._add_effects(study, causes, risk)
            acting.append((risk, keys))
            tmrel, tmrels = workbook.tmrel(risk), self._library.tmrels
            if tmrel.empty and risk in served:
                tmrel = tmrels[tmrels["gbd_round"].isna() & (tmrels["risk"] == risk.known)]
            if risk in served or not risk.known:
                add_tmrel(study, self._library, risk, tmrel)
        add_settings(study, self._library, served, with_groups=self._is_on)
        add_mediation(study, self._library, causes, acting)

    def _fits(self, study: Study, risk: Exposed) -> bool:
        entry = self._entries.loc[str(risk.known)]
        is_measured = isinstance(entry["unit"], str)
        if is_measured != risk.is_measured:
            form = f"a mean and sd, or levels, in {entry['unit']}" if is_measured else "categories"
            message = (
                f"the library cannot serve {risk.name} in this form. It needs {form}. "
                f"Its exposure is: {entry['exposure']}."
            )
            risk.note("info" if own_causes(study, risk) else "warning", "library_form", message)
        return is_measured == risk.is_measured

    def _settle_units(self, study: Study, served: list[Exposed]) -> None:
        has_units = any(sheet.given("unit").any() for sheet in study.sheets("exposure"))
        assumed = []
        for risk in self._exposed:
            is_served = risk in served and risk.is_measured
            if is_served or has_units:
                units = Units(study, self._library, risk, is_served)
                units.convert()
            if is_served:
                units.check_means()
                units.check_spread()
                assumed += [risk] * units.is_assumed()
            else:
                risk.scale = 1
        if assumed:
            study.findings.append(assumed_units(assumed, self._library.risks))

    def _add_effects(self, study: Study, causes: Causes, risk: Exposed) -> set[str]:
        """Return the keys of the causes that the library serves."""
        offered = self._library.relative_risks
        # GBD's workbook lacks the fractions of 1, such as that of glucose in diabetes.
        offered = offered if self._is_on else offered.dropna(subset="paf")
        effects = Effects(study, self._library, causes, risk, offered)
        rows = effects.rows()
        sheets = self._library.add(study, "relative_risk", rows[rows["paf"].isna()])
        self._library.add(study, "direct_paf", rows[rows["paf"].notna()])
        if wider := {pair: whole for pair, whole in effects.missing.items() if whole}:
            links = pd.DataFrame({"cause": list(wider), "parent": list(wider.values())})
            # As a download's do, these links yield to the study's own.
            study.add_rows("causes", "the library", links).grid.is_download = True
        caveat = self._entries.at[risk.known, "caveat"]
        if isinstance(caveat, str) and sheets and (effects.served or not causes.counted):
            origins = tuple(
                o for sheet in sheets for o in sheet.grid.origins(sheet.grid.row_numbers)
            )
            message = (
                f"The library's relative risks for {risk.name} {caveat}. Say so where you "
                "publish, or give rows of your own."
            )
            study.findings.append(
                Finding("warning", "relative_risk", "library_caveat", message, origins)
            )
        return set(effects.served)

    def _hint(self, study: Study) -> None:
        curves = study.sheets("absolute_risk")
        if idle := [
            risk.name
            for risk in self._exposed
            if risk.known
            and not own_causes(study, risk)
            and not any(rows_of(study, sheet, risk.name).any() for sheet in curves)
        ]:
            is_spare = len(self._exposed) > _FEW_RISKS and len(idle) < len(self._exposed)
            # Exposure that is only estimated, or has no burden to act on, may be an end in itself.
            is_meant = study.sheets(*COUNTED) and {*idle} & {
                *study.spellings("risk", "exposure").values()
            }
            severity: Severity = "warning" if is_meant and not is_spare else "info"
            message = (
                f"There is exposure but no relative risk for {some_of(idle, 20)}, which the "
                'built-in library has. To use it, add --vars "{library: true}".'
            )
            study.findings.append(Finding(severity, "relative_risk", "library_has_risk", message))
