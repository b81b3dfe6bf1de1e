"""A made-up study in five-year bands, with deaths in millions, two years and a local warning."""

import math

from harness import Inputs

PLACES = {"Canada": 1, "Chile": 2, "Colombia": 4}
REGION, GROUP = "Three countries", "Southern"
AGES = [*(f"{start}-{start + 4}" for start in range(0, 95, 5)), "95+"]
HEART = "Ischaemic heart disease"


def five_year_study():
    """Chile alone has no exposure at 95+."""
    inputs = Inputs()
    for place, size in PLACES.items():
        inputs.add("locations", location=place, parent=REGION)
        group = "Northern" if place == "Canada" else GROUP
        inputs.add("location_groups", grouping="Latitude", group=group, location=place)
        for year, growth, smokers in ((2010, 1, 0.3), (2020, 1.2, 0.2 + size / 50)):
            for sex in ("male", "female"):
                for index, age in enumerate(AGES):
                    cell = {"location": place, "year": year, "sex": sex, "age": age}
                    people = 2e7 * size * growth ** (1 + index / 10) * (1 - index / 21)
                    deaths = people * 2e-4 * math.exp(index / 2.7)
                    inputs.add("population", value=people, **cell)
                    for cause, share in (("All causes", 1), (HEART, 0.3)):
                        inputs.add(
                            "burden", cause=cause, measure="deaths", value=share * deaths, **cell
                        )
                    if index >= 5 and (place, age) != ("Chile", "95+"):
                        exposed = {"category": "Current", "prevalence": smokers, "se": 0.01}
                        inputs.add("exposure", risk="Smoking", **exposed, **cell)
    effect = {"category": "Current", "rr": 2, "lower": 1.6, "upper": 2.5}
    inputs.add("relative_risk", risk="Smoking", cause=HEART, age="25+", **effect)
    return inputs
