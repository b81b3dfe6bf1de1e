"""The rules that tie the columns of one row together. Rules across rows are in SQL."""

import numpy as np

from riskburden.core.arrays import Flags, Floats
from riskburden.core.names import fold
from riskburden.reading.age_columns import resolve_ages
from riskburden.reading.cells import Text
from riskburden.reading.numbers import EMPTY_MARKS
from riskburden.reading.quantities import resolve_quantity
from riskburden.reading.sheet import Sheet

# GBD's largest count, the incidence of all causes, is about 4e10.
_BEYOND_THE_WORLD = 2e11


def apply_rules(sheet: Sheet) -> Floats:
    """Check and complete the sheet's rows. Return their draws, with NaN in rows that have none."""
    if sheet.table.has("age"):
        resolve_ages(sheet)
    if sheet.table.has("sex") and sheet.table.has("location"):
        sheet.texts["location"] = sheet.text("location").filled("All locations")
    if sheet.table.has("sex"):
        sheet.texts["sex"] = sheet.text("sex").filled("both")
    if sheet.table.has("scenario"):
        sheet.texts["scenario_key"] = sheet.text("scenario").recoded(fold)
    if sheet.table.has("endpoint"):
        endpoint = sheet.text("endpoint")
        sheet.texts["endpoint"] = endpoint.replaced(endpoint.is_one_of("both"), None)
    if sheet.table.has("category"):
        _clear_unused_category(sheet)
    if sheet.table.has("parent"):
        _clear_missing_parent(sheet)
    if sheet.table.rule:
        sheet.table.rule(sheet)
    draws = resolve_quantity(sheet) if sheet.table.quantities else np.empty((len(sheet), 0))
    if sheet.table.rule_for_draws:
        sheet.table.rule_for_draws(sheet, draws)
    return draws


def says_empty(text: Text) -> Flags:
    return text.where(lambda word: word.lower() in EMPTY_MARKS)


def _clear_unused_category(sheet: Sheet) -> None:
    """NA is no category in a row that takes another form."""
    others = [sheet.given(name) for name in ("level", "mean", "increment")]
    if sheet.table.name == "tmrel":
        others = [sheet.given("value"), sheet.given("lower")]
    category = sheet.text("category")
    sheet.texts["category"] = category.replaced(says_empty(category) & np.any(others, 0), None)


def _clear_missing_parent(sheet: Sheet) -> None:
    """NA is a parent only where the file lists it as a name too."""
    parent, listed = sheet.text("parent"), sheet.text(sheet.table.columns[0].name).words
    rows = says_empty(parent) & ~parent.is_one_of(*listed)
    sheet.texts["parent"] = parent.replaced(rows, None)
    if sheet.table.name == "locations" and (rows := rows & parent.is_one_of("NA")).any():
        message = "'NA' is read as no parent. If it is a place, give it a row of its own."
        sheet.grid.note("warning", "parent_na", message, sheet.grid.first_of(rows, "parent"))


def require_one_of(sheet: Sheet, kinds: dict[str, str], remedy: str) -> None:
    """Set each row's kind by which one of several columns it fills."""
    sheet.require_column(*kinds)
    seen = np.zeros(len(sheet), dtype=bool)
    for name in kinds:
        sheet.reject(seen & sheet.given(name), name, f"makes the row ambiguous. {remedy}")
        seen |= sheet.given(name)
    first = next(filter(sheet.has_column, kinds), next(iter(kinds)))
    sheet.reject(~seen, first, f"leaves the row incomplete. {remedy}")
    set_kind(sheet, kinds)


def set_kind(sheet: Sheet, kinds: dict[str, str], otherwise: str | None = None) -> None:
    codes = np.select([sheet.given(name) for name in kinds], range(len(kinds)), len(kinds))
    sheet.texts["kind"] = Text(codes, [*kinds.values(), otherwise])


def only_with(sheet: Sheet, column: str, allowed: Flags, partner: str) -> None:
    problem = f"has a meaning only beside {partner}. Leave it empty in this row."
    sheet.reject(sheet.given(column) & ~allowed, column, problem)


def check_plausible_count(sheet: Sheet, rows: Flags | bool = True) -> None:
    sheet.reject_cells(
        rows & (sheet.numbers("value") > _BEYOND_THE_WORLD),
        "value",
        "is more than the whole world could have. A spreadsheet may have taken its decimal point "
        "for a thousands separator: use the file as it was before.",
    )
