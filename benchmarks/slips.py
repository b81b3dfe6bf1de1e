"""Ordinary slips, each made alone in a real study. A study is a table of text for each input."""
# ruff: noqa: E501

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from riskburden.core.arrays import Flags

Change = Callable[[pd.DataFrame], pd.DataFrame]
ELEVEN, CANADA, ARGENTINA, USA = "11 countries", "Canada", "Argentina", "USA"
BOUNDS = ["lower", "upper"]
PRESSURE, MASS = "risk == 'High systolic blood pressure'", "risk == 'High body-mass index'"
SMOKING, FRUIT = "risk == 'Smoking'", "risk == 'Diet low in fruits'"
CHOLESTEROL, HEART = "risk == 'High total cholesterol'", "cause == 'Ischemic heart disease'"


@dataclass(frozen=True)
class Slip:
    study: str
    table: str
    description: str
    change: Change
    # The slip's own file, if it is not the table's.
    file: str | None = None


def _matches(table: pd.DataFrame, where: str) -> Flags:
    return np.asarray(table.eval(where), dtype=bool)


def numbers(
    columns: list[str], function: Callable[[pd.Series], Any], where: str = "index == index"
) -> Change:
    def change(table: pd.DataFrame) -> pd.DataFrame:
        rows, table = _matches(table, where), table.astype(object)
        for column in columns:
            table.loc[rows, column] = function(table.loc[rows, column].astype(float))
        return table

    return change


def times(factor: float, *columns: str, where: str = "index == index") -> Change:
    return numbers(list(columns), lambda values: values * factor, where)


def put(where: str = "index == index", **texts: Any) -> Change:
    def change(table: pd.DataFrame) -> pd.DataFrame:
        rows, table = _matches(table, where), table.astype(object)
        for column, text in texts.items():
            table.loc[rows, column] = text
        return table

    return change


def without(where: str) -> Change:
    return lambda table: table[~_matches(table, where)]


def renamed(**columns: str) -> Change:
    return lambda table: table.rename(columns=columns)


def rows(**columns: object) -> Change:
    return lambda table: pd.concat([table, pd.DataFrame([columns])])


def with_total(dimension: str, name: str, where: str) -> Change:
    def change(table: pd.DataFrame) -> pd.DataFrame:
        keys = [column for column in table if column not in (dimension, "value", *BOUNDS)]
        parts = table.query(where).astype({"value": float})
        totals = parts.groupby(keys, dropna=False, as_index=False)[["value"]].sum()
        return pd.concat([table, totals.assign(**{dimension: name})])

    return change


def scenario(risk: str, change: str, amount: float) -> Change:
    return rows(scenario="Policy", risk=risk, change=change, amount=amount)


def _ends_included(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(age_end=table["age_end"].astype(float) - 1)


def _one_bare_share(table: pd.DataFrame) -> pd.DataFrame:
    shares = (100 * table["prevalence"].astype(float)).map("{:.2f}%".format)
    table = table.assign(prevalence=shares.where(table["prevalence"].notna()))
    return put(f"{SMOKING} and category == 'current' and age_start == '75'", prevalence=0.06)(table)


SBP = "High systolic blood pressure"
SLIPS = [
    Slip(ELEVEN, "population", "in thousands", times(0.001, "value")),
    Slip(ELEVEN, "population", "one country in thousands", times(0.001, "value", where="location == 'Chile'")),
    Slip(CANADA, "population", "multiplied by 1,000 twice", times(1000, "value")),
    Slip(CANADA, "population", "of another year", put(year=2018)),
    Slip(CANADA, "population", "without its oldest band", without("age_start == '95'")),
    Slip(ELEVEN, "population", "a country misspelt", put("location == 'Canada'", location="Canda")),
    Slip(CANADA, "burden", "in thousands", times(0.001, "value")),
    Slip(ARGENTINA, "burden", "summed over ten years", times(10, "value")),
    Slip(ARGENTINA, "burden", "summed over two years", times(2, "value")),
    Slip(CANADA, "burden", "YLLs in thousands", times(0.001, "value", where="measure == 'ylls'")),
    Slip(CANADA, "burden", "a row pasted twice", lambda table: pd.concat([table, table.tail(1)])),
    Slip(CANADA, "burden", "`age_end` included in the band", _ends_included),
    Slip(ARGENTINA, "burden", "a band of heart disease lost", without(f"{HEART} and age_start == '70'")),
    Slip(ARGENTINA, "burden", "women lost", without("sex == 'female'")),
    Slip(ARGENTINA, "burden", "`All cancers` beside the sites", with_total("cause", "All cancers", "cause.str.contains('cancer|myeloma|eukemia')")),
    Slip(ARGENTINA, "burden", "`Both sexes` beside the sexes", with_total("sex", "Both sexes", "index == index")),
    Slip(ARGENTINA, "burden", "lung cancer under WHO's name", put("cause == 'Lung cancer'", cause="Trachea, bronchus, lung cancers")),
    Slip(ARGENTINA, "burden", "COPD by its initials", put("cause == 'Chronic obstructive pulmonary disease'", cause="COPD")),
    Slip(ARGENTINA, "burden", "heart disease in Spanish", put(HEART, cause="Cardiopatía isquémica")),
    Slip(ARGENTINA, "burden", "deaths named `Defunciones`", put(measure="Defunciones")),
    Slip(ELEVEN, "exposure", "blood pressure in kPa", times(0.1333, "mean", "sd", *BOUNDS)),
    Slip(ELEVEN, "exposure", "one row without its decimal point", times(10, "mean", *BOUNDS, where="index == 40")),
    Slip(ELEVEN, "exposure", "one country in cmHg", times(0.1, "mean", "sd", *BOUNDS, where="location == 'Chile'")),
    Slip(ELEVEN, "exposure", "the standard error as `sd`", times(0.15, "sd")),
    Slip(ELEVEN, "exposure", "the variance as `sd`", numbers(["sd"], np.square)),
    Slip(ELEVEN, "exposure", "`sd` left out", lambda table: table.drop(columns="sd")),
    Slip(ELEVEN, "exposure", "`sd` headed `stdev`", renamed(sd="stdev")),
    Slip(ELEVEN, "exposure", "bounds swapped", renamed(lower="upper", upper="lower")),
    Slip(ELEVEN, "exposure", "a country lost", without("location == 'Chile'")),
    Slip(CANADA, "exposure", "PM2.5 in mg/m³", times(0.001, "mean")),
    Slip(CANADA, "exposure", "of another year", put(year=2018)),
    Slip(ARGENTINA, "exposure", "shares in percent", times(100, "prevalence")),
    Slip(ARGENTINA, "exposure", "shares divided by 100 twice", times(0.01, "prevalence")),
    Slip(ARGENTINA, "exposure", "a bare share among percentages", _one_bare_share),
    Slip(ARGENTINA, "exposure", "`se` of 1.2 points", put(SMOKING, se=1.2)),
    Slip(ARGENTINA, "exposure", "`se` of 0.4 points", put(SMOKING, se=0.4)),
    Slip(ARGENTINA, "exposure", "former smokers lost", without("category == 'former'")),
    Slip(ARGENTINA, "exposure", "former smokers named `ex`", put("category == 'former'", category="ex")),
    Slip(ARGENTINA, "exposure", "BMI by its initials", put(MASS, risk="BMI")),
    Slip(ARGENTINA, "exposure", "BMI without the oldest ages", without(f"{MASS} and age_end.isna()")),
    Slip(ARGENTINA, "exposure", "sexes swapped", lambda table: table.assign(sex=table["sex"].map({"male": "female", "female": "male"}))),
    Slip(USA, "exposure", "cholesterol in mg/dL", times(38.67, "mean", "sd", "se", where=CHOLESTEROL)),
    Slip(USA, "exposure", "fruit in servings", times(1 / 80, "mean", "sd", "se", where=FRUIT)),
    Slip(USA, "exposure", "alcohol in drinks a day", times(1 / 14, "level", where="risk == 'Alcohol use'")),
    Slip(ELEVEN, "relative_risk", "as logarithms", numbers(["rr", *BOUNDS], np.log)),
    Slip(ELEVEN, "relative_risk", "as excess risks", numbers(["rr", *BOUNDS], lambda rr: rr - 1)),
    Slip(ELEVEN, "relative_risk", "in percent", times(100, "rr", *BOUNDS)),
    Slip(ELEVEN, "relative_risk", "per 10 given as per 1", put(increment=1)),
    Slip(ELEVEN, "relative_risk", "per 10 given as per 20", put(increment=20)),
    Slip(ELEVEN, "relative_risk", "the increment's sign reversed", put(increment=-10)),
    Slip(ELEVEN, "relative_risk", "without its oldest bands", without("age_start in ('85', '90', '95')")),
    Slip(ARGENTINA, "relative_risk", "smoking's in percent", times(100, "rr", where=SMOKING)),
    Slip(USA, "relative_risk", "fruit's for a decrease, with a positive increment", lambda table: numbers(["rr"], np.reciprocal, FRUIT)(put(FRUIT, lower=None, upper=None)(table))),
    Slip(ELEVEN, "relative_risk", "a second source in wider bands", lambda table: table.head(1).assign(age_start=60, age_end=70), "relative_risk/mine.csv"),
    Slip(ELEVEN, "tmrel", "in kPa", times(0.1333, *BOUNDS)),
    Slip(USA, "tmrel", "cholesterol's in mg/dL", times(38.67, *BOUNDS, where=CHOLESTEROL)),
    Slip(CANADA, "tmrel", "ten times too high", times(10, *BOUNDS)),
    Slip(ELEVEN, "risks", "`sd_scale` in percent", rows(risk=SBP, sd_scale=75)),
    Slip(ELEVEN, "risks", "the direction reversed", rows(risk=SBP, direction="protective")),
    Slip(ELEVEN, "scenarios", "a cut of 10% as a scale of 10", scenario(SBP, "scale", 10)),
    Slip(ELEVEN, "scenarios", "a cut of 10% as a scale of 0.1", scenario(SBP, "scale", 0.1)),
    Slip(ELEVEN, "scenarios", "a cap in cmHg", scenario(SBP, "cap", 14)),
    Slip(CANADA, "scenarios", "a cap in ng/m³", scenario("Ambient PM2.5", "cap", 5000)),
    Slip(ARGENTINA, "mediation", "the factor in percent", rows(risk="High body-mass index", mediator=SBP, factor=31)),
    Slip(CANADA, "age_groups", "`30-70` for 30 to under 70", rows(age="30-70")),
]  # fmt: skip
