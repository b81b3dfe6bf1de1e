"""The table that links names which other tables spell differently."""

from riskburden.reading.columns import Column, Table

TABLES = (
    Table(
        "aliases",
        "Other names for a location, cause, risk, category, sequela, indicator or covariate.",
        (
            Column("alias", "name", "the name as one table spells it", required=True),
            Column("name", "name", "the name that it stands for", required=True),
        ),
        example=("alias,name", "IHD,Ischemic heart disease"),
    ),
)
