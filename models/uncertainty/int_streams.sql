with streamed as ({{ streamed_quantities() }}),

categories_with_effect as (
    select distinct
        risk_key,
        category_key
    from {{ ref('int_risk_inputs') }}
    where input = 'relative_risk' and value != 1
),

streams as (
    select
        streamed.stream,
        min(streamed.year) as first_year,
        max(streamed.year) as last_year,
        -- A scenario's exposure need not repeat the year.
        bool_and(streamed.year is not null or streamed.scenario_key is not null) as is_dated,
        list(distinct streamed.category_key) filter (
            where streamed.kind = 'category' and categories_with_effect.risk_key is not null
        ) as categories_with_effect
    from streamed
    left join categories_with_effect
        on
            streamed.risk_key = categories_with_effect.risk_key
            and streamed.category_key = categories_with_effect.category_key
    group by streamed.stream
)

select
    stream,
    -- One year needs no draws of its own.
    (
        min(first_year) over () = max(last_year) over () or (first_year = last_year and is_dated)
    ) is true as is_of_one_year,
    list_sort(coalesce(categories_with_effect, [])) as categories_with_effect
from streams
