"""Made-up places and policies, and a plain projection that shares no code with the product."""

from harness import Inputs

PEOPLE = [1000, 900, 950, 800, 3000]
DEATHS = [20, 9, 38, 80, 900]
# The share of deaths, and YLDs for each person.
CAUSES = {"All causes": (1, 0.1), "Heart": (0.4, 0.03), "Lung": (0.2, 0.01)}
SINGLE_AGES = [0, 1, 2, 3, 4]
# A quarter smoke, with relative risks of 2 and 5. Half eat salt, with 3 for the heart.
PAFS = {("Smoking", "Heart"): 0.2, ("Smoking", "Lung"): 0.5, ("Salt", "Heart"): 0.5}


def add_place(inputs, place, starts=SINGLE_AGES, people=PEOPLE, deaths=DEATHS, **options):
    causes, has_ylds = options.pop("causes", CAUSES), options.pop("has_ylds", True)
    ends = [*starts[1:], options.pop("last", None)]
    for start, end, count, died in zip(starts, ends, people, deaths, strict=True):
        band = {"location": place, "year": 2020, "age_start": start, "age_end": end, **options}
        if count:
            inputs.add("population", **band, value=count)
        for cause, (share, disability) in causes.items():
            inputs.add("burden", **band, cause=cause, measure="deaths", value=share * died)
            if has_ylds:
                inputs.add("burden", **band, cause=cause, measure="ylds", value=disability * count)


def add_policy(inputs, name, places, risks=("Smoking",), amount=None, **timing):
    """Unless an amount is given, everyone gives up."""
    for place in places:
        for risk in risks:
            moved = {"Smoking": 0.25}.get(risk, 0.5) if amount is None else amount
            move = {"change": "move", "amount": moved, "category": "yes", "to_category": "no"}
            inputs.add("scenarios", scenario=name, location=place, risk=risk, **move)
    inputs.add("scenario_timing", scenario=name, **{"start_year": 2020, "end_year": 2029, **timing})


def with_risks():
    inputs = Inputs()
    inputs.add(
        "exposure",
        """
        risk,category,prevalence
        Smoking,yes,0.25
        Smoking,no,0.75
        Salt,yes,0.5
        Salt,no,0.5
        """,
    )
    inputs.add(
        "relative_risk",
        """
        risk,cause,category,rr,lower,upper
        Smoking,Heart,yes,2,1.5,2.6
        Smoking,Lung,yes,5,,
        Salt,Heart,yes,3,,
        """,
    )
    return inputs


def plainly(fractions, years, people=PEOPLE, deaths=DEATHS, births=None, first=2020):
    """Return each year's deaths averted, life-years gained, YLDs averted and heart deaths averted.

    `fractions` gives the share of each cause's burden that is averted in a year.
    """

    def run(fractions):
        alive = [n + d / 2 for n, d in zip(people, deaths, strict=True)]
        newborn, results = alive[0], {}
        for year in range(first, years[-1] + 1):
            averted = fractions(year) if year >= years[0] else {}
            left = 1 - sum(CAUSES[cause][0] * share for cause, share in averted.items())
            disability = 0.1 - sum(CAUSES[cause][1] * share for cause, share in averted.items())
            rates = [left * d / n for n, d in zip(people, deaths, strict=True)]
            after = [count * (2 - m) / (2 + m) for count, m in zip(alive, rates, strict=True)]
            died, lived = sum(alive) - sum(after), (sum(alive) + sum(after)) / 2
            of_heart = died * 0.4 * (1 - averted.get("Heart", 0)) / left
            results[year] = died, -lived, disability * lived, of_heart
            alive = [(births or {}).get(year + 1, newborn), *after[:-2], after[-2] + after[-1]]
        return results

    today, changed = run(lambda _: {}), run(fractions)
    return [[a - b for a, b in zip(today[y], changed[y], strict=True)] for y in years]


def no_smoking(_):
    return {"Heart": 0.2, "Lung": 0.5}
