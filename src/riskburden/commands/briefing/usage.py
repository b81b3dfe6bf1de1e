"""Which methods and sources lie behind one place's figures, as the build's own tables show."""

import re
from dataclasses import dataclass, field

from riskburden.commands.briefing.place import Place, Row
from riskburden.commands.briefing.working import column
from riskburden.runtime.results import records

_HERE = "location_key in (select name_key from places_within)"
_THEN = "(year is null or year in (select year from cells_within))"
_SOURCE = "regexp_replace(origin, ', row \\d+$', '')"
# Each method that applies to some risks and not to others, with the rows that show it.
_OF_RISKS = {
    "categories": "input = 'exposure' and kind = 'category' and not is_case_share",
    "case_shares": "input = 'exposure' and is_case_share",
    "levels": "input = 'exposure' and kind = 'level'",
    "mean_alone": "input = 'exposure' and kind = 'mean' and family is null",
    "distribution": "input = 'exposure' and kind = 'mean' and family is not null",
    "surveys": "input = 'exposure' and origin like 'the estimate of %'",
    "births": "input = 'exposure' and origin = 'the estimated births'",
    "adults": "input = 'exposure' and origin like 'adults (tabulated)%'",
    "rr_categories": "input = 'relative_risk' and kind = 'category'",
    "log_linear": "input = 'relative_risk' and shape = 'log_linear'",
    "linear": "input = 'relative_risk' and shape = 'linear'",
    "curve": "input = 'relative_risk' and shape = 'curve' and not is_absolute",
    "absolute": "is_absolute",
    "direct": "input = 'direct_paf' and not is_library and origin not like 'the built-in %'",
    "defined": "input = 'direct_paf' and (is_library or origin like 'the built-in %')",
    "library": "input = 'relative_risk' and is_library and mediator_key is null",
    "fitted": "input = 'relative_risk' and is_fitted and mediator_key is null",
    "borrowed": "input = 'relative_risk' and mediator_key is not null",
    "built_in": "input = 'relative_risk' and origin like 'the built-in %'",
    "own": """
        input = 'relative_risk' and mediator_key is null and not is_library and not is_fitted
        and not is_absolute and origin not like 'the built-in %' and origin not like 'the surface %'
    """,
}
_UNANCHORED = "method != 'direct' and not is_absolute and tmrel_set_id is null"
_HAS_COMMON_REFERENCE = "(risk_key in (select risk_key from int_common_references))"
_DIPS = "(rr_set_id in (select set_id from rows_used where kind = 'curve' and value < 1))"
_OF_CALCULATIONS = {
    "relative": "method != 'direct' and not is_absolute and not is_case_share",
    "no_tmrel": f"{_UNANCHORED} and not {_HAS_COMMON_REFERENCE} and not {_DIPS}",
    "lowest_point": f"{_UNANCHORED} and not {_HAS_COMMON_REFERENCE} and {_DIPS}",
    "common_reference": f"{_UNANCHORED} and {_HAS_COMMON_REFERENCE}",
    "capped": "method = 'continuous' and coalesce(lower_cap, upper_cap) is not null",
    "cut_tails": """
        method = 'continuous'
        and (tails = 'gbd' or (tails = 'drop' and coalesce(exposure_min, exposure_max) is not null))
    """,
    "rescaled": "method = 'continuous' and sd_scale != 1",
}
_ESTIMATES = f"""
    select 1 from int_estimated_counts
    where {_HERE} and {_THEN} and not is_overruled and not is_assumed_zero and measure
"""
_CODED = f"""
    select 1 from main.death_coding where location in (select name from places_within) and {_THEN}
"""
_LAGS = """
    select 1 from int_projected_terms inner join int_totals using (total_id)
    where is_averted and value != 0 and location in (select name from places_within)
"""
_FACTORS = """
    select distinct row_id from int_mediation as links
    semi join (
        from int_cell_mediators
        inner join cells_within using (cell_id)
    ) as used
        on links.mediation_id = used.mediation_id and links.mediator_key = used.mediator_key
        and links.cause_key = used.cause_key
"""
_DRAWN = f"""
    from int_uncertain_values
    where not is_fixed and (
        row_id in (select row_id from rows_used)
        or (input in ('burden', 'cause_deaths', 'sequela_prevalence') and {_HERE} and {_THEN})
    )
"""
_CORRELATED = f"""
    select distinct if(input in ('exposure', 'direct_paf'), input, 'burden') from ({_DRAWN})
    where given_draws is null and input not in ('relative_risk', 'absolute_risk', 'tmrel')
"""
# Each method that holds for the place as a whole, with a query that has rows if it was used.
_OF_PLACE = {
    "own_burden": """
        select 1 from int_burden_cells semi join cells_within using (cell_id) where row_id >= 0
    """,
    "raw_deaths": f"{_ESTIMATES} = 'deaths'",
    "envelope": f"""
        select 1 from int_corrected_deaths
        where {_HERE} and {_THEN} and is_used and parent_id is not null
    """,
    "ylls": f"{_ESTIMATES} = 'ylls'",
    "ylds": f"{_ESTIMATES} = 'ylds'",
    "own_life_table": "select 1 from stg_input_rows where input = 'life_table'",
    "own_standard": "select 1 from stg_input_rows where input = 'standard_population'",
    "coded": _CODED,
    "redistributed": f"{_CODED} and deaths < deaths_as_coded",
    "joint": """
        select 1 from int_matches semi join cells_within using (cell_id)
        where calculation_id is not null group by cell_id having count(distinct risk_key) > 1
    """,
    "mediation": _FACTORS,
    "own_draws": f"select 1 from ({_DRAWN}) where given_draws is not null",
    "several_places": "select 1 from cells_within having count(distinct location_key) > 1",
}
_OF_PROJECTION = {
    "lags": f"{_LAGS} and list_max(lag_ids) >= 0",
    "no_lags": f"{_LAGS} and list_min(lag_ids) < 0",
}
_WITHOUT_ALL_CAUSES = """
    with stated as (
        select location_key, year from int_counts where cause_key = 'all causes' and measure = $1
        union
        select location_key, year from stg_input_rows
        where is_whole_register and $1 in ('deaths', 'ylls')
    ),
    covered as (
        select name_key as location_key, year
        from stated inner join stg_ancestors on location_key = ancestor_key
        where dimension = 'location' and location_key in (select name_key from places_within)
    )
    select 1 from cells_within as cells
    anti join covered
        on cells.location_key = covered.location_key
        and cells.year is not distinct from covered.year
    limit 1
"""
_QUANTITIES = f"""
    with quantities as (
        select row_id, if(is_absolute, 'absolute_risk', input) as input from rows_used
        -- A reference group's relative risk, and a share of none or all, can have no interval.
        where not (input in ('relative_risk', 'direct_paf') and value = 1)
            and not ((is_share or is_absolute) and value in (0, 1))
        union all
        select row_id, 'mediation' from ({_FACTORS})
        union all
        select row_id, input from int_risk_inputs
        where input = 'scenarios' and location_key in (from places_near) and {_THEN}
    ),
    judged as (
        select quantities.input, drawn.is_fixed is false as is_drawn
        from quantities left join int_uncertain_values as drawn using (row_id)
        union all
        select 'burden', counts.is_uncertain
        from int_burden_cells as cells inner join int_counts as counts using (count_id)
        where cell_id in (select cell_id from cells_within) and cells.burden > 0
            and cells.cause_key not in (select cause_key from rows_used where is_absolute)
        union all
        select 'money', coalesce(given_draws is not null or lower < upper or se > 0, false)
        from stg_input_rows
        where input in ('costs', 'unit_values')
            and (location_key is null or location_key in (from places_near))
    )
    select input, bool_or(is_drawn) as some, bool_and(is_drawn) as every from judged group by input
"""
_TMRELS = """
    select distinct risk, kind, category, value, lower, upper, sd, settings.unit
    from rows_used
    left join (
        select risk_key, min(unit) as unit from stg_input_rows
        where input = 'risks' group by risk_key
    ) as settings using (risk_key)
    where input = 'tmrel'
    order by all
"""
_CITATIONS = f"""
    select distinct used.input, used.risk, records.citation::varchar as citation
    from (
        select row_id, input, risk from rows_used where is_library
        union all
        select row_id, 'mediation', null from ({_FACTORS})
    ) as used
    inner join stg_input_records as records using (row_id)
    where records.citation is not null
    order by all
"""
_SEEN_IN = """
    select citation, string_agg(distinct seen_in, '. ' order by seen_in) as seen_in
    from library_sources where source not in ('definition', 'riskburden') group by citation
"""
_SOURCES = f"""
    select {_SOURCE} from rows_used
    union
    select {_SOURCE} from int_burden_cells semi join cells_within using (cell_id)
"""


@dataclass(frozen=True)
class Usage:
    """Without the build's working, nothing is known, and nothing is claimed."""

    is_known: bool = False
    # The risks that each method served. A method that was not used has no entry.
    risks: dict[str, list[str]] = field(default_factory=dict)
    methods: set[str] = field(default_factory=set)
    families: list[str] = field(default_factory=list)
    tmrels: list[Row] = field(default_factory=list)
    # For each kind of input, whether all, some or none of its values were drawn.
    drawn: dict[str, str] = field(default_factory=dict)
    # The kinds of input that were drawn with the correlations that the vars set.
    correlated: list[str] = field(default_factory=list)
    # The library's sources, each with the kind of input and the risk that it served.
    citations: list[Row] = field(default_factory=list)
    seen_in: dict[str, str] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)

    def cited_for(self, kind: str, risk: str | None = None) -> list[str]:
        return [x["citation"] for x in self.citations if (x["input"], x["risk"]) == (kind, risk)]


def _tmrels(place: Place) -> list[Row]:
    """Where the study states no unit, the library's holds, which only its note records."""
    notes = (row["message"] for row in place.rows("input_findings", code="library_tmrel"))
    found = (re.search(r"the TMREL of (.+) is [\d.]+(?: to [\d.]+)? (.+)\.$", x) for x in notes)
    units = {match[1]: match[2] for match in found if match}
    rows = records(place.warehouse, _TMRELS)
    return [row | {"unit": row["unit"] or units.get(row["risk"])} for row in rows]


def usage_of(place: Place) -> Usage:
    risks = {
        name: found
        for table, tests in (("rows_used", _OF_RISKS), ("calculations_used", _OF_CALCULATIONS))
        for name, test in tests.items()
        if (found := column(place, f"select distinct risk from {table} where {test} order by 1"))
    }
    # With no projection, a warehouse that was built in shards has no int_totals.
    is_projected = column(place, "select 1 from int_projected_terms limit 1")
    queries = _OF_PLACE | (_OF_PROJECTION if is_projected else {})
    methods = {name for name, query in queries.items() if column(place, f"{query} limit 1")}
    if column(place, _WITHOUT_ALL_CAUSES, place.measure):
        methods.add("listed_causes")
    seen_in = {row["citation"]: row["seen_in"] for row in records(place.warehouse, _SEEN_IN)}
    citations = [x for x in records(place.warehouse, _CITATIONS) if x["citation"] in seen_in]
    families = "select distinct family from rows_used where input = 'exposure' order by 1"
    return Usage(
        is_known=True,
        risks=risks,
        methods=methods,
        families=column(place, families),
        tmrels=_tmrels(place),
        drawn={
            row["input"]: "all" if row["every"] else "some" if row["some"] else "none"
            for row in records(place.warehouse, _QUANTITIES)
        },
        correlated=column(place, _CORRELATED),
        citations=citations,
        seen_in=seen_in,
        sources=sorted(column(place, _SOURCES)),
    )
