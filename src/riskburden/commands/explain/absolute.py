"""The working of an outcome that has an absolute risk, in shares and not as the relative risk that
stands in for them."""

from riskburden.commands.explain.arithmetic import Arithmetic
from riskburden.commands.explain.sources import Row, Sources, set_ids_of
from riskburden.commands.explain.working import described_row, shown

# That of the macro baseline_share. The tests work the printed shares through to the mart's number.
_BASELINE = 1e-15
_PEOPLE = """
    select people from int_absolute_risk_strata
    where cause_key = $cause_key and location_key = $location_key
        and year is not distinct from $year and sex = $sex and age_start = $age_start
"""
_WEIGHT = """
    select value, origin from stg_input_rows
    where input = 'disability_weights' and (sequela_key = $key or lower(sequela) = lower($name))
    order by row_id limit 1
"""


def absolute_working(sources: Sources, arithmetic: Arithmetic, count: Row) -> list[str]:
    [[part, *_]] = sources.parts[count["cell_id"], count["endpoint"]].values()
    calculation_id = part["calculation_id"]
    lines = [
        _point(row) if row["is_absolute"] else described_row(row)
        for set_id in set_ids_of(sources.calculations[calculation_id])
        for row in sources.sets[set_id]
    ]
    lines.append("The share affected runs straight between those points, and is flat past the ends")
    terms = " + ".join(
        f"{shown(people)} * {shown(_share(rr))}"
        for people, rr in zip(*arithmetic.bands(calculation_id), strict=True)
    )
    mean = _share(arithmetic.calculation(calculation_id).mean_rr[0])
    lines.append(f"Mean share affected = {terms or 'its mean over all people'} = {shown(mean)}")
    keys = ("cause_key", "location_key", "year", "sex", "age_start")
    [stratum] = sources.select(_PEOPLE, **{key: count[key] for key in keys})
    cases = stratum["people"] * mean
    lines.append(
        f"Cases = people * share = {shown(stratum['people'])} * {shown(mean)} = {shown(cases)}"
    )
    if count["measure"] == "ylds":
        [weight] = sources.select(_WEIGHT, key=count["cause_key"], name=count["cause"])
        lines.append(f"Disability weight: {shown(weight['value'])} [{weight['origin']}]")
        ylds = shown(cases * weight["value"])
        lines.append(f"YLDs = {shown(cases)} * {shown(weight['value'])} = {ylds}")
    return [*lines, "Every case is due to the risk, so the whole burden is attributable"]


def _point(row: Row) -> str:
    share = shown(_share(row["value"]))
    return f"Share affected at {shown(row['level'])}: {share} [{row['origin']}]"


def _share(rr: float) -> float:
    return (rr - 1) * _BASELINE
