with risks as ({{ names_of('risk') }}),

cells as (
    select * from {{ ref('int_cells') }}
),

pafs as (
    select
        cell_pafs.* exclude (paf_draws),  -- noqa: RF02
        risks.name as risk,
        cells.cause,
        {{ cell_text('cells') }} as cell
    from {{ ref('int_cell_pafs') }} as cell_pafs
    inner join risks on cell_pafs.risk_key = risks.name_key
    inner join cells on cell_pafs.cell_id = cells.cell_id
),

mixed_cells as (
    select
        cell_calculations.cell_id,
        cell_calculations.risk_key,
        cell_calculations.endpoint,
        cell_calculations.is_by_population
    from {{ ref('int_cell_calculations') }} as cell_calculations
    inner join {{ ref('int_paf_calculations') }} as calculations
        on cell_calculations.calculation_id = calculations.calculation_id
    where cell_calculations.is_mixed
    group by
        cell_calculations.cell_id, cell_calculations.risk_key, cell_calculations.endpoint,
        cell_calculations.is_by_population
    having count(distinct row(
        calculations.exposure_set_ids, calculations.tmrel_set_id, calculations.weights_set_id
    )) > 1
),

mixed as (
    select
        {{ finding('warning', 'exposure_mixed', "'exposure'") }},
        format(
            'The exposure or TMREL of {} varies within cells of the burden, and is mixed {} ({}). '
            || 'Burden in the same ages and sexes would be more exact.',
            string_agg(distinct pafs.risk, '; ' order by pafs.risk),
            case
                when mixed_cells.is_by_population then 'by population'
                else 'evenly by age and sex, for want of population in those bands'
            end,
            {{ some_of('pafs.cell') }}
        ) as message,
        list(distinct pafs.cell_id) as cell_ids
    from mixed_cells
    inner join pafs
        on
            mixed_cells.cell_id = pafs.cell_id
            and mixed_cells.risk_key = pafs.risk_key
            and mixed_cells.endpoint = pafs.endpoint
    group by mixed_cells.is_by_population
),

negative as (
    select
        {{ finding('info', 'negative_paf', "'relative_risk'") }},
        format(
            'The PAF of {} for {} is negative in some cells, down to {}: there the present '
            || 'exposure carries less risk than the reference.', risk, cause,
            {{ readable('min(paf)', 3) }}
        ) as message
    from pafs
    where paf < -1e-9
    group by risk, cause
),

products as (
    select
        products.count_id,
        quantities.risk_key
    from {{ ref('int_served_counts') }} as products
    inner join {{ ref('int_summed_quantities') }} as quantities
        on products.summed_quantity_id = quantities.summed_quantity_id
    where quantities.kind = 'mean'
),

-- DALYs that are summed from YLLs and YLDs have a result wherever either has.
served as (
    select * from products
    union all
    select
        parts.count_id,
        products.risk_key
    from products
    inner join {{ ref('int_daly_components') }} as parts on products.count_id = parts.part_id
),

unserved as (
    select distinct
        pafs.risk,
        pafs.cause,
        burden.measure,
        burden.cell_id,
        burden.count_id
    from pafs
    inner join {{ ref('int_burden_cells') }} as burden on pafs.cell_id = burden.cell_id
    anti join served on burden.count_id = served.count_id and pafs.risk_key = served.risk_key
),

no_endpoint as (
    select
        {{ finding('warning', 'no_paf_for_measure', "'burden'") }},
        format(
            'The {} of {} get no PAF for {}. {}', measure, {{ some_of('cause') }}, risk,
            case
                when measure = 'dalys'
                    then 'Its mortality and morbidity PAFs differ, so give ylls beside the dalys.'
                when measure in ('deaths', 'ylls') then 'Its rows are for morbidity. Add mortality.'
                else 'Its rows are for mortality, which serves deaths and ylls. Add morbidity.'
            end
        ) as message,
        list(cell_id) as cell_ids
    from unserved
    group by measure, risk
)

{{ findings_from(['mixed', 'negative', 'no_endpoint']) }}
