"""From a pair's rows as they were extracted to comparisons between two closed intervals."""

import json
from collections.abc import Callable

import numpy as np
import pandas as pd

from riskburden.subjects.evidence.settings import Settings
from riskburden.subjects.evidence.studies import Studies, UnfitError

REFERENCE = ["ref_risk_lower", "ref_risk_upper"]
ALTERNATIVE = ["alt_risk_lower", "alt_risk_upper"]
_KINDS = ["reference", "comparison"]
# Takes a finding's severity, code and message.
Note = Callable[[str, str, str], None]


def comparisons(rows: pd.DataFrame, settings: Settings, note: Note) -> pd.DataFrame:
    """Return the rows but for reference rows, each with both groups' exposure if it has any."""
    rows = rows.sort_values("row_id").assign(is_interval_filled=False)
    is_continuous = _is_continuous(rows)
    for column in ("risk_unit", "settings", "category"):
        # A reference row's category is the unexposed one.
        stated = rows[rows["kind"] == "comparison"] if column == "category" else rows
        if len(distinct := stated[column].str.casefold().dropna().drop_duplicates()) > 1:
            first, second = rows.loc[distinct.index[:2], "origin"]
            raise UnfitError(f"{first} and {second} differ in their {column}. Make them the same.")
    if is_continuous:
        rows = _close_intervals(_with_references(rows, note), settings, note)
    else:
        rows[REFERENCE + ALTERNATIVE] = np.nan
        by_study = pd.crosstab(rows["study_id"], rows["kind"]).reindex(columns=_KINDS, fill_value=0)
        if by_study.query("0 < reference < comparison").size and rows["risk_type"].isna().all():
            message = (
                "it has no exposures, and is fitted as dichotomous, though studies compare several "
                "rows with one reference. For a curve, give level or alt_risk_lower and _upper."
            )
            note("warning", "taken_as_dichotomous", message)
    rows = rows[rows["kind"] == "comparison"]
    content = ["study_id", *REFERENCE, *ALTERNATIVE, "ln_rr", "ln_rr_se", "covariates"]
    if (is_repeat := rows.duplicated(content)).any():
        message = f"{_first(rows[is_repeat])} repeats another row of its study. Both are counted."
        note("warning", "repeated_comparison", message)
    # In an order of their own, the rows give the same fit however they were listed.
    return rows.sort_values(content, kind="stable").reset_index(drop=True)


def as_studies(rows: pd.DataFrame, note: Note) -> Studies:
    covariates = pd.DataFrame(list(map(json.loads, rows["covariates"]))).sort_index(axis=1)
    for name in covariates.columns[covariates.isna().any() & covariates.notna().any()]:
        where = _first(rows[covariates[name].isna()])
        note("warning", "covariate_incomplete", f"{name} is empty in {where}, so it is not tested.")
    is_continuous = rows[ALTERNATIVE].notna().all(axis=None)
    return Studies(
        pd.factorize(rows["study_id"])[0],
        rows["ln_rr"].to_numpy(),
        rows["ln_rr_se"].to_numpy(),
        rows[REFERENCE].to_numpy() if is_continuous else None,
        rows[ALTERNATIVE].to_numpy() if is_continuous else None,
        {str(name): values.to_numpy() for name, values in covariates.dropna(axis=1).items()},
    )


def _first(rows: pd.DataFrame) -> str:
    origin = rows["origin"].iloc[int(np.argmin(rows["row_id"]))]
    return f"{origin} (and {len(rows) - 1} more)" if len(rows) > 1 else str(origin)


def _is_continuous(rows: pd.DataFrame) -> bool:
    stated = set(rows["risk_type"].dropna())
    if "categorical" in stated:
        raise UnfitError(
            "a categorical risk, with several unordered categories, cannot be fitted. Give its "
            "relative risks in relative_risk."
        )
    if len(stated) > 1:
        raise UnfitError("some of its rows are continuous and some dichotomous. Keep one kind.")
    return stated == {"continuous"} or (
        not stated and bool(rows[ALTERNATIVE].notna().any(axis=None))
    )


def _with_references(rows: pd.DataFrame, note: Note) -> pd.DataFrame:
    """Give a row that states no reference the exposure of its study's reference row."""
    is_reference = rows["kind"] == "reference"
    lacking = rows[REFERENCE].isna().all(axis=1)
    own = rows.index.to_series().where(is_reference).groupby(rows["study_id"])
    partner = own.ffill().fillna(own.bfill())[lacking].dropna().astype(int)
    rows.loc[partner.index, REFERENCE] = rows.loc[partner, ALTERNATIVE].to_numpy()
    if (is_doubtful := lacking & ~is_reference & (own.transform("count") > 1)).any():
        message = (
            f"the study of {_first(rows[is_doubtful])} has several reference rows. Each row is "
            "compared with the nearest above it."
        )
        note("warning", "several_references", message)
    return rows


def _close_intervals(rows: pd.DataFrame, settings: Settings, note: Note) -> pd.DataFrame:
    """Apply the rules of Zheng et al. (2022) for an interval that lacks an end."""
    ends = rows[REFERENCE + ALTERNATIVE].to_numpy(dtype=float, copy=True).reshape(-1, 2)
    study, origin = (np.repeat(rows[column].to_numpy(), 2) for column in ("study_id", "origin"))
    stated, widths = ends.copy(), np.diff(ends)[:, 0]
    known = stated[~np.isnan(stated)]
    for at in np.flatnonzero(np.isnan(widths)):
        low, high = stated[at]
        banded = np.flatnonzero((study == study[at]) & (widths > 0))
        if np.isnan(low) and np.isnan(high):
            if settings.lowest_exposure is None or settings.highest_exposure is None:
                raise UnfitError(
                    f"{origin[at]} has no exposure for its {('reference', 'own')[at % 2]} group. "
                    "Give the study a reference row (rr 1, no interval) or ref_risk_lower and "
                    "ref_risk_upper, and each row a level or a range; or set open_intervals."
                )
            ends[at] = settings.lowest_exposure, settings.highest_exposure
        elif np.isnan(low):
            stand_in = (
                np.quantile(known, 0.15)
                if settings.lowest_exposure is None
                else settings.lowest_exposure
            )
            ends[at, 0] = stand_in if stand_in < high else min(known.min(), high)
        elif len(banded):
            ends[at, 1] = low + widths[banded[np.argmin(np.abs(stated[banded, 1] - low))]]
    # An interval with only an open one beside it takes that one's width, now that it has one.
    for at in np.flatnonzero(np.isnan(ends[:, 1])):
        others = np.flatnonzero((study == study[at]) & (np.diff(ends)[:, 0] > 0))
        highest = settings.highest_exposure
        if not len(others) and (highest is None or highest <= ends[at, 0]):
            raise UnfitError(
                f"{origin[at]} is open above, and its study has no other interval to take a width "
                "from. Give its upper end, or highest_exposure in the settings."
            )
        ends[at, 1] = ends[at, 0] + np.diff(ends[others[0]])[0] if len(others) else highest
    rows[REFERENCE + ALTERNATIVE] = ends.reshape(-1, 4)
    rows["is_interval_filled"] = np.isnan(widths[::2] + widths[1::2])
    if (filled := rows["is_interval_filled"]).any():
        message = (
            f"{_first(rows[filled])} has an open interval. An upper end is set by the width of the "
            "interval beside it, and a lower end by lowest_exposure, or else the 15th percentile "
            "of the ends that the studies state. evidence_study shows the ends used."
        )
        note("warning", "interval_closed", message)
    return rows
