"""What a policy costs, and the money that goes with each unit of health."""

import re

from riskburden.core.names import fold
from riskburden.reading.columns import STRATUM, UNCERTAINTY, Column, Table, choice
from riskburden.reading.measures import measure_name
from riskburden.reading.sheet import Sheet
from riskburden.subjects.projection.tables import calendar_year

_LIFE_YEARS = re.compile(r"life[ _-]?years?([ _]gained)?")


def _complete_costs(sheet: Sheet) -> None:
    sheet.texts["location"] = sheet.text("location").filled("All locations")


def _valued_measure(label: str) -> str:
    return "life_years" if _LIFE_YEARS.fullmatch(fold(label)) else measure_name(label)


def _check_unit_values(sheet: Sheet) -> None:
    cause = sheet.texts["cause"] = sheet.text("cause").filled("All causes")
    measure = sheet.text("measure").recoded(_valued_measure)
    sheet.reject(
        measure.is_one_of("life_years") & sheet.text("kind").is_one_of("cost"),
        "measure",
        "has a cost that may be saved or spent. Write ylls if each year gained saves it. Put the "
        "cost of caring for people in their added years in costs.",
    )
    measure = measure.replaced(measure.is_one_of("ylls"), "life_years")
    sheet.reject(
        measure.is_one_of("life_years", "dalys") & cause.where(lambda n: fold(n) != "all causes"),
        "cause",
        "cannot have a value of its own for this measure, since the years that people gain belong "
        "to no one cause. Write All causes, or value the cause's deaths, ylds or cases.",
    )
    sheet.texts["measure"], sheet.texts["measure_key"] = measure, measure.recoded(fold)
    # Other tables have a kind too, which does not tell their rows apart.
    sheet.texts["value_kind"] = sheet.text("kind")


_UNIT_VALUES = (
    *STRATUM,
    Column("cause", "name", "the name of a cause; empty for all"),
    Column("measure", "text", "deaths, life_years, ylds, dalys or another count's name", True),
    choice(
        "kind", "money that is saved, or what health is worth", "cost", "valuation", required=True
    ),
    Column("value", "number", "the money for one unit of the measure, 0 or more", minimum=0),
    *UNCERTAINTY,
)

TABLES = (
    Table(
        "costs",
        "What each policy costs in a year, at constant prices and not discounted.",
        (
            Column("scenario", "text", "the name of the scenario", required=True),
            Column("location", "name", "the name of a place; empty for the whole study"),
            calendar_year("year", "a calendar year such as 2026; empty for every year followed"),
            Column("value", "number", "the year's cost; negative for an income"),
            *UNCERTAINTY,
        ),
        quantities=("value",),
        example=("scenario,year,value", "Less salt,2026,2000000"),
        rule=_complete_costs,
        holds_counts=True,
    ),
    Table(
        "unit_values",
        "What one case, death or year of life costs, or is worth, in the money of costs.",
        _UNIT_VALUES,
        quantities=("value",),
        example=("cause,measure,kind,value", "Stroke,cases,cost,18000"),
        rule=_check_unit_values,
        holds_counts=True,
        stored_columns=(*_UNIT_VALUES, Column("value_kind", "text", "the same as kind")),
    ),
)
