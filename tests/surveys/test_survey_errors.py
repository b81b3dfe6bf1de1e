"""Faulty surveys, covariates and settings."""

import pytest

from harness import Inputs, try_build

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def refused(folder):
    inputs = Inputs()
    inputs.add("locations", "location\nNorth\nSouth", parent="Land")
    inputs.add(
        "surveys",
        """
        location,year,indicator,value,se
        North,2010,stunting,31.5,
        Nroth,2012,wasting,0.1,
        North,2014,mean_haemoglobin,12.4,
        North,,overweight,0.1,
        North,2010,underweight,0.2,1.3
        North,2010,pregnant_anaemia,0.2,
        """,
    )
    inputs.add(
        "covariates",
        "location,year\nNorth,2010\nNorth,2012\nNorth,2014",
        covariate="SDI",
        value=0.5,
    )
    inputs.add("covariates", covariate="fertility_rate", value=85)
    inputs.add("indicators", "indicator,risk,sd\nstunting,,2\nSmoking,Smoking,")
    inputs.add("indicator_covariates", indicator="wasting", covariate="rain")
    inputs.add("indicator_weights", indicator="overweight", family="normal", weight=1)
    return try_build(folder / "bad", inputs, "--select", "+int_gate")


@pytest.mark.parametrize(
    "words",
    [
        ("surveys.csv, row 2, column value", "31.5", "fraction from 0 to 1"),
        ("surveys.csv, row 3, column location", "'Nroth'", "'North'"),
        ("surveys.csv, row 4, column value", "12.4", "g/dL"),
        ("surveys.csv, row 5, column year", "empty"),
        ("surveys.csv, row 6", "percentage points"),
        ("surveys.csv, row 7", "name of a result"),
        ("covariates.csv", "SDI", "North in 2011", "North in 2013", "South"),
        ("covariates.csv, row 5", "85", "for one woman"),
        ("indicators.csv, row 2", "Leave them empty"),
        ("indicators.csv, row 3, column category",),
        ("indicator_covariates.csv, row 2", "'rain'"),
        ("indicator_weights.csv, row 2", "no distribution"),
    ],
    ids=lambda words: words[0],
)
def test_bad_input_gets_a_clear_error(refused, words):
    assert not refused.succeeded
    refused.error(*words)
