"""Fitting every pair of the `studies` input, into one nested row for each."""

import json
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict
from functools import partial
from multiprocessing import get_context
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.runtime.threads import thread_count
from riskburden.subjects.evidence.extraction import (
    ALTERNATIVE,
    REFERENCE,
    Note,
    as_studies,
    comparisons,
)
from riskburden.subjects.evidence.pair import PairFit, fit_pair
from riskburden.subjects.evidence.settings import BOPFORGE_PRIOR, Conventions, Settings
from riskburden.subjects.evidence.studies import UnfitError
from riskburden.subjects.evidence.trimming import OUTLIER_WEIGHT

# A worker takes about as long to start as this many pairs take to fit.
_PAIRS_PER_WORKER = 16


def _numbers(*names: str) -> dict[str, pa.DataType]:
    return dict.fromkeys(names, pa.float64())


_ROW = {
    "row_id": pa.int64(),
    **_numbers(*REFERENCE, *ALTERNATIVE, "signal", "trim_weight", "residual", "residual_sd"),
    **dict.fromkeys(("is_interval_filled", "is_trimmed"), pa.bool_()),
}
_COVARIATE = {"name": pa.string(), "status": pa.string(), "coefficient": pa.float64()}
_SCHEMA = pa.schema(
    {
        **dict.fromkeys(("risk_key", "cause_key", "risk_type", "direction"), pa.string()),
        "stars": pa.int32(),
        **_numbers("ros", "beta", "beta_sd", "gamma", "gamma_sd", "total_sd", "proven"),
        **_numbers("score_level_min", "score_level_max", "tmrel"),
        **_numbers("residual_test_p", "egger_intercept", "egger_t", "egger_p"),
        "has_heterogeneity_in_draws": pa.bool_(),
        "points": pa.list_(pa.struct(_numbers("level", "shape"))),
        "attributed_points": pa.list_(pa.struct(_numbers("level", "shape"))),
        "comparisons": pa.list_(pa.struct(_ROW)),
        "covariates": pa.list_(pa.struct(_COVARIATE)),
        "findings": pa.list_(
            pa.struct(dict.fromkeys(("severity", "code", "message"), pa.string()))
        ),
    }
)


def fit_pairs(rows: pd.DataFrame, conventions: Conventions) -> pa.Table:
    pairs = [pair for _, pair in rows.groupby(["risk_key", "cause_key"])]
    fit = partial(_pair_result, conventions=conventions)
    workers = min(thread_count(), len(pairs) // _PAIRS_PER_WORKER)
    if workers < 2:
        return pa.Table.from_pylist(list(map(fit, pairs)), _SCHEMA)
    # A fork would copy the locks that dbt's and DuckDB's threads hold.
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        return pa.Table.from_pylist(list(pool.map(fit, pairs)), _SCHEMA)


def _pair_result(rows: pd.DataFrame, conventions: Conventions) -> dict[str, Any]:
    findings: list[dict[str, str]] = []

    def note(severity: str, code: str, message: str) -> None:
        findings.append({"severity": severity, "code": code, "message": message})

    first = rows.iloc[0]
    result = {"risk_key": first["risk_key"], "cause_key": first["cause_key"], "findings": findings}
    settings = Settings(**json.loads(first["settings"]))
    try:
        rows = comparisons(rows, settings, note)
        with np.errstate(over="raise", invalid="raise"):
            fit = fit_pair(as_studies(rows, note), settings, conventions)
    except UnfitError as error:
        note("warning", "pair_not_fitted", f"it has no score, because {error}")
        return result
    # SciPy's nnls raises RuntimeError when it runs out of steps.
    except (np.linalg.LinAlgError, FloatingPointError, RuntimeError) as error:
        reason = f"its fit does not converge ({error}). Check the data for a mistyped value."
        note("warning", "pair_not_fitted", f"it has no score, because {reason}")
        return result
    _note_cautions(fit, settings, conventions, note)
    return result | _columns(fit, rows) | {"has_heterogeneity_in_draws": settings.heterogeneity}


def _columns(fit: PairFit, rows: pd.DataFrame) -> dict[str, Any]:
    rows = rows.assign(
        signal=fit.row_signal,
        trim_weight=fit.row_weights,
        is_trimmed=fit.row_weights < OUTLIER_WEIGHT,
        residual=fit.residuals,
        residual_sd=fit.residual_sd,
    )
    return {
        "risk_type": "continuous" if fit.signal else "dichotomous",
        "direction": fit.direction,
        "stars": fit.stars,
        "ros": fit.ros,
        **asdict(fit.effect),
        "total_sd": fit.effect.total_sd,
        "proven": fit.effect.proven,
        **dict(zip(("score_level_min", "score_level_max"), fit.score_bounds or (), strict=False)),
        "tmrel": fit.tmrel,
        "residual_test_p": fit.residual_p,
        **{
            f"egger_{name}": value
            for name, value in (asdict(fit.egger) if fit.egger else {}).items()
        },
        "points": _points(fit.levels, fit.shape),
        "attributed_points": _points(*fit.attributed),
        "comparisons": pa.Table.from_pandas(rows[list(_ROW)]).to_pylist(),
        "covariates": list(map(asdict, fit.covariates)),
    }


def _points(levels: Floats, shape: Floats) -> Any:
    return pa.Table.from_pandas(pd.DataFrame({"level": levels, "shape": shape})).to_pylist()


def _note_cautions(fit: PairFit, settings: Settings, conventions: Conventions, note: Note) -> None:
    statuses = {covariate.name: covariate.status for covariate in fit.covariates}
    for name in settings.pre_selected_covs or []:
        if statuses.get(name) != "pre_selected":
            message = (
                f"{name} is pre-selected, but it is missing or has too few studies at a level."
            )
            note("warning", "covariate_unused", message)
    if selected := [name for name, status in statuses.items() if status == "selected"]:
        is_held = settings.bias_prior_scale <= 1
        message = f"its effect differs by {', '.join(selected)}."
        message += is_held * (
            " The method's prior holds the adjustment close to 0: raise bias_prior_scale in the "
            "settings to see the curve for the best designs alone."
        )
        note("warning" if is_held else "info", "bias_found", message)
    if not fit.signal:
        return
    if fit.signal.is_at_bound:
        message = "its curve stops at a limit of RR. Widen prior_spline_funval_uniform to free it."
        note("warning", "curve_at_bound", message)
    if fit.signal.is_at_zero:
        message = (
            "some of its splines fall to an RR of 0, which drags its curve down there. Compare "
            "risk_curve with evidence_study, and consider prior_spline_monotonicity."
        )
        note("warning", "curve_at_zero", message)
    if not 0.5 < fit.effect.beta < 2:
        message = (
            f"beta is {fit.effect.beta:.3g}, where a shape that fits its data gives about 1. "
            "Compare risk_curve with evidence_study, and check the settings' prior and constraints."
        )
        note("warning", "shape_fits_poorly", message)
    if (
        conventions == "bopforge"
        and settings.spline_degree == 1
        and settings.prior_spline_convexity
    ):
        message = (
            "under bopforge's conventions, prior_spline_convexity has no effect on a spline of "
            "degree 1. Raise spline_degree, or use the default conventions."
        )
        note("warning", "convexity_unused", message)
    if conventions == "corrected" and settings.prior_spline_maxder_gaussian == BOPFORGE_PRIOR:
        message = (
            "its prior is that of bopforge's example, which depends on the exposure's unit, so the "
            "default is used. The var evidence_conventions: bopforge keeps it."
        )
        note("info", "example_prior_replaced", message)
