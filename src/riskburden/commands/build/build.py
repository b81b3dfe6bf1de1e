"""`riskburden build`: every step that has input, and a summary of the results."""

import time
from contextlib import closing

from riskburden.commands.build.session import Session, parse
from riskburden.commands.build.study import Study
from riskburden.commands.build.summary import coverage, headline, largest_warnings
from riskburden.core.errors import CommandError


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
        lines = [f"Built '{path}' in {time.monotonic() - start:.0f} s.", *headline(session)]
        lines += [*coverage(session), *largest_warnings(session)]
    return [*lines, *session.warnings, "", "Next: `riskburden report`, or `riskburden publish`."]
