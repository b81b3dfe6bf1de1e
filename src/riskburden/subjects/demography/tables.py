"""The tables of future population and of births."""

from dataclasses import replace

from riskburden.reading.columns import AGE, STRATUM, Column, Table
from riskburden.reading.rules import check_plausible_count

_LOCATION, _YEAR, _SEX = STRATUM[:3]
_DATED = (_LOCATION, replace(_YEAR, meaning="a calendar year such as 2030", required=True), _SEX)

TABLES = (
    Table(
        "population_forecast",
        "People in future years. It is shifted to meet population in the last year that both have.",
        (*_DATED, *AGE, Column("value", "number", "a number of people, 0 or more", True, 0)),
        example=("location,year,sex,age,value", "A,2030,male,0-4,250000"),
        rule=check_plausible_count,
        holds_counts=True,
    ),
    Table(
        "livebirths",
        "Babies born alive. Other years are computed from fertility, and shifted to meet these.",
        (*_DATED, Column("value", "number", "a number of births, 0 or more", True, 0)),
        example=("location,year,value", "A,2021,98000"),
        rule=check_plausible_count,
        holds_counts=True,
    ),
)
