"""The tables that give relative risks for birth size and for growth failure."""

from dataclasses import replace

import numpy as np

from riskburden.core.names import name_key
from riskburden.reading.cells import Text
from riskburden.reading.columns import AGE, STRATUM, UNCERTAINTY, Column, Table, positive, yes_or_no
from riskburden.reading.sheet import Sheet
from riskburden.subjects.nutrition.birth_bins import BINS, PERIODS

BIN_EDGES = (
    Column("gestation_start", "number", "the bin's first week, such as 28", required=True),
    Column("gestation_end", "number", "the week where it stops (excluded), such as 30", True),
    Column("birthweight_start", "number", "its least weight in grams, such as 1000", required=True),
    Column("birthweight_end", "number", "the grams where it stops (excluded), such as 1500", True),
)
FAILURES = ("stunted", "wasted", "underweight")


def _name_categories(sheet: Sheet, category: Text) -> None:
    """Rows are told apart, and duplicates found, by this name."""
    sheet.texts["category"] = category
    sheet.texts["category_key"] = category.recoded(name_key)


def _check_birth_risks(sheet: Sheet) -> None:
    edges = np.array([(b.week_start, b.week_end, b.gram_start, b.gram_end) for b in BINS])
    fits = np.ones((len(sheet), len(BINS)), dtype=bool)
    for column, known in zip(BIN_EDGES, edges.T, strict=True):
        fits &= sheet.numbers(column.name)[:, None] == known
        problem = "makes this none of the 58 bins, which docs/births.md lists. Give "
        sheet.reject(~fits.any(axis=1), column.name, f"{problem}{column.meaning}.")
    _name_categories(sheet, Text(fits.argmax(axis=1), [each.name for each in BINS]))
    start, end = sheet.numbers("age_start"), sheet.numbers("age_end")
    bands = (*PERIODS, (0, PERIODS[-1][1]), (0, np.inf))
    sheet.reject(
        ~np.any([(start == first) & (end == last) for first, last in bands], axis=0),
        "age" if sheet.has_column("age") else "age_start",
        "is no neonatal period. Give the age as 0-6 days or 7-27 days, or leave it empty for both.",
    )


def _check_growth_interactions(sheet: Sheet) -> None:
    has = np.stack([sheet.text(name).is_one_of("yes") for name in FAILURES])
    problem = "is for fewer than two failures, which cannot interact. Remove the row."
    sheet.reject(has.sum(axis=0) < 2, "interaction", problem)
    names = [
        " and ".join(name for bit, name in enumerate(FAILURES) if code >> bit & 1) or None
        for code in range(8)
    ]
    _name_categories(sheet, Text(np.array([1, 2, 4]) @ has, names))


TABLES = (
    Table(
        "birth_risks",
        "The relative risk of neonatal death in each of GBD's 58 bins of gestation and weight.",
        (
            STRATUM[2],
            *AGE,
            *BIN_EDGES,
            positive("rr", "a relative risk above 0; 1 at 38-42 weeks and 3500-4500 g"),
            *UNCERTAINTY,
        ),
        quantities=("rr",),
        example=(
            "gestation_start,gestation_end,birthweight_start,birthweight_end,rr",
            "28,30,1000,1500,80",
        ),
        rule=_check_birth_risks,
    ),
    Table(
        "growth_interactions",
        "How much more than the product of their relative risks several growth failures bring.",
        (
            *(
                replace(yes_or_no(name, f"whether the child is {name}"), required=True)
                for name in FAILURES
            ),
            Column("interaction", "number", "a factor from 0.01 to 100", True, 0.01, 100),
        ),
        example=("stunted,wasted,underweight,interaction", "yes,yes,yes,1.2"),
        rule=_check_growth_interactions,
    ),
)
