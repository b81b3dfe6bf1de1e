with risk_inputs as (
    select * from {{ ref('int_risk_inputs') }} where scenario_key is null
),

categories as (
    select
        risk_key,
        category_key,
        bool_or(input = 'tmrel') as is_reference,
        bool_or(input = 'relative_risk' and value != 1) as has_effect,
        bool_or(bool_or(input = 'relative_risk')) over (partition by risk_key) as has_risks
    from risk_inputs
    where category_key is not null
    group by risk_key, category_key
),

shares as (
    select
        exposure.*,
        regexp_matches(exposure.category, '(?i)moderate|severe')
        and not regexp_matches(exposure.category, '(?i)\b(no|not|non)\b|nonsevere') as is_marked,
        not categories.is_reference and if(
            categories.has_risks, categories.has_effect,
            not regexp_matches(exposure.category, {{ unexposed_names() }})
        ) as is_exposed
    from risk_inputs as exposure
    inner join {{ ref('int_risk_settings') }} as settings on exposure.risk_key = settings.risk_key
    inner join categories
        on
            exposure.risk_key = categories.risk_key
            and exposure.category_key = categories.category_key
    where exposure.input = 'exposure' and settings.sev_method = 'prevalence'
)

select
    row_id,
    risk_key,
    location_key,
    year,
    sex,
    {{ age_label() }} as age,
    age_start,
    age_end,
    category,
    if(bool_or(is_marked) over (partition by risk_key), is_marked, is_exposed) as is_counted
from shares
