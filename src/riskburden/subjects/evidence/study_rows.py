"""The table `studies`: bopforge's files, and tables as reviewers extract them."""

import re

import numpy as np

from riskburden.core.arrays import Flags, Floats
from riskburden.core.draws.streams import Z_975
from riskburden.core.findings import quoted
from riskburden.core.names import name_key
from riskburden.reading.cells import Text
from riskburden.reading.columns import Table
from riskburden.reading.covariate_columns import read_with_covariates
from riskburden.reading.files import stem
from riskburden.reading.grid import Grid
from riskburden.reading.numbers import split_intervals
from riskburden.reading.quantities import check_interval
from riskburden.reading.sheet import Sheet

# The headings of R's dosresmeta and metafor, and of IHME's Burden of Proof tool.
_SYNONYMS = {
    "study_id": ("id", "study"),
    "ln_rr": ("log_rr", "logrr", "logor", "yi", "log_observed_relative_risk"),
    "ln_rr_se": ("se_logor", "sei", "log_observed_relative_risk_standard_error"),
    "rr": ("adjrr", "hr", "or"),
    "lower": ("rr_lower", "ci_lower", "lb", "lrr", "lb_or", "or_lb"),
    "upper": ("rr_upper", "ci_upper", "ub", "urr", "ub_or", "or_ub"),
    "level": ("dose",),
    "alt_risk_lower": ("risk_lower", "exposure_lower"),
    "alt_risk_upper": ("risk_upper", "exposure_upper"),
}
_ENDS = ("lower", "upper")
_REFERENCE_MARK = r"[(\[]?ref(erence|erent)?\.?[)\]]?"


def read_studies(table: Table, grid: Grid) -> Sheet:
    """Type a file of studies, and give each row its ln_rr, ln_rr_se and kind."""
    grid.adopt(_SYNONYMS)
    _name_pair_after_file(grid)
    if "rr" in grid:
        split_intervals(grid, "rr")
    _read_reference_marks(grid)
    sheet = read_with_covariates(table, grid, "0 for the best design, and 1 otherwise")
    sheet.require_column("rr", "ln_rr")
    _unify_study_ids(sheet)
    _resolve_exposures(sheet)
    _resolve_effects(sheet)
    return sheet


def _name_pair_after_file(grid: Grid) -> None:
    """bopforge names a file <risk>-<cause>. Where a name has hyphens, spaces mark the right one."""
    name = stem(grid.name.split(", sheet ")[0].split("/")[-1])
    parts = name.split(" - " if " - " in name else "-")
    if len(parts) == 2 and "risk" not in grid and "cause" not in grid:
        for column, part in zip(("risk", "cause"), parts, strict=True):
            grid.put(column, Text.constant(part.strip(), len(grid)))


def _read_reference_marks(grid: Grid) -> None:
    """Papers print a reference row as Ref or 1.00 (ref), or with ref for its limits."""
    blanks = dict.fromkeys((*_ENDS, "se", "ln_rr_se"), "")
    for column, number in {"rr": "1", "ln_rr": "0", **blanks}.items():
        mark = re.compile(rf"({number or 1}([.,\u00b7]0*)?\s*)?{_REFERENCE_MARK}", re.IGNORECASE)
        # A copy, because reading as text changes how a column is stored.
        text = grid.copy().text(column)
        if text.where(mark.fullmatch).any():
            words = [(number or None) if mark.fullmatch(word) else word for word in text.words]
            grid.put(column, Text(text.codes, words))


def _unify_study_ids(sheet: Sheet) -> None:
    """Two spellings of one study, such as 12 and 12.0, would count as two studies."""
    first: dict[str, str] = {}
    sheet.texts["study_id"] = sheet.text("study_id").recoded(
        lambda name: first.setdefault(name_key(name.removesuffix(".0")), name)
    )


def _resolve_exposures(sheet: Sheet) -> None:
    has_range = sheet.given("alt_risk_lower") | sheet.given("alt_risk_upper")
    for end in _ENDS:
        given = sheet.numbers(f"alt_risk_{end}")
        sheet.values[f"alt_risk_{end}"] = np.where(has_range, given, sheet.numbers("level"))
    for group in ("ref", "alt"):
        sheet.reject(
            sheet.numbers(f"{group}_risk_lower") > sheet.numbers(f"{group}_risk_upper"),
            f"{group}_risk_lower",
            f"is above {group}_risk_upper. Swap the two, or correct them.",
        )


def _resolve_effects(sheet: Sheet) -> None:
    rr, lower, upper, se = (sheet.numbers(name) for name in ("rr", *_ENDS, "se"))
    has_log = sheet.given("ln_rr")
    check_interval(sheet)
    sheet.reject(
        ~has_log & ~sheet.given("rr"),
        "rr" if sheet.has_column("rr") else "ln_rr",
        "is not allowed. Give rr or ln_rr.",
    )
    sheet.reject(
        (rr < lower) | (rr > upper),
        "rr",
        "lies outside its own lower and upper. Correct the three.",
    )
    with np.errstate(all="ignore"):
        ln_rr = np.where(has_log, sheet.numbers("ln_rr"), np.log(rr))
        # The slack is for a relative risk that is printed to one decimal.
        sheet.reject(
            np.abs(np.exp(ln_rr) - rr) > 0.05 + 0.02 * rr, "rr", "is not exp(ln_rr). Correct one."
        )
        sources = [
            ("ln_rr_se", sheet.numbers("ln_rr_se")),
            ("se", np.where(has_log, se, np.nan)),
            ("lower", np.where(rr > 0, np.log(upper / lower) / (2 * Z_975), np.nan)),
            ("se", se / rr),
        ]
    errors = np.array([values for _, values in sources])
    source = np.argmax(~np.isnan(errors), axis=0)
    ln_rr_se = errors[source, np.arange(len(sheet))]
    is_reference = _is_reference(sheet, ln_rr, ln_rr_se)
    for number, (column, _) in enumerate(sources):
        problem = "is a standard error of 0" if column != "lower" else "equals upper"
        rows = (source == number) & (ln_rr_se == 0) & ~is_reference
        sheet.reject(rows, column, f"{problem}, which would outweigh every other row. Correct it.")
    sheet.reject(
        np.isnan(ln_rr_se) & ~is_reference,
        next(filter(sheet.has_column, ("ln_rr_se", "se", "lower")), "lower"),
        "leaves the row with no uncertainty. Give rr with lower and upper, or ln_rr with ln_rr_se.",
    )
    _warn_of_slips(sheet, ln_rr, ln_rr_se, source, ~is_reference & ~sheet.is_faulty)
    sheet.values |= {"ln_rr": ln_rr, "ln_rr_se": ln_rr_se}
    sheet.texts["kind"] = Text(is_reference.astype(int), ["comparison", "reference"])


def _is_reference(sheet: Sheet, ln_rr: Floats, ln_rr_se: Floats) -> Flags:
    """Flag the rows that stand for the group that a study's other rows are compared with."""
    is_null = (ln_rr == 0) & ~(ln_rr_se > 0)
    ref, alt = (
        np.array([sheet.numbers(f"{g}_risk_{end}") for end in _ENDS]) for g in ("ref", "alt")
    )
    is_itself = np.isnan(ref).all(axis=0) | np.isclose(ref, alt, equal_nan=True).all(axis=0)
    study = sheet.text("study_id")
    return np.asarray(is_null & is_itself & study.is_one_of(*study.distinct(~is_null)))


def _warn_of_slips(sheet: Sheet, ln_rr: Floats, se: Floats, source: Floats, rows: Flags) -> None:
    grid = sheet.grid
    if (of_rr := rows & (source == 3)).any():
        message = (
            "it is read as the standard error of rr itself. If it is of log rr, name it ln_rr_se."
        )
        grid.note("warning", "se_of_rr", message, grid.first_of(of_rr, "se"))
    with np.errstate(all="ignore"):
        middle = np.log(sheet.numbers("lower") * sheet.numbers("upper")) / 2
        # Half a unit of a first decimal, which is as coarsely as studies print.
        is_lopsided = np.abs(ln_rr - middle) > se / 2 + 0.05 / sheet.numbers("lower")
    if (is_lopsided := rows & (source == 2) & is_lopsided).any():
        message = "this interval is far from even about rr on the log scale. Check it for a slip."
        grid.note("warning", "lopsided_interval", message, grid.first_of(is_lopsided, "rr"))
    for heading in {grid.headers.get(name, "").lower() for name in ("rr", "ln_rr")} & {
        "or",
        "logor",
        "hr",
    }:
        grid.note(
            "info", "taken_as_rr", f"the ratios in {quoted(heading)} are taken as relative risks."
        )
