"""Keeping burden and population to what can be summed: counts, and rates that become counts."""

import re

import numpy as np

from riskburden.core.findings import Severity, UnreadableFileError, quoted, some_of
from riskburden.core.names import fold
from riskburden.reading.ages import is_standardised
from riskburden.reading.grid import Grid

_MEASURES = {
    "deaths": "deaths?|mortality",
    "ylls": "ylls?|years of life lost",
    "ylds": "ylds?|years (lived with|lost due to|of healthy life lost due to) disability",
    "dalys": "dalys?|disability[ -]adjusted life[ -]years",
}
_PER_100_000 = re.compile(
    r"(.+?),? \(?(?:rate )?per 100[, .]?000(?: population)?\)?", re.IGNORECASE
)
_NO_COUNT = re.compile(
    r"\b(rates?|ratio|per|percent(age)?|proportion|probability|expectancy)\b"
    r"|summary exposure value|%|/ ?10|\bas[dmi]?r\b|standardi[sz]ed"
)
DOWNLOAD_ADVICE = (
    "In the GBD Results tool, download the estimate 'Cause of death or injury' with the metric "
    "Number, by sex and age group, for single years."
)
_POPULATION_ADVICE = "In the GBD Results tool, download the estimate 'Population', by sex and age."


def measure_name(label: str) -> str:
    """Return deaths, ylls, ylds or dalys for their usual spellings, or else the label."""
    for name, spellings in _MEASURES.items():
        form = rf"((number of|total) )?({spellings})( \(({spellings}|n|number|count)\))?"
        if re.fullmatch(form, fold(label)):
            return name
    return label


def is_misspelt_measure(label: str) -> bool:
    """Say whether a label speaks of one of those four, but says more, as 'Deaths (000s)' does."""
    mention = rf"\b({'|'.join(_MEASURES.values())})\b"
    return measure_name(label) not in _MEASURES and bool(re.search(mention, fold(label)))


def keep_counts(grid: Grid, table: str) -> None:
    """Set aside percents and the like. Refuse a file that has nothing else."""
    if table == "burden":
        _move_rate_out_of_measure(grid)
    summable = ("number", "count", "rate") if table == "burden" else ("number", "count")
    age, measure, metric = grid.text("age"), grid.text("measure"), grid.text("metric")
    checks = [
        (age, age.where(is_standardised), "age-standardised values"),
        (measure, measure.where(lambda word: _NO_COUNT.search(fold(word))), None),
        (metric, metric.where(lambda word: fold(word) not in summable), None),
    ]
    if grid.is_download:
        checks.append((age, age.where(lambda word: fold(word) == "birth"), "births"))
    aside = np.any([rows for _, rows, _ in checks], axis=0)
    held = " and ".join(
        what or f"values of {some_of(map(quoted, text.distinct(rows)))}"
        for text, rows, what in checks
        if rows.any()
    )
    if aside.any() and aside.all():
        advice = DOWNLOAD_ADVICE if table == "burden" else _POPULATION_ADVICE
        raise UnreadableFileError(f"it holds only {held}, which cannot be summed. {advice}")
    # An export repeats each count in other forms. In a user's own file they may be all there is.
    severity: Severity = "info" if grid.is_download and not checks[1][1].any() else "warning"
    grid.set_aside(aside, severity, "not_a_count", f"{held} cannot be summed, and are not used.")
    if table == "burden" and "metric" in grid:
        grid.put(
            "metric",
            grid.text("metric").recoded(lambda w: "rate" if fold(w) == "rate" else "number"),
        )


def set_aside_standardised(grid: Grid) -> None:
    """Leave out age-standardised rows that stand beside others. Alone, they are errors."""
    rows = grid.text("age").where(is_standardised)
    if not rows.all():
        grid.set_aside(
            rows, "warning", "standardised_unused", "age-standardised rows are not used."
        )


def _move_rate_out_of_measure(grid: Grid) -> None:
    measure = grid.text("measure")
    is_rate = measure.where(_PER_100_000.fullmatch)
    if is_rate.any():
        grid.put("measure", measure.recoded(lambda word: _PER_100_000.sub(r"\1", word)))
        grid.put("metric", grid.text("metric").replaced(is_rate, "rate"))
