"""What holds for the births of every place: the copula, and the relative risk of each bin."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import DRAWS_TYPE
from riskburden.core.draws.streams import normal_strata, stream_ranks
from riskburden.core.findings import some_of
from riskburden.core.names import name_key
from riskburden.subjects.nutrition import copula
from riskburden.subjects.nutrition.birth_bins import BINS, IS_TMREL, PERIOD_NAMES, PERIODS, bin_of
from riskburden.subjects.nutrition.birth_surface import mortality_surface, relative_risks
from riskburden.subjects.nutrition.notes import FINDINGS_TYPE, Notes
from riskburden.subjects.nutrition.stated_risks import realisations, value_and_draws

_FEWEST_PAIRS, _FEWEST_DEATHS, _FIRM_DEATHS, _FIRM_REFERENCE_DEATHS = 1000, 25, 250, 5
_TEXT, _NUMBER = pa.string(), pa.float64()
_RISK = {"sex": _TEXT, "age_start": _NUMBER, "age_end": _NUMBER, "category": _TEXT}
_RISK |= {"category_key": _TEXT, "value": _NUMBER, "given_draws": DRAWS_TYPE}
_SCHEMA = pa.schema(
    {
        **dict.fromkeys(("theta", "early_mortality", "late_mortality"), _NUMBER),
        "source": _TEXT,
        "risks": pa.list_(pa.struct(_RISK)),
        "findings": FINDINGS_TYPE,
    }
)
# For each sex, the realisations of each period's bins.
Surfaces = dict[str, Floats]


def fit_births(
    births: pd.DataFrame, stated: pd.DataFrame, is_estimated: bool, seed: int, count: int
) -> pa.Table:
    """Return the row of int_birth_model, from int_birth_counts and the rows of birth_risks."""
    if not is_estimated:
        return _SCHEMA.empty_table()
    note, linked = Notes(), births[births["is_linked"]]
    row: dict[str, Any] = {"theta": _theta(births[births["has_both"]], note), "findings": note}
    if len(linked):
        deaths, at_risk = _deaths_and_children(linked).sum(axis=2)
        row["early_mortality"], row["late_mortality"] = deaths / np.maximum(at_risk, 1e-300)
    unfair = births[births["lacks_survivors"]].sort_values("row_id")
    if len(unfair):
        message = (
            f"{unfair['origin'].iloc[0]}: over a fifth of this survey's births died within 28 "
            "days. Give the survivors in the same file and survey, with death_day empty."
        )
        note("error", "births", "too_many_deaths", message)
    if len(stated):
        row["source"], surfaces = "birth_risks", _stated_surfaces(stated, seed, count, note)
    elif len(unfair):
        surfaces = {}
    else:
        row["source"], surfaces = "linked births", _fitted_surfaces(linked, seed, count, note)
    row["risks"] = [
        {"sex": sex, "age_start": start, "age_end": end}
        | {"category": each.name, "category_key": name_key(each.name)}
        | value_and_draws(values)
        for sex, periods in surfaces.items()
        for (start, end), surface in zip(PERIODS, periods, strict=True)
        for each, values in zip(BINS, surface, strict=True)
    ]
    return pa.Table.from_pylist([row], _SCHEMA)


def _theta(pairs: pd.DataFrame, note: Notes) -> float:
    pairs = pairs.groupby(["gestation_weeks", "birthweight_g"], as_index=False)[["births"]].sum()
    weeks, grams, counts = pairs.to_numpy(float).T
    if counts.sum() < _FEWEST_PAIRS or min(len(set(weeks)), len(set(grams))) < 8:
        message = (
            f"Gestation and birthweight are joined by GBD's copula, with theta "
            f"{copula.PUBLISHED_THETA}. To fit your own, give births at least {_FEWEST_PAIRS} "
            f"births that have both, with 8 or more values of each; there are {counts.sum():.0f}."
        )
        note("info", "births", "copula_assumed", message)
        return copula.PUBLISHED_THETA
    theta = copula.fit_theta(weeks, grams, counts)
    message = (
        f"The copula of gestation and birthweight has theta {theta:.4f}, fitted to "
        f"{counts.sum():.0f} births; GBD's is {copula.PUBLISHED_THETA}. With ties taken as "
        f"intervals it would be {copula.fit_theta_to_intervals(weeks, grams, counts):.4f}."
    )
    is_usual = 1.2 < theta < 3
    if not is_usual:
        message += " That is unlike any country's births. Check that they are a fair sample."
    note("info" if is_usual else "warning", "births", "copula_fitted", message)
    return theta


def _deaths_and_children(linked: pd.DataFrame) -> Floats:
    """Return deaths and children at risk, by period, for each row."""
    early, late, births = linked[["early_deaths", "late_deaths", "births"]].to_numpy(float).T
    return np.array([[early, late], [births, births - early]])


def _fitted_surfaces(linked: pd.DataFrame, seed: int, count: int, note: Notes) -> Surfaces:
    pairs = linked[linked["has_both"]]
    bins = bin_of(*pairs[["gestation_weeks", "birthweight_g"]].to_numpy(float).T)
    counts = _deaths_and_children(pairs).reshape(4, -1)
    totals = np.stack([np.bincount(bins, each, len(BINS)) for each in counts])
    deaths, children = totals.astype(float).reshape(2, 2, -1)
    if deaths.sum() < _FEWEST_DEATHS:
        message = (
            "Low birthweight and short gestation has no relative risks, so it gets no bins and no "
            f"PAF. Give them in birth_risks, or give births at least {_FEWEST_DEATHS} neonatal "
            f"deaths that have both gestation and weight; there are {deaths.sum():.0f}."
        )
        note("warning", "births", "no_birth_risks", message)
        return {}
    early, late = deaths.sum(axis=1)
    message = (
        f"The relative risks of gestation and birthweight are fitted to {children[0].sum():.0f} "
        f"linked births, with {early:.0f} early and {late:.0f} late neonatal deaths, and serve "
        "every place, year and sex."
    )
    doubts = []
    if min(early, late) < _FEWEST_DEATHS:
        doubts.append("One period has too few deaths, so both take the risks of the first 28 days.")
        deaths, children = deaths.sum(axis=0, keepdims=True), children[:1]
    if deaths.sum(axis=1).min() < _FIRM_DEATHS:
        doubts.append(f"With under {_FIRM_DEATHS} deaths in a period, intervals may be too narrow.")
    if deaths[:, IS_TMREL].sum(axis=1).min() < _FIRM_REFERENCE_DEATHS:
        doubts.append("Few died in the four reference bins, whose risk rests on the smoothing.")
    if lacking := linked.loc[~linked["has_both"], ["early_deaths", "late_deaths"]].sum().sum():
        doubts.append(f"{lacking:.0f} deaths lack a usable gestation or weight, and are left out.")
    note("warning" if doubts else "info", "births", "surface_fitted", " ".join([message, *doubts]))
    surfaces = []
    for period, died, at_risk in zip(PERIOD_NAMES, deaths, children, strict=False):
        streams = [f"birth surface\x1f{period}\x1f{each.name}" for each in BINS]
        scores = normal_strata(count)[stream_ranks(streams, seed, count)]
        surfaces.append(relative_risks(mortality_surface(died, at_risk), at_risk, scores))
    return {"both": np.stack([surfaces[0], surfaces[-1]])}


def _stated_surfaces(stated: pd.DataFrame, seed: int, count: int, note: Notes) -> Surfaces:
    # The most specific row of each bin comes first.
    stated = stated.assign(
        is_general=stated["sex"] == "both", width=stated["age_end"] - stated["age_start"]
    ).sort_values(["is_general", "width", "row_id"], ignore_index=True)
    values = realisations(stated, "birth surface", seed, count)
    sexes = ["both"] if stated["is_general"].all() else ["male", "female"]
    names, origin = [each.name for each in BINS], stated.sort_values("row_id")["origin"].iloc[0]
    surfaces = []
    for sex, (period, (start, end)) in product(sexes, zip(PERIOD_NAMES, PERIODS, strict=True)):
        rows = stated[stated["sex"].isin([sex, "both"])]
        rows = rows[(rows["age_start"] <= start) & (rows["age_end"] >= end)]
        places = dict(zip(rows["category"][::-1], rows.index[::-1], strict=True))
        if missing := [name for name in names if name not in places]:
            message = (
                f"{origin}: birth_risks has no rr for {some_of(missing)} (sex {sex}, {period}). "
                "Give all 58 bins, for both sexes and both neonatal periods."
            )
            note("error", "birth_risks", "bins_missing", message)
            return {}
        surfaces.append(values[[places[name] for name in names]])
    if len(off := stated[stated["category"].isin(np.array(names)[IS_TMREL])].query("value != 1")):
        has_reference = all((surface[:, 0] == 1).any() for surface in surfaces)
        message = (
            f"{off['origin'].iloc[0]}, column rr: {off['value'].iloc[0]:g} is not 1, though "
            f"{off['category'].iloc[0]} is of minimum risk. The PAF compares with an RR of 1, so "
            "divide every rr by that of your reference."
        )
        note("warning" if has_reference else "error", "birth_risks", "reference_not_one", message)
    message = f"{origin}: birth_risks gives the relative risks of gestation and birthweight."
    if stated[["lower", "se", "given_draws"]].isna().all(axis=None):
        message += " They have no bounds, se or draws, so intervals leave out their uncertainty."
    note("info", "birth_risks", "surface_stated", message)
    return dict(zip(sexes, np.reshape(surfaces, (len(sexes), 2, len(BINS), -1)), strict=True))
