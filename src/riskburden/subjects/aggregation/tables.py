"""The tables that say which ages to report, and how to standardise them."""

from riskburden.reading.columns import AGE, WEIGHT, Table
from riskburden.reading.sheet import Sheet


def _require_ages(sheet: Sheet) -> None:
    sheet.require_column("age", "age_start")


TABLES = (
    Table(
        "age_groups",
        "Further age ranges to report, such as 30 to 70.",
        AGE,
        example=("age_start,age_end", "30,70"),
        rule=_require_ages,
    ),
    Table(
        "standard_population",
        "Weights for age-standardising, in place of the WHO world standard.",
        (*AGE, WEIGHT),
        example=("age,weight", "0-4,5000"),
        rule=_require_ages,
    ),
)
