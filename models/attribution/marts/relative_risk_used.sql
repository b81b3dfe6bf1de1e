-- depends_on: {{ ref('int_findings') }}
with locations as ({{ names_of('location') }}),

causes as ({{ names_of('cause') }}),

curves as (
    select rr_set_id as set_id from {{ ref('int_paf_calculations') }}
    where method = 'continuous' and not is_absolute
),

used as (
    select rr_row_id as row_id from {{ ref('int_calculation_categories') }}
    union
    select effects.row_id
    from {{ ref('int_risk_inputs') }} as effects
    semi join curves on effects.set_id = curves.set_id
    union
    select beside.row_id
    from {{ ref('int_categories_beside') }} as beside
    semi join curves on beside.set_id = curves.set_id
)

select
    locations.name as location,
    effects.year,
    effects.sex,
    {{ age_label('effects.age_start', 'effects.age_end') }} as age,
    effects.age_start,
    {{ public_age_end('effects.age_end') }} as age_end,
    effects.risk,
    causes.name as cause,
    effects.endpoint,
    effects.category,
    effects.increment,
    nullif(effects.shape, 'curve') as shape,
    effects.level,
    effects.value as rr,
    effects.lower as rr_lower,
    effects.upper as rr_upper,
    if(effects.is_fitted, null, effects.se) as rr_se,
    case
        when effects.is_fitted then 'fitted'
        when effects.mediator_key is not null then 'borrowed'
        when effects.is_library then 'library'
        when records.row_id is null then 'derived'
        else 'given'
    end as basis,
    effects.origin as source,
    if(effects.is_library, null, records.file::varchar) as file,
    if(effects.is_library, null, records.row_number) as row_number,
    records.citation::varchar as citation,
    records.value_is::varchar as value_is,
    records.interval_is::varchar as interval_is
from {{ ref('int_risk_inputs') }} as effects
semi join used on effects.row_id = used.row_id
inner join locations on effects.location_key = locations.name_key
inner join causes on effects.cause_key = causes.name_key
left join {{ ref('stg_input_records') }} as records
    on effects.row_id = records.row_id and not effects.is_fitted
order by effects.risk, causes.name, effects.set_id, effects.level, effects.category
