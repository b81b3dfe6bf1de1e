"""Every year of the covariates that SDI and livebirths are computed from."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Indices
from riskburden.subjects.demography.education import education_omega, forecast_education
from riskburden.subjects.demography.fertility import forecast_fertility, rate_trend
from riskburden.subjects.demography.income import forecast_income
from riskburden.subjects.demography.trends import Series, omega_for_shares, share_trend

_KEYS = ["covariate_key", "location_key", "sex", "age_start", "age_end"]
SCHEMA = pa.schema(
    dict.fromkeys(_KEYS[:3], pa.string())
    | dict.fromkeys(_KEYS[3:], pa.float64())
    | {"year": pa.int32(), "value": pa.float64(), "is_forecast": pa.bool_(), "method": pa.string()}
)
_AIDS = ("schoolclosure", "broadband", "workingshare")


def complete_series(rows: pd.DataFrame) -> pa.Table:
    """Return the rows of int_demographic_covariates with their gaps filled, and their future."""
    if rows.empty:
        return SCHEMA.empty_table()
    series: dict[str, list[Series]] = defaultdict(list)
    stated: list[tuple[str, Series, Indices]] = []
    for _, own in rows.sort_values([*_KEYS, "year"]).groupby(_KEYS):
        covariate, location, sex, start, end = own.iloc[0][_KEYS]
        years = own["year"].to_numpy(np.int64)
        every_year = np.arange(years[0], years[-1] + 1)
        values = np.interp(every_year, years, own["value"].to_numpy(np.float64))
        if covariate == "schoolclosure":
            values[~np.isin(every_year, years)] = 0
        series[covariate].append(one := Series(location, sex, start, end, years[0], values))
        stated.append((covariate, one, years))
    if pd.notna(last_year := rows["last_year"].iloc[0]):
        _forecast(series, int(last_year))
    tables = [_rows(*each) for each in stated if each[0] not in _AIDS]
    return pa.concat_tables([SCHEMA.empty_table(), *tables]).combine_chunks()


def _forecast(series: dict[str, list[Series]], last_year: int) -> None:
    omega = omega_for_shares([sdi.past for sdi in series["sdi"]])
    for sdi in series["sdi"]:
        if steps := sdi.steps_to(last_year):
            sdi.future = share_trend(sdi.past, steps, omega)
    for fertility in series["fertilityunder25"]:
        if steps := fertility.steps_to(last_year):
            fertility.future = rate_trend(fertility.past, steps)
    for bands in _grouped(series["fertilityrate"], lambda band: band.location):
        forecast_fertility(bands, last_year)
    forecast_income(series["gdppercapita"], last_year, _by_place(series["workingshare"]))
    forecast_income(series["lagdistributedincome"], last_year, {})
    omega, broadband = education_omega(series["education"]), _by_place(series["broadband"])
    for bands in _grouped(series["education"], lambda band: (band.location, band.sex)):
        place, sexes = bands[0].location, ("both", bands[0].sex)
        closures = [c for c in series["schoolclosure"] if c.location == place and c.sex in sexes]
        forecast_education(bands, last_year, omega, closures, broadband.get(place))


def _by_place(series: Iterable[Series]) -> dict[str, Series]:
    return {each.location: each for each in series}


def _grouped(series: Iterable[Series], key: Callable[[Series], Hashable]) -> list[list[Series]]:
    groups = defaultdict(list)
    for each in series:
        groups[key(each)].append(each)
    return list(groups.values())


def _rows(covariate: str, series: Series, stated_years: Indices) -> pa.Table:
    years = series.years
    is_forecast = years > series.last_year
    past_method = np.where(np.isin(years, stated_years), "given", "interpolated")
    keys = (covariate, series.location, series.sex, series.age_start, series.age_end)
    columns = [[key] * len(years) for key in keys]
    methods = np.where(is_forecast, series.method, past_method).tolist()
    return pa.table([*columns, years, series.values, is_forecast, methods], schema=SCHEMA)
