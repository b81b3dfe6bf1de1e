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
        {{ likely_name(
            'categories.category', 'if(others.rr * others.prevalence is null, others.category, null)'
        ) }} as likely,
        {{ some_of('others.category') }} as known,
        list(distinct categories.calculation_id) as calculation_ids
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
            '{}, column category: ''{}'' of {} {}.{} The other table has {}. Add a row there, or '
            || 'link the names in aliases.',
            {{ first_origin('strays') }}, category, risk,
            case input
                when 'exposure' then 'has no relative risk for a cause, and is taken to have RR 1'
                when
                    'relative_risk'
                    then 'has no exposure in a stratum, and is taken to hold nobody'
                else 'is in neither exposure nor relative_risk. Name one of their categories'
            end,
            {{ did_you_mean('min(likely)') }}, min(known)
        ) as message,
        flatten(list(calculation_ids)) as calculation_ids
    from strays
    group by input, category, risk
),

-- For each risk, the categories that are at RR 1 for every one of its causes.
at_one as (
    select
        calculations.risk,
        categories.category_key,
        list(categories.calculation_id) filter (where categories.rr = 1) as calculation_ids,
        min(categories.category) as category,
        bool_and(coalesce(categories.rr, 1) = 1) as is_always
    from categories
    inner join {{ ref('int_paf_calculations') }} as calculations
        on categories.calculation_id = calculations.calculation_id
    where calculations.tmrel_set_id is null
    group by calculations.risk, categories.category_key
    having bool_or(categories.rr = 1)
),

references_differ as (
    select
        {{ finding('warning', 'references_differ', "'tmrel'") }},
        format(
            'The relative risks of {} are 1 in different categories for different causes or strata '
            || '({}), so their PAFs may not compare with the same thing. Name one category in '
            || 'tmrel.', risk, {{ some_of('category') }}
        ) as message,
        flatten(list(calculation_ids)) as calculation_ids
    from at_one
    group by risk
    having count(*) > 1 and not bool_or(is_always)
)

{{ findings_from(['stray_categories', 'references_differ']) }}
