"""When a policy starts, and how long its effect takes to arrive."""

from riskburden.reading.columns import RISK, Column, Table
from riskburden.reading.sheet import Sheet

MOST_YEARS = 200


def calendar_year(name: str, meaning: str, required: bool = False) -> Column:
    return Column(name, "integer", meaning, required, 1800, 2400)


def _check_timing(sheet: Sheet) -> None:
    start = sheet.numbers("start_year")
    for column in ("full_year", "end_year"):
        problem = "is before start_year. Give a calendar year from start_year on."
        sheet.reject(sheet.numbers(column) < start, column, problem)
    problem = f"would follow the policy for more than {MOST_YEARS} years. Give an earlier year."
    sheet.reject(sheet.numbers("end_year") >= start + MOST_YEARS, "end_year", problem)


def _complete_lags(sheet: Sheet) -> None:
    sheet.texts["cause"] = sheet.text("cause").filled("All causes")


TABLES = (
    Table(
        "scenario_timing",
        "When each policy starts, and for how long it is followed.",
        (
            Column("scenario", "text", "the name of the scenario", required=True),
            calendar_year("start_year", "the policy's first year, such as 2026", required=True),
            calendar_year("full_year", "the year when it is fully in force; empty for the first"),
            calendar_year("end_year", "the last year that is followed; empty for the fiftieth"),
        ),
        example=("scenario,start_year,full_year,end_year", "Less salt,2026,2029,2075"),
        rule=_check_timing,
    ),
    Table(
        "lags",
        "How soon a change in exposure takes effect.",
        (
            RISK,
            Column("cause", "name", "the name of a cause; empty for all"),
            Column(
                "years", "number", "years since the change; 0 is the same year", True, 0, MOST_YEARS
            ),
            Column("share", "number", "the share of the effect by then, from 0 to 1", True, 0, 1),
        ),
        example=("risk,cause,years,share", "Blood pressure,Stroke,0,0.3"),
        rule=_complete_lags,
        percent_columns=("share",),
    ),
)
