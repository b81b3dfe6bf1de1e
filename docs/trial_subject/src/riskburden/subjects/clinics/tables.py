"""The input table of the trial subject."""

from riskburden.reading.columns import Column, Table

TABLES = (
    Table(
        "clinics",
        "The clinics of each place.",
        (
            Column("location", "name", "the place", required=True),
            Column("clinic", "name", "the clinic", required=True),
            Column("beds", "number", "how many beds it has", required=True),
        ),
        example=("location,clinic,beds", "Simulated Coast,North,12"),
    ),
)
