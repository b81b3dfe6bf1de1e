"""The working of one cell, in words and numbers."""

import numpy as np

from riskburden.commands.explain.arithmetic import Arithmetic, Member
from riskburden.commands.explain.sources import Outcome, Row, Sources, set_ids_of
from riskburden.core.arrays import Floats
from riskburden.core.findings import readable

_MOST_ROWS_OF_A_SET = 20
_SIDES = {"harmful": "below the TMREL", "protective": "above the TMREL"}
_TAILS = {"keep": "those beyond sit on the bound", "drop": "those beyond are left out"}
_SHAPES = {
    "log_linear": "{rr} ^ ((x - {tmrel}) / {increment})",
    "linear": "1 + ({rr} - 1) * (x - {tmrel}) / {increment}",
}


def shown(number: Floats | float) -> str:
    """Return enough digits that the arithmetic can be followed on a calculator."""
    central = float(np.ravel(number)[0])
    return np.format_float_positional(central + 0.0, 7, fractional=False, trim="-")


class Working:
    def __init__(self, sources: Sources, arithmetic: Arithmetic, is_whole: bool) -> None:
        self._sources, self._arithmetic, self._is_whole = sources, arithmetic, is_whole

    def of_cell(self, outcome: Outcome) -> list[str]:
        members, lines = self._arithmetic.members(outcome), []
        for risk, parts in self._sources.parts[outcome].items():
            name = self._sources.calculations[parts[0]["calculation_id"]]["risk"]
            why = "" if risk in members else ", which is not in the group but shares a mediator"
            steps = self._of_risk(outcome, risk, parts)
            if risk in members and members[risk].mediation_id:
                steps += self._of_mediation(members[risk])
            lines += [f"{name}{why}", *indented(steps)]
        if len(members) > 1:
            left = " * ".join(f"(1 - {shown(member.paf)})" for member in members.values()).replace(
                "- -", "+ "
            )
            lines.append(f"Joint PAF = 1 - {left} = {shown(self._arithmetic.joint_pafs[outcome])}")
        return lines

    def _of_risk(self, outcome: Outcome, risk: str, parts: list[Row]) -> list[str]:
        if len(parts) == 1:
            return self._of_calculation(parts[0]["calculation_id"])
        lines, cases, caused = [], [], []
        unit = "people" if parts[0]["is_by_population"] else "years of age"
        for part in parts:
            own = self._arithmetic.calculation(part["calculation_id"])
            lines.append(f"For a part of the cell, with {shown(part['weight'])} {unit}:")
            lines += indented(self._of_calculation(part["calculation_id"]))
            cases.append(f"{shown(part['weight'])} * {shown(own.mean_rr)}")
            caused.append(f"{cases[-1]} * {shown(own.paf)}")
        paf = shown(self._arithmetic.cell_paf(outcome, risk))
        return [*lines, f"PAF of the cell = ({' + '.join(caused)}) / ({' + '.join(cases)}) = {paf}"]

    def _of_calculation(self, calculation_id: int) -> list[str]:
        described = self._sources.calculations[calculation_id]
        result = self._arithmetic.calculation(calculation_id)
        lines = self._rows_of(described)
        if described["method"] == "direct":
            return [*lines, f"PAF = {shown(result.paf)}, as given"]
        if described["method"] == "categorical":
            lines.append(f"Mean RR = {self._categorical_sum(described)} = {shown(result.mean_rr)}")
        else:
            lines += self._of_integral(described)
            terms = self._banded_sum(described) or "the mean of RR(x) over all people"
            lines.append(f"Mean RR = {terms} = {shown(result.mean_rr)}")
        least = shown(result.mean_rr * (1 - result.paf))
        return [
            *lines,
            f"At minimum risk the mean RR is {least}",
            f"PAF = 1 - {least} / {shown(result.mean_rr)} = {shown(result.paf)}",
        ]

    def _rows_of(self, described: Row) -> list[str]:
        # A more specific set may hide some categories of a coarser one.
        categories = self._sources.categories.get(described["calculation_id"], [])
        used = {
            each[f"{name}_row_id"] for each in categories for name in ("exposure", "rr", "tmrel")
        }
        lines: list[str] = []
        cited: dict[str, None] = {}
        for set_id in set_ids_of(described):
            rows = [row for row in self._sources.sets[set_id] if not used or row["row_id"] in used]
            most = len(rows) if self._is_whole else _MOST_ROWS_OF_A_SET
            lines += map(described_row, rows[:most])
            if len(rows) > most:
                lines.append(f"... and {len(rows) - most} more such rows, which --all prints")
            cited |= dict.fromkeys(f"Source: {row['citation']}" for row in rows if row["citation"])
        return [*lines, *cited]

    def _categorical_sum(self, described: Row) -> str:
        value, is_of_cases = self._arithmetic.value, described["is_case_share"]
        terms = "".join(
            f" + {shown(value(each['exposure_row_id'], 0))} * "
            f"({'1 / ' * is_of_cases}{shown(value(each['rr_row_id'], 1))} - 1)"
            for each in self._sources.categories[described["calculation_id"]]
        )
        return f"1 / (1{terms})" if is_of_cases else f"1{terms}"

    def _banded_sum(self, described: Row) -> str | None:
        """Return the sum over the levels, where that is all there is to the mean."""
        shares, rrs = self._arithmetic.bands(described["calculation_id"])
        mean_rr = self._arithmetic.calculation(described["calculation_id"]).mean_rr[0]
        if not len(shares) or not np.isclose(1 + shares @ (rrs - 1), mean_rr, rtol=1e-9):
            return None
        terms = (
            f" + {shown(share)} * ({shown(rr)} - 1)" for share, rr in zip(shares, rrs, strict=True)
        )
        return f"1{''.join(terms)}"

    def _of_integral(self, described: Row) -> list[str]:
        sets = self._sources.sets
        effect = next(row for row in sets[described["rr_set_id"]] if row["shape"])
        tmrel = sets[described["tmrel_set_id"]][0] if described["tmrel_set_id"] else None
        if effect["shape"] != "curve" and tmrel:
            numbers = {
                "rr": effect["value"],
                "tmrel": tmrel["value"],
                "increment": effect["increment"],
            }
            rule = _SHAPES[effect["shape"]].format(**{k: shown(v) for k, v in numbers.items()})
        else:
            joined = described["interpolation"].replace("_", "-")
            rule = f"the curve through those points ({joined}), flat past its ends"
            if tmrel or effect["reference_level"] is not None:
                level = tmrel["value"] if tmrel else effect["reference_level"]
                rule += f", over its value at {shown(level)}"
        if tmrel and described["direction"] in _SIDES:
            rule += f"; and 1 {_SIDES[described['direction']]}"
        lines = [f"RR(x) = {rule}", *_settings(described)]
        if any(row["category"] for row in sets[described["exposure_set_id"]]):
            lines.append("The people in a category take its RR, and the others have an exposure x")
        if tmrel and tmrel["sd"]:
            lines.append("At minimum risk each person moves to their rank in the TMREL, if safer")
        return lines

    def _of_mediation(self, member: Member) -> list[str]:
        assert member.unmediated is not None and member.carried is not None
        factors = self._sources.factors[member.mediation_id]
        share, whole = (
            shown(self._arithmetic.direct_share(member.mediation_id)),
            shown(member.whole),
        )
        lines = [described_row(self._sources.rows[factor["row_id"]]) for factor in factors]
        left = " * ".join(f"(1 - {shown(factor['value'])})" for factor in factors)
        lines.append(f"Share of the excess risk that passes through no mediator = {left} = {share}")
        formula = f"{whole} * {share} / (1 - {whole} * (1 - {share}))"
        if self._sources.settings["mediation_rule"] == "gbd":
            formula = f"the PAF above, with each RR shrunk to 1 + (RR - 1) * {share}"
        if member.whole[0] >= 1:
            formula = "1, which holds by definition"
        lines.append(f"PAF without the mediated part = {formula} = {shown(member.unmediated)}")
        if member.paf[0] != member.unmediated[0]:
            room = shown(member.carried)
            lines.append(f"Its mediators have room for only {room} of that part (docs/policy.md)")
            lines.append(
                f"PAF within the group = 1 - (1 - {shown(member.unmediated)}) ^ {room} * "
                f"(1 - {whole}) ^ (1 - {room}) = {shown(member.paf)}"
            )
        return lines


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _settings(described: Row) -> list[str]:
    lines = []
    for cap in (described["lower_cap"], described["upper_cap"]):
        lines += [] if cap is None else [f"The risk stops changing past {shown(cap)}"]
    for side, word in (("min", "lower"), ("max", "upper")):
        if (bound := described[f"exposure_{side}"]) is not None:
            tails = _TAILS.get(described["tails"], _TAILS["drop"])
            lines.append(f"Exposure has the {word} bound {shown(bound)}, and {tails}")
    if described["tails"] == "gbd":
        lines.append("The tails of exposure are cut off as GBD cuts them")
    if described["sd_scale"] != 1:
        lines.append(f"The spread of exposure is multiplied by {shown(described['sd_scale'])}")
    return [f"{line} [{described['settings_origin']}]" for line in lines]


def described_row(row: Row) -> str:
    value, category = "" if row["value"] is None else shown(row["value"]), row.get("category")
    at = f"'{category}'" if category else None if row.get("level") is None else shown(row["level"])
    match row["input"]:
        case "exposure" if at:
            words = f"Share of {'cases' if row['is_case_share'] else 'people'} at {at}: {value}"
        case "exposure":
            spread = f", SD {shown(row['sd'])}" if row["sd"] else ""
            words = f"Mean exposure x: {value}{spread}, {row['family'] or 'the same for everyone'}"
        case "relative_risk":
            words = f"RR {f'at {at}' if at else 'for each ' + shown(row['increment'])}: {value}"
        case "tmrel":
            words = f"TMREL: {at or value}" + (f", SD {shown(row['sd'])}" if row["sd"] else "")
        case "ensemble_weights":
            words = f"Weight of {row['family']}: {value}"
        case "mediation":
            words = f"Share of the effect through {row['mediator']}: {value}"
        case _:
            words = f"PAF: {value}"
    if row["lower"] is not None:
        words += f" ({readable(row['lower'])} to {readable(row['upper'])})"
    elif row["se"] and not row.get("is_fitted"):
        words += f" (SE {readable(row['se'])})"
    return f"{words} [{row['origin']}]"
