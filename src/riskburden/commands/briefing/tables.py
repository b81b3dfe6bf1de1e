"""The results tables for a paper."""

from collections import defaultdict
from collections.abc import Iterator

from riskburden.commands.briefing.blocks import (
    CAPTION,
    CELL,
    HEADING,
    NOTE,
    TITLE,
    Block,
    Cell,
    Paragraph,
    Table,
)
from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.place import Place, Row
from riskburden.commands.briefing.policies import (
    idle_note,
    impact_table,
    projection_note,
    projection_table,
)
from riskburden.commands.briefing.rounding import NO_INTERVAL, figure, plain
from riskburden.commands.briefing.second_page import WARNINGS_TITLE, warning_lines
from riskburden.commands.briefing.wording import (
    INCOMPLETE,
    SEXES,
    capital,
    denominator,
    illustrations,
    listed,
    measure_name,
    outcome,
    people,
    risk_name,
    where_and_when,
)

_PAF = "PAF is the population attributable fraction."


def results_tables(case: Case) -> list[Block]:
    blocks: list[Block] = [Paragraph("Results tables", TITLE)]
    # A table is copied out alone, so each carries its own cautions.
    mark = " (simulated data)" * case.is_simulated
    brackets = "No intervals were worked out."
    if case.place.build["draws"]:
        brackets = (
            f"Brackets hold 95% uncertainty intervals; {NO_INTERVAL} means that the inputs state "
            f"no uncertainty. {case.note_on_intervals}"
        )
    for title, table, note in _tables(case):
        caption = f"{title}: {where_and_when(case.place)}{mark}"
        blocks += [Paragraph(caption, CAPTION), table, Paragraph(f"{brackets} {note}", NOTE)]
    if case.warnings:
        blocks += [Paragraph(WARNINGS_TITLE, HEADING), *warning_lines(case, len(case.warnings))]
    return blocks


def _tables(case: Case) -> Iterator[tuple[str, Table, str]]:
    """Their numbers are fixed, since the briefing cites them."""
    place = case.place
    counts = capital(outcome(place.total))
    title = f"Table 1. {counts} attributable to each risk, {people(place)}"
    yield title, _risks(case), _note_on_risks(case)
    yield "Table 2. Burden attributable to all the risks together", _totals(place), _PAF
    if place.causes:
        title = f"Table 3. {counts} attributable to all the risks together, by cause"
        yield title, _causes(place), _PAF
    if place.scenarios:
        note = (
            "Each policy is shown with its whole long-run effect. Policies may overlap, and must "
            f"not be added. A negative figure is a harm. {idle_note(place)} "
            f"{illustrations(place.scenarios)}"
        )
        yield (
            f"Table 4. {counts} that each policy would avert",
            impact_table(place, place.scenarios),
            note,
        )
    if followed := place.projections:
        note = f"{projection_note(case, followed)} {illustrations(followed)}"
        yield "Table 5. Policies followed over the years", projection_table(followed), note


def _risks(case: Case) -> Table:
    place = case.place
    columns = [("Risk", 140), (capital(measure_name(place.measure)), 148), ("PAF", 98)]
    rates = place.standardised
    if rates:
        columns.append(("Age-standardised rate per 100,000", 101))
    elif place.total["attributable_rate"] is not None:
        columns.append((f"Crude rate per 100,000 {denominator(place)}", 101))
        rates = {row["risk"]: row for row in place.risks}
    rows: list[list[Cell]] = []
    for row, depth in _in_hierarchy(place):
        name = Paragraph(risk_name(case, row), CELL, depth=min(depth, 6))
        rate = [figure(rates.get(row["risk"]), "attributable_rate")] if rates else []
        rows.append([name, figure(row, "attributable"), figure(row, "paf"), *rate])
    return Table(columns, rows)


def _in_hierarchy(place: Place) -> Iterator[tuple[Row, int]]:
    parents = {row["risk"]: row["parent"] for row in place.rows("dim_risk")}
    members = defaultdict(list)
    for row in place.risks:
        members[parents[row["risk"]]].append(row)

    def under(parent: str | None, depth: int) -> Iterator[tuple[Row, int]]:
        for row in members[parent]:
            yield row, depth
            yield from under(row["risk"], depth + 1)

    return under(None, 0)


def _note_on_risks(case: Case) -> str:
    notes = [_PAF, "Risks overlap, so rows must not be added: a group is not the sum of its risks."]
    if any(row["attributable"] < 0 for row in case.place.risks):
        notes.append("A negative figure means less risk than at the reference exposure.")
    if case.has_only_listed_causes:
        notes.append("Fractions are of the causes that the study lists.")
    if case.incomplete:
        notes.append(INCOMPLETE)
    if case.unestimated:
        notes.append(f"Not estimated: {listed(case.unestimated)}.")
    return " ".join(notes)


def _totals(place: Place) -> Table:
    rows = [
        [
            f"{capital(outcome(row))}, {SEXES[row['sex']]}",
            plain(row["burden"]),
            figure(row, "attributable"),
            figure(row, "paf"),
        ]
        for row in place.totals
        if row["sex"] == place.sex or (place.sex == "both" and row["sex"] in SEXES)
    ]
    return Table([("Measure", 125), ("Total", 76), ("Attributable", 180), ("PAF", 106)], rows)


def _causes(place: Place) -> Table:
    rows = [
        [row["cause"], plain(row["burden"]), figure(row, "attributable"), figure(row, "paf")]
        for row in place.causes
    ]
    return Table([("Cause", 160), ("Total", 66), ("Attributable", 150), ("PAF", 111)], rows)
