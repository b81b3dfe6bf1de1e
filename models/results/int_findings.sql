-- depends_on: {{ ref('int_gate') }}, {{ ref('int_coverage_lines') }}
with findings as materialized (
    select
        *,
        row_number() over () as finding_id
    from ({{ stacked_findings(['checks', 'findings']) }})
),

{%- for kind in ['row', 'calculation', 'cell'] %}

    named_{{ kind }}s as (
        select distinct
            finding_id,
            unnest({{ kind }}_ids) as {{ kind }}_id
        from findings
        where severity = 'warning'
    ),
{%- endfor %}

strata as materialized (
    {%- for model in ['stg_input_rows', 'int_risk_inputs'] %}
        select
            named_rows.finding_id,
            coalesce(stated.location_key, 'all locations') as location_key,
            coalesce(stated.cause_key, 'all causes') as cause_key,
            stated.risk_key,
            stated.year,
            coalesce(stated.sex, 'both') as sex,
            coalesce(stated.age_start, 0) as age_start,
            coalesce(stated.age_end, 'infinity'::double) as age_end
        from named_rows
        inner join {{ ref(model) }} as stated on named_rows.row_id = stated.row_id
        where stated.input not in ('surveys', 'covariates', {{ person_tables() }})
        {{ 'union' if loop.first }}
    {%- endfor %}
),

cells as ({{ under_each_ancestor(ref('int_cells'), toward='strata') }}),

touched as (
    select * from named_cells
    union
    select
        named_calculations.finding_id,
        matches.cell_id
    from named_calculations
    inner join {{ ref('int_matches') }} as matches
        on named_calculations.calculation_id = matches.calculation_id
    union
    -- A row bears on the cells in its stratum, and if it has a risk, on those paired with it.
    select
        strata.finding_id,
        cells.cell_id
    from strata
    inner join cells
        on
            strata.location_key = cells.upper_location_key
            and strata.cause_key = cells.upper_cause_key
            and (strata.year = cells.year) is not false
            and {{ sexes_overlap('strata', 'cells') }}
            and {{ ages_overlap('strata', 'cells') }}
    left join {{ ref('int_pair_cells') }} as paired
        on cells.cell_id = paired.cell_id and strata.risk_key = paired.risk_key
    where strata.risk_key is null or paired.state != 'not_meant'
),

burden as (
    select
        cell_id,
        measure,
        burden,
        sum(burden) over (partition by measure) as whole
    from {{ ref('int_burden_cells') }}
),

stakes as (
    select
        touched.finding_id,
        burden.measure,
        sum(burden.burden) as burden_at_stake,
        least(round(sum(burden.burden / burden.whole), 12), 1) as share_at_stake
    from touched
    inner join burden on touched.cell_id = burden.cell_id
    where burden.burden > 0
    group by touched.finding_id, burden.measure
    qualify row_number() over (
        partition by touched.finding_id order by {{ measure_rank('burden.measure') }}
    ) = 1
),

described as (
    select
        findings.severity,
        findings.input,
        findings.code,
        findings.message || coalesce(format(
            ' At stake: {} {}, {} of all.', {{ readable('stakes.burden_at_stake', 2) }},
            {{ measure_name('stakes.measure') }}, {{ percent('stakes.share_at_stake') }}
        ), '') as message,
        stakes.measure,
        stakes.burden_at_stake,
        stakes.share_at_stake,
        row_number() over (partition by findings.code order by findings.message) as turn
    from findings
    left join stakes on findings.finding_id = stakes.finding_id
)

select
    * exclude (turn),  -- noqa: AM04
    -- Where the stake is not known, one of every kind comes before the second of any.
    row_number() over (
        order by severity desc, share_at_stake desc nulls last, turn asc, code asc, message asc
    )::integer as rank
from described
