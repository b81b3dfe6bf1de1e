"""Published conversions between definitions, on each indicator's own scale."""

import math

from riskburden.subjects.surveys.crosswalks import Crosswalk

_YANG = "the regression of Yang and de Onis (2008)"
# GBD 2021: mean haemoglobin in pregnancy, over that of other women.
PREGNANCY_FACTOR = 0.919325

PUBLISHED = {
    "stunting": {"nchs": Crosswalk(0.216, 0.925, 0.012, _YANG)},
    "wasting": {"nchs": Crosswalk(0.026, 0.928, 0.030, _YANG)},
    "underweight": {"nchs": Crosswalk(-0.177, 0.987, 0.073, _YANG)},
    "overweight": {"nchs": Crosswalk(0.235, 0.912, 0.064, _YANG)},
    # The variance is that of Table A13's interval, -0.15 to -0.02.
    "mean_haemoglobin": {
        "pregnant": Crosswalk(-math.log(PREGNANCY_FACTOR), 1, 0.033**2, "GBD 2021's factor of 0.92")
    },
}
