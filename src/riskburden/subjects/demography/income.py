"""Income, by an ensemble of models of its growth."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.core.recency import OMEGAS
from riskburden.subjects.demography.trends import (
    FEWEST_YEARS,
    Series,
    annual_change,
    held_out_errors,
    training_years,
    trend,
)

# How much of a place's lead in growth over all places is left after a year.
_PERSISTENCES = (1, 0.9, 0.7)


def forecast_income(
    incomes: Sequence[Series], last_year: int, working_shares: Mapping[str, Series]
) -> None:
    """Fill in the future of all places, which share the models' weights and a common growth."""
    usable = [income for income in incomes if len(income.past) >= FEWEST_YEARS]
    if not any(income.steps_to(last_year) for income in usable):
        return
    shares = [_usable_share(each, working_shares.get(each.location), last_year) for each in usable]
    logs = [_log_income(income, share) for income, share in zip(usable, shares, strict=True)]
    earlier_growth = _common_growth([training_years(each) for each in logs])
    weights = 1 / (held_out_errors(logs, partial(_growth_models, common=earlier_growth)) + 1e-8)
    common = _common_growth(logs)
    for income, share, past in zip(usable, shares, logs, strict=True):
        steps = income.steps_to(last_year)
        income.future = np.exp(weights @ _growth_models(past, steps, common) / weights.sum())
        income.method = "ensemble" if share is None else "ensemble per adult"
        if share is not None:
            income.future *= share.at(income.last_year + 1 + np.arange(steps))


def _usable_share(income: Series, share: Series | None, last_year: int) -> Series | None:
    """The share of working age must cover the forecast, and half the past or more."""
    needed = max(FEWEST_YEARS, len(income.past) // 2)
    if share is None or share.first_year > income.last_year - needed + 1:
        return None
    return share if share.last_year >= max(last_year, income.last_year) else None


def _log_income(income: Series, share: Series | None) -> Floats:
    logs = np.log(np.maximum(income.past, 1e-9))
    if share is None:
        return logs
    years = income.first_year + np.arange(len(logs))
    return np.asarray((logs - np.log(share.at(years)))[years >= share.first_year])


def _common_growth(logs: Sequence[Floats]) -> float:
    return float(np.mean([annual_change(each, 0) for each in logs]))


def _growth_models(logs: Floats, steps: int, common: float) -> Floats:
    lead = logs - common * np.arange(1 - len(logs), 1)
    leads = [trend(lead, steps, omega, kept) for omega in OMEGAS for kept in _PERSISTENCES]
    return np.array(leads) + common * np.arange(1, steps + 1)
