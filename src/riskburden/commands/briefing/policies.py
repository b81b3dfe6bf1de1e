"""The tables of policies, which the briefing shows in part and the paper in full."""

from collections.abc import Callable

from riskburden.commands.briefing.blocks import Table
from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.fitting import shortened
from riskburden.commands.briefing.place import Place, Row
from riskburden.commands.briefing.rounding import figure
from riskburden.commands.briefing.wording import capital, listed, measure_name, see_warnings


def impact_table(place: Place, scenarios: list[Row], name: Callable[[str], str] = str) -> Table:
    counts = measure_name(place.measure)
    columns = [("Policy", 130), (f"{capital(counts)} averted", 145), (f"Share of {counts}", 105)]
    rows = [[name(r["scenario"]), figure(r, "averted"), figure(r, "pif")] for r in scenarios]
    if any(row["scenario"] in place.gains for row in scenarios):
        columns.append(("Years added to life expectancy", 107))
        for cells, row in zip(rows, scenarios, strict=True):
            cells.append(figure(place.gains.get(row["scenario"]), "gain"))
    return Table(columns, rows)


def idle_note(place: Place) -> str:
    if not place.idle_scenarios:
        return ""
    names = listed((shortened(name, 20) for name in place.idle_scenarios), 3)
    return (
        f"No change in {measure_name(place.measure)} was found here for: {names}. That may mean "
        "only that a policy was not applied to this place and year, or had no exposure to change."
    )


def projection_table(projections: list[Row], name: Callable[[str], str] = str) -> Table:
    columns = [("Policy", 130), ("Years", 70), ("Years of life gained in all", 170)]
    rows = [
        [
            name(row["scenario"]),
            f"{row['start_year']} to {row['end_year']}",
            figure(row, "cumulative_life_years_gained"),
        ]
        for row in projections
    ]
    if are_costed(projections):
        columns.append(("Cost per DALY averted", 117))
        for cells, row in zip(rows, projections, strict=True):
            cells.append(_value(row))
    return Table(columns, rows)


def projection_note(case: Case, projections: list[Row]) -> str:
    years = sorted({row["base_year"] for row in projections} - {None})
    note = f"Death rates and exposure are held at those of {listed(years, 3) or 'the study'}."
    if are_costed(projections):
        note += (
            " A DALY is a year of healthy life. Costs are in the study's currency, less any "
            f"savings. Costs and DALYs are discounted at {discount_rate(projections)} a year, and "
            "years of life gained are not."
        )
    if any((row["cost_per_daly_lower"] or 0) < 0 for row in projections):
        note += " A cost below 0 is a saving."
    return note + see_warnings(case, "projection")


def are_costed(projections: list[Row]) -> bool:
    return any(row["cost"] is not None for row in projections)


def discount_rate(projections: list[Row]) -> str:
    return f"{100 * projections[0]['discount_rate']:g}%"


def _value(row: Row) -> str:
    """A ratio is null where a lower one would not be a better one."""
    if row["cost"] is None:
        return "no cost given"
    value = figure(row, "cost_per_daly") if row["cost_per_daly"] is not None else _verdict(row)
    if (probability := row["probability_cost_effective"]) is None:
        return str(value)
    # Some draws on each side are no certainty, and nor are all on one.
    chance = "over 99%" if probability > 0.99 else "under 1%" if probability < 0.01 else ""
    threshold = f"{row['cost_per_daly_threshold']:,.10g}"
    return f"{value}; {chance or f'{probability:.0%}'} likely to be worth {threshold} a DALY"


def _verdict(row: Row) -> str:
    """The mart's verdict is on the central values, so say where an interval allows the opposite."""
    doubts = [
        words
        for name, words in (("net_cost", "money"), ("dalys_averted", "health"))
        if (row[f"{name}_lower"] or 0) < 0 < (row[f"{name}_upper"] or 0)
    ]
    doubt = f", but the effect on {listed(doubts)} may be the opposite" * bool(doubts)
    return f"{row['verdict']}{doubt}"
