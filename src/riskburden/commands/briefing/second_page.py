"""The briefing's second page: what the policies would do, and the caveats."""

from collections.abc import Iterator

from riskburden.commands.briefing.blocks import (
    BULLET,
    HEADING,
    NOTE,
    NOTICE,
    NUMBERED,
    SUBHEADING,
    Block,
    Paragraph,
)
from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.fitting import PAGE_ROOM, as_many_as_fit, height, shortened
from riskburden.commands.briefing.policies import (
    idle_note,
    impact_table,
    projection_note,
    projection_table,
)
from riskburden.commands.briefing.rounding import NO_INTERVAL
from riskburden.commands.briefing.wording import counted, illustrations, listed, measure_name

WARNINGS_TITLE = "Warnings in full"
# The policies give way so that this much is left for warnings, if they need it.
_ROOM_FOR_WARNINGS = 230


def second_page(case: Case) -> list[Block]:
    place, count = case.place, len(case.warnings)
    caveats: list[Block] = [Paragraph("What to keep in mind", HEADING)]
    caveats += [Paragraph(sentence, BULLET) for sentence in _caveats(case)]
    room = PAGE_ROOM - height(caveats)
    kept = min(height(_warnings(case, count)), _ROOM_FOR_WARNINGS)
    most = max(len(place.scenarios), len(place.projections))
    # One policy is worth more to a reader than the last few warnings.
    for_policies = min(
        max(room - kept, height(_policies(case, 1))), room - height(_warnings(case, 0))
    )
    policies = as_many_as_fit(lambda shown: _policies(case, shown), most, for_policies)
    warnings = as_many_as_fit(lambda shown: _warnings(case, shown), count, room - height(policies))
    return [*policies, *caveats, *warnings]


def _policies(case: Case, count: int) -> list[Block]:
    place = case.place
    scenarios, projections = place.scenarios, place.projections
    if not (scenarios or projections or place.idle_scenarios):
        return []
    blocks: list[Block] = [Paragraph("What the policies would do", HEADING)]
    if notice := illustrations([*scenarios, *projections]):
        blocks.append(Paragraph(notice, NOTICE))
    if scenarios[:count]:
        blocks.append(
            Paragraph(
                "This is what a policy would avert once its whole effect had come, which may take "
                "years." + " Policies may overlap, so do not add them up." * (len(scenarios) > 1)
            )
        )
        blocks.append(impact_table(place, scenarios[:count], shortened))
    if rest := scenarios[count:]:
        harmful = sum(row["averted"] < 0 for row in rest)
        harm = f", of which {harmful} would do harm" * bool(harmful)
        more = counted(len(rest), "more policy", "more policies")
        blocks.append(Paragraph(f"Table 4 has {more}{harm}.", NOTE))
    if note := idle_note(place):
        blocks.append(Paragraph(note, NOTE))
    if projections[:count]:
        blocks.append(Paragraph("Over the years", SUBHEADING))
        blocks.append(projection_table(projections[:count], shortened))
        blocks.append(Paragraph(projection_note(case, projections[:count]), NOTE))
    if rest := projections[count:]:
        more = counted(len(rest), "more policy", "more policies")
        blocks.append(Paragraph(f"Table 5 follows {more} over the years.", NOTE))
    return blocks


def _caveats(case: Case) -> Iterator[str]:
    place, counts = case.place, measure_name(case.place.measure)
    yield (
        f"These are estimates, for the study's risks and causes alone. Attributable {counts} would "
        "not have occurred if everyone had been at the level of lowest risk."
    )
    if not place.build["draws"]:
        yield "No intervals were worked out, which does not mean that the figures are exact."
    else:
        yield (
            "The intervals hold only the uncertainty that the inputs state, so the true "
            f"uncertainty is greater. A figure marked {NO_INTERVAL} has no stated uncertainty."
        )
    values = [row["attributable"] for row in (*place.risks, *place.causes)]
    if min(values + [row["averted"] for row in place.scenarios]) < 0:
        yield (
            "A negative attributable figure means that today's exposure carries less risk than the "
            "level that it is compared with. A negative figure for a policy is a harm."
        )
    if case.unestimated:
        names = listed((shortened(name, 20) for name in case.unestimated), 3)
        yield f"Not estimated here for want of data, which does not mean harmless: {names}."
    if case.around.within is None:
        yield "Whether the inputs cover all of this group is not known. See pair_coverage."


def _warnings(case: Case, count: int) -> list[Block]:
    if not case.warnings:
        return [Paragraph("The build gave no warning that bears on these figures.", BULLET)]
    rest = len(case.warnings) - count
    more = (
        f"{counted(rest, 'more warning')} did not fit. Read {'them' if rest > 1 else 'it'} before "
        f'using these figures: see "{WARNINGS_TITLE}", which follows the tables.'
    )
    return [
        Paragraph("Warnings, with the largest burden at stake first", SUBHEADING),
        *warning_lines(case, count),
        *[Paragraph(more, NOTICE)] * bool(rest),
    ]


def warning_lines(case: Case, count: int) -> list[Block]:
    lines: list[Block] = [
        Paragraph(warning.message, NUMBERED, number=number)
        for number, warning in enumerate(case.warnings[:count], 1)
    ]
    note = "Amounts at stake are for the whole study. A warning with no amount may matter as much."
    if len(case.place.options) > 1:
        note += " Some may be about other places or years."
    return [*lines, Paragraph(note, NOTE)] if lines else []
