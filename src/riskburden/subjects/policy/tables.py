"""The tables of scenarios and of mediation."""

import numpy as np

from riskburden.reading.columns import RISK, STRATUM, UNCERTAINTY, Column, Table, choice, fraction
from riskburden.reading.rules import only_with, says_empty
from riskburden.reading.sheet import Sheet

_CHANGES = ("shift", "scale", "cap", "floor", "move", "move_share")
# The changes whose amount has limits, and what to say of one that is outside them.
_LIMITS = {
    "move": (1, "is no share. Give the share of the whole population that moves, from 0 to 1."),
    "move_share": (1, "is no share. Give the share of the category that moves: 0.3 for 30%."),
    "scale": (np.inf, "is no factor. Give 0 or more: 0.9 is a cut of 10%."),
}


def _check_scenarios(sheet: Sheet) -> None:
    change = sheet.text("change")
    is_move = change.is_one_of("move", "move_share")
    for column in ("category", "to_category"):
        sheet.texts[column] = sheet.text(column).replaced(
            says_empty(sheet.text(column)) & ~is_move, None
        )
        only_with(sheet, column, is_move, "the change move or move_share")
        sheet.reject(
            is_move & ~sheet.given(column), column, "is not allowed in a move. Name a category."
        )
    for name, (largest, problem) in _LIMITS.items():
        for column in ("amount", "lower", "upper", *sheet.draw_columns):
            amount = sheet.numbers(column)
            is_outside = (amount < 0) | (amount > largest)
            sheet.reject(change.is_one_of(name) & is_outside, column, problem)
    problem = "is above 0.5, which the standard error of no share can be. Give 0.05 for 5 points."
    sheet.reject(is_move & (sheet.numbers("se") > 0.5), "se", problem)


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
            choice("change", "one of", *_CHANGES, required=True),
            Column("amount", "number", "what is added, the factor, the limit or the share", True),
            Column("category", "name", "for a move, the category that people leave"),
            Column("to_category", "name", "for a move, the category that they join"),
            *UNCERTAINTY,
        ),
        quantities=("amount",),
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
