"""The briefing's first page: the main figures, and the ranking of the risks."""

from collections.abc import Iterator

from riskburden.commands.briefing.blocks import (
    BULLET,
    HEADING,
    NOTE,
    NOTICE,
    TITLE,
    Bar,
    Block,
    Cell,
    Paragraph,
    Table,
)
from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.fitting import PAGE_ROOM, as_many_as_fit, height, shortened
from riskburden.commands.briefing.place import Place, Row
from riskburden.commands.briefing.rounding import figure, plain, with_interval
from riskburden.commands.briefing.wording import (
    INCOMPLETE,
    MEANINGS,
    capital,
    counted,
    denominator,
    listed,
    measure_name,
    outcome,
    people,
    risk_name,
    see_warnings,
    standardised_over,
    where_and_when,
)

_MOST_CAUSES = 8
_EFFECTS = {
    "due_to_population": "the number of people",
    "due_to_ageing": "their ages",
    "due_to_exposure": "exposure to the risks",
    "due_to_other": "all else",
}


def first_page(case: Case) -> list[Block]:
    place = case.place
    page: list[Block] = [*_opening(case), Paragraph("The main figures", HEADING)]
    page += [Paragraph(sentence, BULLET) for sentence in _main_figures(case)]
    room = PAGE_ROOM - height(page)
    page += as_many_as_fit(lambda count: _ranking(case, count), len(place.ranking), room)
    room, most = PAGE_ROOM - height(page), min(len(place.causes), _MOST_CAUSES)
    return page + as_many_as_fit(lambda count: _causes(place, count), most, room)


def _opening(case: Case) -> Iterator[Block]:
    place, build = case.place, case.place.build
    yield Paragraph(where_and_when(place), TITLE)
    about = f"{capital(outcome(place.total))} attributable to risk factors: {people(place)}."
    brackets = "Figures in brackets are 95% uncertainty intervals." if build["draws"] else ""
    warnings = f" and {counted(len(case.warnings), 'warning')}" * bool(case.warnings)
    further = f"Read these with the caveats{warnings} on page 2."
    yield Paragraph(f"{about} {MEANINGS.get(place.measure, '')} {brackets} {further}")
    yield from (Paragraph(note, NOTICE) for note in (case.note_on_example, case.caution) if note)


def _main_figures(case: Case) -> Iterator[str]:
    place, total = case.place, case.place.total
    counts, several = measure_name(place.measure), len(place.ranking) > 1
    risks = (
        f"the {len(place.ranking)} risks studied, taken together" if several else "the risk studied"
    )
    headline = f"{figure(total, 'attributable')} {outcome(total)} are attributable to {risks}."
    if total["paf"] is not None:
        whole = "counted"
        if case.has_only_listed_causes:
            whole = "from the causes in the study, which may not be all causes"
        headline += (
            f" That is {figure(total, 'paf')} of the {plain(total['burden'])} {counts} {whole}."
        )
    headline += f" {case.note_on_intervals}"
    if total["risk"] in case.incomplete:
        headline += " Gaps in the data leave some burden out."
    yield headline
    if several and (first := place.ranking[0])["attributable"] > 0:
        yield (
            f"The largest estimate for one risk is that for {shortened(first['risk'], 30)}: "
            f"{figure(first, 'attributable')} {counts}."
        )
    if total["attributable_rate"] is not None:
        rate = (
            f"The attributable rate is {figure(total, 'attributable_rate')} per 100,000 "
            f"{denominator(place)}."
        )
        if standardised := place.standardised.get(total["risk"]):
            over = standardised_over(standardised)
            how = f"{over} alone" if over else " for age, so that places can be compared"
            rate += f" Standardised{how}, it is {figure(standardised, 'attributable_rate')}."
        yield rate
    if (life := place.life_expectancy) and None in place.gains:
        age = f"age {life['age_start']:.3g}" if life["age_start"] else "birth"
        yield (
            f"Life expectancy at {age} is {plain(life['life_expectancy'])} years. Without "
            f"{'these risks' if several else 'this risk'}, the gain would be "
            f"{figure(place.gains[None], 'gain')} years.{see_warnings(case, 'life_tables')}"
        )
    if place.change:
        yield _change(place.change) + see_warnings(case, "change")
    if case.inequalities:
        yield _inequality(case.inequalities) + see_warnings(case, "inequality", "groups")
    if beside := [row for row in place.totals if row["cause"] != place.cause]:
        others = listed(dict.fromkeys(shortened(row["cause"], 18) for row in beside), 2)
        yield f"Not counted in these figures: {others}. See Table 2."


def _change(row: Row) -> str:
    sentence = (
        f"Since {row['from_year']}, attributable {measure_name(row['measure'])} have changed by "
        f"{figure(row, 'change')}"
    )
    lower, upper = row["change_lower"], row["change_upper"]
    if lower is not None and lower < 0 < upper:
        sentence += ", so they may have risen or fallen"
    if any(row[name] is None for name in _EFFECTS):
        return f"{sentence}."
    parts = [f"{figure(row, name)} is due to {words}" for name, words in _EFFECTS.items()]
    return f"{sentence}. Of this change, {listed(parts)}."


def _inequality(rows: list[Row]) -> str:
    row, others = rows[0], len(rows) - 1
    names = (shortened(row[key], 22) for key in ("grouping", "most_deprived", "least_deprived"))
    grouping, first, last = names
    more = f" The results table inequality has {counted(others, 'more grouping')}." * bool(others)
    gap, lower, upper = row["gap"], row["gap_lower"], row["gap_upper"]
    side = "lower" if gap < 0 else "higher"
    if gap < 0:
        gap, lower, upper = (None if x is None else -x for x in (gap, upper, lower))
    doubt = " It may be the other way round." * (lower is not None and lower < 0)
    return (
        f"{grouping}: the standardised rate is {with_interval(gap, lower, upper)} per 100,000 "
        f"{side} in the most deprived group ({first}) than in the least deprived ({last})."
        f"{doubt}{more}"
    )


def _ranking(case: Case, count: int) -> list[Block]:
    place = case.place
    shown, counts = place.ranking[:count], measure_name(place.measure)
    rows: list[list[Cell]] = [
        [
            risk_name(case, row, shortened(row["risk"])),
            bar,
            figure(row, "attributable"),
            figure(row, "paf"),
        ]
        for row, bar in zip(shown, _bars(shown), strict=True)
    ]
    columns = [("Risk", 148), ("", 75), (capital(counts), 152), (f"Share of {counts}", 112)]
    notes = []
    if rest := place.ranking[count:]:
        below = sum(row["attributable"] < 0 for row in rest)
        negative = f", {below} of them below 0" * bool(below)
        notes.append(f"Table 1 has {counted(len(rest), 'more risk')}{negative}.")
    if len(place.ranking) > 1:
        notes.append(
            "Do not add these figures up: risks overlap, so the same harm can count twice."
        )
    if any(bar and bar.interval for bar in _bars(shown)):
        notes.append("A dark line shows the interval.")
        notes += ["Where lines overlap, the order is uncertain."] * (count > 1)
    if any(row["risk"] in case.incomplete for row in shown):
        notes.append(INCOMPLETE)
    title = "Which risks matter most" if len(place.ranking) > 1 else "Attributable burden"
    table = [Table(columns, rows)] if rows else []
    return [Paragraph(title, HEADING), *table, *[Paragraph(" ".join(notes), NOTE)] * bool(notes)]


def _bars(rows: list[Row]) -> list[Bar]:
    names = ("attributable", "attributable_lower", "attributable_upper")
    ends = [0, *(row[name] for row in rows for name in names if row[name] is not None)]
    start, width = min(ends), (max(ends) - min(ends)) or 1

    def bar(value: float, lower: float | None, upper: float | None) -> Bar:
        def span(one: float, other: float) -> tuple[float, float]:
            return (min(one, other) - start) / width, (max(one, other) - start) / width

        interval = None if lower is None or upper is None or lower == upper else span(lower, upper)
        return Bar(span(0, value), interval, value < 0)

    return [bar(*(row[name] for name in names)) for row in rows]


def _causes(place: Place, count: int) -> list[Block]:
    if not count:
        return []
    counts, rest = measure_name(place.measure), len(place.causes) - count
    columns = [("Cause", 223), (f"Attributable {counts}", 152), ("Share of the cause", 112)]
    rows = [
        [shortened(row["cause"]), figure(row, "attributable"), figure(row, "paf")]
        for row in place.causes[:count]
    ]
    more = [Paragraph(f"Table 3 has {counted(rest, 'more cause')}.", NOTE)] * bool(rest)
    return [Paragraph("Through which causes", HEADING), Table(columns, rows), *more]
