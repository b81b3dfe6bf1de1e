"""`riskburden build`: every step that has input, and a summary of the results."""

import time
from contextlib import closing

from riskburden.commands.build.session import Session, parse
from riskburden.commands.build.study import Study
from riskburden.commands.build.summary import coverage, headline, ranked_warnings
from riskburden.core.errors import CommandError

_MOST_WARNINGS = 20


def build(study: Study) -> list[str]:
    """Return what the user should be told."""
    start = time.monotonic()
    options = study.dbt_options()
    with closing(Session(parse(options), options)) as session:
        session.build(session.nodes)
        [(status, path)] = session.rows(
            f"select status, path from {session.kept_table('build_status')}, duckdb_databases() "
            "where database_name = current_database()"
        )
        if status != "complete":
            raise CommandError(f"The build is {status}. Run `dbt build` to see why.")
        warnings = ranked_warnings(session)
        lines = [f"Built '{path}' in {time.monotonic() - start:.0f} s.", *headline(session)]
        lines += coverage(session)
    if warnings:
        lines += ["", f"{len(warnings)} warning(s), to read before you publish, largest first:"]
        lines += warnings[:_MOST_WARNINGS]
    if len(warnings) > _MOST_WARNINGS:
        lines.append("The rest are in the table input_findings, and `riskburden check` lists them.")
    return [*lines, *session.warnings, "", "Next: `riskburden report`, or `riskburden publish`."]
