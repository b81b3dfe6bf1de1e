"""`riskburden check`: the steps up to the findings, in a warehouse that is thrown away."""

import tempfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from riskburden.commands.build.session import Session, parse, warehouse_at
from riskburden.commands.build.study import Study
from riskburden.commands.build.summary import coverage, listed_warnings, ranked_warnings
from riskburden.core.errors import CommandError
from riskburden.runtime.dbt_files import finding_models


def check(study: Study) -> list[str]:
    """Return what the user should be told, or raise with it if there is an error."""
    # Parsed for the real warehouse, so that this and a build share dbt's saved parse.
    manifest = parse(study.dbt_options(has_own_profile=True))
    thorough = replace(study, variables=study.variables | {"_lists_every_error": True})
    session = Session(manifest, thorough.dbt_options(has_own_profile=True))
    with (
        tempfile.TemporaryDirectory(prefix="riskburden-check-") as folder,
        # The parsed models name their catalog after the file.
        warehouse_at(Path(folder, f"{session.catalog}.duckdb")),
        closing(session),
    ):
        try:
            session.build(session.upstream("model.riskburden.int_findings"))
        except CommandError as error:
            errors = str(error).replace(" The marts were left as they were.", "")
            raise CommandError("\n".join([errors, *_warnings_so_far(session)])) from error
        warnings, covered = ranked_warnings(session), coverage(session)
    verdict = f"The inputs have no errors and {len(warnings) or 'no'} warning(s)."
    return [verdict, *warnings, *covered]


def _warnings_so_far(session: Session) -> list[str]:
    # Once the gate is passed, what failed was fail_on_warnings, which has listed them.
    if (
        session.statuses.get("stg_findings") != "success"
        or session.statuses.get("int_gate") == "success"
    ):
        return []
    models = ["stg_findings"]
    # A faulty row is left out of the later checks, which would then warn that it is missing.
    if not session.rows(f"from {session.table('stg_findings')} where severity = 'error'"):
        models = list(finding_models())
    built = [name for name in models if session.statuses.get(name) == "success"]
    warnings = listed_warnings(session, [session.table(name) for name in built])
    if not warnings:
        return []
    heading = f"{len(warnings)} warning(s) so far. More may show once the errors are mended:"
    return ["", heading, *warnings]
