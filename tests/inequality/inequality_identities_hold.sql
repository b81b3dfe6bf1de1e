{%- set keys = ['year', 'sex', 'age', 'risk', 'cause', 'measure'] -%}

with comparisons as (
    select
        comparison_id,
        grouping_name,
        {{ keys | join(', ') }},
        min(to_rate * value) as lowest,
        max(to_rate * value) as highest,
        1e-9 * max(abs(to_rate * value)) as slack,
        1e-9 * sum(abs(value) * (1 + abs(excess_weight))) as count_slack,
        sum(share) as shares,
        sum(share * midpoint) as mean_midpoint,
        sum(value) - sum(1 / to_rate) * sum(to_rate * value) filter (where is_last) as crude_excess
    from {{ ref('int_inequality_terms') }}
    where problem is null
    group by comparison_id, grouping_name, {{ keys | join(', ') }}
),

checked as (
    select
        comparisons.comparison_id,
        case
            when results.gap is null or draws.gap is null then 'every comparison has a row'
            when abs(comparisons.shares - 1) + abs(comparisons.mean_midpoint - 0.5) > 1e-9
                then 'the groups fill the scale from 0 to 1'
            when
                comparisons.highest - comparisons.lowest <= comparisons.slack / 1000
                and abs(results.gap) + abs(results.slope_index) > comparisons.slack
                then 'equal rates give no inequality'
            when
                comparisons.age != 'Age-standardized'
                and abs(results.excess - comparisons.crude_excess) > comparisons.count_slack
                then 'the excess is the burden beyond the last group''s rate'
            {%- for name, slack in [
                ('gap', 'comparisons.slack'), ('slope_index', 'comparisons.slack'),
                ('excess', 'comparisons.count_slack'), ('ratio', '1e-9 * abs(draws.ratio)'),
            ] %}
                when
                    (results.{{ name }} is null) != (draws.{{ name }} is null)
                    or abs(results.{{ name }} - draws.{{ name }}) > {{ slack }}
                    then 'draws follow the equation of {{ name }}'
            {%- endfor %}
            -- As angles, two ratios agree even where their denominator is 0 but for rounding.
            when abs(sin(atan(results.relative_index) - atan(draws.relative_index))) > 1e-9
                then 'draws follow the equation of relative_index'
        end as broken
    from comparisons
    left join {{ ref('int_inequality_intervals') }} as draws
        on comparisons.comparison_id = draws.comparison_id
    left join {{ ref('inequality') }} as results
        on
            comparisons.grouping_name = results.grouping
            {%- for key in keys %}
                and comparisons.{{ key }} is not distinct from results.{{ key }}
            {%- endfor %}
)

select * from checked where broken is not null
