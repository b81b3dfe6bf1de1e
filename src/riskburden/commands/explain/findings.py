"""The findings that touch one result."""

import re

from riskburden.commands.explain.sources import Row, Sources
from riskburden.runtime.dbt_files import finding_models, subjects

# These work beside attribution or after it, and nothing that they find bears on it.
_ASIDE = ("demography", "forecasts")
# A row that went unused may be one that should have served.
_NEAR_ROWS = """
    with above as (
        select dimension, ancestor_key as name_key from stg_ancestors
        where (dimension = 'location' and name_key in (select unnest($locations)))
            or (dimension = 'cause' and name_key in (select unnest($causes)))
    )
    select row_id from stg_input_rows
    where input not in ('scenarios', 'measurements', 'births') and scenario_key is null
        and coalesce(risk_key in (select unnest($risks)), true)
        and coalesce(year = $year::integer, true)
        and coalesce(('location', location_key) in (from above) or location_key is null, true)
        and coalesce(('cause', cause_key) in (from above) or cause_key is null, true)
"""


def touching(sources: Sources) -> list[Row]:
    """Return warnings and then notes. One is left out only if it is plainly about other results."""
    counts = sources.counts
    near = sources.select(
        _NEAR_ROWS,
        locations=list({count["location_key"] for count in counts}),
        causes=list({count["cause_key"] for count in counts}),
        risks=list(sources.members),
        year=counts[0]["year"],
    )
    own = {
        "row_ids": {row["row_id"] for row in near} | sources.rows.keys(),
        "calculation_ids": set(sources.calculations),
        "cell_ids": {count["cell_id"] for count in counts},
    }
    risks = sources.select("select name_key, name from stg_names where dimension = 'risk'")

    def is_about_other_risks(message: str) -> bool:
        named = {
            r["name_key"]
            for r in risks
            if re.search(rf"(?<!\w){re.escape(r['name'])}(?!\w)", message)
        }
        return bool(named - {"all risks"}) and not named & sources.members.keys()

    def touches(finding: Row) -> bool:
        named = {name: finding[name] for name in own if finding.get(name)}
        if any(
            own[name].intersection(named.get(name, ())) for name in ("row_ids", "calculation_ids")
        ):
            return True
        is_near = not named or bool(own["cell_ids"].intersection(named.get("cell_ids", ())))
        return is_near and not is_about_other_risks(finding["message"])

    found = sources.select(" union all by name ".join(f"from {name}" for name in _models()))
    kept = {f["message"]: f for f in found if f["input"] != "scenarios" and touches(f)}
    return sorted(kept.values(), key=lambda f: (f["severity"] != "warning", f["message"]))


def _models() -> list[str]:
    names = list(subjects())
    before = [name for name in names[: names.index("aggregation") + 1] if name not in _ASIDE]
    return [model for model, name in finding_models().items() if name in ("staging", *before)]
