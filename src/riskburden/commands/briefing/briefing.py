"""Writing the briefing, and the parts of a paper that follow it."""

from collections.abc import Mapping
from pathlib import Path

import duckdb

from riskburden.commands.briefing.case import case_of
from riskburden.commands.briefing.first_page import first_page
from riskburden.commands.briefing.gather import checklist
from riskburden.commands.briefing.methods import WITHOUT_WORKING, Methods
from riskburden.commands.briefing.place import Place
from riskburden.commands.briefing.second_page import second_page
from riskburden.commands.briefing.tables import results_tables
from riskburden.commands.briefing.word import write_document
from riskburden.commands.briefing.wording import counted, where_and_when
from riskburden.core.errors import CommandError
from riskburden.runtime.results import complete_results
from riskburden.runtime.swapping import replacing

_SIMULATED = "SIMULATED DATA. These figures rest on made-up inputs, and are not real estimates."


def write_briefing(warehouse: Path, output: Path, asked: Mapping[str, str | None]) -> list[str]:
    """Return what to tell the user."""
    with complete_results(warehouse, reads_steps=True) as results:
        _require_replaceable(output, warehouse)
        try:
            case = case_of(Place(results.connection, asked), results.caution)
            parts = [first_page(case), second_page(case), results_tables(case)]
            parts += [Methods(case).blocks(), checklist(case)]
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            raise CommandError(
                f"'{warehouse}' lacks a table or column that the briefing needs. Build it again "
                f"with this version of riskburden. {str(error).splitlines()[0]}"
            ) from error
    build = case.place.build
    built = f"Built by riskburden {build['version']} on {build['built_at']:%Y-%m-%d}"
    try:
        with replacing(output) as draft:
            write_document(
                draft,
                parts,
                footer=f"{where_and_when(case.place)}. {built}",
                mark=_SIMULATED * case.is_simulated,
                made_at=build["built_at"],
            )
    except OSError as error:
        raise CommandError(
            f"The briefing cannot be written to '{output}': {error.strerror}. Close it if it is "
            "open, or choose another name or folder."
        ) from error
    lines = [
        f"Wrote '{output.resolve()}', on {where_and_when(case.place)}, with "
        f"{counted(len(case.warnings), 'warning')}. What is highlighted in it is for you to add.",
        _SIMULATED * case.is_simulated,
        results.caution,
        WITHOUT_WORKING * (not case.usage.is_known),
    ]
    return [line for line in lines if line]


def _require_replaceable(output: Path, warehouse: Path) -> None:
    remedy = "Name a Word file, such as briefing.docx."
    if output.is_dir():
        raise CommandError(f"'{output}' is a folder. {remedy}")
    if output.suffix.lower() != ".docx":
        raise CommandError(f"'{output}' does not end in .docx. {remedy}")
    if not output.parent.is_dir():
        raise CommandError(f"There is no folder '{output.parent}'. Create it, or choose another.")
    if output.exists() and output.samefile(warehouse):
        raise CommandError(f"'{output}' is the warehouse itself. {remedy}")
