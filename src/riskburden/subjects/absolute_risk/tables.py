"""The table of absolute risks."""

from dataclasses import replace

from riskburden.reading.columns import CAUSE, RISK, STRATUM, UNCERTAINTY, Column, Table
from riskburden.reading.rules import set_kind
from riskburden.reading.sheet import Sheet


def _check_absolute_risk(sheet: Sheet) -> None:
    set_kind(sheet, {"level": "curve"})


TABLES = (
    Table(
        "absolute_risk",
        "The share of people who have an outcome at each level of exposure, in place of a burden.",
        (
            *STRATUM,
            RISK,
            replace(CAUSE, meaning="the name of the outcome, such as High annoyance"),
            Column("level", "number", "the exposure at one point of the curve", required=True),
            Column("share", "number", "a fraction from 0 to 1 (12% is 0.12)", False, 0, 1),
            *UNCERTAINTY,
        ),
        quantities=("share",),
        example=("risk,cause,level,share", "Road noise,High annoyance,60,0.15"),
        rule=_check_absolute_risk,
        percent_columns=("share",),
    ),
)
