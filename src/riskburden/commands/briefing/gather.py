"""The GATHER checklist, in our own words, with what the build can answer and what it cannot."""

import json

from riskburden.commands.briefing.blocks import CELL, TITLE, Block, Cell, Paragraph, Table
from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.references import GATHER
from riskburden.commands.briefing.second_page import WARNINGS_TITLE
from riskburden.commands.briefing.wording import counted, listed, outcome, people, where_and_when

_MOST_FILES = 40


def checklist(case: Case) -> list[Block]:
    rows: list[list[Cell]] = [
        [str(number), item, Paragraph(known, CELL, gap)]
        for number, (item, known, gap) in enumerate(_items(case), 1)
    ]
    about = (
        f"The 18 items are those of {GATHER}. They are reworded here, so send a journal the "
        "official form, from gather-statement.org. What is highlighted is for you to add."
    )
    columns = [("Item", 34), ("What to report", 150), ("For these estimates", 303)]
    return [Paragraph("GATHER checklist", TITLE), Paragraph(about), Table(columns, rows)]


def _items(case: Case) -> list[tuple[str, str, str]]:
    """Return each item with what is known of it, and what the author must add."""
    place, build, risks = case.place, case.place.build, case.usage.risks
    files = list(json.loads(build["input_checksums"] or "{}"))
    warnings = f'See "{WARNINGS_TITLE}", which has {len(case.warnings)}.' * bool(case.warnings)
    has_draws = bool(build["draws"])
    fits = {
        "fitted": "The results table evidence_score rates each fitted relative risk.",
        "surveys": "The results table survey_estimate sets each survey beside its prediction.",
    }
    choices = {
        "fitted": "The results table evidence_covariate has the selected bias covariates.",
        "surveys": "The results table exposure_parameter has the settings chosen for the surveys.",
    }
    exclusions = {
        "fitted": "The results table evidence_study marks the comparisons trimmed as outliers.",
        "surveys": "The results table survey_estimate says which surveys were left out, and why.",
        "adults": "The results table adult_estimate counts the people whose answers were not used.",
    }

    def where_used(sentences: dict[str, str]) -> str:
        return " ".join(sentence for method, sentence in sentences.items() if method in risks)

    return [
        (
            "What was estimated, for whom, where and when",
            f"Attributable {outcome(place.total)} and attributable fractions for the "
            f"{counted(len(place.ranking), 'risk')} of Table 1. {where_and_when(place)}; "
            f"{people(place)}.",
            "the period that the data cover." * (place.year is None),
        ),
        ("Who paid for the work", "", "the funders."),
        ("How the data were found and obtained", "", "your searches and requests for data."),
        (
            "The rules for taking data in or leaving them out, and any exceptions",
            "The results table input_findings lists the rows that were not used. "
            + where_used(exclusions),
            "your own rules, and what you left out before the build.",
        ),
        (
            "Each source, with its population, years, methods and size",
            f"The whole study read {counted(len(files), 'file')}: {listed(files, _MOST_FILES)}.",
            "for each, its citation, whom it covers, when and how it was collected, its "
            "definitions and its sample size.",
        ),
        ("Which data may be seriously biased", warnings, "the biases that you know of."),
        (
            "Other inputs, used as they came, and their sources",
            "Methods cites any that riskburden supplied." * case.usage.is_known,
            "the sources of the population, and of other figures that you did not synthesise.",
        ),
        (
            "The inputs in a form that can be reused, or whom to ask for them",
            "The results table build_info has a checksum of each file.",
            "where the files can be had, and who holds any that you may not share.",
        ),
        (
            "An outline of the analysis",
            "See Methods: Overview and Attribution.",
            "",
        ),
        (
            "Every step, with its formulae",
            f"See Methods. The manual of riskburden {build['version']} has the formulae, in "
            "docs/methods.md.",
            "how you prepared the inputs"
            + ", and what Methods lacks" * (not case.usage.is_known)
            + ".",
        ),
        (
            "How models were compared and chosen",
            where_used(choices),
            "why you chose these risks, relative risks and minimum-risk exposures.",
        ),
        (
            "How well the model performs, and any sensitivity analyses",
            where_used(fits),
            "any that you ran. The command riskburden compare sets two builds side by side.",
        ),
        (
            "How uncertainty was worked out, and what it leaves out",
            "See Methods: Uncertainty.",
            "which inputs had their uncertainty drawn." * (has_draws and not case.usage.is_known),
        ),
        (
            "Where the code can be had",
            f"riskburden {build['version']} is open source, under the MIT licence.",
            "the address of your copy, and of any code that prepared the inputs.",
        ),
        (
            "The estimates in a form that can be reused",
            "The command riskburden publish writes them all as CSV, Parquet or a workbook.",
            "where you have put them.",
        ),
        (
            "A measure of the estimates' uncertainty",
            "The tables give 95% uncertainty intervals, and mark each estimate that has none."
            if has_draws
            else "There is none, since the build took no draws.",
            "intervals, by building again with draws." * (not has_draws),
        ),
        (
            "What the results mean beside other evidence, and why they differ from earlier ones",
            "",
            "your interpretation.",
        ),
        (
            "The limits of the data and of the assumptions",
            f'See "What to keep in mind", on page 2. {warnings}',
            "how these limits bear on your conclusions.",
        ),
    ]
