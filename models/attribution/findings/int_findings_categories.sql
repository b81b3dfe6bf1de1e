with categories as (
    select * from {{ ref('int_calculation_categories') }}
),

strays as (
    select
        stated.input,
        stated.row_id,
        stated.origin,
        stated.risk,
        categories.category,
        {{ nearest_name('categories.category', 'others.category') }} as nearest
    from categories
    inner join {{ ref('int_risk_inputs') }} as stated
        on
            coalesce(categories.exposure_row_id, categories.rr_row_id, categories.tmrel_row_id)
            = stated.row_id
    inner join categories as others
        on categories.calculation_id = others.calculation_id and case
            when stated.input = 'exposure' then others.rr else others.prevalence
        end is not null
    where
        (
            categories.rr is null
            and (categories.prevalence is null or categories.tmrel_row_id is null)
        )
        or (
            categories.prevalence is null and categories.rr != 1 and categories.tmrel_row_id is null
        )
    group by stated.input, stated.row_id, stated.origin, stated.risk, categories.category
),

stray_categories as (
    select
        case when input = 'tmrel' then 'error' else 'warning' end as severity,
        input,
        'unmatched_category' as code,
        format(
            '{}, column category: ''{}'' of {} {}. The nearest name is ''{}''.',
            {{ first_origin('strays') }}, category, risk,
            case input
                when 'exposure' then 'has no relative risk for a cause, and is taken to have RR 1'
                when
                    'relative_risk'
                    then 'has no exposure in a stratum, and is taken to hold nobody'
                else 'is in neither exposure nor relative_risk. Name one of their categories'
            end,
            min(nearest)
        ) as message
    from strays
    group by input, category, risk
)

{{ findings_from(['stray_categories']) }}
