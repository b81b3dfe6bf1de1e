{%- set place = [
    'location_key', 'year', 'sex', 'age_start', 'age_end', 'is_age_unknown', 'cause_key'
] -%}

with daly_parts as (
    select * from {{ ref('int_daly_parts') }}
),

completed as (
    {%- for measure in ['ylls', 'ylds', 'dalys'] %}
        select
            row_id,
            origin,
            rounding,
            {{ place | join(', ') }},
            'burden' as input,
            '{{ measure }}' as measure,
            {{ measure }} as value,
            {%- if measure == 'dalys' %}
                if(
                    derived_measure in ('ylls', 'ylds'),
                    dalys_row_ids, ylls_row_ids || ylds_row_ids
                ) as added_row_ids,
                null as subtracted_row_id,
                are_ylls_uncertain or are_ylds_uncertain
                or (are_dalys_uncertain and derived_measure is not null) as is_uncertain
            {%- else %}
                {%- set other = 'ylds' if measure == 'ylls' else 'ylls' %}
                coalesce({{ measure }}_row_ids, dalys_row_ids) as added_row_ids,
                if(derived_measure = '{{ measure }}', {{ other }}_row_ids[1], null)
                    as subtracted_row_id,
                if(
                    derived_measure = '{{ measure }}',
                    are_dalys_uncertain or are_{{ other }}_uncertain, are_{{ measure }}_uncertain
                ) as is_uncertain
            {%- endif %}
        from daly_parts
        where stand_in_measure is distinct from '{{ measure }}'
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

stated as (
    select * exclude (value_draws) from {{ ref('int_stated_counts') }}
),

-- A stated row keeps its own origin and rounding, and takes the value that makes the three add up.
merged as (
    select
        {%- for column in ['row_id', 'origin', 'rounding', 'input', 'measure'] + place %}
            coalesce(stated.{{ column }}, completed.{{ column }}) as {{ column }},
        {%- endfor %}
        coalesce(completed.value, stated.value) as value,
        -- A stated DALY whose parts are certain keeps its own draws, for use in remainders.
        completed.is_uncertain is true or stated.is_uncertain is true as is_uncertain,
        case
            when stated.is_uncertain and not completed.is_uncertain then [stated.row_id]
            else coalesce(completed.added_row_ids, [stated.row_id])
        end as added_row_ids,
        completed.subtracted_row_id,
        stated.row_id is null as is_derived
    from stated
    full join completed
        on
            {%- for column in place %}
                stated.{{ column }} is not distinct from completed.{{ column }} and
            {%- endfor %}
            stated.measure = completed.measure
)

select
    row_number() over (order by input, measure, {{ place | join(', ') }}) as count_id,
    row_id,
    origin,
    input,
    {{ place | join(', ') }},
    measure,
    is_derived,
    rounding,
    value,
    is_uncertain,
    added_row_ids,
    subtracted_row_id,
    len(added_row_ids) = 1 and subtracted_row_id is null and not is_derived as is_as_stated,
    if(is_as_stated, {{ draws_id('row', 'added_row_ids[1]') }}, {{ draws_id('count', 'count_id') }})
        as draws_id
from merged
