"""Surveys, burdens and births that are made up for the nutrition risks."""

import math

import numpy as np
import pandas as pd

from harness import Inputs
from riskburden.subjects.nutrition.birth_bins import BINS, bin_of

DIARRHOEA, LRI = "Diarrheal diseases", "Lower respiratory infections"
BIRTHS = "Low birthweight and short gestation"
FINE = ("0-6 days", "7-27 days", "1-5 months", "6-11 months", "12-23 months", "2-4 years")
SEVERITIES = ("Severe", "Moderate", "Mild")
SHARES = {"stunting": 0.3, "wasting": 0.1, "underweight": 0.2, "exclusive_breastfeeding": 0.4}
SHARES |= {"low_birthweight": 0.14, "preterm": 0.11}
BIRTH_COUNT = 400_000
DYING = (0.015, 0.005)


def true_rr(each):
    return math.exp(
        0.25 * np.clip(38 - each.week_start, 0, 16) + max(3500 - each.gram_start, 0) / 1500
    )


def add_birth_risks(inputs):
    for name, value in zip(("early", "late"), DYING, strict=True):
        inputs.add("covariates", covariate=f"{name}_neonatal_mortality", value=value)
    for each in BINS:
        rr, spread = true_rr(each), 1.5 if true_rr(each) > 1 else 1
        edges = {"gestation_start": each.week_start, "gestation_end": each.week_end}
        edges |= {"birthweight_start": each.gram_start, "birthweight_end": each.gram_end}
        inputs.add("birth_risks", **edges, rr=rr, lower=rr / spread, upper=rr * spread)


def study(burdens, indicators):
    """Return surveys of four places, and deaths for some places, causes and ages."""
    inputs = Inputs()
    for place, factor in {"Fine": 1, "Coarse": 1.1, "Whole": 0.9, "Other": 1.2}.items():
        inputs.add("locations", location=place, parent="Region")
        for year in (2014, 2017, 2020):
            for name in indicators:
                value = SHARES[name] * factor * (1 + (2020 - year) / 100)
                inputs.add(
                    "surveys",
                    location=place,
                    year=year,
                    indicator=name,
                    value=value,
                    sample_size=3000,
                )
    for (place, cause), ages in burdens.items():
        for age in ages:
            inputs.add(
                "burden",
                location=place,
                year=2020,
                age=age,
                cause=cause,
                measure="deaths",
                value=100,
            )
    return inputs


def add_linked_births(inputs, random):
    weeks = 41.5 - random.gamma(1.3, 2.2, BIRTH_COUNT)
    grams = 3300 + 130 * (weeks - 39) + random.normal(0, 450, BIRTH_COUNT)
    weeks, grams = np.floor(weeks).clip(22), (grams // 100 * 100 + 50).clip(450)
    risk = 0.001 * np.array([true_rr(each) for each in BINS])[bin_of(weeks, grams)]
    chance = random.random(BIRTH_COUNT)
    day = np.select([chance < risk, chance < 1.25 * risk], ["1", "12"], "")
    births = pd.DataFrame({"gestation_weeks": weeks, "birthweight_g": grams, "death_day": day})
    counted = births.value_counts().rename("births").reset_index()
    inputs.add("births", counted.to_csv(index=False), location="Fine", year=2020)
