"""Bringing each risk's exposure into one unit, and doubting means that no population has."""

import re

import numpy as np
import pandas as pd

from riskburden.core.arrays import Flags
from riskburden.core.findings import Finding, quoted, readable, some_of
from riskburden.core.names import fold
from riskburden.reading.sheet import Sheet
from riskburden.reading.study import Study
from riskburden.subjects.library.contents import Library
from riskburden.subjects.library.exposed import Exposed, rows_of

_SPELLINGS = (
    (r"\u03bc|mc(?=g)", "u"),
    (r" (per|a) ", "/"),
    (r"[\s^()-]", ""),
    (r"s(?=/)", ""),
    (r"/d$", "/day"),
    (r"/wk?$", "/week"),
    (r"/yr?$", "/year"),
)
# The columns of each table that are in a risk's unit.
_AMOUNTS = {
    "relative_risk": ("increment", "level"),
    "absolute_risk": ("level",),
    "tmrel": ("value", "lower"),
    "risks": ("cap", "exposure_min", "exposure_max", "sev_level"),
    "scenarios": ("value",),
    "mediation": ("mediator_change",),
    "studies": ("ln_rr", "rr"),
}
_ADULT = 20
# Everyone in a place may well have one level of these.
_OF_PLACES = ("Air pollution", "Environmental risks")


def unit_key(unit: str) -> str:
    """Return the form in which two spellings of a unit compare equal.

    >>> unit_key("drinks a day") == unit_key("Drink/d"), unit_key("\u00b5g/m\u00b3")
    (True, 'ug/m3')
    """
    key = fold(unit)
    for pattern, replacement in _SPELLINGS:
        key = re.sub(pattern, replacement, key)
    return key


def stated_unit(study: Study, risk: Exposed) -> str | None:
    """Return the unit in the table risks, which is that of the study's own numbers."""
    sheets = (sheet for sheet in study.sheets("risks") if not sheet.grid.is_download)
    return next(
        (u for s in sheets for u in s.text("unit").distinct(rows_of(study, s, risk.name))), None
    )


def exposure_units(study: Study, risk: Exposed) -> list[str]:
    return [
        unit for sheet, rows in _measured(study, risk) for unit in sheet.text("unit").distinct(rows)
    ]


class Units:
    """Those of one risk. Without the library, what cannot be converted is only a warning."""

    def __init__(self, study: Study, library: Library, risk: Exposed, is_served: bool) -> None:
        self._study, self._risk, self._is_served = study, risk, is_served
        known = library.terms_of(risk.known or "").dropna(subset="factor")
        self._known = known.set_axis(known["spelling"].map(unit_key))
        self._offer = some_of(known.drop_duplicates("spellings")["spelling"], 12)
        self._entry = library.risks[library.risks["risk"] == risk.known]

    def convert(self) -> None:
        """Set the risk's scale, and convert its exposure to the study's unit."""
        risk, units = self._risk, exposure_units(self._study, self._risk)
        own = stated_unit(self._study, risk)
        target = own or (
            self._entry["unit"].iloc[0] if self._is_served else next(iter(units), None)
        )
        if target is None:
            return
        risk.scale = self._factor(target)
        if own and self._is_served:
            self._note_assumption(own)
        if risk.scale is None and self._is_served:
            message = (
                f"the library cannot serve {risk.name}, whose unit in risks is {quoted(own)}. It "
                f"knows {self._offer}. Use one of those, or give relative risks of your own."
            )
            risk.note("warning", "library_unit_unknown", message)
        for unit in dict.fromkeys(units):
            if unit_key(unit) != unit_key(target):
                self._convert(unit, target, is_asked=bool(own))

    def check_means(self) -> None:
        if (scale := self._risk.scale) is None:
            return
        low, high = (float(self._entry[end].iloc[0]) for end in ("lowest_mean", "highest_mean"))
        unit = stated_unit(self._study, self._risk) or self._entry["unit"].iloc[0]
        problem = (
            f"is not plausible for {self._risk.name}, whose mean in a population lies between "
            f"{readable(low / scale)} and {readable(high / scale)} {unit}. Correct it, or state "
            f"its unit in the column unit: {self._offer}."
        )
        for sheet, rows in _measured(self._study, self._risk):
            rows = rows & (sheet.numbers("age_end") > _ADULT) & ~sheet.given("scenario")
            mean = sheet.numbers("value") * scale
            is_mean = rows & ~sheet.given("level")
            sheet.reject(is_mean & ((mean < low) | (mean > high)), "mean", problem)
            # A band at either end is no mean, so the levels are judged together.
            if (bands := rows & ~is_mean & ~sheet.is_faulty).any() and mean[bands].any():
                centre = np.average(sheet.numbers("level")[bands] * scale, weights=mean[bands])
                if not low <= centre <= high:
                    among = (
                        f"and the other levels have a mean of {readable(centre / scale)}, which "
                    )
                    sheet.reject(bands & (np.cumsum(bands) == 1), "level", among + problem)

    def check_spread(self) -> None:
        if self._entry["parent"].iloc[0] in _OF_PLACES:
            return
        for sheet, rows in _measured(self._study, self._risk):
            rows = rows & ~sheet.given("sd") & ~sheet.given("level") & ~sheet.given("scenario")
            # The others get this warning from int_findings_spreads.
            is_plain = ~sheet.given("distribution") & sheet.text("sex").is_one_of("both")
            if (rows := rows & is_plain & np.isinf(sheet.numbers("age_end"))).any():
                message = (
                    f"{self._risk.name} has no sd, so everyone is placed at the mean. Its "
                    "fractions can then be far too low, or have the wrong sign. Give the standard "
                    "deviation between people, and a distribution."
                )
                sheet.grid.note("warning", "no_spread", message, sheet.grid.first_of(rows))

    def is_assumed(self) -> bool:
        """Say whether the unit is stated nowhere, though a mean could be in several."""
        return (
            bool(self._entry["asks_for_unit"].iloc[0])
            and stated_unit(self._study, self._risk) is None
            and any((r & ~s.given("unit")).any() for s, r in _measured(self._study, self._risk))
        )

    def _factor(self, unit: str) -> float | None:
        factors = self._known["factor"][self._known.index == unit_key(unit)]
        return float(factors.iloc[0]) if len(factors) else None

    def _note_assumption(self, unit: str) -> None:
        for words in self._known["assumption"][self._known.index == unit_key(unit)].dropna()[:1]:
            message = f"{self._risk.name} is in {unit}, and {words}."
            self._risk.note("warning", "unit_assumed", message)

    def _convert(self, unit: str, target: str, is_asked: bool) -> None:
        risk, factor = self._risk, self._factor(unit)
        problem = None
        if factor is None or risk.scale is None:
            problem = f"cannot be converted to {target}. Give {risk.name} in that unit"
            problem += f", or in one of: {self._offer}." if self._offer else "."
        elif factor != risk.scale and not is_asked and (own := self._own_amounts()):
            problem = (
                f"is not {target}, so the unit of your own numbers for {risk.name} in {own} is in "
                "doubt. State theirs in the column unit of risks."
            )
        for sheet, draws in self._study.typed:
            rows = dict(_measured(self._study, risk)).get(sheet)
            if rows is None or not (rows := rows & sheet.text("unit").is_one_of(unit)).any():
                continue
            place = sheet.grid.first_of(rows, "unit")
            if problem and self._is_served and risk.scale is not None:
                sheet.reject_cells(rows, "unit", problem)
            elif problem or factor is None or risk.scale is None:
                sheet.grid.note("warning", "units_differ", f"{quoted(unit)} {problem}", place)
            elif (ratio := factor / risk.scale) != 1:
                is_mean = rows & ~sheet.given("level")
                for name in {"value", "lower", "upper", "se", "sd", "level"} & sheet.values.keys():
                    scaled = rows if name == "level" else is_mean
                    sheet.values[name] = sheet.values[name] * np.where(scaled, ratio, 1)
                draws[is_mean] *= ratio
                message = (
                    f"{risk.name} is converted from {unit} to {target}, times {readable(ratio)}."
                )
                sheet.grid.note("info", "unit_converted", message, place)
        if not problem:
            self._note_assumption(unit)

    def _own_amounts(self) -> str | None:
        for sheet in self._study.sheets(*_AMOUNTS):
            rows = rows_of(self._study, sheet, self._risk.name)
            rows &= ~sheet.text("change").is_one_of("scale", "move", "move_share")
            given = np.any([sheet.given(name) for name in _AMOUNTS[sheet.table.name]], axis=0)
            if not sheet.grid.is_download and (rows & given).any():
                return sheet.grid.name
        return None


def assumed_units(risks: list[Exposed], entries: pd.DataFrame) -> Finding:
    units = entries.set_index("risk")["unit"]
    message = (
        f"No unit is stated, so these are taken to be in the library's: "
        f"{some_of((f'{risk.name} in {units[str(risk.known)]}' for risk in risks), 20)}. "
        "Confirm that in the column unit of exposure or of risks."
    )
    origins = tuple(
        origin
        for risk in risks
        for sheet, rows in risk.rows
        for origin in sheet.grid.origins(sheet.grid.row_numbers[rows])
    )
    return Finding("warning", "exposure", "unit_assumed", message, origins)


def _measured(study: Study, risk: Exposed) -> list[tuple[Sheet, Flags]]:
    return [
        (sheet, rows_of(study, sheet, risk.name) & ~sheet.given("category"))
        for sheet in study.sheets("exposure")
    ]
