"""The tables of scenarios and of mediation."""

from riskburden.reading.columns import RISK, STRATUM, UNCERTAINTY, Column, Table, choice, fraction
from riskburden.reading.rules import only_with, says_empty
from riskburden.reading.sheet import Sheet


def _check_scenarios(sheet: Sheet) -> None:
    change, amount = sheet.text("change"), sheet.numbers("amount")
    is_move = change.is_one_of("move")
    for column in ("category", "to_category"):
        sheet.texts[column] = sheet.text(column).replaced(
            says_empty(sheet.text(column)) & ~is_move, None
        )
        only_with(sheet, column, is_move, "the change move")
        sheet.reject(
            is_move & ~sheet.given(column), column, "is not allowed in a move. Name a category."
        )
    problem = "is no share. Give the share of the whole population that moves, from 0 to 1."
    sheet.reject(is_move & ((amount < 0) | (amount > 1)), "amount", problem)
    problem = "is no factor. Give 0 or more: 0.9 is a cut of 10%."
    sheet.reject(change.is_one_of("scale") & (amount < 0), "amount", problem)


def _check_mediation(sheet: Sheet) -> None:
    sheet.texts["cause"] = sheet.text("cause").filled("All causes")
    has_change = sheet.given("mediator_change")
    problem = "is no change. Give the mediator's rise for each unit of the risk, or leave it empty."
    sheet.reject(sheet.numbers("mediator_change") == 0, "mediator_change", problem)
    problem = "is not 1, though with mediator_change the whole effect passes through the mediator."
    sheet.reject(has_change & (sheet.numbers("factor") < 1), "factor", problem)


TABLES = (
    Table(
        "scenarios",
        "Policies, as changes to today's exposure.",
        (
            Column("scenario", "text", "the name of the scenario", required=True),
            *STRATUM,
            RISK,
            choice("change", "one of", "shift", "scale", "cap", "floor", "move", required=True),
            Column("amount", "number", "what is added, the factor, the limit or the share", True),
            Column("category", "name", "for a move, the category that people leave"),
            Column("to_category", "name", "for a move, the category that they join"),
        ),
        example=("scenario,risk,change,amount", "Less salt,Blood pressure,shift,-5"),
        rule=_check_scenarios,
    ),
    Table(
        "mediation",
        "The share of a risk's effect that passes through another risk.",
        (
            RISK,
            Column("mediator", "name", "the name of the risk that it acts through", required=True),
            Column("cause", "name", "the name of a cause; empty for all"),
            fraction("factor", "the share of the excess risk that passes through the mediator"),
            *UNCERTAINTY,
            Column("mediator_change", "number", "the mediator's rise for each unit of the risk"),
        ),
        quantities=("factor",),
        example=("risk,mediator,cause,factor", "Body-mass index,Blood pressure,Stroke,0.6"),
        rule=_check_mediation,
    ),
)
