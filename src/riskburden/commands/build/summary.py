"""What `riskburden build` and `riskburden check` print."""

from collections.abc import Sequence

from riskburden.commands.build.session import Session
from riskburden.core.findings import readable

_MOST_RISKS = 5
_MOST_WARNINGS = 20


def ranked_warnings(session: Session) -> list[str]:
    """Return a line for each warning, with the most burden at stake first."""
    query = f"select message from {session.table('int_findings')} where severity = 'warning'"
    return [f"- {message}" for (message,) in session.rows(f"{query} order by rank")]


def largest_warnings(session: Session) -> list[str]:
    if not (warnings := ranked_warnings(session)):
        return []
    lines = ["", f"{len(warnings)} warning(s), to read before you publish, largest first:"]
    lines += warnings[:_MOST_WARNINGS]
    if len(warnings) > _MOST_WARNINGS:
        lines.append("The rest are in the table input_findings, and `riskburden check` lists them.")
    return lines


def coverage(session: Session) -> list[str]:
    rows = session.rows(f"select line from {session.table('int_coverage_lines')} order by position")
    return ["", *(line for (line,) in rows)] if rows else []


def listed_warnings(session: Session, tables: Sequence[str]) -> list[str]:
    """Return a line for each warning, with one of every kind before the second of any."""
    findings = " union ".join(f"select severity, code, message from {table}" for table in tables)
    rows = session.rows(
        f"select message from ({findings}) where severity = 'warning' "
        "order by row_number() over (partition by code order by message), code"
    )
    return [f"- {message}" for (message,) in rows]


def headline(session: Session) -> list[str]:
    """Say how large the study is, and rank the risks if one place holds all the others."""
    totals = session.table("aggregated_paf")
    [(places, tops, years, risks, causes)] = session.rows(f"""
        select count(distinct location), count(distinct location) filter (location_level = 0),
            count(distinct year), count(distinct risk), count(distinct cause)
        from {totals} where attributable is not null
    """)
    if not places:
        return ["It has no attributable burden: that needs burden, and a PAF for some of it."]
    size = f"{places} place(s), {years or 1} year(s), {risks} risk(s) and {causes} cause(s)"
    lines = [f"aggregated_paf has {size}, with their groups."]
    return lines + (_ranking(session) if tops == 1 else [])


def _ranking(session: Session) -> list[str]:
    rows = session.rows(f"""
        select concat_ws(', ', location, year), measure, risk,
            attributable, attributable_lower, attributable_upper, paf
        from {session.table("aggregated_paf")}
        where location_level = 0 and sex = 'both' and age = 'All ages' and cause = 'All causes'
            and paf is not null and (risk = 'All risks' or risk in (
                select risk from {session.table("dim_risk")} where is_most_detailed
            ))
        qualify dense_rank() over (order by year desc, measure != 'deaths', measure) = 1
        order by risk != 'All risks', attributable desc, risk
        limit {_MOST_RISKS + 1}
    """)
    if not rows:
        return []
    lines = ["", f"Attributable {rows[0][1]} in {rows[0][0]}, and their share of those given:"]
    width = max(len(row[2]) for row in rows)
    for _, _, risk, value, lower, upper, paf in rows:
        interval = "" if lower == upper else f"  (95% interval {_count(lower)} to {_count(upper)})"
        lines.append(f"  {risk:<{width}}  {_count(value):>11}  {paf:>6.1%}{interval}")
    return lines


def _count(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 10 else readable(float(f"{value:.2g}"))
