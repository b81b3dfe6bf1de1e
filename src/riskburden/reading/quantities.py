"""A row's quantity, checked against its bounds and draws."""

import numpy as np

from riskburden.core.arrays import Flags, Floats
from riskburden.core.findings import Severity, readable
from riskburden.reading.chunks import per_row, row_blocks
from riskburden.reading.sheet import Sheet

# A share's standard error is doubted if it is that of a sample with fewer people than this.
_FEWEST_PEOPLE = 10


def check_interval(sheet: Sheet) -> None:
    for end, other in (("lower", "upper"), ("upper", "lower")):
        problem = f"stands beside a value for {other}. Give both ends of the interval, or neither."
        sheet.reject(~sheet.given(end) & sheet.given(other), end, problem)
    reversed_ends = per_row(np.greater, sheet.numbers("lower"), sheet.numbers("upper"))
    sheet.reject(reversed_ends, "lower", "is above upper. Swap the two, or correct them.")


def resolve_quantity(sheet: Sheet) -> Floats:
    """Check the quantity against its uncertainty, and put it in the column `value`."""
    draws = np.empty((len(sheet), len(sheet.draw_columns)))
    for position, name in enumerate(sheet.draw_columns):
        draws[:, position] = sheet.numbers(name)
    has_draws = per_row(lambda some: ~np.isnan(some).all(axis=1), draws)
    for name, draw in zip(sheet.draw_columns, draws.T, strict=True):
        sheet.reject(has_draws & np.isnan(draw), name, "is a gap. Give every draw, or none.")
    check_interval(sheet)

    central = np.full(len(sheet), np.nan)
    bounds = {end: sheet.numbers(end) for end in ("lower", "upper")}
    for name in sheet.table.quantities:
        limits = sheet.table.column(name)
        rows = np.ones(len(sheet), dtype=bool)
        if sheet.table.name == "exposure":
            share_of = sheet.text("share_of").filled("nothing")
            rows = share_of.is_one_of(
                {"prevalence": "people", "case_share": "cases"}.get(name, "nothing")
            )
        missing = rows & ~sheet.given(name) & ~has_draws
        sheet.reject(missing, name, f"is not allowed. Give {limits.meaning}, or remove the row.")
        for column, numbers in (
            bounds | dict(zip(sheet.draw_columns, draws.T, strict=True))
        ).items():
            sheet.check_range(column, numbers, limits, rows)
        np.copyto(central, sheet.numbers(name), where=rows)
        if limits.maximum == 1:
            _check_se_of_fraction(sheet, name, rows)
        outside = rows & per_row(_is_outside, central, *bounds.values())
        if sheet.grid.is_download and outside.any():
            _stretch_bounds(sheet, central, outside, "warning", "as GBD's mean of skewed draws can")
        elif outside.any():
            is_rounding = outside & _is_within_rounding(sheet, central, rows)
            problem = "lies outside its own lower and upper. Correct the three."
            sheet.reject(outside & ~is_rounding, name, problem)
            if is_rounding.any():
                _stretch_bounds(sheet, central, is_rounding, "info", "by no more than its rounding")
    from_draws = np.isnan(central) & has_draws
    if from_draws.any():
        central[from_draws] = draws[from_draws].mean(axis=1)
        sheet.grid.note("info", "central_from_draws", "the central value is the mean of the draws.")
    for name in sheet.table.quantities:
        sheet.values.pop(name, None)
    sheet.values["value"] = central
    return draws


def _check_se_of_fraction(sheet: Sheet, name: str, rows: Flags) -> None:
    """Survey tables print the standard error in percentage points."""
    share, se = sheet.numbers(name), sheet.numbers("se")
    remedy = "If it is in percentage points, add a percent sign or divide it by 100."
    is_used = rows & ~sheet.given("lower")
    if sheet.table.column(name).minimum == 0:
        problem = f"is above 0.5, which the standard error of no share can be. {remedy}"
        sheet.reject(is_used & (se > 0.5), "se", problem)
    is_wide = se > 0.5
    if name in ("prevalence", "case_share"):
        is_wide = se**2 * _FEWEST_PEOPLE > np.maximum(share * (1 - share), 0.01)
    if (is_wide := is_used & is_wide & ~sheet.is_faulty).any():
        row = np.argmax(is_wide)
        message = (
            f"this is read as {readable(100 * se[row])} percentage points, which is very wide for "
            f"a value of {readable(100 * share[row])}%. {remedy}"
        )
        sheet.grid.note("warning", "se_too_wide", message, sheet.grid.first_of(is_wide, "se"))


def _is_outside(central: Floats, lower: Floats, upper: Floats) -> Flags:
    return (central < lower) | (central > upper)


def _is_within_rounding(sheet: Sheet, central: Floats, rows: Flags) -> Flags:
    """Allow half a unit of the last digit to which the file prints its bounds."""
    scale = np.broadcast_to(sheet.scale("lower"), len(sheet))
    bounds = sheet.numbers("lower"), sheet.numbers("upper")

    def are_printed_to(decimals: int) -> bool:
        parts = ((end[at] / scale[at])[rows[at]] for end in bounds for at in row_blocks(len(end)))
        return all(np.allclose(p, p.round(decimals), 1e-13, 0, equal_nan=True) for p in parts)

    half_unit = 0.5 * 10.0 ** -next(filter(are_printed_to, range(12)), 12)

    def is_within(central: Floats, lower: Floats, upper: Floats, scale: Floats) -> Flags:
        # Bounds of 1 and 2 may have been 1.00 and 2.00, so few digits alone excuse no wide gap.
        plausible = np.maximum(0.01 * np.abs(upper), 0.005 * scale)
        gap = np.maximum(lower - central, central - upper)
        return np.asarray(gap <= np.minimum(half_unit * scale, plausible))

    return per_row(is_within, central, *bounds, scale)


def _stretch_bounds(
    sheet: Sheet, central: Floats, outside: Flags, severity: Severity, why: str
) -> None:
    for end, outer in (("lower", np.minimum), ("upper", np.maximum)):
        stretched = sheet.numbers(end).copy()
        stretched[outside] = outer(stretched[outside], central[outside])
        sheet.values[end] = stretched
    message = (
        f"the value lies outside its own interval, {why}. The interval is stretched to reach it."
    )
    sheet.grid.note(severity, "bounds_stretched", message, sheet.grid.first_of(outside))
