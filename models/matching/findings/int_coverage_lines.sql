with left_out as (
    select
        paired.risk_key,
        paired.cell_id
    from {{ ref('int_pair_cells') }} as paired
    group by paired.risk_key, paired.cell_id
    having not bool_or(paired.state in ('computed', 'not_meant'))
),

stakes as (
    select
        left_out.risk_key,
        cells.measure,
        sum(cells.burden) as burden
    from left_out
    inner join {{ ref('int_burden_cells') }} as cells on left_out.cell_id = cells.cell_id
    where cells.burden > 0
    group by left_out.risk_key, cells.measure
    qualify row_number() over (
        partition by left_out.risk_key order by {{ measure_rank('cells.measure') }}
    ) = 1
),

pairs as (
    select
        risk_key,
        risk,
        case
            when bool_and(status = 'complete') then 'complete'
            when bool_or(status in ('complete', 'partial')) then 'partial'
            else min(status)
        end as status
    from {{ ref('int_pair_coverage') }}
    where not is_spare and measure is not null
    group by risk_key, risk, cause
),

risks as (
    select
        pairs.risk,
        {%- for status in ['complete', 'partial'] %}
            count(*) filter (where pairs.status = '{{ status }}')::varchar as {{ status }},
        {%- endfor %}
        concat_ws(
            ', ', {%- for lack in ['burden', 'exposure', 'relative risk'] %}
                nullif(count_if(pairs.status = 'no_{{ lack | replace(' ', '_') }}'), 0)
                || ' with no {{ lack }}'{{ ',' if not loop.last }}
            {%- endfor %}
        ) as missing,
        coalesce(
            {{ readable('stakes.burden', 2) }} || ' ' || {{ measure_name('stakes.measure') }}, ''
        ) as left_out,
        row_number() over (
            order by stakes.burden desc nulls last, missing = '' asc, pairs.risk asc
        ) as position
    from pairs
    left join stakes on pairs.risk_key = stakes.risk_key
    group by pairs.risk, stakes.burden, stakes.measure
),

table_rows as (
    select * from risks where position <= 20
    union all
    select
        'Causes of each risk' as risk,
        'Complete' as complete,
        'Partial' as partial,
        'Not computed' as missing,
        'Burden left out' as left_out,
        0 as position
    where exists (select 1 from risks)
)

select
    position,
    rtrim(format(
        '  {}  {:>8}  {:>7}  {}  {}', rpad(risk, (max(length(risk)) over ())::integer, ' '),
        complete, partial, rpad(missing, (max(length(missing)) over ())::integer, ' '), left_out
    )) as line
from table_rows
union all
select
    21 as position,
    format('  and {} more, in pair_coverage', count(*)) as line
from risks
where position > 20
having count(*) > 0
