"""Words and phrases that several parts of the document share."""

from collections.abc import Iterable

from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.fitting import shortened
from riskburden.commands.briefing.place import ALL_CAUSES, Place, Row
from riskburden.commands.phrases import MEASURE_NAMES, age_range

DAGGER = "\N{DAGGER}"
INCOMPLETE = (
    f"{DAGGER} Incomplete: the inputs lack some ages, sexes, places or causes for this risk. The "
    "results table pair_coverage says which."
)
MEANINGS = {
    "dalys": "A DALY, or disability-adjusted life year, is one year of healthy life lost.",
    "ylls": "YLLs are years of life lost by dying early.",
    "ylds": "YLDs are years lived with illness or disability, weighted by how severe it is.",
}
SEXES = {"both": "both sexes", "male": "males", "female": "females"}


def listed(items: Iterable[object], most: int | None = None) -> str:
    """Names may hold commas, and are then told apart by semicolons."""
    words = list(map(str, items))
    if most and len(words) > most:
        words[most:] = [f"{len(words) - most} more"]
    if len(words) < 2:
        return "".join(words)
    if any("," in word or " and " in word for word in words):
        return f"{'; '.join(words[:-1])}; and {words[-1]}"
    return f"{', '.join(words[:-1])} and {words[-1]}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or f'{one}s'}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def measure_name(measure: str) -> str:
    return MEASURE_NAMES.get(measure) or shortened(measure, 14)


def outcome(row: Row) -> str:
    """Return what a total counts, such as "deaths", or "cases of High annoyance"."""
    of_cause = "" if row["cause"] == ALL_CAUSES else f" of {shortened(row['cause'], 22)}"
    return measure_name(row["measure"]) + of_cause


def where_and_when(place: Place) -> str:
    return shortened(place.name) + ("" if place.year is None else f", {place.year}")


def people(place: Place) -> str:
    return f"{SEXES[place.sex]}, {age_range(*place.ages)}"


def denominator(place: Place) -> str:
    """Burden at some ages is divided by the people of all ages, where those are known."""
    if place.ages == (0, None):
        return "people"
    return "people of those ages" if place.is_rate_of_its_ages else "people of all ages"


def standardised_over(row: Row) -> str:
    ages = age_range(row["age_start"], row["age_end"])
    return "" if ages == "all ages" else f" over {ages}"


def risk_name(case: Case, row: Row, name: str | None = None) -> str:
    return (name or str(row["risk"])) + f" {DAGGER}" * (row["risk"] in case.incomplete)


def see_warnings(case: Case, *subjects: str) -> str:
    if not (numbers := case.warnings_of(subjects)):
        return ""
    return f" See warning{'s' * (len(numbers) > 1)} {listed(numbers, 6)}."


def illustrations(rows: Iterable[Row]) -> str:
    if not any("illustrat" in row["scenario"].casefold() for row in rows):
        return ""
    return "A policy marked as an illustration is made up to show the method."
