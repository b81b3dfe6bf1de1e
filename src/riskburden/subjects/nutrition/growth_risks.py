"""The user's relative risks of growth failure, by severity and adjusted for their overlap."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import DRAWS_TYPE
from riskburden.subjects.nutrition.growth_curves import EDGES, severity_risks
from riskburden.subjects.nutrition.growth_overlap import (
    CLASSES,
    SEVERITIES,
    adjusted,
    category_counts,
    class_counts,
    misfit,
)
from riskburden.subjects.nutrition.notes import FINDINGS_TYPE, Notes
from riskburden.subjects.nutrition.stated_risks import realisations, value_and_draws
from riskburden.subjects.nutrition.tables import FAILURES
from riskburden.subjects.surveys.trait_fits import shapes_from

# In the order of FAILURES.
SCORES = {"stunting": "haz", "wasting": "whz", "underweight": "waz"}
_FEWEST_CHILDREN, _FEWEST_IN_CATEGORY = 500, 10
_WORST_FIT = 1.25
_STRATUM = ["cause_key", "endpoint", "location_key", "year", "sex", "age_start", "age_end"]
_TEXTS = ("origin", "risk_key", "cause_key", "endpoint", "location_key", "sex")
_NUMBERS = ("year", "age_start", "age_end", "value", "conservative_rr", "unadjusted_rr")
_RISK = dict.fromkeys((*_TEXTS, "category", "category_key"), pa.string())
_RISK |= dict.fromkeys(_NUMBERS, pa.float64()) | {"given_draws": DRAWS_TYPE}
_SCHEMA = pa.schema({"risks": pa.list_(pa.struct(_RISK)), "findings": FINDINGS_TYPE})


@dataclass(frozen=True)
class _Set:
    """One risk's relative risks in one stratum."""

    first_row: dict[str, Any]
    origin: str
    # Each category's key and name.
    categories: dict[str, str]
    # A row for each category: the conservative value, the central one, and the draws.
    values: Floats
    unadjusted: Floats | None = None

    def rows(self) -> list[dict[str, Any]]:
        stratum = {name: self.first_row[name] for name in ("risk_key", *_STRATUM)}
        is_fitted = self.first_row["conservative_rr"] is not None
        return [
            stratum
            | {"origin": self.origin, "category": name, "category_key": key}
            | {"conservative_rr": self.values[row, 0] if is_fitted else None}
            | {"unadjusted_rr": None if self.unadjusted is None else self.unadjusted[row]}
            | value_and_draws(self.values[row, 1:])
            for row, (key, name) in enumerate(self.categories.items())
        ]


@dataclass(frozen=True)
class Overlap:
    """The rows of int_growth_scores that have all three scores, and of growth_interactions."""

    children: pd.DataFrame
    interactions: pd.DataFrame


def rework(
    own: pd.DataFrame,
    spreads: pd.DataFrame,
    shapes: pd.DataFrame,
    overlap: Overlap | None,
    seed: int,
    count: int,
) -> pa.Table:
    """Return the row of int_growth_risks. Without `overlap`, nothing is adjusted."""
    note, results = Notes(), []
    below = {topic: _shares_below(topic, rows, shapes) for topic, rows in spreads.groupby("topic")}
    own = own.sort_values(["level", "category_key"])
    for _, stratum in own.groupby(_STRATUM, dropna=False):
        each = (
            _by_category(rows, below, seed, count, note) for _, rows in stratum.groupby("topic")
        )
        sets = [found for found in each if found]
        if overlap and sets:
            sets = _adjusted_sets(sets, overlap, note)
        results += [row for found in sets for row in found.rows()]
    return pa.Table.from_pylist([{"risks": results, "findings": note}], _SCHEMA)


def _shares_below(topic: Any, spreads: pd.DataFrame, shapes: pd.DataFrame) -> Floats:
    ensemble = shapes_from(shapes)[topic]
    rows = spreads[["mean", "sd", "weight"]].to_numpy(float)
    total = np.zeros(len(EDGES))
    for mean, sd, weight in map(np.transpose, np.array_split(rows, 1 + len(rows) // 500)):
        total += ensemble.shares_below(mean, sd, EDGES) @ weight
    return total / float(rows[:, 2].sum())


def _by_category(
    rows: pd.DataFrame, below: dict[Any, Floats], seed: int, count: int, note: Notes
) -> _Set | None:
    first: dict[str, Any] = {
        str(name): None if np.ndim(value) or pd.isna(value) else value
        for name, value in rows.loc[[rows["row_id"].idxmin()]].to_dict("records")[0].items()
    }
    origin, risk = first["origin"], first["risk"]
    values = realisations(rows, f"{first['risk_key']}\x1f{first['cause_key']}", seed, count)
    values = np.column_stack([rows["conservative_rr"].fillna(rows["value"]), values])
    if first["kind"] == "category":
        categories = dict(zip(rows["category_key"], rows["category"], strict=True))
        return _Set(first, origin, categories, values)
    levels = rows["level"].to_numpy(float)
    span = f"its curve runs from {levels[0]:g} to {levels[-1]:g}"
    if len(levels) < 2 or not -10 <= levels[0] < -1 or levels[-1] > 10:
        message = (
            f"{origin}, column level: {risk} is estimated as a z-score, and {span}. Give two or "
            "more levels from -10 to 10, the lowest of them below -1."
        )
        note("error", "relative_risk", "not_a_z_score", message)
        return None
    cap = -np.inf if first["cap"] is None else first["cap"]
    if cap >= -1:
        message = f"{origin}: the cap of {risk} in risks is {cap:g}. Give a z-score below -1."
        note("error", "risks", "cap_on_safe_side", message)
        return None
    risks = severity_risks(levels, values, first["interpolation"], below[first["topic"]], cap)
    if not np.isfinite(risks).all():
        message = (
            f"{origin}: the spline of {risk} falls to 0 or below between its points. Set "
            "interpolation to log_linear in risks."
        )
        note("error", "relative_risk", "not_finite", message)
        return None
    if levels[0] > max(-4, cap) or levels[-1] < -1:
        message = (
            f"{origin}: the risk of {risk} is held flat past the curve's ends, and {span}. Extend "
            "it from -4 or lower to -1 or higher."
        )
        note("warning", "relative_risk", "past_curve", message)
    categories = {name.lower(): name for name in (*SEVERITIES, "None")}
    origin = f"{origin}, weighted by exposure"
    return _Set(first, origin, categories, np.vstack([risks, np.ones(risks.shape[1])]))


def _severity_rows(found: _Set) -> list[int] | None:
    """Return where each severity lies, if there is nothing else but a reference at 1."""
    keys, wanted = list(found.categories), [name.lower() for name in SEVERITIES]
    if not set(wanted) <= set(keys) <= {*wanted, "none"}:
        return None
    if "none" in keys and (found.values[keys.index("none")] != 1).any():
        return None
    return [keys.index(key) for key in wanted]


def _adjusted_sets(sets: list[_Set], overlap: Overlap, note: Notes) -> list[_Set]:
    places = [_severity_rows(found) for found in sets]
    if len(sets) < 2 or None in places:
        message = (
            f"{sets[0].origin}: this is not adjusted for the overlap of growth failures. That "
            "needs your own relative risks for two or three of them, each for Severe, Moderate "
            "and Mild against None, in the same cause, endpoint, place, year, sex and ages."
        )
        note("warning", "relative_risk", "not_adjusted", message)
        return sets
    children = _children(overlap.children, sets[0], note)
    if children is None:
        return sets
    indicators = [list(SCORES).index(found.first_row["topic"]) for found in sets]
    # An indicator with no relative risks stays at 1, where it plays no part.
    observed = np.ones((sets[0].values.shape[1], 3, 3))
    for found, rows, indicator in zip(sets, places, indicators, strict=True):
        observed[:, indicator] = found.values[rows].T
    interactions = _interactions(overlap.interactions)
    result = adjusted(observed, children, interactions)
    if (factor := misfit(result[1], observed[1], children, interactions)) > _WORST_FIT:
        message = (
            f"{sets[0].origin}: once adjusted, these relative risks miss an observed one by a "
            f"factor of {factor:.2f}. They do not agree with the overlap in measurements, as "
            "happens when they are adjusted already."
        )
        note("warning", "relative_risk", "poor_adjustment", message)
    reworked = []
    for found, rows, indicator in zip(sets, places, indicators, strict=True):
        values = found.values.copy()
        values[rows] = result[:, indicator].T
        origin = f"{found.origin}, adjusted for overlap"
        reworked.append(replace(found, origin=origin, values=values, unadjusted=found.values[:, 1]))
    return reworked


def _children(children: pd.DataFrame, found: _Set, note: Notes) -> Floats | None:
    """Return the children in each joint class: those of the set's ages if there are enough."""
    start, end = found.first_row["age_start"], found.first_row["age_end"]
    of_age = children[children["age_years"].between(start, end, inclusive="left")]
    for chosen in (of_age, children):
        scores = chosen[list(SCORES.values())].to_numpy(float).T
        fewest = category_counts(class_counts(scores, np.ones(len(chosen)))).min()
        if len(chosen) < _FEWEST_CHILDREN or fewest < _FEWEST_IN_CATEGORY:
            continue
        message = f"The overlap of growth failures is that of {len(chosen)} measured children"
        if len(chosen) == len(of_age):
            note("info", "measurements", "overlap", f"{message}, at ages {start:.3g} to {end:.3g}.")
        else:
            message += f" of all ages, since too few are aged {start:.3g} to {end:.3g}."
            note("warning", "measurements", "overlap", message)
        return class_counts(scores, chosen["weight"].to_numpy(float))
    message = (
        f"The var adjust_growth_risks needs at least {_FEWEST_CHILDREN} children in measurements "
        f"with all three z-scores, and {_FEWEST_IN_CATEGORY} in each severity of each. There are "
        f"{len(children)}, and {fewest:.0f} in the rarest. Give more, or leave the var out."
    )
    note("error", "measurements", "too_few_children", message)
    return None


def _interactions(stated: pd.DataFrame) -> Floats:
    """Return the factor of each joint class. A failure is a z-score below -2."""
    factors = np.ones(len(CLASSES))
    failures = stated[list(FAILURES)].to_numpy() == "yes"
    for has, factor in zip(failures, stated["interaction"], strict=True):
        factors[(has == (CLASSES < 2)).all(axis=1)] = factor
    return factors
