-- depends_on: {{ ref('int_findings') }}
with locations as ({{ names_of('location') }}),

causes as ({{ names_of('cause') }}),

used as (
    select rr_row_id as row_id from {{ ref('int_calculation_categories') }}
    union
    select effects.row_id
    from {{ ref('int_risk_inputs') }} as effects
    semi join {{ ref('int_paf_calculations') }} as calculations
        on effects.set_id = calculations.rr_set_id and calculations.method = 'continuous'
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
        when records.row_id is null then 'derived'
        else 'given'
    end as basis,
    effects.origin as source,
    records.file::varchar as file,
    records.row_number
from {{ ref('int_risk_inputs') }} as effects
semi join used on effects.row_id = used.row_id
inner join locations on effects.location_key = locations.name_key
inner join causes on effects.cause_key = causes.name_key
left join {{ ref('stg_input_records') }} as records
    on effects.row_id = records.row_id and not effects.is_fitted
order by effects.risk, causes.name, effects.set_id, effects.level, effects.category
