"""The burden, the people whom it falls on, and the hierarchies of its places and causes."""

import re
from dataclasses import replace

import numpy as np

from riskburden.core.names import fold
from riskburden.reading.ages import UNKNOWN
from riskburden.reading.columns import (
    CAUSE,
    COUNT,
    PARENT,
    STRATUM,
    UNCERTAINTY,
    Column,
    Table,
    choice,
)
from riskburden.reading.measures import is_misspelt_measure, measure_name
from riskburden.reading.rules import check_plausible_count
from riskburden.reading.sheet import Sheet

_LOCATION, _YEAR, _SEX, *_AGE = STRATUM
ICD10 = Column("icd10", "text", "an ICD-10 code such as I21 or C34.9, in place of cause")
_SEX_OR_UNKNOWN = replace(
    _SEX,
    meaning="male, female, both or unknown; empty for both",
    choices=_SEX.choices | dict.fromkeys(UNKNOWN, "unknown"),
)
STRATUM_OR_UNKNOWN = (_LOCATION, _YEAR, _SEX_OR_UNKNOWN, *_AGE)
_METRIC = choice("metric", "empty for number; a rate is per 100,000. One of", "number", "rate")


def require_cause_or_code(sheet: Sheet) -> None:
    if not sheet.has_column("icd10"):
        sheet.require_column("cause")
    column = "cause" if sheet.has_column("cause") else "icd10"
    if sheet.has_column(column):
        problem = f"is not allowed. Give {sheet.table.column(column).meaning}."
        sheet.reject_cells(~sheet.given("cause") & ~sheet.given("icd10"), column, problem)


def _check_burden(sheet: Sheet) -> None:
    require_cause_or_code(sheet)
    measure = sheet.texts["measure"] = sheet.text("measure").recoded(measure_name)
    sheet.texts["measure_key"] = measure.recoded(fold)
    sheet.texts["metric"] = sheet.text("metric").filled("number")
    is_unknown = sheet.flags["is_age_unknown"] | sheet.text("sex").is_one_of("unknown")
    problem = "has no meaning at an unknown age or sex, which has no population. Give a count."
    sheet.reject(is_unknown & sheet.text("metric").is_one_of("rate"), "metric", problem)
    sheet.reject(is_unknown & (sheet.numbers("population") > 0), "population", problem)
    if is_unknown.any():
        sheet.values["population"] = np.where(is_unknown, np.nan, sheet.numbers("population"))
    if (rows := sheet.text("cause").is_one_of("ALL")).any():
        message = "'ALL' is read as All causes. If it is the leukaemia, spell it out."
        sheet.grid.note(
            "warning", "all_causes_assumed", message, sheet.grid.first_of(rows, "cause")
        )
    sheet.reject_cells(
        measure.where(is_misspelt_measure),
        "measure",
        "would be taken as a count of illness. Write deaths, ylls, ylds or dalys, and give any "
        "unit as a scale in mapping.yml.",
    )
    is_usual = measure.is_one_of("deaths", "ylls", "ylds", "dalys")
    check_plausible_count(sheet, is_usual | sheet.grid.is_download)
    if others := measure.distinct(~is_usual & ~sheet.is_faulty):
        message = (
            f"{', '.join(sorted(others))}: any measure but deaths, ylls and dalys is taken as a "
            "count of illness, and gets the morbidity PAF. If it counts deaths, name it deaths."
        )
        is_illness = all(re.search("cases|prevalen|inciden", fold(name)) for name in others)
        sheet.grid.note(
            "info" if is_illness else "warning", "other_measure", message, ", column measure"
        )


TABLES = (
    Table(
        "burden",
        "Deaths, YLLs, YLDs, DALYs or any other count, by cause.",
        (
            *STRATUM_OR_UNKNOWN,
            replace(CAUSE, required=False),
            Column("measure", "text", "deaths, ylls, ylds, dalys or another count's name", True),
            COUNT,
            *UNCERTAINTY,
            _METRIC,
            Column("population", "number", "the number of people in the row's stratum", minimum=0),
            ICD10,
        ),
        quantities=("value",),
        example=(
            "location,year,sex,age,cause,measure,value",
            "A,2021,male,60-69,Stroke,deaths,812",
        ),
        rule=_check_burden,
        takes_unknown=True,
        holds_counts=True,
    ),
    Table(
        "population",
        "People, for rates and for mixing exposure bands.",
        (*STRATUM, Column("value", "number", "a number of people, 0 or more", True, 0)),
        example=("location,year,sex,age,value", "A,2021,male,60-69,250000"),
        rule=check_plausible_count,
        holds_counts=True,
    ),
    Table(
        "locations",
        "The hierarchy of places. Locations are summed only along it.",
        (Column("location", "name", "the name of a place", required=True), PARENT),
        example=("location,parent", "A,North"),
    ),
    Table(
        "causes",
        "The hierarchy of causes.",
        (CAUSE, PARENT),
        example=("cause,parent", "Stroke,Cardiovascular diseases"),
    ),
)
